// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/analysis/frame_sequence.h"

#include <algorithm>
#include <utility>

#include "decoder/picture/pattern.h"

namespace bt656::check {

bool FrameSequence::add(uint32_t number, PatternResult& result) {
  constexpr uint32_t kMissingKept = 256;
  const std::optional<uint64_t> last = std::exchange(result.last_frame, number);
  if (!std::exchange(started_, true)) {
    result.first_frame = result.first_frame.value_or(number);
    highest_ = number;
    return true;
  }
  if (number == last) {
    ++result.repeated;
    return false;
  }
  const uint32_t ahead = (number - highest_) % kPatternFrames;
  if (ahead != 0 && ahead < kPatternFrames / 2) {
    result.dropped += ahead - 1;
    for (uint32_t back = std::min(ahead - 1, kMissingKept); back > 0; --back) {
      missing_.push_back((number - back) % kPatternFrames);
    }
    while (missing_.size() > kMissingKept) {
      missing_.pop_front();
    }
    highest_ = number;
    return ahead == 1;
  }
  const bool late = std::erase(missing_, number) != 0;
  result.dropped -= late ? 1 : 0;
  // A source that has started again is out of order only once.
  const bool due = !late && number == (last.value_or(0) + 1) % kPatternFrames;
  result.out_of_order += due ? 0 : 1;
  return due;
}

}  // namespace bt656::check
