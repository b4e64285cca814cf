// SPDX-License-Identifier: LGPL-2.1-or-later
// Bounds what a stream may spend on inference, however often it seems to show something new.
#pragma once

#include <algorithm>
#include <cstdint>

namespace bt656 {

// The savings pay for a start, and the bytes that pass refill them. Work is in nanoseconds, as the
// inference estimates it, so that the same input always has the same result.
class InferenceBudget {
 public:
  void charge(int64_t work) { savings_ -= work; }

  // The stream has come this far.
  void earn(uint64_t offset) {
    const uint64_t bytes = offset - std::min(offset, earned_to_);
    savings_ = std::min(savings_ + static_cast<int64_t>(bytes / kBytesForNanosecond), kMostSavings);
    earned_to_ += bytes;
  }

  [[nodiscard]] bool exhausted() const { return savings_ <= 0; }

  // From where on there is enough to see a new sample through.
  [[nodiscard]] uint64_t next_sample() const {
    const int64_t lacking = kSavingsToBegin - savings_;
    return lacking > 0 ? earned_to_ + static_cast<uint64_t>(lacking) * kBytesForNanosecond : 0;
  }

 private:
  static constexpr int64_t kMostSavings = 1'500'000'000;
  static constexpr int64_t kSavingsToBegin = 300'000'000;
  static constexpr uint64_t kBytesForNanosecond = 2;

  int64_t savings_ = kMostSavings;
  uint64_t earned_to_ = 0;
};

}  // namespace bt656
