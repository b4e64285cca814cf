// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/dump_table.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <stdexcept>

namespace bt656::check {
namespace {

constexpr std::string_view kDecimalDigits = "0123456789";

int small_number(std::string_view digits) {
  int value = -1;
  std::from_chars(digits.data(), digits.data() + std::min<size_t>(digits.size(), 4), value);
  return value;
}

bool is_decimal(std::string_view field) {
  return field.find_first_of("-0123456789") == 0 && is_numeric(field);
}

// The last line may be cut short, and the first ones may be a title.
const TextLine& typical_line(const std::vector<TextLine>& lines) {
  return lines[lines.size() > 3 ? lines.size() * 3 / 4 - 1 : lines.size() - 1];
}

char find_delimiter(std::string_view line) {
  // Where there are semicolons or tabs, a comma is a decimal point.
  for (const char delimiter : {';', '\t', '|', ','}) {
    Fields fields;
    split_fields(line, delimiter, fields);
    const bool indents = delimiter == '\t' && line.starts_with('\t');
    if (!indents && (fields.size() > 1 || line.ends_with(delimiter))) {
      return delimiter;
    }
  }
  return ' ';
}

// D0 to D7 are also hex numbers.
bool names_bits(const Fields& fields, const Fields& typical) {
  const auto is_name = [](std::string_view field) {
    return field.size() > 1 && split_index(field).index >= 0 && !split_index(field).stem.empty();
  };
  const auto is_level = [](std::string_view field) { return field == "0" || field == "1"; };
  return fields.size() >= 8 && std::all_of(fields.begin(), fields.end(), is_name) &&
         std::all_of(typical.begin(), typical.end(), is_level);
}

bool is_radix_row(const Fields& fields) {
  const auto is_radix = [](std::string_view field) { return radix_named(field) != 0; };
  const auto named = static_cast<size_t>(std::count_if(fields.begin(), fields.end(), is_radix));
  return named > 0 && (named == fields.size() || lower_case(fields[0]).starts_with("radix") ||
                       (fields[0].empty() && named + 1 == fields.size()));
}

bool is_data_row(const Fields& fields, const Fields& typical) {
  if (fields.empty() || is_radix_row(fields) || names_bits(fields, typical)) {
    return false;
  }
  const auto same_kind = [](std::string_view one, std::string_view other) {
    return one.empty() || other.empty() || is_numeric(one) == is_numeric(other);
  };
  return std::all_of(fields.begin(), fields.end(), is_numeric) ||
         (std::any_of(fields.begin(), fields.end(), is_numeric) &&
          std::equal(fields.begin(), fields.end(), typical.begin(), typical.end(), same_kind));
}

// Sample numbers and whole time stamps, which a ramp in the picture is too short to pass for.
bool only_rises(const Fields& values) {
  constexpr size_t kFewestRows = 8;
  std::optional<uint64_t> previous;
  for (const std::string_view value : values) {
    const std::optional<Numeral> numeral = read_numeral(value);
    if (!numeral || (numeral->negative && !previous)) {
      continue;  // A footer, or the time before the trigger.
    }
    const std::optional<uint64_t> current = numeral->magnitude(16);
    if (!current || (previous && *current <= *previous)) {
      return false;
    }
    previous = current;
  }
  return previous && values.size() >= kFewestRows;
}

}  // namespace

IndexedName split_index(std::string_view name) {
  name.remove_suffix(name.ends_with(']') || name.ends_with(')') ? 1 : 0);
  const size_t digits = name.find_last_not_of(kDecimalDigits) + 1;
  return {lower_case(name.substr(0, digits)), small_number(name.substr(digits))};
}

int DumpColumn::declared_bits() const {
  const size_t open = name.rfind('[');
  const size_t between = name.find_last_of(":.");
  if (open == std::string::npos || between == std::string::npos || between < open) {
    return 0;
  }
  const int high = small_number(std::string_view(name).substr(open + 1));
  const int low = small_number(std::string_view(name).substr(between + 1));
  return high >= 0 && low >= 0 ? std::abs(high - low) + 1 : 0;
}

bool DumpColumn::is_single_bit() const {
  return declared_bits() <= 1 && std::all_of(values.begin(), values.end(), [](auto value) {
           return value.size() == 1 && value.find_first_of("01xXzZuU") == 0;
         });
}

bool DumpColumn::may_be_signal() const {
  const std::string lower = lower_case(name);
  if (lower.starts_with("time") || lower.starts_with("sample in ")) {
    return false;
  }
  const auto words = static_cast<size_t>(std::count_if(
      values.begin(), values.end(), [](auto value) { return read_numeral(value).has_value(); }));
  return words * 10 > values.size() * 9 && !only_rises(values);
}

DumpTable::DumpTable(const std::vector<TextLine>& lines) {
  Fields typical;
  if (!lines.empty()) {
    delimiter = find_delimiter(typical_line(lines).text);
    split_fields(typical_line(lines).text, delimiter, typical);
  }
  columns.resize(typical.size());
  read_head(lines, typical);
  if (first_row == lines.size() || columns.empty()) {
    throw std::runtime_error(
        "the text has no rows of numbers: give hex words or CSV, or --input raw if it is no text");
  }
  read_rows(lines);
}

void DumpTable::read_head(const std::vector<TextLine>& lines, const Fields& typical) {
  // A row with a bad cell is data, so that it is reported, unless a header comes after it.
  size_t spoilt_row = lines.size();
  Fields fields;
  for (; first_row < lines.size(); ++first_row) {
    split_fields(lines[first_row].text, delimiter, fields);
    if (is_data_row(fields, typical)) {
      break;
    }
    const size_t count = std::min(fields.size(), columns.size());
    if (is_radix_row(fields)) {
      for (size_t index = 0; index < count; ++index) {
        columns[index].declared_radix = radix_named(fields[index]);
      }
    } else if (has_header && std::any_of(fields.begin(), fields.end(), is_decimal)) {
      spoilt_row = std::min(spoilt_row, first_row);
    } else if (count == columns.size() && (delimiter != ' ' || count == fields.size())) {
      has_header = true;
      spoilt_row = lines.size();
      for (size_t index = 0; index < count; ++index) {
        columns[index].name = fields[index];
      }
    }
  }
  first_row = std::min(spoilt_row, first_row);
}

void DumpTable::read_rows(const std::vector<TextLine>& lines) {
  Fields fields;
  for (size_t row = first_row; row < lines.size(); ++row) {
    split_fields(lines[row].text, delimiter, fields);
    if (repeats_header(fields, columns[0].name)) {
      continue;
    }
    for (size_t index = 0; index < std::min(fields.size(), columns.size()); ++index) {
      columns[index].values.push_back(fields[index]);
    }
  }
}

bool repeats_header(const Fields& fields, std::string_view first_name) {
  return !first_name.empty() && !fields.empty() && fields[0] == first_name &&
         !is_numeric(first_name);
}

}  // namespace bt656::check
