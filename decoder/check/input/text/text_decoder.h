// SPDX-License-Identifier: LGPL-2.1-or-later
// Text as it was saved becomes UTF-8 with \n for every kind of line end.
#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace bt656::input {

class TextDecoder {
 public:
  // The encoding is told from the file's first four bytes.
  explicit TextDecoder(std::string_view start);

  // Appends to `text`. What is not valid becomes U+FFFD. An empty piece marks the end.
  void decode(std::string_view piece, std::string& text);

 private:
  std::string convert(std::string_view piece);

  std::unique_ptr<void, int (*)(void*)> converter_;  // None for UTF-8 and code pages.
  size_t unit_bytes_ = 1;
  std::string undecoded_;
  bool after_return_ = false;
};

}  // namespace bt656::input
