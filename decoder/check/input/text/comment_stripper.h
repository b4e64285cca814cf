// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string_view>

#include "decoder/check/input/text/text_input.h"

namespace bt656::input {

// Each may be empty.
struct CommentSyntax {
  std::string_view to_line_end;
  std::string_view open;
  std::string_view close;
};

inline constexpr CommentSyntax kCComments = {"//", "/*", "*/"};

// Takes the comments out of a file's lines, which it must be given in order.
class CommentStripper {
 public:
  explicit CommentStripper(CommentSyntax syntax) : syntax_(syntax) {}

  void strip(TextLine& line);
  // The line on which a comment began that is still open, or 0.
  [[nodiscard]] uint64_t open_since() const { return open_since_; }

 private:
  CommentSyntax syntax_;
  uint64_t open_since_ = 0;
  bool in_line_comment_ = false;
};

}  // namespace bt656::input
