// SPDX-License-Identifier: LGPL-2.1-or-later
// Builds rasters line by line, apart from the product's encoder, so that the parser is not only
// tested against its own inverse.
#pragma once

#include <cstdint>
#include <random>
#include <string_view>
#include <vector>

#include "decoder/picture/picture.h"
#include "decoder/signal/code.h"
#include "decoder/signal/standards.h"

namespace rasters {

using Bytes = std::vector<uint8_t>;

// Small rasters that are no standard.
bt656::Standard progressive(int width, int height, int blank_clocks = 24);
bt656::Standard interlaced(int width, int height, int blank_clocks = 24);
const bt656::Standard& standard(std::string_view name);
const bt656::Layout& layout(std::string_view name);

Bytes noise(size_t size, uint32_t seed);
template <typename T>
std::vector<T> operator+(std::vector<T> one, const std::vector<T>& other) {
  one.insert(one.end(), other.begin(), other.end());
  return one;
}

// Named bytes that, repeated, give the search the most work.
std::vector<std::pair<std::string, Bytes>> worst_cases();

struct Stream {
  Stream(const bt656::Standard& timing, std::string_view layout_name, int frame_count);

  bt656::Standard raster;
  bt656::Layout layout;
  int frames;
  int first_frame = 0;  // Its number, which sets the pictures.
  bt656::Protection protection = bt656::Protection::kPresent;
  bool random_undefined_bits = false;

  // Each line starts with its EAV.
  [[nodiscard]] Bytes bytes() const;

  [[nodiscard]] size_t line_bytes() const;
  [[nodiscard]] size_t frame_bytes() const { return line_bytes() * raster.total_lines; }
  // Lines count from 1.
  [[nodiscard]] size_t eav_offset(int frame, int line) const;
  [[nodiscard]] size_t sav_offset(int frame, int line) const;
  [[nodiscard]] size_t pixel_offset(int frame, int line) const;
  // -1 for a line that is not in the picture.
  [[nodiscard]] int row_of(int line) const;

  // What the parser should give for a frame, without padding.
  [[nodiscard]] Bytes picture(int frame, bt656::PixelFormat format) const;
  [[nodiscard]] bt656::PixelFormat native_format() const;

 private:
  class QuadWriter;

  [[nodiscard]] bt656::Quad quad(int frame, int row, int index) const;
  void write_line(const QuadWriter& writer, int frame, int line, uint8_t* bytes) const;
  void write_strobes(int line, uint8_t* bytes) const;
};

}  // namespace rasters
