// SPDX-License-Identifier: LGPL-2.1-or-later
// Finds the preamble of an unknown wiring. Most data lines rest in the blanking, and leave their
// level for just one clock at the FF.
#pragma once

#include <span>
#include <vector>

#include "decoder/wiring/evidence/line_grid.h"

namespace bt656 {

inline constexpr std::array kAllWordSizes = {1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16};

// Some of a preamble's bits.
struct Mark {
  BytePattern pattern;
  int stride = 0;
};

struct PreambleSearch {
  std::vector<Mark> marks;  // Those that make lines, the best first.
  bool pulses = false;      // Whether anything like a preamble recurs at all.
  int64_t work = 0;         // In nanoseconds, roughly, beyond a plain pass over the bytes.
};

// Looks at all of `region`, which should hold some lines. `word_sizes` is empty for all.
PreambleSearch find_preamble_marks(Sample region, std::span<const int> word_sizes = {});

}  // namespace bt656
