// SPDX-License-Identifier: LGPL-2.1-or-later
// The cells of a table or a simulator's list become the values of probes.
#pragma once

#include <string>
#include <vector>

#include "decoder/check/input/signals/signal_trace.h"
#include "decoder/check/input/text/number_style.h"

namespace bt656::input {

// With its values in the first rows.
struct Column {
  std::string name;  // Empty without a header.
  int radix = 0;     // Where the file states it.
  Fields values;

  [[nodiscard]] bool is_single_bit() const;
  [[nodiscard]] bool holds_words() const;
  // Sample numbers and whole time stamps, which a ramp in the picture is too short to pass for.
  [[nodiscard]] bool only_rises() const;
  [[nodiscard]] bool is_called_time() const;
  [[nodiscard]] bool is_called_bus() const;
  [[nodiscard]] bool may_be_wires() const;
};

class ColumnReader {
 public:
  ColumnReader(const std::vector<Column>& columns, const ReadOptions& options);

  [[nodiscard]] const Probes& probes() const { return probes_; }
  void set_cell(uint64_t line, size_t column, std::string_view cell, SignalTrace& trace) const;
  void set_row(uint64_t line, const Fields& cells, SignalTrace& trace) const;

 private:
  Probes probes_;
  std::vector<NumberStyle> styles_;
};

}  // namespace bt656::input
