// SPDX-License-Identifier: LGPL-2.1-or-later
// Fetches a kernel's input from memory before its turn.
#pragma once

#include <cstddef>
#include <cstdint>

namespace bt656 {

inline constexpr size_t kCacheLine = 64;

// One core reads memory nearly twice as fast at several places at once as along one. So while eight
// rows are converted one after the other, the next eight are fetched side by side. That never
// faults, and the rows need not exist.
class Prefetcher {
 public:
  // At the start of a row of `size` bytes. With a stride of 0, no rows follow it.
  Prefetcher(const uint8_t* row, size_t size, size_t stride) : size_(size), stride_(stride) {
    const auto address = reinterpret_cast<uintptr_t>(row);
    const size_t turn = stride == 0 ? 0 : address / stride % kRows;
    next_rows_ = address + (kRows - turn) * stride;
    column_ = turn * size / kRows;
  }

  // For bytes without gaps, whose pages serve as rows.
  explicit Prefetcher(const uint8_t* bytes) : size_(kPage), stride_(kPage) {
    const auto address = reinterpret_cast<uintptr_t>(bytes);
    next_rows_ = (address / (kRows * kPage) + 1) * kRows * kPage;
    column_ = address % (kRows * kPage) / kRows;
  }

  // The kernel goes on by this many bytes.
  [[gnu::always_inline]] void advance(size_t bytes) {
    for (done_ += bytes; fetched_ < done_; fetched_ += kRows * kCacheLine) {
      uintptr_t line = next_rows_ + column_;
#pragma GCC unroll 8
      for (size_t row = 0; row < kRows; ++row, line += stride_) {
        __builtin_prefetch(reinterpret_cast<const void*>(line), 0, kSecondLevel);
      }
      column_ += kCacheLine;
      if (column_ >= size_) {
        column_ -= size_;
        next_rows_ += kRows * stride_;
      }
    }
  }

 private:
  static constexpr size_t kRows = 8;
  static constexpr size_t kPage = 4096;
  static constexpr int kSecondLevel = 2;  // Eight rows do not fit the first.

  size_t size_;
  size_t stride_;
  uintptr_t next_rows_;
  size_t column_;
  size_t done_ = 0;
  size_t fetched_ = 0;
};

}  // namespace bt656
