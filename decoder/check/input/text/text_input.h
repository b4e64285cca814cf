// SPDX-License-Identifier: LGPL-2.1-or-later
// A text file as numbered lines, with a look at its start before it is read.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "decoder/check/input/byte_source.h"
#include "decoder/check/input/text/text_decoder.h"

namespace bt656::input {

struct TextLine {
  uint64_t number = 0;  // From 1, as an editor counts.
  std::string text;
  bool continues = false;  // The line is too long, and this is a part, cut between words if it can.
  bool terminated = true;  // False for a last line without an end.
};

class TextInput {
 public:
  explicit TextInput(ByteSource& source);
  TextInput(const TextInput&) = delete;
  TextInput& operator=(const TextInput&) = delete;

  // The first 2 MiB or so, which hold enough codes to show how the numbers are written. These two
  // are for use before the reading starts.
  [[nodiscard]] std::string_view head() const { return head_; }
  [[nodiscard]] TextInput preview() const { return TextInput(head_); }

  bool next_line(TextLine& line);
  // For a format without lines. Empty at the end.
  std::string_view next_block();

 private:
  explicit TextInput(std::string_view text) : rest_(text) {}
  void fill(size_t wanted);

  ByteSource* source_ = nullptr;  // None at the end.
  std::optional<TextDecoder> decoder_;
  std::string buffer_;
  std::string_view head_;
  std::string_view rest_;
  uint64_t line_number_ = 1;
};

// For formats in which a line is a record.
void require_whole(const TextLine& line);

}  // namespace bt656::input
