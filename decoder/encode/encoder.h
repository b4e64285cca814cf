// SPDX-License-Identifier: LGPL-2.1-or-later
// Pictures in, rasters out.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "decoder/encode/line_shaper.h"
#include "decoder/encode/row_packer.h"
#include "decoder/picture/picture.h"
#include "decoder/signal/layout.h"
#include "decoder/signal/standards.h"

namespace bt656 {

struct EncoderOptions {
  bool codes = true;  // Without them, blanking stands in their place, as on an FCB-EH at first.
};

// A frame is lines 1 to total_lines, and each line starts with its EAV and ends with its pixels.
class Encoder {
 public:
  Encoder(const Standard& standard, Layout layout, EncoderOptions options = {});

  // `picture` is 4:2:2 of the standard's size and `raster` has frame_bytes(), or these throw
  // std::invalid_argument.
  void encode(const Picture& picture, std::span<uint8_t> raster);
  void encode_pattern(uint32_t frame, std::span<uint8_t> raster);

  [[nodiscard]] const Standard& standard() const { return standard_; }
  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] size_t line_bytes() const { return bytes_of(standard_.clocks_per_line); }
  [[nodiscard]] size_t frame_bytes() const { return line_bytes() * standard_.total_lines; }
  // Within a line.
  [[nodiscard]] size_t pixel_offset() const { return line_bytes() - bytes_of(standard_.width); }
  [[nodiscard]] size_t sav_offset() const { return pixel_offset() - layout_.code_bytes(); }

 private:
  struct Line {
    size_t background = 0;  // In backgrounds_.
    std::optional<int> row;
  };

  [[nodiscard]] size_t bytes_of(int clocks) const {
    return static_cast<size_t>(clocks / 2) * layout_.quad_bytes;
  }
  [[nodiscard]] std::vector<uint8_t> make_background(int line, bool codes) const;
  void add_strobes(int line, std::vector<uint8_t>& bytes) const;
  template <typename PackRow>
  void write_lines(PixelFormat format, std::span<uint8_t> raster, PackRow pack_row);

  Standard standard_;
  Layout layout_;
  LineShaper shaper_;
  Layout plain_;
  std::vector<std::vector<uint8_t>> backgrounds_;  // The few different lines without a picture.
  std::vector<Line> lines_;
  std::optional<RowPacker> packer_;
};

}  // namespace bt656
