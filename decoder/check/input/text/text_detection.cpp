// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/text/text_detection.h"

#include <algorithm>
#include <bit>
#include <bitset>
#include <cstdint>
#include <string>

#include "decoder/check/input/text/text_decoder.h"

namespace bt656::input {
namespace {

bool is_control(uint8_t character) {
  constexpr uint8_t kEscape = 0x1B;  // In the logs of terminals.
  return character < ' ' && (character < '\t' || character > '\r') && character != kEscape;
}

bool is_utf8(std::string_view text) {
  int due = 0;
  for (const uint8_t byte : text) {
    const int ones = std::countl_one(byte);
    if ((ones == 1) != (due > 0) || ones > 4) {
      return false;
    }
    due = ones == 1 ? due - 1 : std::max(ones - 1, 0);
  }
  return true;
}

// Bars and flat pictures can be all printable bytes, but they have few values and no words.
bool is_one_long_line(std::string_view text, size_t distinct) {
  const auto separators = static_cast<size_t>(std::count_if(text.begin(), text.end(), [](char one) {
    return one == ' ' || one == '\t' || one == ',' || one == ';';
  }));
  const auto only = [&](const char* set) { return text.find_first_not_of(set) == text.npos; };
  const bool hex = only("0123456789abcdef") || only("0123456789ABCDEF");
  const bool base64 =
      only("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=") && distinct > 16;
  const bool markup = text.find_first_of("<{") == 0 && text.find('"') != text.npos;
  return (separators != 0 && (separators + 1) * 80 > text.size() && distinct > 2) ||
         (hex && distinct > 4) || base64 || markup;
}

}  // namespace

bool looks_like_text(std::string_view start) {
  std::string text;
  TextDecoder(start).decode(start, text);
  if (text.starts_with(unicode::kByteOrderMark)) {
    text.erase(0, unicode::kByteOrderMark.size());
  }
  size_t controls = 0;
  size_t beyond_ascii = 0;
  std::bitset<256> seen;
  for (const uint8_t character : text) {
    controls += is_control(character) ? 1 : 0;
    beyond_ascii += character >= 0x80 ? 1 : 0;
    seen.set(character);
  }
  const bool has_lines = seen['\n'] && seen.count() > 1;
  const bool marked = start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF");
  const bool has_words =
      controls == 0 &&
      static_cast<size_t>(std::count(text.begin(), text.end(), ' ')) * 20 > text.size();
  const bool letters =
      beyond_ascii * 5 < text.size() || (has_lines && (marked || has_words || is_utf8(start)));
  return controls * 500 <= text.size() && letters &&
         (has_lines || is_one_long_line(text, seen.count()));
}

}  // namespace bt656::input
