// SPDX-License-Identifier: LGPL-2.1-or-later
// Follows the frame numbers of the test pattern.
#pragma once

#include <cstdint>
#include <deque>

#include "decoder/check/result.h"

namespace bt656::check {

class FrameSequence {
 public:
  // Counts into `result`. Returns whether the frame is the one that was due.
  bool add(uint32_t number, PatternResult& result);

 private:
  bool started_ = false;
  uint32_t highest_ = 0;
  std::deque<uint32_t> missing_;  // The latest few. One that comes after all was not dropped.
};

}  // namespace bt656::check
