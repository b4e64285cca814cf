// SPDX-License-Identifier: LGPL-2.1-or-later
// The List window of ModelSim and Questa, from `write list`.
#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <optional>

#include "decoder/check/input/formats/column_reader.h"
#include "decoder/check/input/formats/text_formats.h"
#include "decoder/check/input/input_error.h"
#include "decoder/check/input/input_limits.h"
#include "decoder/check/input/text/numeral.h"

namespace bt656::input {
namespace {

struct ListHeader {
  double time_unit = 0;
  std::vector<std::string> names;
  uint64_t first_line = 0;
};

// The names are staggered over several lines, each ending above its column. Some versions draw a
// pointer from each: "-.", then "|" and "v".
std::optional<ListHeader> read_list_header(TextInput& text) {
  ListHeader header;
  std::multimap<size_t, std::string> names;
  bool has_delta = false;
  Fields words;
  TextLine line;
  while (text.next_line(line) && names.size() <= kMostColumns) {
    split_fields(line.text, ' ', words);
    if (!words.empty() && header.time_unit != 0 && !std::isnan(read_time(words[0]))) {
      header.first_line = line.number;
      break;
    }
    for (std::string_view word : words) {
      const size_t end = word.data() + word.size() - line.text.data();
      word.remove_suffix(word.ends_with("-.") ? 2 : 0);
      if (header.time_unit == 0) {
        header.time_unit = seconds_in(word);
        if (header.time_unit == 0) {
          return std::nullopt;
        }
      } else if (is_keyword(word, "delta")) {
        has_delta = true;
      } else if (word != "|" && !is_keyword(word, "v")) {
        names.emplace(end, word);
      }
    }
  }
  for (const auto& name : names) {
    header.names.push_back(name.second);
  }
  const bool has_paths = !names.empty() && header.names[0].find('/') != std::string::npos;
  return header.first_line != 0 && (has_delta || has_paths) ? std::optional(header) : std::nullopt;
}

// Verilog nets show their strength: St1, Pu0, HiZ.
std::string_view without_strength(std::string_view cell) {
  for (const char* strength : {"st", "su", "pu", "we", "hi"}) {
    cell.remove_prefix(cell.size() == 3 && is_keyword(cell.substr(0, 2), strength) ? 2 : 0);
  }
  return cell.substr(cell.size() == 4 && cell.starts_with("1'") ? 3 : 0);
}

// Returns the time, and leaves the values.
double split_list_row(std::string_view line, Fields& cells) {
  split_fields(line, ' ', cells);
  const double time = cells.empty() ? NAN : read_time(cells[0]);
  const size_t labels = cells.size() > 1 && cells[1].starts_with('+') ? 2 : 1;
  cells.erase(cells.begin(),
              cells.begin() + static_cast<ptrdiff_t>(std::min(labels, cells.size())));
  std::transform(cells.begin(), cells.end(), cells.begin(), without_strength);
  return time;
}

ColumnReader list_columns(const TextInput& text, const ListHeader& header,
                          const ReadOptions& options) {
  std::vector<TextLine> rows;
  TextInput head = text.preview();
  for (TextLine line; head.next_line(line) && rows.size() < kTellingWords;) {
    if (line.number >= header.first_line) {
      rows.push_back(line);
    }
  }
  std::vector<Column> columns;
  for (const std::string& name : header.names) {
    columns.push_back({.name = name});
  }
  Fields cells;
  for (const TextLine& row : rows) {
    split_list_row(row.text, cells);
    for (size_t index = 0; index < columns.size() && cells.size() == columns.size(); ++index) {
      columns[index].values.push_back(cells[index]);
    }
  }
  return {columns, options};
}

// Of the deltas at one time, the last counts.
class ListClock {
 public:
  explicit ListClock(SignalTrace& trace) : trace_(trace) {}

  void reach(double time) {
    if (time != now_ && !std::isnan(now_)) {
      trace_.end_row(now_);
    }
    now_ = time;
  }
  void finish() { reach(NAN); }

 private:
  SignalTrace& trace_;
  double now_ = NAN;
};

bool is_modelsim_list(const TextInput& text, const ReadOptions& /*options*/) {
  TextInput head = text.preview();
  return read_list_header(head).has_value();
}

void read_modelsim_list(TextInput& text, const ReadOptions& options, BusWriter& bus) {
  TextInput head = text.preview();
  const ListHeader header = read_list_header(head).value_or(ListHeader{});
  const ColumnReader columns = list_columns(text, header, options);
  SignalTrace trace({.format = "a ModelSim list",
                     .probes = columns.probes(),
                     .changes_only = true,
                     .time_unit = header.time_unit},
                    options, bus);
  trace.read([&] {
    ListClock clock(trace);
    Fields cells;
    for (TextLine line; text.next_line(line);) {
      require_whole(line);
      if (line.number < header.first_line || trim_field(line.text).empty()) {
        continue;
      }
      const double time = split_list_row(line.text, cells);
      if (std::isnan(time) || cells.size() != header.names.size()) {
        if (line.terminated) {
          refuse("line {}: {} is not a time and {} values", line.number, quote(line.text),
                 header.names.size());
        }
        bus.warn("Left out the last row, which is cut short.");
        break;
      }
      clock.reach(time);
      columns.set_row(line.number, cells, trace);
    }
    clock.finish();
  });
}

// With -events, "@370 +1" gives the time, and each line after it a name and a value.
double event_time(const Fields& words) {
  const bool is_time = words.size() == 2 && words[0].starts_with('@') && words[1].starts_with('+');
  return is_time ? read_time(words[0].substr(1)) : NAN;
}

bool is_event_list(const TextInput& text, const ReadOptions& /*options*/) {
  TextInput head = text.preview();
  TextLine line;
  Fields words;
  while (words.empty() && head.next_line(line)) {
    split_fields(line.text, ' ', words);
  }
  return !std::isnan(event_time(words));
}

ColumnReader event_columns(const TextInput& text, const ReadOptions& options,
                           std::map<std::string, size_t, std::less<>>& places) {
  std::vector<Column> columns;
  std::deque<std::string> values;
  Fields words;
  TextInput head = text.preview();
  for (TextLine line; head.next_line(line) && values.size() < kTellingWords;) {
    split_fields(line.text, ' ', words);
    if (words.size() == 2 && std::isnan(event_time(words))) {
      if (places.emplace(words[0], columns.size()).second) {
        columns.push_back({.name = std::string(words[0])});
      }
      columns[places.find(words[0])->second].values.emplace_back(
          values.emplace_back(without_strength(words[1])));
    }
  }
  return {columns, options};
}

void read_event_list(TextInput& text, const ReadOptions& options, BusWriter& bus) {
  std::map<std::string, size_t, std::less<>> places;
  const ColumnReader columns = event_columns(text, options, places);
  SignalTrace trace(
      {.format = "a ModelSim list of events", .probes = columns.probes(), .changes_only = true},
      options, bus);
  trace.read([&] {
    ListClock clock(trace);
    Fields words;
    for (TextLine line; text.next_line(line);) {
      require_whole(line);
      split_fields(line.text, ' ', words);
      const auto place = words.size() == 2 ? places.find(words[0]) : places.end();
      if (const double time = event_time(words); !std::isnan(time)) {
        clock.reach(time);
      } else if (place != places.end()) {
        columns.set_cell(line.number, place->second, without_strength(words[1]), trace);
      } else if (!words.empty()) {
        bus.skip_line(line.number);
      }
    }
    clock.finish();
  });
}

}  // namespace

const TextFormat kModelSimList = {is_modelsim_list, read_modelsim_list};
const TextFormat kModelSimEvents = {is_event_list, read_event_list};

}  // namespace bt656::input
