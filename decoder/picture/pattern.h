// SPDX-License-Identifier: LGPL-2.1-or-later
// The test pattern, as docs/parser.md defines it. Each row starts with the frame's number, and goes
// on with legal pseudo-random levels.
#pragma once

#include <cstdint>
#include <optional>

#include "decoder/picture/picture.h"

namespace bt656 {

inline constexpr uint32_t kPatternFrames = 1U << 24;  // Then the numbers start again.
inline constexpr int kPatternNumberPixels = 64;

// Writes the pattern's `row` to `target_row` of an I422_10LE picture, as a bus of `depth` bits
// carries it: eight bits gain two zeros.
void write_pattern_row(uint32_t frame, int row, int depth, const Picture& target, int target_row);

// From any row of an I422_10LE picture. Survives two bad wires, a late lane and scattered errors.
// Empty where the row does not start with a number.
std::optional<uint32_t> read_pattern_number(const Picture& picture, int row);

}  // namespace bt656
