// SPDX-License-Identifier: LGPL-2.1-or-later
// A decoded frame in memory that someone else owns.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "decoder/large_memory.h"

namespace bt656 {

enum class PixelFormat { kUyvy, kYuy2, kI422_10le, kNv12, kI420 };

struct Picture {
  PixelFormat format = PixelFormat::kUyvy;
  int width = 0;
  int height = 0;
  std::array<uint8_t*, 3> planes{};
  std::array<size_t, 3> strides{};

  [[nodiscard]] uint8_t* row(int plane, int index) const {
    return planes[plane] + strides[plane] * static_cast<size_t>(index);
  }
};

// Whether two rows share each row of chroma.
bool is_420(PixelFormat format);
int plane_count(PixelFormat format);
size_t row_bytes(PixelFormat format, int plane, int width);
int plane_rows(PixelFormat format, int plane, int height);

// A picture with its own memory, zeroed: the planes in a row, without padding.
class OwnedPicture {
 public:
  OwnedPicture(PixelFormat format, int width, int height);

  [[nodiscard]] Picture picture() { return picture_; }
  [[nodiscard]] std::vector<uint8_t> bytes() const { return {bytes_.get(), bytes_.get() + size_}; }

 private:
  Picture picture_;
  size_t size_ = 0;
  LargeMemory bytes_;
};

}  // namespace bt656
