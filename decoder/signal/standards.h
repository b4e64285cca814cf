// SPDX-License-Identifier: LGPL-2.1-or-later
// The standard rasters. The parser measures what it gets, and uses these only to settle doubts.
#pragma once

#include <array>
#include <span>
#include <string_view>

namespace bt656 {

struct Fraction {
  int numerator = 0;
  int denominator = 1;

  bool operator==(const Fraction&) const = default;
};

// F=0 is always the earlier field. This says whether it holds the top row.
enum class Scan { kProgressive, kTopFieldFirst, kBottomFieldFirst };

// Inclusive, counted from line 1. Empty by default.
struct LineRange {
  int first = 1;
  int last = 0;

  [[nodiscard]] constexpr int count() const { return last - first + 1; }
  [[nodiscard]] constexpr bool contains(int line) const { return line >= first && line <= last; }
};

struct Standard {
  std::string_view name;
  int width = 0;
  int height = 0;
  Scan scan = Scan::kProgressive;
  int clocks_per_line = 0;
  int total_lines = 0;
  Fraction frame_rate;
  // The lines with V=0, by F. The picture is the last rows of each: 525i has one line too many.
  std::array<LineRange, 2> active;
  LineRange first_field;  // The lines with F=0.
};

// Among those with the same raster, the one on a 74.25 MHz clock comes first.
std::span<const Standard> standards();

// Null for an unknown name.
const Standard* find_standard(std::string_view name);

}  // namespace bt656
