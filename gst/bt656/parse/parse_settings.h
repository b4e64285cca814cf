// SPDX-License-Identifier: LGPL-2.1-or-later
// The properties of bt656parse.
#pragma once

#include "decoder/signal/standards.h"
#include "gst/bt656/wiring_settings.h"

namespace gstfcb {

enum class OnError { kConceal, kDrop, kPass, kFail };
enum class OnSignalLoss { kAuto, kGap, kRepeat };

// What may change while the stream runs.
struct ParseControls {
  bt656::Fraction framerate;
  OnError on_error = OnError::kConceal;
  OnSignalLoss on_signal_loss = OnSignalLoss::kAuto;
};

struct ParseSettings : WiringSettings, ParseControls {
  bool swap_chroma = false;
};

const char* on_error_name(OnError on_error);

void add_parse_properties(const ElementProperties<ParseSettings>& properties);

}  // namespace gstfcb
