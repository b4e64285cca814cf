// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/text/number_style.h"

#include <algorithm>
#include <bit>

#include "decoder/check/input/input_error.h"
#include "decoder/check/input/text/numeral.h"

namespace bt656::input {
namespace {

// What the digits of some values show.
struct DigitStatistics {
  size_t count = 0;
  int highest_digit = 0;  // Of the values that do not state their radix.
  int width = 0;          // 0 unless it is the same in all.
  bool decimal_ones = false;
  bool octal_ones = false;
};

DigitStatistics measure_digits(const Fields& values) {
  DigitStatistics digits;
  for (const std::string_view value : values) {
    const std::optional<Numeral> numeral = read_numeral(value);
    if (!numeral || numeral->unknown()) {
      continue;
    }
    const int width = numeral->digit_count();
    digits.width = digits.count++ == 0 || width == digits.width ? width : 0;
    for (const char digit : numeral->radix == 0 ? numeral->digits : "") {
      digits.highest_digit = std::max(digits.highest_digit, digit_value(digit));
    }
    const uint64_t decimal = numeral->magnitude(10).value_or(Logic{}).bits;
    digits.decimal_ones = digits.decimal_ones || numeral->negative || decimal == 1020 ||
                          (decimal >= 255 && std::has_single_bit(decimal + 1));
    digits.octal_ones = digits.octal_ones || numeral->digits == "377";
  }
  return digits;
}

}  // namespace

std::optional<Logic> NumberStyle::read(std::string_view field) const {
  const std::optional<Numeral> numeral = read_numeral(field);
  std::optional<Logic> value = numeral ? numeral->magnitude(radix) : std::nullopt;
  if (!numeral || !value || value->bits > low_bits(room)) {
    return std::nullopt;
  }
  const uint64_t mask = low_bits(stated ? std::min(bits, room) : room);
  value->bits = numeral->negative ? (0 - value->bits) & mask : value->bits;
  value->unknown &= mask;
  return value;
}

std::string NumberStyle::complaint(uint64_t line, std::string_view field) const {
  const std::optional<Numeral> numeral = read_numeral(field);
  if (numeral && numeral->magnitude(radix)) {
    return fmt::format("line {}: {} does not fit in {} bits: see --word-size and --radix", line,
                       quote(field), room);
  }
  return fmt::format(
      "line {}: {} is not a whole number in base {}: mend it, or see --radix and --column", line,
      quote(field), radix);
}

Logic NumberStyle::require(uint64_t line, std::string_view field) const {
  if (const std::optional<Logic> value = read(field)) {
    return *value;
  }
  throw InputError(complaint(line, field));
}

// Every code has FF in it, so hex without a letter is hex without a code.
int guess_radix(const Fields& values, bool word_list) {
  constexpr size_t kLongerThanALine = 8192;
  const DigitStatistics digits = measure_digits(values);
  if (digits.highest_digit > 9 || digits.highest_digit == 0) {
    return 16;
  }
  if (digits.width >= 8 && digits.highest_digit == 1) {
    return 2;
  }
  // As od pads them.
  const bool octal_width = (digits.width == 3 && digits.octal_ones) || digits.width == 11 ||
                           digits.width == 22 || (digits.width == 6 && word_list);
  if (octal_width && digits.highest_digit < 8) {
    return 8;
  }
  if (digits.decimal_ones || (digits.width == 0 && digits.count > kLongerThanALine)) {
    return 10;
  }
  return word_list && digits.width != 0 ? 16 : 0;
}

std::string ambiguous_radix(std::string_view what) {
  return fmt::format("the radix is ambiguous: {} could be hex or decimal. Say which with --radix",
                     what);
}

NumberStyle number_style(const Fields& values, int radix, int stated_bits, int word_bytes) {
  int needed = 1;
  std::optional<int> padded;  // Leading zeros tell the width, where every word has them.
  for (const std::string_view value : values) {
    const std::optional<Numeral> numeral = read_numeral(value);
    if (!numeral || numeral->unknown()) {
      continue;
    }
    const int base = numeral->radix != 0 ? numeral->radix : radix;
    const int digits = numeral->digit_count();
    const uint64_t magnitude = numeral->magnitude(radix).value_or(Logic{}).bits;
    stated_bits = stated_bits != 0 ? stated_bits : numeral->bits;
    needed = std::max(needed, static_cast<int>(std::bit_width(magnitude)));
    padded = std::min(padded.value_or(64), digits * (base == 16 ? 4 : base == 8 ? 2 : 1));
  }
  const int bits = stated_bits != 0 ? stated_bits : std::max(needed, padded.value_or(0));
  return {.radix = radix,
          .bits = bits,
          .stated = stated_bits != 0,
          .room = 8 * (word_bytes != 0 ? word_bytes : container_bytes(std::min(bits, 64)))};
}

NumberStyle column_style(const Fields& values, int radix, int stated_bits, int word_bytes) {
  NumberStyle style = number_style(values, radix, stated_bits, word_bytes);
  if (style.bits == 64 && !style.stated && word_bytes == 0) {
    uint64_t used = 0xFF;
    for (const std::string_view value : values) {
      used |= style.read(value).value_or(Logic{}).bits;
    }
    style.bits = static_cast<int>(std::bit_width(used));
    style.room = 8 * container_bytes(style.bits);
  }
  return style;
}

}  // namespace bt656::input
