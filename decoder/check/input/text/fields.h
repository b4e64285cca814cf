// SPDX-License-Identifier: LGPL-2.1-or-later
// The fields of a line.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace bt656::input {

using Fields = std::vector<std::string_view>;

// A space as `delimiter` stands for any run of blanks. Quotes, padding and empty fields at the end
// are dropped.
void split_fields(std::string_view line, char delimiter, Fields& fields);

std::string_view trim_field(std::string_view text);

constexpr char to_lower(char character) {
  return character >= 'A' && character <= 'Z' ? static_cast<char>(character - 'A' + 'a')
                                              : character;
}
std::string lower_case(std::string_view text);
// Whether `text` is `lower` in any letter case.
bool is_keyword(std::string_view text, std::string_view lower);

}  // namespace bt656::input
