// SPDX-License-Identifier: LGPL-2.1-or-later
// Numbers as they are written.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "decoder/check/input/logic.h"

namespace bt656::input {

// ff, 0xFF, FFh, hFF, 8'hff, 0b1010, -128, xx.
struct Numeral {
  std::string_view digits;
  int radix = 0;  // 0 where it does not say.
  int bits = 0;   // Likewise.
  bool negative = false;

  [[nodiscard]] bool unknown() const;  // It has a simulator's X or Z.
  [[nodiscard]] int digit_count() const;
  // None if a digit is beyond the radix, or the value beyond 64 bits.
  [[nodiscard]] std::optional<Logic> magnitude(int default_radix) const;
};

std::optional<Numeral> read_numeral(std::string_view field);

// -1 for what is no hex digit.
int digit_value(char character);
// Digits alone.
std::optional<uint64_t> read_unsigned(std::string_view digits, int radix);

// Also such as time stamps are: 1.5e-9, 0,25, 37 ns.
bool is_numeric(std::string_view field);

// For "HEX", "Radix - UNSIGNED" and the like; otherwise 0.
int radix_named(std::string_view field);
const char* radix_word(int radix);

// A time stamp, in seconds if it has a unit. NaN for anything else.
double read_time(std::string_view field);
// For "ns", "nanoseconds" and the like; otherwise 0.
double seconds_in(std::string_view unit);

}  // namespace bt656::input
