// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/settings/name_folding.h"

namespace fcb {

std::string folded_name(std::string_view text) {
  std::string folded(trimmed(text));
  for (char& letter : folded) {
    if (letter >= 'A' && letter <= 'Z') {
      letter = static_cast<char>(letter - 'A' + 'a');
    } else if (letter == '_') {
      letter = '-';
    }
  }
  return folded;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  const size_t first = text.find_first_not_of(kSpace);
  if (first == std::string_view::npos) {
    return {};
  }
  return text.substr(first, text.find_last_not_of(kSpace) - first + 1);
}

}  // namespace fcb
