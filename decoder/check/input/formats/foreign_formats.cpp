// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/formats/foreign_formats.h"

#include <algorithm>
#include <string>
#include <utility>

#include "decoder/check/input/input_error.h"
#include "decoder/check/input/text/fields.h"

namespace bt656::input {
namespace {

[[noreturn]] void refuse_named(const char* name, const char* advice) {
  refuse("it is {}, a text format that is not understood: {}", name, advice);
}

bool is_hex_record(std::string_view line, size_t mark) {
  return line.size() >= 10 && line.find_first_not_of("0123456789abcdef", mark) == line.npos;
}

bool is_base64(std::string_view line) {
  return line.size() >= 60 && line.find_first_not_of("0123456789abcdefxz") != line.npos &&
         line.find_first_not_of("0123456789abcdefghijklmnopqrstuvwxyz+/=") == line.npos;
}

}  // namespace

void refuse_compressed(std::string_view start) {
  using std::string_view_literals::operator""sv;
  for (const auto& packing :
       {std::pair("\3757zXZ\0"sv, "xz -dc"), std::pair("\37\213\10"sv, "gzip -dc"),
        std::pair("\50\265\57\375"sv, "zstd -dc"), std::pair("BZh91AY&SY"sv, "bzip2 -dc"),
        std::pair("\0\0\0\0\0\0\0\1\111"sv, "fst2vcd")}) {
    if (start.starts_with(packing.first)) {
      refuse("it is compressed: unpack it with `{} FILE`, or add --input raw if it is not",
             packing.second);
    }
  }
}

void refuse_foreign_text(const TextInput& text) {
  constexpr char kExport[] = "export the trace as VCD or CSV";
  TextInput lines = text.preview();
  TextLine first;
  while (lines.next_line(first) && trim_field(first.text).empty()) {
  }
  const std::string line = lower_case(trim_field(first.text));
  if (line.starts_with(':') && is_hex_record(line, 1)) {
    refuse_named("Intel HEX", "convert it with `objcopy -I ihex -O binary`");
  }
  if (line.starts_with('s') && is_hex_record(line, 1)) {
    refuse_named("Motorola S-records", "convert them with `objcopy -I srec -O binary`");
  }
  if (is_base64(line)) {
    refuse_named("base64", "decode it with `base64 -d`");
  }
  if (line.starts_with("libsigrok ") || line.starts_with(";rate:")) {
    refuse_named("one of sigrok's displays", "save the session (.sr), or use -O vcd or -O csv");
  }
  if (line.starts_with("<?xml") || (line.starts_with('<') && line.ends_with('>'))) {
    refuse_named("XML or HTML", kExport);
  }
  if (line.starts_with('{') || line == "[" || line.starts_with("[{") || line.starts_with("[\"")) {
    refuse_named("JSON", kExport);
  }
  if (line == "p2" || line == "p3" || line.starts_with("p2 ") || line.starts_with("p3 ")) {
    refuse_named("a Netpbm picture", "a capture holds the bus's words, with blanking and codes");
  }
}

void refuse_unknown_text(std::string_view reason) {
  refuse(
      "it is text in a format that is not understood: {}. Give VCD, CSV, hex words or a memory "
      "dump, or add --input raw if it is no text",
      reason);
}

}  // namespace bt656::input
