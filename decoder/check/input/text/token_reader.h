// SPDX-License-Identifier: LGPL-2.1-or-later
// Text in which line ends mean nothing, as words and punctuation marks.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "decoder/check/input/text/comment_stripper.h"
#include "decoder/check/input/text/text_input.h"

namespace bt656::input {

class TokenReader {
 public:
  // Each character of `punctuation` is a token by itself.
  TokenReader(TextInput& text, std::string_view punctuation, CommentSyntax comments = {});

  // Empty at the end. Valid until the next call.
  std::string_view next();
  void skip_rest_of_line();
  [[nodiscard]] bool rest_of_line_has(char mark) const {
    return line_.text.find(mark, at_) != std::string::npos;
  }

  [[nodiscard]] uint64_t line() const { return line_.number; }
  // Whether the file ends with the last token, which may then be a part of one.
  [[nodiscard]] bool may_be_cut() const { return !line_.terminated && at_ == line_.text.size(); }

 private:
  enum class Class : uint8_t { kWord, kBlank, kPunctuation };

  [[nodiscard]] Class class_at(size_t index) const {
    return classes_[static_cast<uint8_t>(line_.text[index])];
  }

  TextInput& text_;
  CommentStripper comments_;
  std::array<Class, 256> classes_{};
  TextLine line_;
  size_t at_ = 0;
};

}  // namespace bt656::input
