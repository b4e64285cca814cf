// SPDX-License-Identifier: LGPL-2.1-or-later
// For tests of things that happen on other threads.
#pragma once

#include <chrono>
#include <thread>

namespace support {

// Whether `condition` comes to hold, within a time that suits a heavily loaded machine.
template <typename Condition>
bool eventually(Condition&& condition) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(60);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) {
      return false;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  return true;
}

}  // namespace support
