// SPDX-License-Identifier: LGPL-2.1-or-later
// Decides which numbers of a text dump are the bus, and how they are written.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "decoder/check/input/dump_table.h"

namespace bt656::check {

struct DumpOptions {
  // Names, numbers from 1, or ranges of either ("D0..D7"); the least significant first.
  std::vector<std::string> columns;
  std::string clock;  // A column. Only the rows where it has risen are taken.
  int radix = 0;
  int word_bytes = 0;
};

// A column's share of the bus word.
struct DumpPart {
  size_t column = 0;
  int radix = 16;
  int bits = 8;
  int signed_bits = 64;  // Where a negative number has its sign.
};

struct DumpPlan {
  char delimiter = ' ';
  bool every_field = false;  // Each field is a word, read as parts[0] says.
  std::vector<DumpPart> parts;
  std::optional<size_t> clock;
  int word_bytes = 1;
  std::string first_name;   // Marks a repeat of the header.
  std::string description;  // What was chosen, for the report.
};

// Throws std::runtime_error, worded for users, where the dump is ambiguous.
DumpPlan plan_dump(const DumpTable& table, const DumpOptions& options);

}  // namespace bt656::check
