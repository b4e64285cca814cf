// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/rasters/collector.h"

#include <algorithm>
#include <cstring>
#include <stdexcept>

namespace rasters {

void Collector::push_piece(const Bytes& bytes, size_t offset, size_t size) {
  const uint8_t* first = bytes.data() + offset;
  parser.push(Bytes(first, first + std::min(size, bytes.size() - offset)));
  most_held = std::max(most_held, parser.held_bytes());
}

Collector& Collector::push(const Bytes& bytes, size_t piece) {
  piece = std::min(piece, bytes.size());
  for (size_t offset = 0; offset < bytes.size(); offset += piece) {
    push_piece(bytes, offset, piece);
  }
  return *this;
}

Collector& Collector::push_randomly(const Bytes& bytes, std::mt19937& random) {
  const size_t longest = size_t{16} << (random() % 14);
  for (size_t offset = 0, piece = 0; offset < bytes.size(); offset += piece) {
    piece = 1 + random() % longest;
    push_piece(bytes, offset, piece);
  }
  return *this;
}

Collector& Collector::finish() {
  parser.finish();
  return *this;
}

int Collector::count(bt656::FaultKind kind) const {
  return static_cast<int>(std::count_if(
      faults.begin(), faults.end(), [&](const bt656::Fault& fault) { return fault.kind == kind; }));
}

std::vector<Bytes> Collector::clean_pictures() const {
  std::vector<Bytes> pictures;
  for (const Frame& frame : frames) {
    if (!frame.report.damaged()) {
      pictures.push_back(frame.bytes);
    }
  }
  return pictures;
}

bt656::PixelFormat Collector::pixel_format() const {
  return wanted.value_or(formats.back().line.layout.depth == 8 ? bt656::PixelFormat::kUyvy
                                                               : bt656::PixelFormat::kI422_10le);
}

bt656::PixelFormat Collector::on_format(const bt656::Format& format) {
  if (current_) {
    throw std::logic_error("a format came in the middle of a frame");
  }
  formats.push_back(format);
  return pixel_format();
}

bool Collector::take_view(const bt656::FrameView& view, const bt656::FrameReport& report) {
  if (!takes_views) {
    return false;
  }
  const bt656::Picture picture = *begin_frame();
  for (int row = 0; row < picture.height; ++row) {
    std::memcpy(picture.row(0, row), view.first_row + row * view.stride, picture.strides[0]);
  }
  end_frame(report);
  ++views;
  return true;
}

std::optional<bt656::Picture> Collector::begin_frame() {
  if (current_) {
    throw std::logic_error("a frame was begun twice");
  }
  current_.emplace(pixel_format(), formats.back().width(), formats.back().height);
  return current_->picture();
}

std::optional<bt656::Picture> Collector::previous_frame() {
  return previous_ ? std::optional(previous_->picture()) : std::nullopt;
}

void Collector::end_frame(const bt656::FrameReport& report) {
  frames.push_back({formats.back(), report, current_.value().bytes()});
  previous_ = std::move(current_);
  current_.reset();
}

std::vector<Bytes> pictures_of(const Stream& stream) {
  std::vector<Bytes> pictures(stream.frames);
  for (int frame = 0; frame < stream.frames; ++frame) {
    pictures[frame] = stream.picture(frame, stream.native_format());
  }
  return pictures;
}

std::vector<int> differing_rows(const Stream& stream, const Bytes& one, const Bytes& other) {
  if (one.size() != other.size()) {
    throw std::logic_error("the pictures differ in size");
  }
  std::vector<int> rows;
  for (int row = 0; row < stream.raster.height; ++row) {
    bool differs = false;
    size_t plane_start = 0;
    for (int plane = 0; plane < plane_count(stream.native_format()); ++plane) {
      const size_t size = row_bytes(stream.native_format(), plane, stream.raster.width);
      const size_t start = plane_start + row * size;
      differs = differs || std::memcmp(&one[start], &other[start], size) != 0;
      plane_start += size * stream.raster.height;
    }
    if (differs) {
      rows.push_back(row);
    }
  }
  return rows;
}

}  // namespace rasters
