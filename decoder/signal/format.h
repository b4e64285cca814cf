// SPDX-License-Identifier: LGPL-2.1-or-later
// What was measured of a signal, and what follows from it.
#pragma once

#include <cstddef>
#include <cstdint>

#include "decoder/signal/code.h"
#include "decoder/signal/layout.h"
#include "decoder/signal/standards.h"

namespace bt656 {

inline constexpr int kMaxWidth = 8192;
inline constexpr int kMaxHeight = 8192;

// Known after a few lines.
struct LineFormat {
  Layout layout;
  Protection protection = Protection::kPresent;
  size_t active_bytes = 0;  // A line's pixels.
  size_t line_bytes = 0;

  [[nodiscard]] int width() const { return layout.pixels_in(active_bytes); }
  [[nodiscard]] int clocks_per_line() const { return layout.pixels_in(line_bytes); }
  bool operator==(const LineFormat&) const = default;
};

// Known after a frame.
struct Format {
  LineFormat line;
  int height = 0;
  Scan scan = Scan::kProgressive;
  // Until a whole period has passed, this is the standard's total or the count of lines seen.
  int total_lines = 0;

  [[nodiscard]] int width() const { return line.width(); }
  [[nodiscard]] bool interlaced() const { return scan != Scan::kProgressive; }
  [[nodiscard]] uint64_t frame_bytes() const {
    return uint64_t{line.line_bytes} * static_cast<uint64_t>(total_lines);
  }
  bool operator==(const Format&) const = default;
};

// SD is BT.601, and HD is BT.709.
bool is_standard_definition(int width, int height);
Fraction pixel_aspect_ratio(int width, int height);

// The rate on a clock of 74.25 MHz (SD: 13.5 MHz), for when nothing better is known.
Fraction nominal_frame_rate(const Format& format);

}  // namespace bt656
