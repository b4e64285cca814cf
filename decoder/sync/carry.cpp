// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/sync/carry.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace bt656 {

void Carry::append(std::span<const uint8_t> bytes) {
  // Moving no more than was dropped keeps the cost linear.
  if (head_ > 0 && head_ >= tail_ - head_) {
    std::copy(bytes_.get() + head_, bytes_.get() + tail_, bytes_.get());
    tail_ -= std::exchange(head_, 0);
  }
  if (tail_ + bytes.size() > capacity_) {
    grow(tail_ + bytes.size());
  }
  std::copy(bytes.begin(), bytes.end(), bytes_.get() + tail_);
  tail_ += bytes.size();
}

void Carry::grow(size_t size) {
  // More than a few lines means the first frame. Room for it costs nothing until it is used.
  constexpr size_t kFewLines = 128 << 10;
  constexpr size_t kRoomForFrame = 4 * kHugePage;
  const size_t capacity = std::bit_ceil(size <= kFewLines ? size : std::max(size, kRoomForFrame));
  LargeMemory larger = allocate_large(capacity);
  std::copy(bytes_.get() + head_, bytes_.get() + tail_, larger.get());
  tail_ -= std::exchange(head_, 0);
  bytes_ = std::move(larger);
  capacity_ = capacity;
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
