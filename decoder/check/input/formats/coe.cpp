// SPDX-License-Identifier: LGPL-2.1-or-later
// Xilinx's coefficient files, which fill a block RAM.
#include <string>
#include <vector>

#include "decoder/check/input/formats/text_formats.h"
#include "decoder/check/input/input_error.h"
#include "decoder/check/input/text/number_style.h"
#include "decoder/check/input/text/numeral.h"
#include "decoder/check/input/text/token_reader.h"

namespace bt656::input {
namespace {

// A semicolon ends a statement, and starts a comment.
class CoeScanner {
 public:
  explicit CoeScanner(TextInput& text) : tokens_(text, ",;=") {}

  // Reads up to the first value. False if this is no such file.
  bool find_vector() {
    for (std::string name = lower_case(tokens_.next()); !name.empty();
         name = lower_case(tokens_.next())) {
      if (name != ";") {
        if (tokens_.next() != "=") {
          return false;
        }
        if (name == "memory_initialization_vector" || name == "coefdata") {
          return true;
        }
        std::string_view value = tokens_.next();
        radix_ = name.ends_with("radix") ? read_unsigned(value, 10).value_or(0) : radix_;
        while (!value.empty() && value != ";") {
          value = tokens_.next();
        }
      }
      // Some writers put the next statement on the same line.
      if (name == ";" || !tokens_.rest_of_line_has('=')) {
        tokens_.skip_rest_of_line();
      }
    }
    return false;
  }

  // Empty at the end.
  std::string_view next_value() {
    std::string_view token = tokens_.next();
    token = token == "," ? tokens_.next() : token;
    closed_ = token == ";";
    return closed_ ? std::string_view() : token;
  }

  [[nodiscard]] uint64_t radix() const { return radix_; }
  [[nodiscard]] bool closed() const { return closed_; }
  TokenReader& tokens() { return tokens_; }

 private:
  TokenReader tokens_;
  uint64_t radix_ = 10;
  bool closed_ = false;
};

bool is_coe(const TextInput& text, const ReadOptions& /*options*/) {
  TextInput head = text.preview();
  return CoeScanner(head).find_vector();
}

NumberStyle coe_style(const TextInput& text, const ReadOptions& options) {
  TextInput head = text.preview();
  CoeScanner scanner(head);
  scanner.find_vector();
  const uint64_t radix = options.radix != 0 ? options.radix : scanner.radix();
  if (radix != 2 && radix != 8 && radix != 10 && radix != 16) {
    refuse("the .coe file's radix is not 2, 8, 10 or 16");
  }
  std::vector<std::string> values;
  while (values.size() < kTellingWords && !values.emplace_back(scanner.next_value()).empty()) {
  }
  return number_style({values.begin(), values.end()}, static_cast<int>(radix), 0,
                      options.word_bytes);
}

void read_coe(TextInput& text, const ReadOptions& options, BusWriter& bus) {
  const NumberStyle style = coe_style(text, options);
  bus.begin("a .coe file", style.room / 8, fmt::format("{} words", radix_word(style.radix)));
  CoeScanner scanner(text);
  scanner.find_vector();
  for (auto value = scanner.next_value(); !value.empty(); value = scanner.next_value()) {
    bus.write(style.require(scanner.tokens().line(), value));
  }
  if (!scanner.closed()) {
    return bus.warn("The closing semicolon is missing, so the file may be cut short.");
  }
  TokenReader& rest = scanner.tokens();
  for (std::string_view token = ";"; !token.empty(); token = rest.next()) {
    if (token != ";") {
      bus.skip_line(rest.line());
    }
    rest.skip_rest_of_line();
  }
}

}  // namespace

const TextFormat kCoe = {is_coe, read_coe};

}  // namespace bt656::input
