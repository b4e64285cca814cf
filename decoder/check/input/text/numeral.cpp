// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/text/numeral.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <string>
#include <utility>

#include "decoder/check/input/text/fields.h"

namespace bt656::input {
namespace {

bool is_unknown_digit(char character) {
  const char lower = to_lower(character);
  return lower == 'x' || lower == 'z' || lower == 'u';
}

int radix_of_letter(char letter) {
  switch (to_lower(letter)) {
    case 'h':
      return 16;
    case 'd':
      return 10;
    case 'o':
      return 8;
    case 'b':
      return 2;
    default:
      return 0;
  }
}

// Takes the mark of the radix off `text`. 0b1 is hex, unless more binary digits follow.
int take_radix(std::string_view& text, int& bits) {
  const size_t tick = text.find('\'');
  if (tick != std::string_view::npos && tick + 2 < text.size() &&
      text.find_first_not_of("0123456789") == tick && radix_of_letter(text[tick + 1]) != 0) {
    const int radix = radix_of_letter(text[tick + 1]);
    bits =
        static_cast<int>(read_unsigned(text.substr(0, std::min<size_t>(tick, 4)), 10).value_or(0));
    text.remove_prefix(tick + 2);
    return radix;
  }
  const char second = text.size() > 2 && text[0] == '0' ? to_lower(text[1]) : '\0';
  if (second == 'x' || (second == 'b' && text.size() >= 10 &&
                        text.find_first_not_of("01_", 2) == std::string_view::npos)) {
    text.remove_prefix(2);
    return second == 'x' ? 16 : 2;
  }
  // Spreadsheets and data frames write 128.0.
  const size_t point = text.find('.');
  if (point != std::string_view::npos &&
      text.find_first_not_of('0', point + 1) == std::string_view::npos) {
    text = text.substr(0, point);
    return 10;
  }
  if (text.size() > 1 && (to_lower(text.back()) == 'h' || to_lower(text.front()) == 'h')) {
    text = text.substr(to_lower(text.front()) == 'h' ? 1 : 0, text.size() - 1);
    return 16;
  }
  return 0;
}

}  // namespace

int digit_value(char character) {
  const char lower = to_lower(character);
  if (lower >= '0' && lower <= '9') {
    return lower - '0';
  }
  return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

std::optional<uint64_t> read_unsigned(std::string_view digits, int radix) {
  uint64_t value = 0;
  const char* end = digits.data() + digits.size();
  const std::from_chars_result result = std::from_chars(digits.data(), end, value, radix);
  return result.ec == std::errc() && result.ptr == end ? std::optional(value) : std::nullopt;
}

bool Numeral::unknown() const {
  return std::any_of(digits.begin(), digits.end(), is_unknown_digit);
}

int Numeral::digit_count() const {
  return static_cast<int>(digits.size() - std::count(digits.begin(), digits.end(), '_'));
}

std::optional<Logic> Numeral::magnitude(int default_radix) const {
  const int base = radix != 0 ? radix : default_radix;
  // An X in front stands for all higher bits too.
  Logic value{.unknown = is_unknown_digit(digits.front()) ? ~uint64_t{0} : 0};
  for (const char character : digits) {
    if (character == '_') {
      continue;
    }
    const int digit = std::max(digit_value(character), 0);
    if (digit >= base || __builtin_mul_overflow(value.bits, base, &value.bits) ||
        __builtin_add_overflow(value.bits, digit, &value.bits)) {
      return std::nullopt;
    }
    value.unknown = value.unknown * base + (is_unknown_digit(character) ? base - 1 : 0);
  }
  return base == 10 && unknown() ? Logic{.unknown = ~uint64_t{0}} : value;
}

std::optional<Numeral> read_numeral(std::string_view field) {
  Numeral numeral;
  numeral.negative = field.starts_with('-');
  field.remove_prefix(numeral.negative || field.starts_with('+') ? 1 : 0);
  numeral.radix = take_radix(field, numeral.bits);
  numeral.digits = field;
  const bool well_formed = std::all_of(field.begin(), field.end(), [](char character) {
    return digit_value(character) >= 0 || character == '_' || is_unknown_digit(character);
  });
  return well_formed && numeral.digit_count() > 0 ? std::optional(numeral) : std::nullopt;
}

bool is_numeric(std::string_view field) {
  if (field.starts_with('@')) {
    return read_unsigned(field.substr(1), 16).has_value();
  }
  const size_t digit = field.find_first_not_of("+-.");
  return read_numeral(field) ||
         (digit != std::string_view::npos && field[digit] >= '0' && field[digit] <= '9' &&
          field.find_first_not_of("0123456789+-.,eE munpsMUNPS") == std::string_view::npos);
}

int radix_named(std::string_view field) {
  constexpr std::array<std::pair<std::string_view, int>, 11> kNames = {{{"hex", 16},
                                                                        {"hexadecimal", 16},
                                                                        {"unsigned", 10},
                                                                        {"uns", 10},
                                                                        {"signed", 10},
                                                                        {"dec", 10},
                                                                        {"decimal", 10},
                                                                        {"oct", 8},
                                                                        {"octal", 8},
                                                                        {"bin", 2},
                                                                        {"binary", 2}}};
  const std::string last_word = lower_case(field.substr(field.find_last_of(" -:=") + 1));
  for (const auto& entry : kNames) {
    if (entry.first == last_word) {
      return entry.second;
    }
  }
  return 0;
}

const char* radix_word(int radix) {
  if (radix == 16 || radix == 10) {
    return radix == 16 ? "hex" : "decimal";
  }
  return radix == 8 ? "octal" : "binary";
}

double read_time(std::string_view field) {
  std::string text(field.substr(field.starts_with('+') ? 1 : 0));
  std::replace(text.begin(), text.end(), ',', '.');
  double time = 0;
  const char* end = text.data() + text.size();
  const std::from_chars_result result = std::from_chars(text.data(), end, time);
  const double unit = result.ptr == end ? 1 : seconds_in(trim_field({result.ptr, end}));
  return result.ec == std::errc() && unit != 0 && std::abs(time) < 1e30 ? time * unit : NAN;
}

double seconds_in(std::string_view unit) {
  constexpr std::array<std::pair<std::string_view, double>, 13> kUnits = {{{"s", 1},
                                                                           {"sec", 1},
                                                                           {"seconds", 1},
                                                                           {"ms", 1e-3},
                                                                           {"milliseconds", 1e-3},
                                                                           {"us", 1e-6},
                                                                           {"\xC2\xB5s", 1e-6},
                                                                           {"microseconds", 1e-6},
                                                                           {"ns", 1e-9},
                                                                           {"nanoseconds", 1e-9},
                                                                           {"ps", 1e-12},
                                                                           {"picoseconds", 1e-12},
                                                                           {"fs", 1e-15}}};
  for (const auto& entry : kUnits) {
    if (is_keyword(unit, entry.first)) {
      return entry.second;
    }
  }
  return 0;
}

}  // namespace bt656::input
