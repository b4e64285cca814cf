// SPDX-License-Identifier: LGPL-2.1-or-later
// CSV and its like, with a row for each sample or for each change.
#include <algorithm>
#include <cmath>

#include "decoder/check/input/formats/table_head.h"
#include "decoder/check/input/formats/text_formats.h"
#include "decoder/check/input/input_error.h"
#include "decoder/check/input/input_limits.h"
#include "decoder/check/input/text/data_lines.h"
#include "decoder/check/input/text/numeral.h"

namespace bt656::input {
namespace {

struct TimeColumn {
  size_t index = 0;
  double unit = 0;
};

// "Time [ns]", "time unit: ns" and "nanoseconds" name their unit, and so does a value of "37 ns".
double time_unit_of(const Column& column, double sample_rate) {
  if (!column.values.empty() &&
      to_lower(column.values[0].empty() ? ' ' : column.values[0].back()) == 's') {
    return 1;
  }
  std::string_view name = column.name;
  name.remove_suffix(name.ends_with(']') || name.ends_with(')') ? 1 : 0);
  const double unit = seconds_in(name.substr(name.find_last_of("[( _") + 1));
  return unit == 0 && sample_rate > 0 && is_keyword(name, "samples") ? 1 / sample_rate : unit;
}

std::optional<TimeColumn> find_time_column(const TableHead& head) {
  for (size_t index = 0; index < head.columns.size(); ++index) {
    const Column& column = head.columns[index];
    const auto is_time = [](std::string_view value) { return !std::isnan(read_time(value)); };
    const bool counts = index == 0 && !column.may_be_wires() &&
                        !lower_case(column.name).starts_with("sample in ") &&
                        std::all_of(column.values.begin(), column.values.end(), is_time);
    const auto later = [&](const Column& other) { return other.is_called_time(); };
    // A hex count has no letters either, until it passes 9.
    const bool decimal = column.radix != 16 && column.values.size() > 16;
    if (column.is_called_time() ||
        (counts && decimal && std::none_of(head.columns.begin(), head.columns.end(), later))) {
      return TimeColumn{index, time_unit_of(column, head.sample_rate)};
    }
  }
  return std::nullopt;
}

// Vivado's "Sample in Window" starts again in each trigger window.
class WindowCounter {
 public:
  explicit WindowCounter(const std::vector<Column>& columns) {
    const auto found = std::find_if(columns.begin(), columns.end(), [](const Column& column) {
      return is_keyword(column.name, "sample in window");
    });
    column_ = found - columns.begin();
    present_ = found != columns.end();
    radix_ = present_ && found->radix != 0 ? found->radix : 10;
  }

  bool jumps(const Fields& cells) {
    const std::optional<uint64_t> number =
        present_ && column_ < cells.size() ? read_unsigned(cells[column_], radix_) : std::nullopt;
    const bool jump = number && due_ && number != due_;
    due_ = number ? std::optional(*number + 1) : std::nullopt;
    return jump;
  }

 private:
  size_t column_ = 0;
  bool present_ = false;
  int radix_ = 10;
  std::optional<uint64_t> due_;
};

// What the head has shown, without the lines that showed it.
struct TablePlan {
  TablePlan(const TableHead& head, const ReadOptions& options)
      : delimiter(head.delimiter),
        first_line(head.first_line()),
        first_name(head.columns[0].name),
        cells(head.columns, options),
        time(find_time_column(head)),
        windows(head.columns) {
    // A log with a number in each line has the shape of a table too.
    is_doubtful = !head.has_header &&
                  std::any_of(head.columns.begin(), head.columns.end(), [](const Column& one) {
                    return !one.values.empty() && !is_numeric(one.values.back());
                  });
    fewest_cells = std::min<size_t>(head.columns.size(), 2);
    for (size_t index = fewest_cells; index < head.columns.size(); ++index) {
      fewest_cells = cells.probes()[index].may_be_wires ? index + 1 : fewest_cells;
    }
  }

  char delimiter;
  uint64_t first_line;
  std::string first_name;
  ColumnReader cells;
  std::optional<TimeColumn> time;
  WindowCounter windows;
  bool is_doubtful = false;
  size_t fewest_cells = 0;  // In a whole row. Remarks at its end may be absent.
};

TablePlan plan_table(const TextInput& text, const ReadOptions& options, BusWriter& bus) {
  const TableHead head(text);
  if (head.columns.size() > kMostColumns) {
    refuse("it has more than the limit of {} columns: export only the bus and its clock",
           kMostColumns);
  }
  head.vouch(bus);
  return {head, options};
}

double time_of_row(const TablePlan& plan, uint64_t line, const Fields& cells, SignalTrace& trace) {
  const std::string_view cell =
      plan.time && plan.time->index < cells.size() ? cells[plan.time->index] : "";
  const double time = read_time(cell);
  if (plan.time && std::isnan(time)) {
    trace.spoil_time(
        [&] { return fmt::format("line {}: {} is no time: mend it", line, quote(cell)); });
  }
  return time;
}

void read_table_rows(DataLines& lines, TablePlan& plan, SignalTrace& trace, BusWriter& bus) {
  Fields cells;
  for (TextLine line; lines.next(line);) {
    require_whole(line);
    split_row(line.text, plan.delimiter, cells);
    if (repeats_header(cells, plan.first_name)) {
      trace.start_window(fmt::format("at the header on line {}", line.number));
    } else if (cells.empty()) {
      bus.skip_line(line.number);
    } else if (!line.terminated && cells.size() < plan.fewest_cells) {
      bus.warn("Left out the last row, which is cut short.");
    } else {
      if (plan.windows.jumps(cells)) {
        trace.start_window(
            fmt::format("before line {}, where \"Sample in Window\" jumps", line.number));
      }
      plan.cells.set_row(line.number, cells, trace);
      trace.end_row(time_of_row(plan, line.number, cells, trace));
    }
  }
}

bool is_table(const TextInput& text, const ReadOptions& /*options*/) {
  return TableHead(text).has_rows();
}

void read_table(TextInput& text, const ReadOptions& options, BusWriter& bus) {
  TablePlan plan = plan_table(text, options, bus);
  TraceHeader header{.format = "a table",
                     .probes = plan.cells.probes(),
                     .time_unit = plan.time ? plan.time->unit : 0};
  for (Probe& probe : header.probes) {
    probe.needs_codes = probe.needs_codes || plan.is_doubtful;
  }
  SignalTrace trace(std::move(header), options, bus);
  DataLines lines(text, plan.first_line, bus);
  trace.read([&] { read_table_rows(lines, plan, trace, bus); });
}

}  // namespace

const TextFormat kTable = {is_table, read_table};

}  // namespace bt656::input
