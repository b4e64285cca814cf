// SPDX-License-Identifier: LGPL-2.1-or-later
// How the numbers of a column or a list are written.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "decoder/check/input/logic.h"
#include "decoder/check/input/text/fields.h"

namespace bt656::input {

struct NumberStyle {
  int radix = 16;
  int bits = 8;         // That the values need, or that the file states.
  bool stated = false;  // `bits` is the file's word.
  int room = 8;         // A value of more bits is a mistake.

  [[nodiscard]] std::optional<Logic> read(std::string_view field) const;
  // Why read() gave nothing.
  [[nodiscard]] std::string complaint(uint64_t line, std::string_view field) const;
  // Throws that.
  [[nodiscard]] Logic require(uint64_t line, std::string_view field) const;
};

// 0 where the values could be hex or decimal. In a list, words of one width are taken for hex.
int guess_radix(const Fields& values, bool word_list);
std::string ambiguous_radix(std::string_view what);

// `stated_bits` and `word_bytes` are 0 where they are not known.
NumberStyle number_style(const Fields& values, int radix, int stated_bits, int word_bytes);
// For a column of a table. Saleae pads every value to 64 bits, which then is no width.
NumberStyle column_style(const Fields& values, int radix, int stated_bits, int word_bytes);

}  // namespace bt656::input
