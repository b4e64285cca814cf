// SPDX-License-Identifier: LGPL-2.1-or-later
// How fields make frames, and how that is learnt from the fields.
#pragma once

#include <array>
#include <cstddef>
#include <optional>

#include "decoder/frames/field_queue.h"
#include "decoder/signal/format.h"

namespace bt656 {

struct Geometry {
  static Geometry progressive(int lines, bool parity);
  static Geometry interlaced(int first_lines, int second_lines, int clocks_per_line);

  Scan scan = Scan::kProgressive;
  bool parity = false;         // The F of a frame's first field.
  std::array<int, 2> lines{};  // Active lines, by field.
  std::array<int, 2> rows{};   // The last of them, which make the picture.
  int total_lines = 0;

  [[nodiscard]] int fields() const { return scan == Scan::kProgressive ? 1 : 2; }
  [[nodiscard]] int height() const { return rows[0] + rows[1]; }
  [[nodiscard]] int active_lines() const { return lines[0] + lines[1]; }
  [[nodiscard]] int slot_of(const Field& field) const {
    return scan != Scan::kProgressive && field.parity ? 1 : 0;
  }
  [[nodiscard]] int picture_row(int slot, int field_row) const {
    const int first = (scan == Scan::kBottomFieldFirst) == (slot == 0) ? 1 : 0;
    return scan == Scan::kProgressive ? field_row : field_row * 2 + first;
  }

  // Whether the closed fields from `index` on begin with a whole frame.
  [[nodiscard]] bool is_whole_frame(const FieldQueue& queue, size_t index) const;
};

// The geometry that the closed fields from `index` on establish, if they do. A raster that is
// standard is believed at once; one that looks like a damaged standard, or differs from `current`,
// has to repeat.
std::optional<Geometry> establish_geometry(const FieldQueue& queue, size_t index,
                                           const LineFormat& format, const Geometry* current);

// The best guess, for when no more fields can be awaited.
std::optional<Geometry> guess_geometry(const FieldQueue& queue, const LineFormat& format);

// Whether the open field would, with `lines` lines, end a standard frame or, unless `frame_only`,
// a standard field.
bool ends_standard_field(const FieldQueue& queue, int lines, const LineFormat& format,
                         bool frame_only);

}  // namespace bt656
