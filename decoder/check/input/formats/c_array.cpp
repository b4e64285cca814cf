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

  // Reads up to the first value of the next "= {".
  bool find_array() {
    type_bytes_ = 0;
    bool assigned = false;
    for (std::string_view token = tokens_.next(); !token.empty(); token = tokens_.next()) {
      if (token == "{" && assigned) {
        depth_ = 1;
        return true;
      }
      assigned = token == "=";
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
    while (depth_ > 0) {
      const std::string_view token = tokens_.next();
      if (token.empty()) {
        break;
      }
      if (token == "{" || token == "}") {
        depth_ += token == "{" ? 1 : -1;
      } else if (token != ",") {
        return as_numeral(lower_case(token));
      }
    }
    return {};
  }

  // After the "<" of gdb's "<repeats 34 times>".
  uint64_t read_repeats() {
    const bool keyword = is_keyword(tokens_.next(), "repeats");
    const uint64_t count = read_unsigned(tokens_.next(), 10).value_or(0);
    if (!keyword || count == 0 || !is_keyword(tokens_.next(), "times") || tokens_.next() != ">") {
      refuse("line {}: \"<\" is no number", line());
    }
    return count;
  }

  [[nodiscard]] int type_bytes() const { return type_bytes_; }
  [[nodiscard]] bool closed() const { return depth_ == 0; }
  [[nodiscard]] uint64_t line() const { return tokens_.line(); }

 private:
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
  int type_bytes_ = 0;
  int64_t depth_ = 0;
};

bool is_c_array(const TextInput& text, const ReadOptions& /*options*/) {
  if (text.head().find('{') == std::string_view::npos) {
    return false;
  }
  TextInput head = text.preview();
  ArrayScanner scanner(head);
  return scanner.find_array() && NumberStyle{.radix = 10, .room = 64}.read(scanner.next_value());
}

NumberStyle array_style(const TextInput& text, const ReadOptions& options) {
  TextInput head = text.preview();
  ArrayScanner scanner(head);
  scanner.find_array();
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
      bus.write(word, scanner.read_repeats() - 1);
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
  const NumberStyle style = array_style(text, options);
  bus.begin("a C array", style.room / 8, "words");
  ArrayScanner scanner(text);
  scanner.find_array();
  read_array_values(scanner, style, bus);
  if (scanner.find_array()) {
    refuse("line {}: a second array begins, which was not read: give each a file of its own",
           scanner.line());
  }
}

}  // namespace

const TextFormat kCArray = {is_c_array, read_c_array};

}  // namespace bt656::input
