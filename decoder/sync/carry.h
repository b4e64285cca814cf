// SPDX-License-Identifier: LGPL-2.1-or-later
// The end of the stream so far, kept from one push to the next.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "decoder/sync/lines.h"

namespace bt656 {

class Carry {
 public:
  [[nodiscard]] Window window() const {
    return {bytes_.data() + head_, begin_, begin_ + (bytes_.size() - head_)};
  }

  void append(std::span<const uint8_t> bytes);
  void drop_before(uint64_t offset);
  // Empties it. The next byte has this offset.
  void reset(uint64_t offset);

 private:
  std::vector<uint8_t> bytes_;
  size_t head_ = 0;
  uint64_t begin_ = 0;
};

}  // namespace bt656
