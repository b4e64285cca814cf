// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/rasters/raster.h"

#include <algorithm>
#include <cstring>
#include <stdexcept>

#include "decoder/signal/catalogue.h"

namespace rasters {
namespace {

using bt656::PixelFormat;

// By F, V and H.
constexpr std::array<uint8_t, 8> kProtectedXy = {0x80, 0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1};

template <typename T>
const T& found(const T* entry) {
  if (entry == nullptr) {
    throw std::invalid_argument("no such name");
  }
  return *entry;
}

void put_sample(const bt656::Picture& picture, int plane, int row, int index, int value) {
  const auto sample = static_cast<uint16_t>(value);
  std::memcpy(picture.row(plane, row) + index * sizeof sample, &sample, sizeof sample);
}

}  // namespace

// Layout::write() from tables, where a quad fits in 64 bits.
class Stream::QuadWriter {
 public:
  explicit QuadWriter(const bt656::Layout& layout) : layout_(layout), span_(layout.span(1)) {
    for (size_t sample = 0; sample < 4 && span_ <= sizeof mask_; ++sample) {
      for (int bit = 0; bit < layout.depth; ++bit) {
        const uint64_t place = uint64_t{1} << layout.bits[sample][bit];
        mask_ |= place;
        for (size_t value = 0; value < size_t{1} << bit; ++value) {
          words_[sample][value | size_t{1} << bit] = words_[sample][value] | place;
        }
      }
    }
  }

  void write(const bt656::Quad& samples, uint8_t* quad) const {
    if (span_ > sizeof mask_) {
      layout_.write(samples, quad);
      return;
    }
    const uint64_t word = words_[0][samples[0]] | words_[1][samples[1]] | words_[2][samples[2]] |
                          words_[3][samples[3]];
    for (size_t byte = 0; byte < span_; ++byte) {
      quad[byte] = (quad[byte] & ~(mask_ >> byte * 8)) | word >> byte * 8;
    }
  }

 private:
  const bt656::Layout& layout_;
  size_t span_;
  uint64_t mask_ = 0;
  std::array<std::array<uint64_t, 1024>, 4> words_{};
};

bt656::Standard progressive(int width, int height, int blank_clocks) {
  const int total = height + 8;
  return {"",
          width,
          height,
          bt656::Scan::kProgressive,
          width + blank_clocks,
          total,
          {25, 1},
          {{{6, 5 + height}}},
          {1, total}};
}

bt656::Standard interlaced(int width, int height, int blank_clocks) {
  const int rows = height / 2;
  return {"",
          width,
          height,
          bt656::Scan::kTopFieldFirst,
          width + blank_clocks,
          height + 15,
          {25, 1},
          {{{6, 5 + rows}, {14 + rows, 13 + 2 * rows}}},
          {1, 8 + rows}};
}

const bt656::Standard& standard(std::string_view name) {
  return found(bt656::find_standard(name));
}

const bt656::Layout& layout(std::string_view name) {
  return found(bt656::find_layout(name));
}

Bytes noise(size_t size, uint32_t seed) {
  std::mt19937_64 random(seed);
  Bytes bytes(size);
  for (size_t index = 0; index < size; index += sizeof(uint64_t)) {
    const uint64_t word = random();
    std::memcpy(&bytes[index], &word, std::min(sizeof word, size - index));
  }
  return bytes;
}

std::vector<std::pair<std::string, Bytes>> worst_cases() {
  const auto changing = [](int lines) {
    Bytes bytes;
    for (int width = 16; width < 400; width += 2) {
      const Stream stream(progressive(width, 1), width % 4 == 0 ? "bt656" : "bt1120-cy-10le", 1);
      const Bytes raster = stream.bytes();
      bytes.insert(bytes.end(), raster.data(), raster.data() + lines * stream.line_bytes() + 16);
    }
    return bytes;
  };
  bt656::Standard endless = progressive(64, 100);
  endless.active[0] = {1, endless.total_lines};
  return {{"all-ff", Bytes(64, 0xFF)},
          {"all-00", Bytes(64, 0)},
          {"preambles", {0xFF, 0, 0}},
          {"codes", {0xFF, 0, 0, 0x80, 0xFF, 0, 0, 0x9D}},
          {"new-format-every-line", changing(1)},
          {"new-format-every-five-lines", changing(5)},
          {"endless-field", Stream(endless, "bt656", 1).bytes()}};
}

Stream::Stream(const bt656::Standard& timing, std::string_view layout_name, int frame_count)
    : raster(timing), layout(rasters::layout(layout_name)), frames(frame_count) {}

size_t Stream::line_bytes() const {
  return static_cast<size_t>(raster.clocks_per_line) * layout.quad_bytes / 2;
}

size_t Stream::eav_offset(int frame, int line) const {
  return frame * frame_bytes() + (line - 1) * line_bytes();
}

size_t Stream::pixel_offset(int frame, int line) const {
  return eav_offset(frame, line + 1) - static_cast<size_t>(raster.width / 2) * layout.quad_bytes;
}

size_t Stream::sav_offset(int frame, int line) const {
  return pixel_offset(frame, line) - layout.code_bytes();
}

int Stream::row_of(int line) const {
  if (raster.scan == bt656::Scan::kProgressive) {
    return raster.active[0].contains(line) ? line - raster.active[0].first : -1;
  }
  for (int field = 0; field < 2; ++field) {
    const int row = raster.height / 2 - 1 - (raster.active[field].last - line);
    if (raster.active[field].contains(line) && row >= 0) {
      return row * 2 + ((raster.scan == bt656::Scan::kTopFieldFirst) == (field == 0) ? 0 : 1);
    }
  }
  return -1;
}

// Slopes with a little grain, in legal values. No two rows or frames are alike.
bt656::Quad Stream::quad(int frame, int row, int index) const {
  frame += first_frame;
  const unsigned grain = ((frame * 8209 + row) * 4099U + index) * 2654435761U >> 16;
  const auto level = [&](int base, int range, int step, unsigned shift) {
    const int ten_bits = (base + step % range) * 4 + static_cast<int>((grain >> shift) & 15U);
    return static_cast<uint16_t>(ten_bits >> (10 - layout.depth));
  };
  const int luma = index + row * 3 + frame * 17;
  return {level(84, 32, index + frame, 0), level(20, 200, luma, 4), level(140, 32, row, 8),
          level(20, 200, luma, 12)};
}

void Stream::write_line(const QuadWriter& writer, int frame, int line, uint8_t* bytes) const {
  const bool field = !raster.first_field.contains(line);
  const bool vertical = !raster.active[0].contains(line) && !raster.active[1].contains(line);
  const auto xy = [&](int eav) {
    const uint8_t word = kProtectedXy[(field ? 4 : 0) + (vertical ? 2 : 0) + eav];
    return protection == bt656::Protection::kPresent ? word : word & 0xF0;
  };
  uint8_t* pixels = bytes + pixel_offset(0, 1);
  const int row = row_of(line);
  const bt656::Quad black = layout.blanking();
  for (int index = 0; index < (raster.clocks_per_line - raster.width) / 2; ++index) {
    writer.write(black, pixels - static_cast<ptrdiff_t>(index + 1) * layout.quad_bytes);
  }
  for (int index = 0; index < raster.width / 2; ++index) {
    writer.write(row < 0 ? black : quad(frame, row, index),
                 pixels + static_cast<ptrdiff_t>(index) * layout.quad_bytes);
  }
  bt656::write_code(layout, xy(1), bytes);
  bt656::write_code(layout, xy(0), bytes + sav_offset(0, 1));
  if (layout.lvds) {
    write_strobes(line, bytes);
  }
}

// VSYNC lasts two lines, and in the second field starts half a line late.
void Stream::write_strobes(int line, uint8_t* bytes) const {
  const int blank_clocks = raster.clocks_per_line - raster.width;
  const bool active = raster.active[0].contains(line) || raster.active[1].contains(line);
  for (int clock = 0; clock < raster.clocks_per_line; ++clock) {
    const int half_line = (line - 2) * 2 + (clock < raster.clocks_per_line / 2 ? 0 : 1);
    const int second = half_line - raster.first_field.last * 2 - 1;
    const bool vsync = (half_line >= 0 && half_line < 4) || (second >= 0 && second < 4);
    uint8_t& strobes = bytes[clock * bt656::kLvdsWordBytes + 1];
    strobes = (strobes & 0xF8) | (clock < blank_clocks / 2 ? 1 : 0) | (vsync ? 2 : 0) |
              (active && clock >= blank_clocks ? 4 : 0);
  }
}

Bytes Stream::bytes() const {
  // Packed samples may reach into one byte more.
  const size_t size = frames * frame_bytes() + (layout.span(1) > size_t(layout.quad_bytes) ? 1 : 0);
  const QuadWriter writer(layout);
  Bytes stream = random_undefined_bits ? noise(size, 7) : Bytes(size);
  for (int frame = 0; frame < frames; ++frame) {
    for (int line = 1; line <= raster.total_lines; ++line) {
      write_line(writer, frame, line, &stream[eav_offset(frame, line)]);
    }
  }
  return stream;
}

PixelFormat Stream::native_format() const {
  return layout.depth == 8 ? PixelFormat::kUyvy : PixelFormat::kI422_10le;
}

Bytes Stream::picture(int frame, PixelFormat format) const {
  bt656::OwnedPicture owned(format, raster.width, raster.height);
  const bt656::Picture picture = owned.picture();
  const int step = raster.scan == bt656::Scan::kProgressive ? 1 : 2;
  const int up = 10 - layout.depth;
  const int down = layout.depth - 8;
  for (int row = 0; row < raster.height; ++row) {
    for (int index = 0; index < raster.width / 2; ++index) {
      const bt656::Quad samples = quad(frame, row, index);
      for (int sample = 0; sample < 4; ++sample) {
        const int pixel = index * 2 + sample / 2;
        const bool luma = sample % 2 == 1;
        if (format == PixelFormat::kI422_10le) {
          put_sample(picture, luma ? 0 : 1 + sample / 2, row, luma ? pixel : index,
                     samples[sample] << up);
        } else if (format != PixelFormat::kNv12) {
          picture.row(0, row)[index * 4 + (format == PixelFormat::kYuy2 ? sample ^ 1 : sample)] =
              samples[sample] >> down;
        } else if (luma) {
          picture.row(0, row)[pixel] = samples[sample] >> down;
        } else if (const int chroma_row = row / (2 * step) * step + row % step;
                   row / step % 2 == 0 && chroma_row < (raster.height + 1) / 2) {
          const int below = row + step < raster.height ? row + step : row;
          picture.row(1, chroma_row)[pixel] =
              ((samples[sample] >> down) + (quad(frame, below, index)[sample] >> down) + 1) / 2;
        }
      }
    }
  }
  return owned.bytes();
}

}  // namespace rasters
