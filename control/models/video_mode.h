// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string_view>

#include "control/models/model.h"

namespace fcb {

struct VideoMode {
  const char* name;  // a value of video-mode: "1080i59.94", "ntsc"
  int width;
  int height;
  Fraction frame_rate;  // whole frames
  bool interlaced;
  bool analog;

  // Whether the shutter follows the 50 Hz table.
  bool is_50_hz() const { return frame_rate.numerator % 25 == 0 && frame_rate.denominator == 1; }
};

const VideoMode* find_video_mode(std::string_view name);

// From the register, or the model's only mode. Null if unknown.
const VideoMode* video_mode_of(const Model& model, const RawState& state);

}  // namespace fcb
