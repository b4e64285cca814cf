// SPDX-License-Identifier: LGPL-2.1-or-later
// Finds where a sample's codes lie, before anything is known of the wiring.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "decoder/signal/code.h"
#include "decoder/signal/format.h"

namespace bt656 {

using Sample = std::span<const uint8_t>;

// Offsets of marks: each lies at the same small distance from its code.
struct GridLine {
  size_t eav = 0;
  size_t sav = 0;
  size_t end = 0;  // The next EAV.
};

// The lines of the sample's first signal.
struct LineGrid {
  std::vector<GridLine> lines;
  size_t eav_to_sav = 0;  // The usual distances.
  size_t sav_to_eav = 0;
  int stride = 0;  // Bytes. A quad has one, two or four of them.

  [[nodiscard]] size_t line_bytes() const { return eav_to_sav + sav_to_eav; }
  [[nodiscard]] bool is_usual(const GridLine& line) const {
    return line.end - line.sav == sav_to_eav;
  }
};

// It stops soon after the first `most`.
std::vector<size_t> find_marks(Sample sample, const BytePattern& mark, size_t most = 12'000);

struct FoundCode {
  size_t offset = 0;
  Code code;
};

// Those whose XY can be read. Of two that overlap, the more exact is kept.
std::vector<FoundCode> find_codes(Sample sample, const Layout& layout, Protection protection);

// Whether each code has the remains of another half a line on, in what passes for blanking. So it
// is when a packing is out of step in every other line.
bool skips_lines(Sample sample, const LineFormat& format);

// The bits that differ from those two strides on, in a few bytes of a few lines. Whichever part of
// the lines has fewer is taken for the blanking.
int changes_in_blanking(Sample sample, const LineGrid& grid);

// Marks do not show which of them are the EAVs, so there are two grids, or none.
std::vector<LineGrid> grids_from_marks(std::span<const size_t> marks, int stride);

}  // namespace bt656
