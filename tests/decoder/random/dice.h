// SPDX-License-Identifier: LGPL-2.1-or-later
// Random numbers that are the same with every compiler and library.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

namespace draws {

class Dice {
 public:
  explicit Dice(uint64_t seed) : state_(seed) {}

  // SplitMix64.
  uint64_t bits() {
    uint64_t value = state_ += 0x9E3779B97F4A7C15;
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
    value = (value ^ value >> 27) * 0x94D049BB133111EB;
    return value ^ value >> 31;
  }

  // Both ends are included.
  int between(int least, int most) {
    return least + static_cast<int>((bits() >> 32) * static_cast<uint64_t>(most - least + 1) >> 32);
  }

  bool one_in(int count) { return between(1, count) == 1; }

  template <typename Value>
  Value pick(std::initializer_list<Value> values) {
    return values.begin()[between(0, static_cast<int>(values.size()) - 1)];
  }

  // The numbers below `count`, in any order.
  std::vector<int> shuffled(int count) {
    std::vector<int> numbers;
    for (int number = 0; number < count; ++number) {
      numbers.push_back(number);
      std::swap(numbers.back(), numbers[between(0, number)]);
    }
    return numbers;
  }

  // What is drawn from the new dice does not change what these draw next.
  Dice fork() { return Dice(bits()); }

 private:
  uint64_t state_;
};

}  // namespace draws
