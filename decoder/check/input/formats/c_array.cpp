// SPDX-License-Identifier: LGPL-2.1-or-later
// The initialisers of C arrays, as from xxd -i, and gdb's print of an array.
#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "decoder/check/input/formats/text_formats.h"
#include "decoder/check/input/input_error.h"
#include "decoder/check/input/text/number_style.h"
#include "decoder/check/input/text/numeral.h"
#include "decoder/check/input/text/token_reader.h"

namespace bt656::input {
namespace {

// 0 where the name does not say, as with int, which people use for anything.
int bytes_of_type(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, int>, 12> kTypes = {{{"char", 1},
                                                                        {"byte", 1},
                                                                        {"int8_t", 1},
                                                                        {"u8", 1},
                                                                        {"short", 2},
                                                                        {"int16_t", 2},
                                                                        {"u16", 2},
                                                                        {"int32_t", 4},
                                                                        {"u32", 4},
                                                                        {"int64_t", 8},
                                                                        {"u64", 8},
                                                                        {"guint8", 1}}};
  for (const auto& type : kTypes) {
    const size_t start = name.size() - std::min(name.size(), type.first.size());
    const std::string_view prefix = name.substr(0, start);
    if (name.ends_with(type.first) &&
        (prefix.empty() || prefix == "u" || prefix.ends_with("::u"))) {
      return type.second;
    }
  }
  return 0;
}

class ArrayScanner {
 public:
  explicit ArrayScanner(TextInput& text) : tokens_(text, "{}[],;=<>", kCComments) {}

  // Reads up to the next list of numbers in braces, or in Python's brackets.
  bool find_array() {
    type_bytes_ = 0;
    bool value_due = token_count_ == 0;
    for (std::string_view token = next_token(); !token.empty(); token = next_token()) {
      if (token == "{" || (token == "[" && value_due)) {
        depth_ = 1;
        first_value_ = next_value();
        if (is_number(first_value_)) {
          return true;
        }
        first_value_.clear();
        value_due = false;
        continue;
      }
      value_due = token == "=" || token.ends_with('(');
      if (token.starts_with('#')) {
        tokens_.skip_rest_of_line();
      } else if (type_bytes_ == 0 || token == ";") {
        type_bytes_ = bytes_of_type(lower_case(token));
      }
    }
    return false;
  }

  // In the form that NumberStyle reads as decimal. Empty at the array's end.
  std::string next_value() {
    std::string value = std::exchange(first_value_, {});
    after_comma_ = !value.empty();
    while (value.empty() && depth_ > 0) {
      std::string_view token = next_token();
      if (token.empty()) {
        break;
      }
      token.remove_prefix(token.starts_with('(') ? token.find(')') + 1 : 0);  // A cast.
      if (token == "{" || token == "[" || token == "}" || token == "]") {
        depth_ += token == "{" || token == "[" ? 1 : -1;
      } else if (token == ",") {
        after_comma_ = true;
      } else if (!token.empty()) {
        value = as_numeral(lower_case(token));
      }
    }
    return value;
  }

  // Returns how many numbers there were, up to the first thing that has no place in a list of them.
  uint64_t skip_array() {
    uint64_t count = 0;
    for (std::string value = next_value(); value == "<" || (after_comma_ && is_number(value));
         value = next_value(), ++count) {
      if (value == "<" && read_repeats() == 0) {
        break;
      }
    }
    return count;
  }

  // After the "<" of gdb's "<repeats 34 times>". 0 for anything else.
  uint64_t read_repeats() {
    const bool keyword = is_keyword(tokens_.next(), "repeats");
    const uint64_t count = read_unsigned(tokens_.next(), 10).value_or(0);
    return keyword && is_keyword(tokens_.next(), "times") && tokens_.next() == ">" ? count : 0;
  }

  [[nodiscard]] int type_bytes() const { return type_bytes_; }
  [[nodiscard]] bool closed() const { return depth_ == 0; }
  [[nodiscard]] uint64_t line() const { return tokens_.line(); }
  [[nodiscard]] uint64_t token_count() const { return token_count_; }

 private:
  std::string_view next_token() {
    ++token_count_;
    return tokens_.next();
  }

  static bool is_number(std::string_view value) {
    return NumberStyle{.radix = 10, .room = 64}.read(value).has_value();
  }

  static std::string as_numeral(std::string literal) {
    if (digit_value(literal[0]) < 0 || digit_value(literal[0]) > 9) {
      return literal;
    }
    literal.resize(literal.find_last_not_of("ul") + 1);
    if (literal.starts_with("0b")) {
      return "'b" + literal.substr(2);
    }
    const bool octal = literal.size() > 1 && literal[0] == '0' && literal[1] != 'x';
    return octal ? "'o" + literal.substr(1) : literal;
  }

  TokenReader tokens_;
  uint64_t token_count_ = 0;
  std::string first_value_;
  bool after_comma_ = false;
  int type_bytes_ = 0;
  int64_t depth_ = 0;
};

// The longest in the head. Other arrays may give the picture's size or the like.
struct MainArray {
  size_t place = 0;
  uint64_t values = 0;
  uint64_t tokens_in_head = 0;
};

MainArray find_main_array(const TextInput& text) {
  TextInput head = text.preview();
  ArrayScanner scanner(head);
  MainArray longest;
  for (size_t place = 0; scanner.find_array(); ++place) {
    if (const uint64_t values = scanner.skip_array(); values > longest.values) {
      longest = {place, values};
    }
  }
  longest.tokens_in_head = scanner.token_count();
  return longest;
}

// A program that has some table in it is no capture.
bool is_c_array(const TextInput& text, const ReadOptions& /*options*/) {
  constexpr size_t kLatestStart = size_t{64} << 10;
  constexpr uint64_t kShortestTrace = 512;
  const std::string_view start = text.head().substr(0, kLatestStart);
  const bool python =
      start.find_first_not_of(" \t\n") == start.find('[') || start.find('=') < start.rfind('[');
  if (start.find('{') == start.npos && !python) {
    return false;
  }
  const MainArray array = find_main_array(text);
  return array.values >= kShortestTrace || array.values * 16 > array.tokens_in_head;
}

NumberStyle array_style(const TextInput& text, const MainArray& array, const ReadOptions& options) {
  TextInput head = text.preview();
  ArrayScanner scanner(head);
  for (size_t place = 0; scanner.find_array() && place < array.place; ++place) {
    scanner.skip_array();
  }
  std::vector<std::string> values;
  while (values.size() < kTellingWords && !values.emplace_back(scanner.next_value()).empty()) {
    if (values.back() == "<") {
      scanner.read_repeats();
    }
  }
  return number_style({values.begin(), values.end()}, options.radix != 0 ? options.radix : 10, 0,
                      scanner.type_bytes() != 0 ? scanner.type_bytes() : options.word_bytes);
}

void read_array_values(ArrayScanner& scanner, const NumberStyle& style, BusWriter& bus) {
  Logic word;
  for (std::string value = scanner.next_value(); !value.empty(); value = scanner.next_value()) {
    if (value == "<") {
      const uint64_t count = scanner.read_repeats();
      if (count == 0) {
        refuse("line {}: \"<\" is no number", scanner.line());
      }
      bus.write(word, count - 1);
    } else if (value.ends_with("...")) {
      bus.write(style.require(scanner.line(), value.substr(0, value.size() - 3)));
      bus.warn("gdb left out the rest of the array: `set print elements unlimited` shows it.");
    } else {
      word = style.require(scanner.line(), value);
      bus.write(word);
    }
  }
  if (!scanner.closed()) {
    bus.warn("The closing brace is missing, so the file may be cut short.");
  }
}

void read_c_array(TextInput& text, const ReadOptions& options, BusWriter& bus) {
  const MainArray array = find_main_array(text);
  const NumberStyle style = array_style(text, array, options);
  bus.begin("a C array", style.room / 8, "words");
  ArrayScanner scanner(text);
  for (size_t place = 0; scanner.find_array(); ++place) {
    const uint64_t line = scanner.line();
    if (place == array.place) {
      read_array_values(scanner, style, bus);
    } else if (scanner.skip_array() * 16 < array.values) {
      bus.skip_line(line);
    } else {
      refuse("line {}: a second array begins, which was not read: give each a file of its own",
             line);
    }
  }
}

}  // namespace

const TextFormat kCArray = {is_c_array, read_c_array};

}  // namespace bt656::input
