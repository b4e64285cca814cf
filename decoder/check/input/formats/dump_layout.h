// SPDX-License-Identifier: LGPL-2.1-or-later
// How a memory dump lays out its lines: an address, groups of digits, and perhaps the same as text.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "decoder/check/input/read_options.h"
#include "decoder/check/input/text/fields.h"
#include "decoder/check/input/text/text_input.h"

namespace bt656::input {

// It points into the line.
struct DumpLine {
  std::string_view address;  // Its digits.
  bool prefixed = false;     // With 0x.
  bool colon = false;
  std::string_view rest;
  Fields words;  // Of the rest: the groups, and then any pieces of the text.
};

// False if the line does not start with an address.
bool split_dump_line(std::string_view text, DumpLine& line);

struct DumpLayout {
  int address_radix = 16;
  size_t address_digits = 0;  // At least.
  bool colon = false;
  size_t groups = 0;  // In a full line.
  size_t group_bytes = 1;
  int radix = 16;
  size_t text_column = 0;        // Within the rest; 0 if there is none.
  bool in_memory_order = false;  // Otherwise a group is a little-endian word.
  bool order_assumed = false;

  [[nodiscard]] size_t line_bytes() const { return groups * group_bytes; }
  [[nodiscard]] std::optional<uint64_t> address_of(const DumpLine& line) const;
  // Appends the line's bytes. Returns the group that is no number, if there is one.
  std::string_view append_bytes(const DumpLine& line, std::string& bytes) const;
};

// None if the text is no memory dump.
std::optional<DumpLayout> find_dump_layout(const TextInput& text, const ReadOptions& options);

}  // namespace bt656::input
