// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/text/fields.h"

#include <algorithm>

namespace bt656::input {

std::string_view trim_field(std::string_view text) {
  const auto is_padding = [](char one) {
    return one == ' ' || one == '"' || one == '\t' || one == '\f' || one == '\v';
  };
  while (!text.empty() && is_padding(text.front())) {
    text.remove_prefix(1);
  }
  while (!text.empty() && is_padding(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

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
      if (!blanks || !field.empty()) {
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

bool is_keyword(std::string_view text, std::string_view lower) {
  return std::equal(text.begin(), text.end(), lower.begin(), lower.end(),
                    [](char one, char other) { return to_lower(one) == other; });
}

}  // namespace bt656::input
