// SPDX-License-Identifier: LGPL-2.1-or-later
// Words alone or side by side, as for $readmemh.
#include <algorithm>

#include "decoder/check/input/formats/foreign_formats.h"
#include "decoder/check/input/formats/table_head.h"
#include "decoder/check/input/formats/text_formats.h"
#include "decoder/check/input/input_error.h"
#include "decoder/check/input/text/data_lines.h"
#include "decoder/check/input/text/numeral.h"

namespace bt656::input {
namespace {

// It has no header and no sample numbers.
bool is_word_list(const TextInput& text, const ReadOptions& options) {
  constexpr size_t kWidestTable = 3;
  if (options.names_signals()) {
    return false;
  }
  const TableHead head(text);
  if (!head.has_rows() || head.has_header) {
    return false;
  }
  const Column& first = head.columns[0];
  const auto marks = [&](char mark) {
    return std::any_of(first.values.begin(), first.values.end(),
                       [&](auto value) { return value.starts_with(mark); });
  };
  if (head.columns.size() == 1 || marks('@') || marks('*')) {
    return true;
  }
  const auto bits = std::count_if(head.columns.begin(), head.columns.end(),
                                  [](const Column& one) { return one.is_single_bit(); });
  return first.may_be_wires() && (first.values.size() < 8 || bits < 8) &&
         (head.delimiter == ' ' || head.columns.size() > kWidestTable);
}

struct WordListPlan {
  char delimiter = ' ';
  uint64_t first_line = 0;
  NumberStyle style;
};

WordListPlan plan_word_list(const TextInput& text, const ReadOptions& options, BusWriter& bus) {
  const TableHead head(text);
  Fields words;
  for (const Column& column : head.columns) {
    words.insert(words.end(), column.values.begin(), column.values.end());
  }
  head.vouch(bus);
  const auto is_word = [](auto word) {
    return word.starts_with('@') || word == "*" || read_numeral(word);
  };
  const auto others = words.size() - std::count_if(words.begin(), words.end(), is_word);
  if (others > 1 && others * 20 > words.size()) {
    refuse_unknown_text(quote(*std::find_if_not(words.begin(), words.end(), is_word)) +
                        " and many like it are no whole numbers");
  }
  if (std::find(words.begin(), words.end(), "*") != words.end()) {
    refuse("without addresses, nothing shows how many lines a * stands for: dump it with -v");
  }
  int radix = options.radix != 0 ? options.radix : head.columns[0].radix;
  radix = radix != 0 ? radix : guess_radix(words, true);
  if (radix == 0) {
    throw InputError(ambiguous_radix("the words"));
  }
  return {head.delimiter, head.first_line(), number_style(words, radix, 0, options.word_bytes)};
}

void read_word_list(TextInput& text, const ReadOptions& options, BusWriter& bus) {
  const WordListPlan plan = plan_word_list(text, options, bus);
  bus.begin("text", plan.style.room / 8, fmt::format("{} words", radix_word(plan.style.radix)));
  DataLines lines(text, plan.first_line, bus);
  Fields words;
  std::optional<uint64_t> next_address;
  for (TextLine line; lines.next(line);) {
    split_row(line.text, plan.delimiter, words);
    for (const std::string_view word : words) {
      if (!word.starts_with('@')) {
        bus.write(plan.style.require(line.number, word));
        next_address = next_address ? std::optional(*next_address + 1) : std::nullopt;
        continue;
      }
      const std::optional<Logic> address = NumberStyle{.room = 64}.read(word.substr(1));
      if (!address || (next_address && address->bits != *next_address)) {
        refuse(
            "line {}: the address {} does not follow on from the words before it: dump one "
            "unbroken range",
            line.number, word.substr(0, 40));
      }
      next_address = address->bits;
    }
  }
}

}  // namespace

const TextFormat kWordList = {is_word_list, read_word_list};

}  // namespace bt656::input
