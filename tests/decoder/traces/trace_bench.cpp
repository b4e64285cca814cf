// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/decoder/traces/trace_bench.h"

#include <algorithm>
#include <cctype>
#include <random>

#include "decoder/check/input/input_error.h"

namespace bt656::input {
namespace {

std::string with_line_ends(std::string_view text, std::string_view end) {
  std::string changed;
  for (const char character : text) {
    changed += character == '\n' ? end : std::string_view(&character, 1);
  }
  return changed;
}

std::string in_case(std::string text, int (*change)(int)) {
  std::transform(text.begin(), text.end(), text.begin(), [&](uint8_t one) { return change(one); });
  return text;
}

}  // namespace

Recording record(ByteSource& source, const ReadOptions& options) {
  Recording recording;
  BusWriter bus(recording);
  try {
    read_capture(source, options, bus);
  } catch (const InputError& error) {
    recording.error = error.what();
  }
  recording.converted = bus.converted();
  for (const std::string& note : bus.notes()) {
    recording.notes += note + "\n";
  }
  return recording;
}

Recording record(std::string_view file, const ReadOptions& options) {
  MemorySource source(file, file.size() < 4096 ? 3 : 4099);
  return record(source, options);
}

testing::AssertionResult gives(const Recording& recording, const Bytes& expected) {
  const Bytes& bytes = recording.bytes;
  if (bytes == expected && recording.error.empty() && recording.seams.empty()) {
    return testing::AssertionSuccess();
  }
  const auto differ = std::mismatch(bytes.begin(), bytes.end(), expected.begin(), expected.end());
  return testing::AssertionFailure()
         << bytes.size() << " bytes for " << expected.size() << ", alike up to "
         << differ.first - bytes.begin() << ", with " << recording.seams.size() << " seams\n"
         << recording.notes << recording.error;
}

void expect_however_saved(const std::string& text, const Bytes& expected) {
  const std::string windows = with_line_ends(text, "\r\n");
  int form = 0;
  for (const std::string& saved :
       {text, "\xEF\xBB\xBF" + text, windows, with_line_ends(text, "\r"),
        "\xFF\xFE" + as_utf16(windows, false), "\xFE\xFF" + as_utf16(text, true),
        as_utf16(text, false), in_case(text, std::toupper), in_case(text, std::tolower),
        text.substr(0, text.find_last_not_of('\n') + 1)}) {
    EXPECT_TRUE(gives(record(saved), expected)) << "form " << form << " of\n"
                                                << text.substr(0, 300);
    ++form;
  }
}

std::string as_utf16(std::string_view text, bool big_endian) {
  std::string wide;
  for (const char character : text) {
    wide += big_endian ? std::string{'\0', character} : std::string{character, '\0'};
  }
  return wide;
}

Words one_lane_bus(int lines, int active) {
  std::minstd_rand random(1);
  Words words = {0x80, 0x10, 0x80, 0x10};
  for (int line = 0; line < lines; ++line) {
    words.insert(words.end(), {0xFF, 0, 0, 0x80});
    for (int sample = 0; sample < active; ++sample) {
      words.push_back(16 + random() % 220);
    }
    words.insert(words.end(), {0xFF, 0, 0, 0x9D});
    for (int sample = 0; sample < 12; ++sample) {
      words.insert(words.end(), {0x80, 0x10});
    }
  }
  return words;
}

Words two_lane_bus(int lines, int active, bool flat) {
  std::minstd_rand random(2);
  Words words;
  for (int line = 0; line < lines; ++line) {
    words.insert(words.end(), {0xFFFF, 0, 0, 0x9D9D});
    words.insert(words.end(), active / 7, 0x1080);
    words.insert(words.end(), {0xFFFF, 0, 0, 0x8080});
    for (int sample = 0; sample < active; ++sample) {
      words.push_back(flat ? 0x5080 : (16 + random() % 220) << 8 | 0x80);
    }
  }
  words.insert(words.end(), {0xFFFF, 0, 0, 0x9D9D});
  return words;
}

Bytes bytes_of(const Words& words, int word_bytes) {
  Bytes bytes;
  for (const unsigned word : words) {
    for (int byte = 0; byte < word_bytes; ++byte) {
      bytes.push_back(static_cast<uint8_t>(word >> (8 * byte)));
    }
  }
  return bytes;
}

}  // namespace bt656::input
