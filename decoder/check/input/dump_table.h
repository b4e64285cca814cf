// SPDX-License-Identifier: LGPL-2.1-or-later
// The first lines of a text dump, seen as a header and rows.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "decoder/check/input/dump_fields.h"
#include "decoder/check/input/text_lines.h"

namespace bt656::check {

struct DumpColumn {
  std::string name;  // Empty without a header.
  int declared_radix = 0;
  Fields values;

  // 8 for "data[7:0]" and "data[7..0]"; 0 where the name does not say.
  [[nodiscard]] int declared_bits() const;
  [[nodiscard]] bool is_single_bit() const;
  // Holds words, as opposed to time stamps, sample numbers or text.
  [[nodiscard]] bool may_be_signal() const;
};

// "D3", "Channel 3" and "data[3]" are a stem and an index.
struct IndexedName {
  std::string stem;
  int index = -1;
};
IndexedName split_index(std::string_view name);

// Its fields point into the lines that it was made from.
struct DumpTable {
  explicit DumpTable(const std::vector<TextLine>& lines);

  char delimiter = ' ';
  size_t first_row = 0;  // Among the lines.
  bool has_header = false;
  std::vector<DumpColumn> columns;

 private:
  void read_head(const std::vector<TextLine>& lines, const Fields& typical);
  void read_rows(const std::vector<TextLine>& lines);
};

// As where several exports were joined.
bool repeats_header(const Fields& fields, std::string_view first_name);

}  // namespace bt656::check
