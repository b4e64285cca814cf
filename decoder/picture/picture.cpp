// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/picture/picture.h"

#include <cstring>

namespace bt656 {

bool is_420(PixelFormat format) {
  return format == PixelFormat::kNv12 || format == PixelFormat::kI420;
}

int plane_count(PixelFormat format) {
  if (format == PixelFormat::kI422_10le || format == PixelFormat::kI420) {
    return 3;
  }
  return format == PixelFormat::kNv12 ? 2 : 1;
}

size_t row_bytes(PixelFormat format, int plane, int width) {
  const auto pixels = static_cast<size_t>(width);
  if (plane == 0) {
    return is_420(format) ? pixels : pixels * 2;
  }
  return format == PixelFormat::kI420 ? pixels / 2 : pixels;
}

int plane_rows(PixelFormat format, int plane, int height) {
  return is_420(format) && plane > 0 ? (height + 1) / 2 : height;
}

OwnedPicture::OwnedPicture(PixelFormat format, int width, int height)
    : picture_{.format = format, .width = width, .height = height} {
  std::array<size_t, 3> starts{};
  for (int plane = 0; plane < plane_count(format); ++plane) {
    starts[plane] = size_;
    picture_.strides[plane] = row_bytes(format, plane, width);
    size_ += picture_.strides[plane] * plane_rows(format, plane, height);
  }
  bytes_ = allocate_large(size_);
  std::memset(bytes_.get(), 0, size_);
  for (int plane = 0; plane < plane_count(format); ++plane) {
    picture_.planes[plane] = bytes_.get() + starts[plane];
  }
}

}  // namespace bt656
