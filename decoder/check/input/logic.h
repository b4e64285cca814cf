// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <bit>
#include <cstdint>

namespace bt656::input {

// Up to 64 wires. An unknown one (a simulator's X or Z) is 0 in `bits`.
struct Logic {
  uint64_t bits = 0;
  uint64_t unknown = 0;

  bool operator==(const Logic&) const = default;
};

constexpr uint64_t low_bits(int count) {
  return count >= 64 ? ~uint64_t{0} : (uint64_t{1} << count) - 1;
}

// 1, 2, 4 or 8 for up to 64 bits.
constexpr int container_bytes(int bits) {
  return static_cast<int>(std::bit_ceil(static_cast<unsigned>(bits + 7) / 8));
}

}  // namespace bt656::input
