// SPDX-License-Identifier: LGPL-2.1-or-later
// The properties that name a layout, which both elements have.
#pragma once

#include <gst/gst.h>

#include <string>
#include <vector>

#include "decoder/signal/layout.h"
#include "gst/common/element_properties.h"

namespace gstfcb {

struct WiringSettings {
  int layout = 0;  // 0 is auto, and the rest count named_layouts().
  unsigned word_size = 0;
  std::string y_bits;
  std::string c_bits;

  // The likeliest first, or none for auto. Throws std::invalid_argument, worded for users.
  [[nodiscard]] std::vector<bt656::Layout> layouts() const;
};

GType layout_enum_type();

template <typename Settings>
void add_wiring_properties(const ElementProperties<Settings>& properties,
                           const char* layout_blurb) {
  properties.add_member(
      &Settings::layout,
      g_param_spec_enum("layout", "Layout", layout_blurb, layout_enum_type(), 0, kSetWhenStopped));
  properties.add_member(
      &Settings::word_size,
      g_param_spec_uint("word-size", "Word size",
                        "For a wiring that has no layout name: bytes in each clock's "
                        "little-endian word (0 = not used)",
                        0, 8, 0, kSetWhenStopped));
  properties.add_member(
      &Settings::y_bits,
      g_param_spec_string("y-bits", "Y bits",
                          "With word-size: the 8 or 10 bit positions of the Y lane, or "
                          "of the only lane, least significant first, as in 2-7,12,13",
                          nullptr, kSetWhenStopped));
  properties.add_member(
      &Settings::c_bits,
      g_param_spec_string("c-bits", "C bits",
                          "With y-bits: the bit positions of the C lane, if there is one", nullptr,
                          kSetWhenStopped));
}

}  // namespace gstfcb
