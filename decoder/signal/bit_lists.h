// SPDX-License-Identifier: LGPL-2.1-or-later
// A wiring as `word-size`, `y-bits` and `c-bits` give it. In a list, `~3` is bit 3 inverted and
// `3@1` is bit 3 a word late; both marks apply to a whole range too.
#pragma once

#include <optional>
#include <string>

#include "decoder/signal/layout.h"

namespace bt656 {

struct BitLists {
  int word_size = 0;
  std::string y_bits;  // Twice as many where a word holds two pixels.
  std::string c_bits;  // Empty for one lane.
};

// With serial codes. Throws std::invalid_argument, worded for users.
Layout layout_from(const BitLists& lists);

// None for samples that do not lie in whole words.
std::optional<BitLists> bit_lists_of(const Layout& layout);

}  // namespace bt656
