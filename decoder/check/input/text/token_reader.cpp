// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/text/token_reader.h"

#include "decoder/check/input/input_error.h"
#include "decoder/check/input/input_limits.h"

namespace bt656::input {

TokenReader::TokenReader(TextInput& text, std::string_view punctuation, CommentSyntax comments)
    : text_(text), comments_(comments) {
  for (const uint8_t blank : std::string_view(" \t\f\v")) {
    classes_[blank] = Class::kBlank;
  }
  for (const uint8_t mark : punctuation) {
    classes_[mark] = Class::kPunctuation;
  }
}

std::string_view TokenReader::next() {
  while (at_ == line_.text.size() || class_at(at_) == Class::kBlank) {
    if (at_ < line_.text.size()) {
      ++at_;
    } else if (text_.next_line(line_)) {
      comments_.strip(line_);
      at_ = 0;
    } else {
      return {};
    }
  }
  const size_t start = at_++;
  while (class_at(start) == Class::kWord && at_ < line_.text.size() &&
         class_at(at_) == Class::kWord) {
    ++at_;
  }
  if (at_ - start > kLongestLine) {
    refuse("line {} has a word that is longer than the limit of {} KiB", line(),
           kLongestLine >> 10);
  }
  return std::string_view(line_.text).substr(start, at_ - start);
}

void TokenReader::skip_rest_of_line() {
  while (line_.continues && text_.next_line(line_)) {
  }
  at_ = line_.text.size();
}

}  // namespace bt656::input
