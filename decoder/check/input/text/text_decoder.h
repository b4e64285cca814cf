// SPDX-License-Identifier: LGPL-2.1-or-later
// Text as it was saved becomes UTF-8 with \n for every kind of line end.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "decoder/unicode/utf8_converter.h"

namespace bt656::input {

class TextDecoder {
 public:
  // The encoding is told from the file's first four bytes.
  explicit TextDecoder(std::string_view start);

  // Appends to `text`. What is not valid becomes U+FFFD. An empty piece marks the end.
  void decode(std::string_view piece, std::string& text);

 private:
  std::optional<unicode::Utf8Converter> converter_;  // None for UTF-8 and code pages.
  bool after_return_ = false;
};

}  // namespace bt656::input
