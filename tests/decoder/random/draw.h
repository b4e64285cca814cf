// SPDX-License-Identifier: LGPL-2.1-or-later
// A capture drawn from a seed, with the truth about it. None of this uses the product's code.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tests/decoder/random/hardware.h"

namespace draws {

enum class Truth {
  kSound,
  kFaulty,
  kUndecodable,  // There are codes, but the pictures cannot be had.
  kNoCodes,
};

struct Draw {
  uint64_t seed = 0;
  std::string kind;
  std::string description;
  Scene scene = Scene::kBlack;

  Truth truth = Truth::kSound;
  Blame blame;
  // The fault leaves the codes and the blanking as they are, so only the picture can show it.
  bool hidden = false;

  std::vector<Frame> sent;  // The capture may start in the first, and end in the last.
  Bytes bytes;
  size_t line_bytes = 0;  // About.
};

// `small` leaves out the standard rasters, which are a hundred times larger.
Draw draw_capture(uint64_t seed, bool small = false);

}  // namespace draws
