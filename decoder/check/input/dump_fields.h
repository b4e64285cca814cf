// SPDX-License-Identifier: LGPL-2.1-or-later
// The fields of a dump's line, and the numbers in them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bt656::check {

using Fields = std::vector<std::string_view>;

// A space as `delimiter` stands for any run of blanks. Quotes, padding, empty fields at the end and
// a leading address ("01a0:") are dropped.
void split_fields(std::string_view line, char delimiter, Fields& fields);

std::string lower_case(std::string_view text);

// A number as it is written: ff, 0xFF, FFh, 8'hff, 0b1010, -128, xx.
struct Numeral {
  std::string_view digits;
  int radix = 0;  // 0 where it does not say.
  bool negative = false;

  [[nodiscard]] bool unknown() const;  // It has a simulator's X or Z.
  [[nodiscard]] int digit_count() const;
  // None if a digit is beyond the radix, or the value beyond 64 bits. Unknown digits are 0.
  [[nodiscard]] std::optional<uint64_t> magnitude(int default_radix) const;
};

std::optional<Numeral> read_numeral(std::string_view field);

// Also such as time stamps are: 1.5e-9, 0,25, 37 ns.
bool is_numeric(std::string_view field);

// For "HEX", "Radix - UNSIGNED" and the like; otherwise 0.
int radix_named(std::string_view field);

}  // namespace bt656::check
