// SPDX-License-Identifier: LGPL-2.1-or-later
// The data lines of a bus, and what they carry in one clock.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "decoder/signal/layout.h"

namespace bt656::check {

// The only lane of a one-lane bus counts as Y, as it does in `y-bits`.
enum class Lane { kY, kC };

// A bit for each data line: Y from bit 0, C from bit 16.
using BusWord = uint32_t;
inline constexpr int kLaneShift = 16;

struct Wire {
  Lane lane = Lane::kY;
  int bit = 0;

  [[nodiscard]] int index() const { return bit + (lane == Lane::kC ? kLaneShift : 0); }
  [[nodiscard]] BusWord mask() const { return BusWord{1} << index(); }
  bool operator==(const Wire&) const = default;
};

std::vector<Lane> lanes_of(const Layout& layout);
BusWord lane_mask(const Layout& layout, Lane lane);
BusWord bus_mask(const Layout& layout);
std::vector<Wire> wires_in(BusWord mask);
int lane_value(BusWord word, Lane lane);
Lane lane_of_sample(const Layout& layout, int sample);

// The words of up to four clocks: a quad, or a code. Those beyond are 0.
using BusWords = std::array<BusWord, 4>;

int clocks_in_quad(const Layout& layout);
int clocks_in_code(const Layout& layout);
BusWords to_words(const Layout& layout, const Quad& quad);
BusWords read_code_words(const Layout& layout, const uint8_t* bytes);
void write_code_words(const Layout& layout, const BusWords& words, uint8_t* bytes);

// "Y3", or "D3" on a bus with one lane.
std::string wire_name(const Layout& layout, Wire wire);
// With its place in the capture's word: "C3 (bit 11 of the captured word)".
std::string wire_name_and_place(const Layout& layout, Wire wire);
const char* lane_name(Lane lane);

// Whether each clock is one stored word, laid out like the one before.
bool has_whole_words(const Layout& layout);

}  // namespace bt656::check
