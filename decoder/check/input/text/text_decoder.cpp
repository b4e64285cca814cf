// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/text/text_decoder.h"

#include <utility>

#include "decoder/check/input/input_error.h"

namespace bt656::input {

TextDecoder::TextDecoder(std::string_view start) {
  if (const char* encoding = unicode::wide_encoding(start)) {
    converter_ = unicode::Utf8Converter::open(encoding);
    if (!converter_) {
      refuse("this system cannot read {}: save the file as UTF-8", encoding);
    }
  }
}

void TextDecoder::decode(std::string_view piece, std::string& text) {
  constexpr char kDosEndOfFile = '\x1A';
  const std::string converted =
      converter_ ? converter_->convert(piece, piece.empty()) : std::string();
  const std::string_view characters = converter_ ? converted : piece;
  size_t end = text.size();
  text.resize(end + characters.size());
  for (const char character : characters) {
    const bool after_return = std::exchange(after_return_, character == '\r');
    if (character != kDosEndOfFile && !(after_return && character == '\n')) {
      text[end++] = after_return_ ? '\n' : character;
    }
  }
  text.resize(end);
}

}  // namespace bt656::input
