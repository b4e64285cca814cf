// SPDX-License-Identifier: LGPL-2.1-or-later
// Quartus's memory initialisation files.
#include <algorithm>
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
    finish_content(bus);
    const uint64_t depth = read_unsigned(settings_["depth"], 10).value_or(words_);
    if (token.empty()) {
      bus.warn("END is missing, so the file may be cut short.");
    } else if (depth != words_) {
      bus.warn(fmt::format("DEPTH is {}, but the file gives {} words.", depth, words_));
    }
  }

 private:
  struct Range {
    uint64_t first = 0;
    uint64_t end = 0;
    std::vector<Logic> pattern;
  };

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
    if (last < first || last - first >= kMostRepeatedWords) {
      refuse("line {}: the range runs backwards, or is beyond the limit of {} words",
             tokens_.line(), kMostRepeatedWords);
    }
    go_to(first, bus);
    bus.account_for_repeats(last - first);
    Range entry{first, last + 1};
    for (token = tokens_.next(); !token.empty() && token != ";"; token = tokens_.next()) {
      const Logic value = style_.require(tokens_.line(), token);
      if (!range) {
        write_next(value, bus);
      } else if (entry.pattern.size() < std::min<uint64_t>(entry.end - first, kTellingWords)) {
        entry.pattern.push_back(value);
      } else {
        refuse("line {}: the range has too many values", tokens_.line());
      }
    }
    if (entry.end <= background_.end) {
      fill(entry, entry.end, bus);
    } else if (!entry.pattern.empty()) {
      background_ = std::move(entry);
    }
  }

  void write_next(Logic value, BusWriter& bus) {
    bus.write(value);
    ++next_address_;
    ++words_;
  }

  void fill(const Range& range, uint64_t end, BusWriter& bus) {
    while (!range.pattern.empty() && next_address_ < std::min(end, range.end)) {
      write_next(range.pattern[(next_address_ - range.first) % range.pattern.size()], bus);
    }
  }

  void go_to(uint64_t address, BusWriter& bus) {
    fill(background_, address < next_address_ ? background_.end : address, bus);
    if (address < next_address_) {
      refuse(
          "line {}: the addresses go back. Give the words in order: Quartus's memory editor saves "
          "them so",
          tokens_.line());
    }
    if (address != next_address_) {
      bus.start_window(fmt::format("before line {}, where the address jumps", tokens_.line()));
    }
    next_address_ = address;
  }

  // A memory is seldom just as deep as what it holds.
  void finish_content(BusWriter& bus) {
    const uint64_t rest = background_.end - std::min(background_.end, next_address_);
    if (words_ != 0 && rest > 2 && background_.pattern == std::vector<Logic>(1)) {
      words_ += rest;
      return bus.warn(fmt::format("Left out the {} zeros that fill the rest of the memory.", rest));
    }
    fill(background_, background_.end, bus);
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
  Range background_;  // The last range, which the entries after it may override.
  uint64_t next_address_ = 0;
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
