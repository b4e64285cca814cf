// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/formats/column_reader.h"

#include <algorithm>
#include <utility>

#include "decoder/check/input/input_error.h"
#include "decoder/check/input/text/numeral.h"

namespace bt656::input {

bool Column::is_single_bit() const {
  bool has_levels = false;
  for (const std::string_view value : values) {
    const std::optional<Numeral> numeral = read_numeral(value);
    if (numeral && (numeral->digits.size() > 1 || digit_value(numeral->digits[0]) > 1 ||
                    numeral->negative || numeral->bits > 1)) {
      return false;
    }
    has_levels = has_levels || numeral;
  }
  return has_levels && bits_in_name(name) <= 1;
}

bool Column::holds_words() const {
  const auto words = static_cast<size_t>(std::count_if(
      values.begin(), values.end(), [](auto value) { return read_numeral(value).has_value(); }));
  return words * 10 > values.size() * 9;
}

bool Column::only_rises() const {
  constexpr size_t kFewestRows = 8;
  std::optional<uint64_t> previous;
  for (const std::string_view value : values) {
    const std::optional<Numeral> numeral = read_numeral(value);
    if (!numeral || (numeral->negative && !previous)) {
      continue;  // A footer, or the time before the trigger.
    }
    const std::optional<Logic> current = numeral->magnitude(16);
    if (!current || (previous && current->bits <= *previous)) {
      return false;
    }
    previous = current->bits;
  }
  return previous && values.size() >= kFewestRows;
}

bool Column::is_called_time() const {
  const std::string lower = lower_case(name);
  return lower.starts_with("time") || lower.starts_with("start_time") || lower == "t" ||
         lower.starts_with("t [") || lower.starts_with("t (") || seconds_in(lower) != 0;
}

bool Column::is_called_bus() const {
  const std::string lower = lower_case(name);
  const auto parts = {"bus",  "dat",   "din",  "dout", "vid",  "pix", "val", "word",
                      "byte", "probe", "port", "656",  "1120", "/",   "|"};
  return lower.size() <= 2 || std::any_of(parts.begin(), parts.end(), [&](const char* part) {
           return lower.find(part) != lower.npos;
         });
}

bool Column::may_be_wires() const {
  return !is_called_time() && !lower_case(name).starts_with("sample in ") && holds_words() &&
         !only_rises();
}

ColumnReader::ColumnReader(const std::vector<Column>& columns, const ReadOptions& options) {
  for (const Column& column : columns) {
    Probe probe{.name = column.name, .may_be_wires = column.may_be_wires()};
    NumberStyle style{.radix = 2, .bits = 1, .stated = true, .room = 1};
    if (!column.is_single_bit()) {
      int radix = options.radix != 0 ? options.radix : column.radix;
      radix = radix != 0 ? radix : guess_radix(column.values, false);
      if (radix == 0) {
        probe.problem =
            ambiguous_radix("column " + (column.name.empty() ? std::to_string(probes_.size() + 1)
                                                             : quote(column.name)));
      }
      probe.needs_codes = radix != 16 && radix != 2 && options.radix == 0 && column.radix == 0 &&
                          bits_in_name(column.name) == 0 && !column.is_called_bus();
      // Where columns are joined, the word is wider than each.
      style = column_style(column.values, radix != 0 ? radix : 10, bits_in_name(column.name),
                           options.columns.size() > 1 ? 0 : options.word_bytes);
      if (options.word_bytes != 0 && style.bits <= 64) {
        style.bits = std::min(style.bits, style.room);
      }
    }
    probe.needs_codes = probe.needs_codes || !probe.may_be_wires;
    probe.bits = style.bits;
    probe.bits_stated = style.stated;
    probe.radix = style.radix;
    probes_.push_back(std::move(probe));
    styles_.push_back(style);
  }
}

void ColumnReader::set_cell(uint64_t line, size_t column, std::string_view cell,
                            SignalTrace& trace) const {
  if (!trace.wants(column)) {
    return;
  }
  if (const std::optional<Logic> value = styles_[column].read(cell)) {
    return trace.set(column, *value);
  }
  trace.spoil(column, [&] {
    return cell.empty() ? fmt::format("line {}: column {} is empty or missing: mend the row", line,
                                      column + 1)
                        : styles_[column].complaint(line, cell);
  });
}

void ColumnReader::set_row(uint64_t line, const Fields& cells, SignalTrace& trace) const {
  for (size_t index = 0; index < styles_.size(); ++index) {
    set_cell(line, index, index < cells.size() ? cells[index] : "", trace);
  }
}

}  // namespace bt656::input
