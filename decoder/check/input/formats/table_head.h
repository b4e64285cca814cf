// SPDX-License-Identifier: LGPL-2.1-or-later
// The first lines of a table or a list of words, seen as a title, a header and rows.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "decoder/check/input/formats/column_reader.h"
#include "decoder/check/input/text/text_input.h"

namespace bt656::input {

class TableHead {
 public:
  explicit TableHead(const TextInput& text);
  // The columns' values point into its own lines.
  TableHead(const TableHead&) = delete;
  TableHead& operator=(const TableHead&) = delete;

  [[nodiscard]] bool has_rows() const { return first_row_ < lines_.size() && !columns.empty(); }
  [[nodiscard]] uint64_t first_line() const { return lines_[first_row_].number; }
  // Throws InputError if the rows are a few lines of something else. Tells `bus` of a title.
  void vouch(BusWriter& bus) const;

  char delimiter = ' ';
  bool has_header = false;
  std::vector<Column> columns;
  double sample_rate = 0;  // From sigrok's comments.

 private:
  void read_head(const Fields& typical);
  void read_sigrok_comments(std::string_view head);
  void read_rows();

  std::vector<TextLine> lines_;
  size_t first_row_ = 0;
  std::vector<size_t> title_rows_;
  std::vector<size_t> wordy_rows_;  // Among the data, but without a number.
};

// As split_fields(), but drops a leading address ("01a0:").
void split_row(std::string_view line, char delimiter, Fields& fields);

// As where several exports were joined.
bool repeats_header(const Fields& fields, std::string_view first_name);

}  // namespace bt656::input
