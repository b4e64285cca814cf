// SPDX-License-Identifier: LGPL-2.1-or-later
// What a sample holds at and between its codes, if it is read in a given layout.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "decoder/check/wires/code_grid.h"
#include "decoder/check/wires/wire_fault.h"

namespace bt656::check {

struct SeenCode {
  size_t offset = 0;
  BusWords words{};
  BusWord before = 0;
  BusWord after = 0;
};

struct Evidence {
  // `shift` leads from the grid's offsets to where this layout has its codes.
  Evidence(std::span<const uint8_t> sample, const CodeGrid& grid, const Layout& read_as,
           ptrdiff_t shift);

  Layout layout;
  // In order, so that the even ones are all EAVs or all SAVs. Which they are is their slot.
  std::vector<SeenCode> codes;
  // By slot: the quad that comes just before the code, if it is nearly always the same.
  std::array<std::optional<BusWords>, 2> lead_in;
  // By slot: short runs of the words that follow the code, from all over the line.
  std::array<std::vector<BusWord>, 2> runs;
  std::vector<BusWord> all_words;
  BusWord changing = 0;
};

inline constexpr size_t kRunClocks = 32;

// How far samples lie from their like neighbours, summed over runs of kRunClocks words, once
// `exchange` is undone. A real picture is smoothest with its bits in order.
double roughness(std::span<const BusWord> runs, const Layout& layout, const WireFault& exchange);

size_t count_different(std::vector<BusWord> words);

// Appends kRunClocks words.
void read_run(const Layout& layout, const uint8_t* bytes, std::vector<BusWord>& words);
size_t run_bytes(const Layout& layout);

}  // namespace bt656::check
