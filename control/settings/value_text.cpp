// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/settings/value_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

#include "control/settings/name_folding.h"

namespace fcb {
namespace {

constexpr double kLargestTypedNumber = 1e9;

struct UnitSpelling {
  std::string_view unit;
  std::string_view typed;
};

// Longer spellings go first.
constexpr UnitSpelling kUnitSpellings[] = {
    {"x", "x"},         {"x", "×"},      {"F", "f/"}, {"F", "f"}, {"dB", "db"},
    {"s", "sec"},       {"s", "s"},      {"m", "m"},  {"%", "%"}, {"degrees", "degrees"},
    {"degrees", "deg"}, {"degrees", "°"}};

struct NamedZero {
  Id id;
  std::string_view word;
};

constexpr NamedZero kNamedZeros[] = {{Id::kIris, "closed"},
                                     {Id::kIris, "close"},
                                     {Id::kFocusNearLimit, "infinity"},
                                     {Id::kFocusNearLimit, "inf"},
                                     {Id::kNormalShutterLimit, "off"},
                                     {Id::kZoomSpeed, "stop"},
                                     {Id::kFocusSpeed, "stop"},
                                     {Id::kDigitalZoomSpeed, "stop"}};

std::string_view without_unit(const Setting& setting, std::string_view text) {
  for (const NamedZero& zero : kNamedZeros) {
    if (zero.id == setting.id && zero.word == text) {
      return "0";
    }
  }
  for (const UnitSpelling& spelling : kUnitSpellings) {
    if (spelling.unit != setting.unit) {
      continue;
    }
    if (text.ends_with(spelling.typed)) {
      return trimmed(text.substr(0, text.size() - spelling.typed.size()));
    }
    if (text.starts_with(spelling.typed)) {
      return trimmed(text.substr(spelling.typed.size()));
    }
  }
  return text;
}

// Decimal or hexadecimal, whatever the locale.
std::optional<double> parse_number(std::string_view text) {
  text = trimmed(text);
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) {
    text.remove_prefix(1);
  }
  const char* end = text.data() + text.size();
  double number = 0;
  std::from_chars_result result{};
  if (text.starts_with("0x")) {
    unsigned whole = 0;
    result = std::from_chars(text.data() + 2, end, whole, 16);
    number = whole;
  } else {
    result = std::from_chars(text.data(), end, number);
  }
  const bool valid =
      result.ec == std::errc() && result.ptr == end && number >= 0 && number <= kLargestTypedNumber;
  if (!valid) {
    return std::nullopt;
  }
  return negative && number != 0 ? -number : number;
}

std::optional<int> parse_whole_number(std::string_view text) {
  const std::optional<double> number = parse_number(text);
  if (!number || *number != std::floor(*number)) {
    return std::nullopt;
  }
  return static_cast<int>(*number);
}

std::optional<Value> parse_fraction(std::string_view text) {
  const size_t slash = text.find('/');
  if (slash != std::string_view::npos) {
    const std::optional<int> numerator = parse_whole_number(text.substr(0, slash));
    const std::optional<int> denominator = parse_whole_number(text.substr(slash + 1));
    if (!numerator || !denominator || *denominator <= 0) {
      return std::nullopt;
    }
    return Fraction{*numerator, *denominator};
  }
  constexpr int kMillion = 1'000'000;
  const std::optional<double> seconds = parse_number(text);
  if (!seconds || std::abs(*seconds) > kLargestTypedNumber / kMillion) {
    return std::nullopt;
  }
  const int microseconds = static_cast<int>(std::lround(*seconds * kMillion));
  const int divisor = std::gcd(microseconds, kMillion);
  return Fraction{microseconds / divisor, kMillion / divisor};
}

std::optional<bool> parse_boolean(std::string_view text) {
  if (text == "true" || text == "on" || text == "yes" || text == "1") {
    return true;
  }
  if (text == "false" || text == "off" || text == "no" || text == "0") {
    return false;
  }
  return std::nullopt;
}

// Besides its name, "level-3" answers to "3", and "on" and "off" to any boolean.
std::optional<Value> parse_choice(const Setting& setting, std::string text) {
  std::replace(text.begin(), text.end(), ' ', '-');
  std::vector<std::string> spellings = {text, "level-" + text};
  if (const std::optional<bool> boolean = parse_boolean(text)) {
    spellings.emplace_back(*boolean ? "on" : "off");
  }
  for (const std::string& spelling : spellings) {
    if (std::find(setting.choices.begin(), setting.choices.end(), spelling) !=
        setting.choices.end()) {
      return spelling;
    }
  }
  return std::nullopt;
}

std::string expected_form(const Setting& setting) {
  switch (setting.type) {
    case ValueType::kBool:
      return "true or false (or on or off)";
    case ValueType::kInt:
      return "a whole number, such as 12 or 0x4000";
    case ValueType::kFraction:
      return "a fraction of a second, such as 1/1000";
    case ValueType::kEnum:
      return fmt::format("one of {}", fmt::join(setting.choices, ", "));
    default:
      return "a number, such as " + format_with_unit(setting, fallback_value(setting));
  }
}

std::optional<Value> parse_folded(const Setting& setting, const std::string& text) {
  switch (setting.type) {
    case ValueType::kBool:
      return parse_boolean(text);
    case ValueType::kInt:
      return parse_whole_number(without_unit(setting, text));
    case ValueType::kDouble:
      return parse_number(without_unit(setting, text));
    case ValueType::kFraction:
      return parse_fraction(without_unit(setting, text));
    default:
      return parse_choice(setting, text);
  }
}

}  // namespace

Checked<Value> parse_value(const Setting& setting, std::string_view text) {
  if (setting.type == ValueType::kText) {
    return Value(std::string(text));
  }
  if (std::optional<Value> value = parse_folded(setting, folded_name(text))) {
    return *std::move(value);
  }
  return Rejection{
      fmt::format("{} takes {}, not \"{}\"", setting.name, expected_form(setting), text)};
}

std::string format_value(const Setting& setting, const Value& value) {
  if (const auto* boolean = std::get_if<bool>(&value)) {
    return *boolean ? "true" : "false";
  }
  if (const auto* integer = std::get_if<int>(&value)) {
    return setting.has(kHexadecimal) && *integer >= 0 ? fmt::format("0x{:04X}", *integer)
                                                      : std::to_string(*integer);
  }
  if (const auto* real = std::get_if<double>(&value)) {
    return fmt::format("{:.7g}", *real);
  }
  if (const auto* fraction = std::get_if<Fraction>(&value)) {
    return fmt::format("{}/{}", fraction->numerator, fraction->denominator);
  }
  return std::get<std::string>(value);
}

std::string format_with_unit(const Setting& setting, const Value& value) {
  const std::string_view unit = setting.unit;
  const std::string text = format_value(setting, value);
  if (unit == "F") {
    return as_number(value) == 0.0 ? text : "F" + text;
  }
  const bool attached = unit.empty() || unit == "x" || unit == "%";
  return fmt::format("{}{}{}", text, attached ? "" : " ", unit);
}

const char* type_name(ValueType type) {
  constexpr const char* kNames[] = {"none",     "boolean", "integer", "double",
                                    "fraction", "enum",    "string"};
  return kNames[static_cast<size_t>(type)];
}

std::string action_synopsis(const Setting& action) {
  std::string synopsis = action.name;
  for (const Id parameter : action.parameters) {
    synopsis += ' ';
    for (const char letter : std::string_view(setting(parameter).name)) {
      synopsis += letter == '-' ? letter : static_cast<char>(letter - 'a' + 'A');
    }
  }
  return synopsis;
}

std::vector<int> parse_integers(std::string_view text, size_t count) {
  std::vector<int> numbers;
  for (size_t start = 0; start <= text.size();) {
    const size_t end = std::min(text.find(',', start), text.size());
    const std::optional<int> number = parse_whole_number(text.substr(start, end - start));
    if (!number) {
      return {};
    }
    numbers.push_back(*number);
    start = end + 1;
  }
  return numbers.size() == count ? numbers : std::vector<int>();
}

}  // namespace fcb
