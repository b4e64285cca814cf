// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/formats/table_head.h"

#include <algorithm>

#include "decoder/check/input/formats/foreign_formats.h"
#include "decoder/check/input/formats/sigrok_session.h"
#include "decoder/check/input/formats/text_formats.h"
#include "decoder/check/input/input_error.h"
#include "decoder/check/input/text/data_lines.h"
#include "decoder/check/input/text/numeral.h"

namespace bt656::input {
namespace {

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

// As under the names: "s,-,-".
bool is_units_row(const Fields& fields) {
  return !fields.empty() && std::all_of(fields.begin(), fields.end(), [](std::string_view field) {
    field = field.size() > 2 && field.find_first_of("[(") == 0 ? field.substr(1, field.size() - 2)
                                                               : field;
    return field.empty() || field == "-" || seconds_in(field) != 0;
  });
}

// sigrok's channels are called 0, 1, 2 and so on.
bool numbers_bits(const Fields& fields, const Fields& typical) {
  const auto is_level = [](std::string_view field) { return field == "0" || field == "1"; };
  return fields.size() >= 8 &&
         std::all_of(typical.begin() + (typical.empty() ? 0 : 1), typical.end(), is_level) &&
         std::adjacent_find(fields.begin() + 1, fields.end(), [](auto one, auto next) {
           return read_unsigned(one, 10).value_or(0) + 1 != read_unsigned(next, 10);
         }) == fields.end();
}

bool is_data_row(const Fields& fields, const Fields& typical) {
  if (fields.empty() || is_radix_row(fields) || names_bits(fields, typical) ||
      numbers_bits(fields, typical)) {
    return false;
  }
  const auto same_kind = [](std::string_view one, std::string_view other) {
    return one.empty() || other.empty() || is_numeric(one) == is_numeric(other);
  };
  return std::all_of(fields.begin(), fields.end(), is_numeric) ||
         (std::any_of(fields.begin(), fields.end(), is_numeric) &&
          std::equal(fields.begin(), fields.end(), typical.begin(), typical.end(), same_kind));
}

// The rest of the first line that starts so, in any letter case.
std::string_view line_after(std::string_view head, std::string_view start) {
  const size_t at = lower_case(head).find(start);
  const std::string_view rest = at == head.npos ? "" : head.substr(at + start.size());
  return rest.substr(0, rest.find('\n'));
}

}  // namespace

TableHead::TableHead(const TextInput& text) {
  TextInput head = text.preview();
  DataLines lines(head);
  for (TextLine line; lines_.size() < kTellingWords && lines.next(line);) {
    lines_.push_back(line);
  }
  Fields typical;
  if (!lines_.empty()) {
    delimiter = find_delimiter(typical_line(lines_).text);
    split_row(typical_line(lines_).text, delimiter, typical);
  }
  columns.resize(typical.size());
  read_head(typical);
  read_rows();
  read_sigrok_comments(text.head().substr(0, 4096));
}

void TableHead::read_head(const Fields& typical) {
  // A row with a bad cell is data, so that it is reported, unless a header comes after it.
  size_t spoilt_row = lines_.size();
  size_t header_row = lines_.size();
  Fields fields;
  for (; first_row_ < lines_.size(); ++first_row_) {
    split_row(lines_[first_row_].text, delimiter, fields);
    if (is_data_row(fields, typical)) {
      break;
    }
    const size_t count = std::min(fields.size(), columns.size());
    const auto is_value = [](auto field) {
      return is_decimal(field) || (field.starts_with('#') && field.size() > 1);
    };
    const bool units = has_header && is_units_row(fields);
    if (is_radix_row(fields)) {
      for (size_t index = 0; index < count; ++index) {
        columns[index].radix = radix_named(fields[index]);
      }
    } else if (!units && (has_header || (!fields.empty() && fields[0].starts_with('#'))) &&
               std::any_of(fields.begin(), fields.end(), is_value) &&
               !numbers_bits(fields, typical)) {
      spoilt_row = std::min(spoilt_row, first_row_);
    } else if (!units && count == columns.size() && (delimiter != ' ' || count == fields.size())) {
      if (has_header) {
        title_rows_.push_back(header_row);
      }
      for (; spoilt_row < first_row_; ++spoilt_row) {
        title_rows_.push_back(spoilt_row);
      }
      has_header = true;
      header_row = first_row_;
      spoilt_row = lines_.size();
      for (size_t index = 0; index < count; ++index) {
        columns[index].name = fields[index];
      }
    } else {
      title_rows_.push_back(first_row_);
    }
  }
  first_row_ = std::min(spoilt_row, first_row_);
  std::sort(title_rows_.begin(), title_rows_.end());
}

void TableHead::read_rows() {
  constexpr size_t kMostCells = size_t{1} << 19;
  Fields fields;
  size_t cells = 0;
  for (size_t row = first_row_; row < lines_.size() && !columns.empty() && cells < kMostCells;
       ++row) {
    split_row(lines_[row].text, delimiter, fields);
    if (repeats_header(fields, columns[0].name)) {
      continue;
    }
    if (!fields.empty() && fields[0] != "*" &&
        std::none_of(fields.begin(), fields.end(), is_numeric)) {
      wordy_rows_.push_back(row);
    }
    for (size_t index = 0; index < std::min(fields.size(), columns.size()); ++index, ++cells) {
      columns[index].values.push_back(fields[index]);
    }
  }
}

// sigrok calls every column "logic", and lists the channels' names in a comment.
void TableHead::read_sigrok_comments(std::string_view head) {
  const std::string_view channels = line_after(head, "; channels (");
  Fields names;
  split_fields(channels.substr(channels.find(':') + 1), ',', names);
  if (!names.empty() && names.size() <= columns.size()) {
    has_header = true;
    for (size_t index = 0; index < names.size(); ++index) {
      columns[columns.size() - names.size() + index].name = names[index];
    }
  }
  sample_rate = read_sample_rate(line_after(head, "; samplerate:"));
}

void TableHead::vouch(BusWriter& bus) const {
  constexpr size_t kLongestTitle = 8;
  const size_t rows = lines_.size() - first_row_;
  for (const size_t row : title_rows_) {
    require_whole(lines_[row]);
  }
  if (title_rows_.size() > std::max(rows, kLongestTitle) ||
      (wordy_rows_.size() > 1 && wordy_rows_.size() * 10 > rows)) {
    const TextLine& line = lines_[wordy_rows_.empty() ? title_rows_[0] : wordy_rows_[0]];
    refuse_unknown_text(fmt::format("line {}, {}, and many others are no rows of numbers",
                                    line.number, quote(line.text)));
  }
  for (const size_t row : title_rows_) {
    bus.skip_line(lines_[row].number);
  }
}

void split_row(std::string_view line, char delimiter, Fields& fields) {
  split_fields(line, delimiter, fields);
  if (delimiter == ' ' && !fields.empty() && fields[0].ends_with(':') &&
      read_numeral(fields[0].substr(0, fields[0].size() - 1))) {
    fields.erase(fields.begin());
  }
}

bool repeats_header(const Fields& fields, std::string_view first_name) {
  return !first_name.empty() && !fields.empty() && !is_numeric(fields[0]) &&
         (fields[0] == first_name || is_radix_row(fields));
}

}  // namespace bt656::input
