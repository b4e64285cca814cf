// SPDX-License-Identifier: LGPL-2.1-or-later
// Time as the I/O-free classes take it: real or virtual, they cannot tell.
#pragma once

#include <chrono>
#include <cstddef>

namespace fcb {

using Clock = std::chrono::steady_clock;
using Time = Clock::time_point;
using Duration = Clock::duration;

inline constexpr Time kNever = Time::max();

// How long `bytes` occupy a line with one start bit and one stop bit.
constexpr Duration wire_time(std::size_t bytes, int baud_rate) {
  return std::chrono::microseconds(static_cast<long long>(bytes) * 10'000'000 / baud_rate);
}

}  // namespace fcb
