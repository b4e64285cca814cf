// SPDX-License-Identifier: LGPL-2.1-or-later
// Wiring faults that leave the codes and the blanking as they are, and show only in the picture.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "decoder/check/wires/wire_fault.h"

namespace bt656::check {

struct PictureSample {
  std::vector<BusWord> runs;    // Of kRunClocks words each, from all over the picture.
  std::vector<BusWord> others;  // Codes and blanking.
  BusWord changing = 0;         // In the whole capture.
};

// Claims nothing of a picture that is too plain to need every line.
std::vector<Finding> find_picture_clues(const PictureSample& sample, const Layout& layout,
                                        uint64_t offset);

}  // namespace bt656::check
