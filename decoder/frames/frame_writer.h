// SPDX-License-Identifier: LGPL-2.1-or-later
// Writes a frame's rows into a picture, and conceals those that are lost.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "decoder/frames/geometry.h"
#include "decoder/picture/row_converter.h"

namespace bt656 {

class FrameWriter {
 public:
  FrameWriter(const Layout& layout, PixelFormat format)
      : layout_(layout), converter_(layout, format) {}

  // Throws std::invalid_argument if the picture is too small for the geometry.
  void begin(const std::optional<Picture>& picture, const Geometry& geometry,
             const LineFormat& line);

  // Writes one field's rows from `first_row` on. A null source is a lost row. Unless the rows are
  // the field's last, their count is even, as NV12 takes them in pairs.
  void write(int slot, int first_row, std::span<const uint8_t* const> sources,
             const std::optional<Picture>& previous);

  [[nodiscard]] bool is_copy() const { return converter_.is_copy(); }

 private:
  void write_singly(int slot, int first_row, std::span<const uint8_t* const> sources,
                    const Picture* previous);
  void write_pairs(int slot, int first_row, std::span<const uint8_t* const> sources,
                   const Picture* previous);
  void conceal(int plane, int row, const Picture* previous) const;

  Layout layout_;
  RowConverter converter_;
  Geometry geometry_;
  std::optional<Picture> picture_;
  std::vector<uint8_t> spare_chroma_;
};

}  // namespace bt656
