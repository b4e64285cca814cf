// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/text/comment_stripper.h"

namespace bt656::input {

void CommentStripper::strip(TextLine& line) {
  std::string& text = line.text;
  size_t kept = 0;
  for (size_t index = 0; index < text.size() && !in_line_comment_; ++index) {
    const auto at = [&](std::string_view mark) {
      return !mark.empty() && text[index] == mark[0] && text.compare(index, mark.size(), mark) == 0;
    };
    const bool open = open_since_ != 0;
    if (const std::string_view mark = open ? syntax_.close : syntax_.open; at(mark)) {
      open_since_ = open ? 0 : line.number;
      index += mark.size() - 1;
      text[kept++] = ' ';
    } else if (!open && at(syntax_.to_line_end)) {
      in_line_comment_ = true;
    } else if (!open) {
      text[kept++] = text[index];
    }
  }
  text.resize(kept);
  in_line_comment_ = in_line_comment_ && line.continues;
}

}  // namespace bt656::input
