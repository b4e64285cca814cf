// SPDX-License-Identifier: LGPL-2.1-or-later
// The layouts that have names, and those that users describe.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "decoder/signal/layout.h"

namespace bt656 {

// Each name once. The index is the value of the elements' `layout` enum, so the order is fixed.
std::span<const Layout> named_layouts();

// Null for an unknown name.
const Layout* find_layout(std::string_view name);

// What the parser tries for a named layout: packed samples can start at four places in a byte.
std::vector<Layout> candidates_for(const Layout& layout);

// What the parser tries when it is told nothing.
const std::vector<Layout>& all_candidates();

inline constexpr char kCustomLayout[] = "custom";

// Its bits have yet to be placed.
Layout custom_layout(int depth, int quad_bytes, bool two_lanes);

// A wiring given as bit lists such as "2-7,12,13", with each placement of the codes, the most usual
// first. Without `c_bits` the bus has one lane. Throws std::invalid_argument, worded for users.
std::vector<Layout> custom_candidates(int word_size, std::string_view y_bits,
                                      std::string_view c_bits);

}  // namespace bt656
