// SPDX-License-Identifier: LGPL-2.1-or-later
// The lines of a table or of a list of words, without comments and empty lines.
#pragma once

#include "decoder/check/input/bus_writer.h"
#include "decoder/check/input/text/comment_stripper.h"
#include "decoder/check/input/text/text_input.h"

namespace bt656::input {

class DataLines {
 public:
  explicit DataLines(TextInput& text) : text_(text) {}
  // Starts at `first_line`, and tells `bus` of later lines that could be taken for spoilt rows.
  DataLines(TextInput& text, uint64_t first_line, BusWriter& bus)
      : text_(text), first_line_(first_line), bus_(&bus) {}

  bool next(TextLine& line);

 private:
  TextInput& text_;
  uint64_t first_line_ = 0;
  BusWriter* bus_ = nullptr;
  CommentStripper comments_{kCComments};
  uint64_t remark_line_ = 0;
};

}  // namespace bt656::input
