// SPDX-License-Identifier: LGPL-2.1-or-later
// What the source says of its own bytes, and the codes cannot show: where some are missing, and
// which are suspect.
#pragma once

#include <cstdint>
#include <deque>

namespace bt656 {

// Offsets count the bytes that came, and are noted in order.
class InputDamage {
 public:
  // `lost_bytes` are missing before `offset`; 0 if nobody knows how many.
  void note_break(uint64_t offset, uint64_t lost_bytes);
  // Holds from `offset` on.
  void note_suspect(uint64_t offset, bool suspect);
  void forget_before(uint64_t offset);

  [[nodiscard]] bool has_break_inside(uint64_t begin, uint64_t end) const;
  [[nodiscard]] bool is_suspect(uint64_t begin, uint64_t end) const;
  // Where the byte would be if none had been lost.
  [[nodiscard]] uint64_t bus_position(uint64_t offset) const;

 private:
  struct Break {
    uint64_t offset = 0;
    uint64_t lost_so_far = 0;
  };
  struct Range {
    uint64_t begin = 0;
    uint64_t end = UINT64_MAX;
  };

  [[nodiscard]] std::deque<Break>::const_iterator first_break_after(uint64_t offset) const;

  std::deque<Break> breaks_;
  uint64_t lost_before_breaks_ = 0;
  std::deque<Range> suspect_;
};

}  // namespace bt656
