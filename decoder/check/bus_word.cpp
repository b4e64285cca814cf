// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/bus_word.h"

#include <bit>

namespace bt656::check {

std::vector<Lane> lanes_of(const Layout& layout) {
  return layout.two_lanes ? std::vector{Lane::kY, Lane::kC} : std::vector{Lane::kY};
}

BusWord lane_mask(const Layout& layout, Lane lane) {
  return ((BusWord{1} << layout.depth) - 1) << bus_bit({lane, 0});
}

BusWord bus_mask(const Layout& layout) {
  return lane_mask(layout, Lane::kY) | (layout.two_lanes ? lane_mask(layout, Lane::kC) : 0);
}

std::vector<DataLine> lines_in(BusWord mask) {
  std::vector<DataLine> lines;
  for (; mask != 0; mask &= mask - 1) {
    const int index = std::countr_zero(mask);
    lines.push_back({index < kLaneShift ? Lane::kY : Lane::kC, index % kLaneShift});
  }
  return lines;
}

int clocks_in_quad(const Layout& layout) {
  return layout.two_lanes ? 2 : 4;
}

int clocks_in_code(const Layout& layout) {
  return layout.code_quads() * clocks_in_quad(layout);
}

BusWords to_words(const Layout& layout, const Quad& quad) {
  if (layout.two_lanes) {
    return {BusWord{quad[0]} << kLaneShift | quad[1], BusWord{quad[2]} << kLaneShift | quad[3]};
  }
  const size_t first = layout.codes == CodePlacement::kSerialLumaFirst ? 1 : 0;
  return {quad[first], quad[1 - first], quad[2 + first], quad[3 - first]};
}

BusWords read_code_words(const Layout& layout, const uint8_t* bytes) {
  BusWords words = to_words(layout, layout.read(bytes));
  if (layout.code_quads() == 2) {
    const BusWords second = to_words(layout, layout.read(bytes + layout.quad_bytes));
    words[2] = second[0];
    words[3] = second[1];
  }
  return words;
}

BusWords sent_code_words(const Layout& layout, uint8_t xy) {
  std::array<uint8_t, 2 * BytePattern::kCapacity> bytes{};
  write_code(layout, xy, bytes.data());
  return read_code_words(layout, bytes.data());
}

BusWord code_mask(const Layout& layout) {
  const BusWord top_eight = 0xFFU << (layout.depth - 8);
  const bool on_chroma = layout.two_lanes && layout.codes != CodePlacement::kLumaOnly;
  return top_eight | (on_chroma ? top_eight << kLaneShift : 0);
}

}  // namespace bt656::check
