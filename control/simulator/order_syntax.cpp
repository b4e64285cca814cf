// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/order_syntax.h"

#include <fmt/format.h>

#include <charconv>
#include <stdexcept>

#include "control/settings/value_text.h"

namespace fcb::sim {

std::vector<std::string_view> split_words(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> words;
  for (std::size_t start = text.find_first_not_of(separators); start != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(separators, start);
    words.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(separators, end);
  }
  return words;
}

double parse_number(std::string_view text, double low, double high, std::string_view purpose) {
  double number = 0;
  const char* end = text.data() + text.size();
  const std::from_chars_result result = std::from_chars(text.data(), end, number);
  if (result.ec != std::errc() || result.ptr != end || !(number >= low && number <= high)) {
    throw std::invalid_argument(
        fmt::format("{} takes a number from {} to {}, not '{}'", purpose, low, high, text));
  }
  return number;
}

const Setting& parse_property(std::string_view name) {
  const Setting* property = find_property(name);
  if (property == nullptr) {
    throw std::invalid_argument(fmt::format("there is no setting '{}'; see fcbctl list", name));
  }
  return *property;
}

PropertyValue parse_assignment(std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos) {
    throw std::invalid_argument(fmt::format("a setting is written NAME=VALUE, not '{}'", text));
  }
  const Setting& property = parse_property(text.substr(0, equals));
  const Checked<Value> value = parse_value(property, text.substr(equals + 1));
  if (!value) {
    throw std::invalid_argument(value.error());
  }
  return {property.id, *value};
}

}  // namespace fcb::sim
