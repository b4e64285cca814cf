// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/picture/picture.h"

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
    : shape_{.format = format, .width = width, .height = height} {
  size_t size = 0;
  for (int plane = 0; plane < plane_count(format); ++plane) {
    shape_.strides[plane] = row_bytes(format, plane, width);
    size += shape_.strides[plane] * plane_rows(format, plane, height);
  }
  bytes_.resize(size);
}

Picture OwnedPicture::picture() {
  Picture picture = shape_;
  uint8_t* next = bytes_.data();
  for (int plane = 0; plane < plane_count(picture.format); ++plane) {
    picture.planes[plane] = next;
    next += picture.strides[plane] * plane_rows(picture.format, plane, picture.height);
  }
  return picture;
}

}  // namespace bt656
