// SPDX-License-Identifier: LGPL-2.1-or-later
// Bytes in their order with nothing between them, as from xxd -p.
#include "decoder/check/input/formats/text_formats.h"
#include "decoder/check/input/input_error.h"
#include "decoder/check/input/text/data_lines.h"
#include "decoder/check/input/text/fields.h"
#include "decoder/check/input/text/numeral.h"

namespace bt656::input {
namespace {

// Its lines are too long for hex words, and are no binary ones.
bool is_plain_hex(const TextInput& text, const ReadOptions& options) {
  constexpr size_t kWidestHexWord = 16;
  constexpr size_t kWidestBinaryWord = 64;
  constexpr size_t kUsualLine = 60;
  TextInput head = text.preview();
  DataLines lines(head);
  TextLine line;
  if (options.names_signals() || (options.radix != 0 && options.radix != 16) || !lines.next(line)) {
    return false;
  }
  const std::string first(trim_field(line.text));
  if (first.size() <= kWidestHexWord || (first.size() % 2 != 0 && !line.continues) ||
      first.find_first_not_of("0123456789abcdefABCDEF") != first.npos) {
    return false;
  }
  // Twenty-two digits are od's octal for eight bytes.
  const char* other_digits = first.size() == 22 ? "01234567 \t" : "01xXzZ \t";
  bool hex = first.size() > kWidestBinaryWord || first.size() == kUsualLine;
  do {
    hex = hex || line.text.find_first_not_of(other_digits) != line.text.npos;
  } while (!hex && lines.next(line));
  return hex;
}

void read_plain_hex(TextInput& text, const ReadOptions& /*options*/, BusWriter& bus) {
  bus.begin("plain hex", 1, "words");
  DataLines lines(text, 0, bus);
  int high = -1;
  for (TextLine line; lines.next(line);) {
    for (const char character : trim_field(line.text)) {
      const int digit = digit_value(character);
      if (digit < 0) {
        refuse("line {}: {} is not all hex digits: mend it", line.number, quote(line.text));
      }
      if (high >= 0) {
        bus.write({static_cast<uint64_t>(high << 4 | digit)});
      }
      high = high >= 0 ? -1 : digit;
    }
    if (high >= 0 && !line.terminated) {
      bus.warn("Left out the last byte, which is cut short.");
    } else if (high >= 0 && !line.continues) {
      refuse("line {} has an odd number of hex digits: mend it", line.number);
    }
  }
}

}  // namespace

const TextFormat kPlainHex = {is_plain_hex, read_plain_hex};

}  // namespace bt656::input
