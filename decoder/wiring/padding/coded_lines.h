// SPDX-License-Identifier: LGPL-2.1-or-later
// A sample's codes, and how far the distances between them exceed a line's own.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "decoder/wiring/evidence/line_grid.h"

namespace bt656 {

// From one code to the next.
struct CodeSpan {
  int64_t begin = 0;
  int64_t end = 0;
  CodeFlags flags;     // Of the first.
  bool whole = false;  // The next is of the other kind, so none is missing between them.

  [[nodiscard]] int64_t size() const { return end - begin; }
};

struct CodedLines {
  Sample sample;
  int64_t size = 0;
  int64_t offset = 0;  // Of the sample, in the capture.
  Layout layout;
  Protection protection = Protection::kPresent;
  // In bytes.
  int64_t quad = 0;
  int64_t code = 0;
  int64_t reach = 0;  // Of a quad, with its late bits.
  int64_t granule = 1;
  int64_t preamble_size = 0;
  BytePattern black;
  std::vector<uint8_t> code_mask;
  std::vector<uint8_t> uncoded_mask;  // Its bits of a lane that has no codes.
  std::vector<CodeSpan> spans;
  std::array<int64_t, 2> shortest{};  // From a SAV, and from an EAV.
  std::array<bool, 2> varies{};

  [[nodiscard]] int64_t line() const { return shortest[0] + shortest[1]; }
  [[nodiscard]] int64_t excess_of(const CodeSpan& span) const {
    return span.size() - (span.whole ? shortest[span.flags.eav ? 1 : 0] : line());
  }
};

// None if there are too few.
std::optional<CodedLines> find_coded_lines(Sample sample, uint64_t offset, const Layout& layout,
                                           Protection protection, size_t granule);

}  // namespace bt656
