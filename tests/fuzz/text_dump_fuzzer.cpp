// SPDX-License-Identifier: LGPL-2.1-or-later
// Any text gives words or a worded refusal, and the same however it is cut into pieces.
#include <array>
#include <cstdlib>
#include <stdexcept>

#include "decoder/check/input/text_dump.h"

namespace {

using bt656::check::DumpOptions;

struct Outcome {
  std::vector<uint8_t> bytes;
  std::string error;

  bool operator==(const Outcome&) const = default;
};

DumpOptions options_from(uint8_t choice) {
  constexpr std::array kColumns = {"2", "data", "d0..d7", "3..1"};
  constexpr std::array kRadices = {0, 0, 10, 16};
  DumpOptions options{.radix = kRadices[choice & 3], .word_bytes = (choice & 4) != 0 ? 2 : 0};
  if ((choice & 8) != 0) {
    options.columns = {kColumns[choice >> 4 & 3]};
  }
  options.clock = choice >= 0xC0 ? "1" : "";
  return options;
}

Outcome read_dump(const DumpOptions& options, std::span<const uint8_t> text, size_t piece) {
  Outcome outcome;
  bt656::check::TextDump dump(options, outcome.bytes);
  try {
    for (size_t start = 0; start < text.size(); start += piece) {
      dump.push(text.subspan(start, std::min(piece, text.size() - start)));
    }
    dump.finish();
  } catch (const std::runtime_error& error) {
    outcome.error = error.what();
  }
  return outcome;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size == 0) {
    return 0;
  }
  // The options come last, so that a real dump is a seed as it is.
  const DumpOptions options = options_from(data[size - 1] ^ '\n');
  const std::span<const uint8_t> text(data, size - 1);
  bt656::check::looks_like_text(text);
  const Outcome whole = read_dump(options, text, size);
  if (whole != read_dump(options, text, 3) || whole.bytes.size() > 8 * size) {
    std::abort();
  }
  return 0;
}
