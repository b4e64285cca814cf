// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/encode/encoder.h"

#include <algorithm>
#include <cstring>
#include <stdexcept>
#include <utility>

#include "decoder/encode/raster_choice.h"
#include "decoder/picture/pattern.h"
#include "decoder/signal/code.h"

namespace bt656 {
namespace {

// In the middle of the horizontal blanking.
int hsync_start(const Standard& standard) {
  return (standard.clocks_per_line - standard.width) / 2;
}

// VSYNC starts with an HSYNC and lasts three lines. A second field's comes half a frame later, so
// in mid-line.
bool has_vsync(const Standard& standard, int line, int clock) {
  constexpr int kLines = 3;
  const int clocks = standard.clocks_per_line;
  const int since = (line - standard.first_field.first) * clocks + clock - hsync_start(standard);
  const int period = standard.total_lines * clocks / (standard.scan == Scan::kProgressive ? 1 : 2);
  return since >= 0 && since % period < kLines * clocks;
}

bool looks_like_line_before(const Standard& standard, int line) {
  const int last = standard.clocks_per_line - 1;
  return line > 1 && line_flags(standard, line) == line_flags(standard, line - 1) &&
         has_vsync(standard, line, 0) == has_vsync(standard, line - 1, 0) &&
         has_vsync(standard, line, last) == has_vsync(standard, line - 1, last);
}

}  // namespace

Encoder::Encoder(const Standard& standard, Layout layout, EncoderOptions options)
    : standard_(standard),
      layout_(std::move(layout)),
      shaper_(layout_),
      plain_(shaper_.plain_layout()) {
  for (int line = 1; line <= standard_.total_lines; ++line) {
    if (!looks_like_line_before(standard_, line)) {
      backgrounds_.push_back(make_background(line, options.codes));
    }
    lines_.push_back({backgrounds_.size() - 1, picture_row_of(standard_, line)});
  }
}

std::vector<uint8_t> Encoder::make_background(int line, bool codes) const {
  std::vector<uint8_t> bytes(line_bytes());
  plain_.write(layout_.blanking(), bytes.data());
  for (size_t index = layout_.quad_bytes; index < bytes.size(); ++index) {
    bytes[index] = bytes[index - layout_.quad_bytes];
  }
  if (codes) {
    CodeFlags flags = line_flags(standard_, line);
    write_code(plain_, encode_xy(flags), bytes.data() + sav_offset());
    flags.eav = true;
    write_code(plain_, encode_xy(flags), bytes.data());
  }
  if (layout_.lvds) {
    add_strobes(line, bytes);
  }
  return bytes;
}

void Encoder::add_strobes(int line, std::vector<uint8_t>& bytes) const {
  const int clocks = standard_.clocks_per_line;
  const int blank_clocks = clocks - standard_.width;
  const bool active = !line_flags(standard_, line).vertical;
  for (int clock = 0; clock < clocks; ++clock) {
    const auto drive = [&](int bit, bool level) {
      bytes[clock * kLvdsWordBytes + bit / 8] |= (level ? 1U : 0U) << (bit % 8);
    };
    drive(kLvdsHsyncBit, clock >= hsync_start(standard_) && clock < blank_clocks * 3 / 4);
    drive(kLvdsVsyncBit, has_vsync(standard_, line, clock));
    drive(kLvdsDataEnableBit, active && clock >= blank_clocks);
  }
}

template <typename PackRow>
void Encoder::write_lines(PixelFormat format, std::span<uint8_t> raster, PackRow pack_row) {
  if (raster.size() != frame_bytes()) {
    throw std::invalid_argument("the raster's memory is not one frame long");
  }
  if (!packer_ || packer_->format() != format) {
    packer_.emplace(plain_, format);
  }
  uint8_t* bytes = raster.data();
  for (const Line& line : lines_) {
    std::memcpy(bytes, backgrounds_[line.background].data(),
                line.row ? pixel_offset() : line_bytes());
    if (line.row) {
      pack_row(*packer_, *line.row, bytes + pixel_offset());
    }
    shaper_.shape({bytes, line_bytes()});
    bytes += line_bytes();
  }
}

void Encoder::encode(const Picture& picture, std::span<uint8_t> raster) {
  if (picture.width != standard_.width || picture.height != standard_.height) {
    throw std::invalid_argument("the picture is not of the standard's size");
  }
  write_lines(picture.format, raster, [&](const RowPacker& packer, int row, uint8_t* pixels) {
    packer.pack(picture, row, pixels);
  });
}

void Encoder::encode_pattern(uint32_t frame, std::span<uint8_t> raster) {
  OwnedPicture memory(PixelFormat::kI422_10le, standard_.width, 1);
  const Picture one_row = memory.picture();
  write_lines(one_row.format, raster, [&](const RowPacker& packer, int row, uint8_t* pixels) {
    write_pattern_row(frame, row, layout_.depth, one_row, 0);
    packer.pack(one_row, 0, pixels);
  });
}

}  // namespace bt656
