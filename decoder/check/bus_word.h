// SPDX-License-Identifier: LGPL-2.1-or-later
// The data lines of a bus, and what they carry in one clock.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "decoder/wiring/reading.h"

namespace bt656::check {

// A bit for each data line: Y from bit 0, C from bit 16.
using BusWord = uint32_t;
inline constexpr int kLaneShift = 16;

constexpr int bus_bit(DataLine line) {
  return line.bit + (line.lane == Lane::kC ? kLaneShift : 0);
}

std::vector<Lane> lanes_of(const Layout& layout);
BusWord lane_mask(const Layout& layout, Lane lane);
BusWord bus_mask(const Layout& layout);
std::vector<DataLine> lines_in(BusWord mask);

// The words of up to four clocks: a quad, or a code. Those beyond are 0.
using BusWords = std::array<BusWord, 4>;

int clocks_in_quad(const Layout& layout);
int clocks_in_code(const Layout& layout);
BusWords to_words(const Layout& layout, const Quad& quad);
BusWords read_code_words(const Layout& layout, const uint8_t* bytes);
BusWords sent_code_words(const Layout& layout, uint8_t xy);

// The lines that make a code what it is: the top eight of each lane that has one.
BusWord code_mask(const Layout& layout);

}  // namespace bt656::check
