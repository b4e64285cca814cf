// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/dump_plan.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <map>
#include <stdexcept>

namespace bt656::check {
namespace {

using ColumnList = std::vector<size_t>;

std::string column_label(const DumpTable& table, size_t index) {
  const std::string& name = table.columns[index].name;
  return name.empty() ? std::to_string(index + 1) : fmt::format("\"{}\"", name);
}

std::string column_labels(const DumpTable& table, const ColumnList& list) {
  std::vector<std::string> labels;
  labels.reserve(list.size());
  for (const size_t index : list) {
    labels.push_back(column_label(table, index));
  }
  return fmt::format("{}", fmt::join(labels, ", "));
}

template <typename Predicate>
ColumnList columns_where(const DumpTable& table, Predicate predicate) {
  ColumnList list;
  for (size_t index = 0; index < table.columns.size(); ++index) {
    if (predicate(table.columns[index])) {
      list.push_back(index);
    }
  }
  return list;
}

// By its whole name, then without the path and the bit range, then by its number.
std::optional<size_t> find_column(const DumpTable& table, std::string_view wanted) {
  const std::string lower = lower_case(wanted);
  ColumnList found =
      columns_where(table, [&](const auto& column) { return lower_case(column.name) == lower; });
  if (found.empty()) {
    found = columns_where(table, [&](const auto& column) {
      const std::string name = lower_case(column.name);
      const std::string leaf = name.substr(name.find_last_of("/|") + 1);
      return leaf == lower || leaf.substr(0, leaf.find('[')) == lower ||
             name.substr(0, name.rfind('[')) == lower;
    });
  }
  if (found.size() > 1) {
    throw std::runtime_error(
        fmt::format("the column \"{}\" is ambiguous: it fits {}. Give its whole name or its number",
                    wanted, column_labels(table, found)));
  }
  size_t number = 0;
  const char* end = wanted.data() + wanted.size();
  if (found.empty() && std::from_chars(wanted.data(), end, number).ptr == end && number >= 1 &&
      number <= table.columns.size()) {
    return number - 1;
  }
  return found.empty() ? std::nullopt : std::optional(found[0]);
}

size_t require_column(const DumpTable& table, std::string_view wanted) {
  if (const std::optional<size_t> index = find_column(table, wanted)) {
    return *index;
  }
  throw std::runtime_error(
      fmt::format("there is no column \"{}\". The columns are {}", wanted,
                  column_labels(table, columns_where(table, [](const auto&) { return true; }))));
}

ColumnList named_columns(const DumpTable& table, const std::vector<std::string>& names) {
  ColumnList list;
  for (const std::string& name : names) {
    const size_t dots = name.find("..");
    if (dots == std::string::npos || find_column(table, name)) {
      list.push_back(require_column(table, name));
      continue;
    }
    const size_t last = require_column(table, name.substr(dots + 2));
    for (size_t index = require_column(table, name.substr(0, dots)); index != last;
         index < last ? ++index : --index) {
      list.push_back(index);
    }
    list.push_back(last);
  }
  return list;
}

// The one set of numbered one-bit columns that is as wide as a bus, if there is one.
ColumnList numbered_bit_columns(const DumpTable& table, const ColumnList& signals) {
  std::map<std::string, std::map<int, size_t>> groups;
  for (const size_t index : signals) {
    const IndexedName name = split_index(table.columns[index].name);
    if (name.index >= 0) {
      groups[name.stem][name.index] = index;
    }
  }
  std::erase_if(groups, [](const auto& group) {
    const size_t width = group.second.size();
    return width != 8 && width != 10 && width != 16 && width != 20;
  });
  ColumnList list;
  if (groups.size() == 1) {
    for (const auto& member : groups.begin()->second) {
      list.push_back(member.second);
    }
  }
  return list;
}

ColumnList guess_columns(const DumpTable& table, std::optional<size_t> clock) {
  if (table.columns.size() == 1 && table.columns[0].may_be_signal()) {
    return {0};
  }
  ColumnList signals = columns_where(table, [](const auto& one) { return one.may_be_signal(); });
  std::erase(signals, clock);
  ColumnList buses = signals;
  std::erase_if(buses, [&](size_t index) { return table.columns[index].is_single_bit(); });
  if (buses.size() == 1) {
    return buses;
  }
  if (buses.empty()) {
    if (ColumnList bits = numbered_bit_columns(table, signals); !bits.empty()) {
      return bits;
    }
  }
  if (signals.empty()) {
    throw std::runtime_error("no column looks like bus words: choose one with --column");
  }
  throw std::runtime_error(fmt::format(
      "the column is ambiguous: the bus may be in {}. Choose with --column; to join several, "
      "list them from the least significant",
      column_labels(table, buses.empty() ? signals : buses)));
}

// Words side by side, as in a memory image, have no header and no sample numbers.
bool is_word_list(const DumpTable& table, const DumpOptions& options) {
  constexpr size_t kWidestTable = 3;
  if (table.has_header || !options.columns.empty() || !options.clock.empty()) {
    return false;
  }
  const size_t count = table.columns.size();
  const DumpColumn& first = table.columns[0];
  if (count == 1 || (!first.values.empty() && first.values[0].starts_with('@'))) {
    return true;
  }
  const ColumnList bits = columns_where(table, [](const auto& one) { return one.is_single_bit(); });
  return first.may_be_signal() && (first.values.size() < 8 || bits.size() < 8) &&
         (table.delimiter == ' ' || count > kWidestTable);
}

std::vector<Numeral> numerals_in(const Fields& values) {
  std::vector<Numeral> numerals;
  for (const std::string_view value : values) {
    if (const std::optional<Numeral> numeral = read_numeral(value);
        numeral && !numeral->unknown()) {
      numerals.push_back(*numeral);
    }
  }
  return numerals;
}

// Every code has FF in it, so hex without a letter is hex without a code.
int guess_radix(const std::vector<Numeral>& numerals, bool word_list, const std::string& what) {
  const auto any = [&](auto test) { return std::any_of(numerals.begin(), numerals.end(), test); };
  const auto beyond = [](const char* digits) {
    return [digits](const Numeral& one) {
      return one.radix == 0 && one.digits.find_first_not_of(digits) != std::string_view::npos;
    };
  };
  if (any(beyond("0123456789_")) || !any(beyond("0_"))) {
    return 16;
  }
  const int width = numerals[0].digit_count();
  const bool even = !any([&](const Numeral& one) { return one.digit_count() != width; });
  if (even && width >= 8 && !any(beyond("01_"))) {
    return 2;
  }
  constexpr size_t kLongerThanALine = 8192;
  const auto all_ones = [](const Numeral& one) {
    const uint64_t value = one.magnitude(10).value_or(0);
    return one.negative || value == 1020 || (value >= 255 && std::has_single_bit(value + 1));
  };
  if (any(all_ones) || (!even && numerals.size() > kLongerThanALine)) {
    return 10;
  }
  if (word_list && even) {
    return 16;
  }
  throw std::runtime_error(fmt::format(
      "the radix is ambiguous: {} could be hex or decimal. Say which with --radix", what));
}

int bits_needed(const std::vector<Numeral>& numerals, int radix) {
  int bits = 1;
  int padded = 64;  // Leading zeros tell the width, where every word has them.
  for (const Numeral& numeral : numerals) {
    const uint64_t value = numeral.magnitude(radix).value_or(0);
    const int base = numeral.radix != 0 ? numeral.radix : radix;
    bits = std::max(bits, static_cast<int>(std::bit_width(value)));
    padded = std::min(padded, numeral.digit_count() * (base == 16 ? 4 : 1));
  }
  return numerals.empty() ? bits : std::max(bits, padded);
}

int container_bytes(int bits) {
  return static_cast<int>(std::bit_ceil(static_cast<unsigned>(bits + 7) / 8));
}

DumpPart plan_part(const DumpColumn& column, const DumpOptions& options, bool word_list,
                   const std::string& what) {
  if (!word_list && column.is_single_bit()) {
    return {.radix = 2, .bits = 1};
  }
  const std::vector<Numeral> numerals = numerals_in(column.values);
  int radix = options.radix != 0 ? options.radix : column.declared_radix;
  radix = radix != 0 ? radix : guess_radix(numerals, word_list, what);
  const int declared = column.declared_bits();
  if (declared != 0) {
    return {.radix = radix, .bits = declared, .signed_bits = declared};
  }
  return {.radix = radix, .bits = bits_needed(numerals, radix)};
}

// Single bits lie side by side, and each wider column gets whole bytes.
void size_word(DumpPlan& plan, int word_bytes) {
  int bits = 0;
  for (DumpPart& part : plan.parts) {
    part.bits = part.bits == 1 && plan.parts.size() > 1 ? 1 : container_bytes(part.bits) * 8;
    bits += part.bits;
  }
  plan.word_bytes = word_bytes != 0 ? word_bytes : container_bytes(bits);
  if (plan.parts.size() == 1) {
    bits = plan.parts[0].bits = plan.word_bytes * 8;
  }
  if (bits > std::min(plan.word_bytes, 8) * 8) {
    throw std::runtime_error(
        fmt::format("the columns need {} bits, but a word has {}: choose others with --column",
                    bits, std::min(plan.word_bytes, 8) * 8));
  }
}

const char* radix_word(int radix) {
  if (radix == 16 || radix == 10) {
    return radix == 16 ? "hex" : "decimal";
  }
  return radix == 8 ? "octal" : "binary";
}

}  // namespace

DumpPlan plan_dump(const DumpTable& table, const DumpOptions& options) {
  DumpPlan plan{.delimiter = table.delimiter,
                .every_field = is_word_list(table, options),
                .first_name = table.columns[0].name};
  std::string source;
  if (plan.every_field) {
    DumpColumn all{.declared_radix = table.columns[0].declared_radix};
    for (const DumpColumn& column : table.columns) {
      all.values.insert(all.values.end(), column.values.begin(), column.values.end());
    }
    plan.parts.push_back(plan_part(all, options, true, "the words"));
  } else {
    if (!options.clock.empty()) {
      plan.clock = require_column(table, options.clock);
    }
    const ColumnList list = options.columns.empty() ? guess_columns(table, plan.clock)
                                                    : named_columns(table, options.columns);
    for (const size_t index : list) {
      plan.parts.push_back(
          plan_part(table.columns[index], options, false, "column " + column_label(table, index)));
      plan.parts.back().column = index;
    }
    source =
        fmt::format(" from column{} {}", list.size() > 1 ? "s" : "", column_labels(table, list));
  }
  size_word(plan, options.word_bytes);
  plan.description =
      fmt::format("{}-byte {} words{}", plan.word_bytes, radix_word(plan.parts[0].radix), source);
  return plan;
}

}  // namespace bt656::check
