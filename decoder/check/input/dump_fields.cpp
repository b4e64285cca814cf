// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/dump_fields.h"

#include <algorithm>
#include <array>
#include <utility>

namespace bt656::check {
namespace {

constexpr std::string_view kHexDigits = "0123456789abcdefABCDEF";
constexpr std::string_view kUnknownDigits = "xXzZuU";

char to_lower(char character) {
  return character >= 'A' && character <= 'Z' ? static_cast<char>(character - 'A' + 'a')
                                              : character;
}

int digit_value(char character) {
  const char lower = to_lower(character);
  if (lower >= '0' && lower <= '9') {
    return lower - '0';
  }
  return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

std::string_view trim_field(std::string_view text) {
  constexpr std::string_view kPadding = " \t\f\v\"";
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  for (size_t before = 0; before != text.size();) {
    before = text.size();
    text.remove_prefix(std::min(text.find_first_not_of(kPadding), text.size()));
    text = text.substr(0, text.find_last_not_of(kPadding) + 1);
    text.remove_prefix(text.starts_with(kNoBreakSpace) ? kNoBreakSpace.size() : 0);
    text.remove_suffix(text.ends_with(kNoBreakSpace) ? kNoBreakSpace.size() : 0);
  }
  return text;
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
int take_radix(std::string_view& text) {
  const size_t tick = text.find('\'');
  if (tick != std::string_view::npos && tick + 2 < text.size() &&
      text.find_first_not_of("0123456789") == tick && radix_of_letter(text[tick + 1]) != 0) {
    const int radix = radix_of_letter(text[tick + 1]);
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
  if (text.size() > 1 && to_lower(text.back()) == 'h') {
    text.remove_suffix(1);
    return 16;
  }
  return 0;
}

}  // namespace

void split_fields(std::string_view line, char delimiter, Fields& fields) {
  fields.clear();
  const bool blanks = delimiter == ' ';
  bool quoted = false;
  size_t start = 0;
  for (size_t index = 0; index <= line.size(); ++index) {
    const bool at_end = index == line.size();
    quoted = quoted != (!at_end && line[index] == '"');
    if (at_end || (!quoted && (line[index] == delimiter || (blanks && line[index] == '\t')))) {
      const std::string_view field = trim_field(line.substr(start, index - start));
      const bool address = blanks && fields.empty() && field.size() > 1 && field.back() == ':' &&
                           read_numeral(field.substr(0, field.size() - 1));
      if (!address && !(blanks && field.empty())) {
        fields.push_back(field);
      }
      start = index + 1;
    }
  }
  while (!fields.empty() && fields.back().empty()) {
    fields.pop_back();
  }
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  std::transform(lower.begin(), lower.end(), lower.begin(), to_lower);
  return lower;
}

bool Numeral::unknown() const {
  return digits.find_first_of(kUnknownDigits) != std::string_view::npos;
}

int Numeral::digit_count() const {
  return static_cast<int>(digits.size() - std::count(digits.begin(), digits.end(), '_'));
}

std::optional<uint64_t> Numeral::magnitude(int default_radix) const {
  const int base = radix != 0 ? radix : default_radix;
  uint64_t value = 0;
  for (const char character : digits) {
    const int digit = std::max(digit_value(character), 0);
    if (character != '_' && (digit >= base || __builtin_mul_overflow(value, base, &value) ||
                             __builtin_add_overflow(value, digit, &value))) {
      return std::nullopt;
    }
  }
  return value;
}

std::optional<Numeral> read_numeral(std::string_view field) {
  Numeral numeral;
  numeral.negative = field.starts_with('-');
  field.remove_prefix(numeral.negative || field.starts_with('+') ? 1 : 0);
  numeral.radix = take_radix(field);
  numeral.digits = field;
  const bool well_formed = std::all_of(field.begin(), field.end(), [](char character) {
    return digit_value(character) >= 0 || character == '_' ||
           kUnknownDigits.find(character) != std::string_view::npos;
  });
  return well_formed && numeral.digit_count() > 0 ? std::optional(numeral) : std::nullopt;
}

bool is_numeric(std::string_view field) {
  if (field.starts_with('@')) {
    return field.size() > 1 && field.find_first_not_of(kHexDigits, 1) == std::string_view::npos;
  }
  const size_t digit = field.find_first_not_of("+-.");
  return read_numeral(field) ||
         (digit != std::string_view::npos && field[digit] >= '0' && field[digit] <= '9' &&
          field.find_first_not_of("0123456789+-.,eE munps") == std::string_view::npos);
}

int radix_named(std::string_view field) {
  constexpr std::array<std::pair<std::string_view, int>, 10> kNames = {{{"hex", 16},
                                                                        {"hexadecimal", 16},
                                                                        {"unsigned", 10},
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

}  // namespace bt656::check
