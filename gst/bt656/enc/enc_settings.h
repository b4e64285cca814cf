// SPDX-License-Identifier: LGPL-2.1-or-later
// The properties of bt656enc.
#pragma once

#include "decoder/encode/fault_injector.h"
#include "decoder/signal/standards.h"
#include "gst/bt656/wiring_settings.h"

namespace gstfcb {

struct EncSettings : WiringSettings {
  int standard = 0;  // 0 is auto, and the rest count standards().
  bool pattern = false;
  unsigned seed = 0;
  double xy_error_probability = 0;
  unsigned xy_error_bits = 1;
  double loss_probability = 0;
  unsigned loss_size = 16384;
  std::string stuck_bits;

  // Null for auto.
  [[nodiscard]] const bt656::Standard* named_standard() const;
  // These throw std::invalid_argument, worded for users.
  [[nodiscard]] bt656::Layout layout_for(const bt656::Standard& raster) const;
  [[nodiscard]] int depth() const;
  [[nodiscard]] bt656::FaultPlan fault_plan(int depth) const;
};

void add_enc_properties(const ElementProperties<EncSettings>& properties);

}  // namespace gstfcb
