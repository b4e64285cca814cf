// SPDX-License-Identifier: LGPL-2.1-or-later
// The end of the stream so far, kept from one push to the next.
#pragma once

#include <cstdint>
#include <span>

#include "decoder/large_memory.h"
#include "decoder/sync/lines.h"

namespace bt656 {

class Carry {
 public:
  [[nodiscard]] Window window() const {
    return {bytes_.get() + head_, begin_, begin_ + (tail_ - head_)};
  }

  void append(std::span<const uint8_t> bytes);
  void drop_before(uint64_t offset);
  void drop_from(uint64_t offset);
  // Empties it. The next byte has this offset.
  void reset(uint64_t offset);

 private:
  void move_to_front_of(uint8_t* memory);

  LargeMemory bytes_;
  size_t capacity_ = 0;
  size_t head_ = 0;
  size_t tail_ = 0;
  uint64_t begin_ = 0;
};

}  // namespace bt656
