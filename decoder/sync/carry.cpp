// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/sync/carry.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace bt656 {

void Carry::append(std::span<const uint8_t> bytes) {
  // Moving no more than was dropped keeps the cost linear.
  const size_t held = tail_ - head_;
  const bool cheap_to_move = head_ > 0 && head_ >= held;
  if ((cheap_to_move ? held : tail_) + bytes.size() > capacity_) {
    // More than a few lines means the first frame. Room for it costs nothing until it is used.
    constexpr size_t kFewLines = 128 << 10;
    constexpr size_t kRoomForFrame = 4 * kHugePage;
    const size_t size = tail_ + bytes.size();
    capacity_ = std::bit_ceil(size <= kFewLines ? size : std::max(size, kRoomForFrame));
    LargeMemory larger = allocate_large(capacity_);
    move_to_front_of(larger.get());
    bytes_ = std::move(larger);
  } else if (cheap_to_move) {
    move_to_front_of(bytes_.get());
  }
  std::copy(bytes.begin(), bytes.end(), bytes_.get() + tail_);
  tail_ += bytes.size();
}

void Carry::move_to_front_of(uint8_t* memory) {
  std::copy(bytes_.get() + head_, bytes_.get() + tail_, memory);
  tail_ -= std::exchange(head_, 0);
}

void Carry::drop_from(uint64_t offset) {
  tail_ = head_ + (offset - begin_);
}

void Carry::drop_before(uint64_t offset) {
  if (offset > begin_) {
    head_ += offset - begin_;
    begin_ = offset;
  }
}

void Carry::reset(uint64_t offset) {
  head_ = tail_ = 0;
  begin_ = offset;
}

}  // namespace bt656
