// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/sync/carry.h"

namespace bt656 {

void Carry::append(std::span<const uint8_t> bytes) {
  // Moving no more than was dropped keeps the cost linear.
  if (head_ > 0 && head_ >= bytes_.size() - head_) {
    bytes_.erase(bytes_.begin(), bytes_.begin() + static_cast<ptrdiff_t>(head_));
    head_ = 0;
  }
  bytes_.insert(bytes_.end(), bytes.begin(), bytes.end());
}

void Carry::drop_before(uint64_t offset) {
  if (offset > begin_) {
    head_ += offset - begin_;
    begin_ = offset;
  }
}

void Carry::reset(uint64_t offset) {
  bytes_.clear();
  head_ = 0;
  begin_ = offset;
}

}  // namespace bt656
