// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/frames/input_damage.h"

#include <algorithm>
#include <iterator>

namespace bt656 {
namespace {

constexpr size_t kMostDamageNotes = 4096;

}  // namespace

void InputDamage::note_break(uint64_t offset, uint64_t lost_bytes) {
  if (breaks_.size() == kMostDamageNotes) {
    lost_before_breaks_ = breaks_.front().lost_so_far;
    breaks_.pop_front();
  }
  breaks_.push_back({offset, bus_position(offset) - offset + lost_bytes});
}

void InputDamage::note_suspect(uint64_t offset, bool suspect) {
  const bool was_suspect = !suspect_.empty() && suspect_.back().end == UINT64_MAX;
  if (suspect == was_suspect) {
    return;
  }
  if (!suspect) {
    suspect_.back().end = offset;
    return;
  }
  // Merging the oldest errs on the safe side.
  if (suspect_.size() == kMostDamageNotes) {
    suspect_[1].begin = suspect_[0].begin;
    suspect_.pop_front();
  }
  suspect_.push_back({offset});
}

void InputDamage::forget_before(uint64_t offset) {
  for (; !breaks_.empty() && breaks_.front().offset <= offset; breaks_.pop_front()) {
    lost_before_breaks_ = breaks_.front().lost_so_far;
  }
  while (!suspect_.empty() && suspect_.front().end <= offset) {
    suspect_.pop_front();
  }
}

std::deque<InputDamage::Break>::const_iterator InputDamage::first_break_after(
    uint64_t offset) const {
  return std::partition_point(breaks_.begin(), breaks_.end(),
                              [&](const Break& other) { return other.offset <= offset; });
}

bool InputDamage::has_break_inside(uint64_t begin, uint64_t end) const {
  const auto next = first_break_after(begin);
  return next != breaks_.end() && next->offset < end;
}

bool InputDamage::is_suspect(uint64_t begin, uint64_t end) const {
  const auto next = std::partition_point(suspect_.begin(), suspect_.end(),
                                         [&](const Range& range) { return range.end <= begin; });
  return next != suspect_.end() && next->begin < end;
}

uint64_t InputDamage::bus_position(uint64_t offset) const {
  const auto next = first_break_after(offset);
  return offset + (next == breaks_.begin() ? lost_before_breaks_ : std::prev(next)->lost_so_far);
}

}  // namespace bt656
