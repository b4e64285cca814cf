// SPDX-License-Identifier: LGPL-2.1-or-later
// Quartus's memory initialisation files.
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "decoder/check/input/formats/text_formats.h"
#include "decoder/check/input/input_error.h"
#include "decoder/check/input/input_limits.h"
#include "decoder/check/input/text/number_style.h"
#include "decoder/check/input/text/numeral.h"
#include "decoder/check/input/text/token_reader.h"

namespace bt656::input {
namespace {

class MifReader {
 public:
  explicit MifReader(TextInput& text) : tokens_(text, ":;=[].", {"--", "%", "%"}) {}

  // Reads up to the first address. False if this is no such file.
  bool read_settings() {
    constexpr size_t kMostSettings = 16;
    for (std::string name = lower_case(tokens_.next()); name != "content";
         name = lower_case(tokens_.next())) {
      if (tokens_.next() != "=" || settings_.size() == kMostSettings) {
        return false;
      }
      settings_[name] = tokens_.next();
      if (tokens_.next() != ";") {
        return false;
      }
    }
    return is_keyword(tokens_.next(), "begin");
  }

  void read_content(const ReadOptions& options, BusWriter& bus) {
    const uint64_t width = read_unsigned(settings_["width"], 10).value_or(0);
    if (width == 0 || width > 64) {
      refuse("the .mif file needs a WIDTH from 1 to 64");
    }
    const int bits = static_cast<int>(width);
    style_ = number_style({}, radix_of("data_radix"), bits, options.word_bytes);
    addresses_ = {.radix = radix_of("address_radix"), .room = 62};
    bus.begin("a .mif file", style_.room / 8, fmt::format("{} words", radix_word(style_.radix)),
              {style_.room / 8, std::min(bits, style_.room)});
    std::string_view token = tokens_.next();
    for (; !token.empty() && !is_keyword(token, "end"); token = tokens_.next()) {
      read_entry(token, bus);
    }
    const uint64_t depth = read_unsigned(settings_["depth"], 10).value_or(words_);
    if (token.empty()) {
      bus.warn("END is missing, so the file may be cut short.");
    } else if (depth != words_) {
      bus.warn(fmt::format("DEPTH is {}, but the file gives {} words.", depth, words_));
    }
  }

 private:
  int radix_of(const std::string& setting) {
    const std::string& name = settings_[setting];
    if (!name.empty() && radix_named(name) == 0) {
      refuse("the .mif file's radix {} is not BIN, OCT, DEC, UNS or HEX", quote(name));
    }
    return name.empty() ? 16 : radix_named(name);
  }

  // A : V; or A : V V V; for the addresses from A on; or [A..B] : V V; which repeats up to B.
  void read_entry(std::string_view token, BusWriter& bus) {
    const bool range = token == "[";
    const uint64_t first = address(range ? tokens_.next() : token);
    uint64_t last = first;
    if (range) {
      expect(".");
      expect(".");
      last = address(tokens_.next());
      expect("]");
    }
    expect(":");
    go_to(first, bus);
    if (last < first || last - first >= kMostRepeatedWords) {
      refuse("line {}: the range runs backwards, or is beyond the limit of {} words",
             tokens_.line(), kMostRepeatedWords);
    }
    std::vector<Logic> pattern;
    uint64_t count = 0;
    for (token = tokens_.next(); !token.empty() && token != ";"; token = tokens_.next(), ++count) {
      const Logic value = style_.require(tokens_.line(), token);
      if (range && (count > last - first || count >= kTellingWords)) {
        refuse("line {}: the range has too many values", tokens_.line());
      }
      bus.write(value);
      pattern.insert(pattern.end(), range ? 1 : 0, value);
    }
    for (; !pattern.empty() && count <= last - first; ++count) {
      bus.write(pattern[count % pattern.size()]);
    }
    words_ += count;
    next_address_ = first + count;
  }

  void go_to(uint64_t address, BusWriter& bus) {
    if (next_address_ && address < *next_address_) {
      refuse(
          "line {}: the addresses go back. Give each word once, in order: Quartus's memory "
          "editor saves them so",
          tokens_.line());
    }
    if (next_address_ && address != *next_address_) {
      bus.start_window(fmt::format("before line {}, where the address jumps", tokens_.line()));
    }
  }

  uint64_t address(std::string_view token) {
    return addresses_.require(tokens_.line(), token).bits & low_bits(addresses_.room);
  }

  void expect(std::string_view mark) {
    if (const std::string_view token = tokens_.next(); token != mark) {
      refuse("line {}: {} stands where \"{}\" is due", tokens_.line(),
             token.empty() ? "the end of the file" : quote(token), mark);
    }
  }

  TokenReader tokens_;
  std::map<std::string, std::string> settings_;
  NumberStyle style_;
  NumberStyle addresses_;
  std::optional<uint64_t> next_address_;
  uint64_t words_ = 0;
};

bool is_mif(const TextInput& text, const ReadOptions& /*options*/) {
  TextInput head = text.preview();
  return MifReader(head).read_settings();
}

void read_mif(TextInput& text, const ReadOptions& options, BusWriter& bus) {
  MifReader reader(text);
  reader.read_settings();
  reader.read_content(options, bus);
}

}  // namespace

const TextFormat kMif = {is_mif, read_mif};

}  // namespace bt656::input
