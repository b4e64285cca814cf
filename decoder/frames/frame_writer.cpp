// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/frames/frame_writer.h"

#include <algorithm>
#include <cstring>
#include <stdexcept>

#include "decoder/kernels/unpack.h"

namespace bt656 {
namespace {

// Smaller pictures may still be in the cache when downstream reads them.
constexpr int kSmallestStreamedPixels = 1 << 20;

// Two bytes that, repeated, make a plane black.
std::array<uint8_t, 2> black_bytes(PixelFormat format, int plane) {
  using Bytes = std::array<uint8_t, 2>;
  switch (format) {
    case PixelFormat::kUyvy:
      return {0x80, 0x10};
    case PixelFormat::kYuy2:
      return {0x10, 0x80};
    case PixelFormat::kI422_10le:
      return plane == 0 ? Bytes{0x40, 0x00} : Bytes{0x00, 0x02};
    case PixelFormat::kNv12:
    case PixelFormat::kI420:
      return plane == 0 ? Bytes{0x10, 0x10} : Bytes{0x80, 0x80};
  }
  return {};
}

bool same_shape(const Picture& one, const Picture& other) {
  return one.format == other.format && one.width == other.width && one.height == other.height;
}

}  // namespace

void FrameWriter::begin(const std::optional<Picture>& picture, const Geometry& geometry,
                        const LineFormat& line) {
  const int width = line.width();
  if (picture && (picture->width != width || picture->height != geometry.height())) {
    throw std::invalid_argument("the picture is not of the frame's size");
  }
  picture_ = picture;
  geometry_ = geometry;
  if (picture && picture->format != converter_.format()) {
    converter_ = RowConverter(layout_, picture->format);
  }
  converter_.set_streaming(width * geometry.height() >= kSmallestStreamedPixels);
  converter_.set_source_stride(line.line_bytes);
}

void FrameWriter::write(int slot, int first_row, std::span<const uint8_t* const> sources,
                        const std::optional<Picture>& previous) {
  if (!picture_) {
    return;
  }
  const Picture* spare = previous && same_shape(*previous, *picture_) ? &*previous : nullptr;
  if (is_420(picture_->format)) {
    write_pairs(slot, first_row, sources, spare);
  } else {
    write_singly(slot, first_row, sources, spare);
  }
  finish_streaming();
}

void FrameWriter::write_singly(int slot, int first_row, std::span<const uint8_t* const> sources,
                               const Picture* previous) {
  for (const uint8_t* source : sources) {
    const int row = geometry_.picture_row(slot, first_row++);
    if (source != nullptr) {
      converter_.convert(source, *picture_, row);
      continue;
    }
    for (int plane = 0; plane < plane_count(picture_->format); ++plane) {
      conceal(plane, row, previous);
    }
  }
}

// Each chroma row is made from two rows of one field.
void FrameWriter::write_pairs(int slot, int first_row, std::span<const uint8_t* const> sources,
                              const Picture* previous) {
  const int chroma_rows = plane_rows(picture_->format, 1, picture_->height);
  for (size_t index = 0; index < sources.size(); index += 2) {
    const size_t partner = std::min(index + 1, sources.size() - 1);
    const uint8_t* upper = sources[index];
    const uint8_t* lower = sources[partner];
    const int upper_row = geometry_.picture_row(slot, first_row + static_cast<int>(index));
    const int lower_row = geometry_.picture_row(slot, first_row + static_cast<int>(partner));
    const int chroma_row = geometry_.picture_row(slot, (first_row + static_cast<int>(index)) / 2);

    Picture target = *picture_;
    if (chroma_row >= chroma_rows) {
      // With an odd count of rows in each field, the lower field's last has no chroma row.
      spare_chroma_.resize(target.width);
      target.planes[1] = target.planes[2] = spare_chroma_.data();
      target.strides[1] = target.strides[2] = 0;
    }
    if (upper != nullptr || lower != nullptr) {
      converter_.convert_pair(upper != nullptr ? upper : lower, lower != nullptr ? lower : upper,
                              target, upper_row, lower_row, chroma_row);
    } else if (chroma_row < chroma_rows) {
      for (int plane = 1; plane < plane_count(picture_->format); ++plane) {
        conceal(plane, chroma_row, previous);
      }
    }
    if (upper == nullptr) {
      conceal(0, upper_row, previous);
    }
    if (lower == nullptr) {
      conceal(0, lower_row, previous);
    }
  }
}

void FrameWriter::conceal(int plane, int row, const Picture* previous) const {
  const size_t size = row_bytes(picture_->format, plane, picture_->width);
  uint8_t* target = picture_->row(plane, row);
  if (previous != nullptr) {
    std::memmove(target, previous->row(plane, row), size);
    return;
  }
  const std::array<uint8_t, 2> black = black_bytes(picture_->format, plane);
  for (size_t index = 0; index < size; ++index) {
    target[index] = black[index % 2];
  }
}

}  // namespace bt656
