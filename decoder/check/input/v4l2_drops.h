// SPDX-License-Identifier: LGPL-2.1-or-later
// Finds the buffers that a V4L2 driver dropped, from the numbers of those that it gave.
#pragma once

#include <cstdint>
#include <optional>

namespace bt656::check {

class DropDetector {
 public:
  // How many were dropped just before the buffer with this number.
  uint32_t dropped_before(uint32_t sequence) {
    // The number wraps. It repeats for a frame's second field, and goes back if the driver
    // restarts.
    const auto step = static_cast<int32_t>(sequence - last_.value_or(sequence));
    last_ = sequence;
    numbered_ |= step > 0;
    return step > 1 ? step - 1 : 0;
  }

  // Some drivers give every buffer the number 0.
  [[nodiscard]] bool numbered() const { return numbered_; }

 private:
  std::optional<uint32_t> last_;
  bool numbered_ = false;
};

}  // namespace bt656::check
