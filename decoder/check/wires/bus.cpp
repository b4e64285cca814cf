// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/wires/bus.h"

#include <fmt/core.h>

#include <bit>

namespace bt656::check {

std::vector<Lane> lanes_of(const Layout& layout) {
  return layout.two_lanes ? std::vector{Lane::kY, Lane::kC} : std::vector{Lane::kY};
}

BusWord lane_mask(const Layout& layout, Lane lane) {
  return ((BusWord{1} << layout.depth) - 1) << Wire{lane, 0}.index();
}

BusWord bus_mask(const Layout& layout) {
  return lane_mask(layout, Lane::kY) | (layout.two_lanes ? lane_mask(layout, Lane::kC) : 0);
}

std::vector<Wire> wires_in(BusWord mask) {
  std::vector<Wire> wires;
  for (; mask != 0; mask &= mask - 1) {
    const int index = std::countr_zero(mask);
    wires.push_back({index < kLaneShift ? Lane::kY : Lane::kC, index % kLaneShift});
  }
  return wires;
}

int lane_value(BusWord word, Lane lane) {
  return static_cast<uint16_t>(word >> Wire{lane, 0}.index());
}

Lane lane_of_sample(const Layout& layout, int sample) {
  return layout.two_lanes && sample % 2 == 0 ? Lane::kC : Lane::kY;
}

int clocks_in_quad(const Layout& layout) {
  return layout.two_lanes ? 2 : 4;
}

int clocks_in_code(const Layout& layout) {
  return layout.code_quads() * clocks_in_quad(layout);
}

BusWords to_words(const Layout& layout, const Quad& quad) {
  if (!layout.two_lanes) {
    return {quad[0], quad[1], quad[2], quad[3]};
  }
  return {BusWord{quad[0]} << kLaneShift | quad[1], BusWord{quad[2]} << kLaneShift | quad[3]};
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

void write_code_words(const Layout& layout, const BusWords& words, uint8_t* bytes) {
  for (int quad = 0; quad < layout.code_quads(); ++quad) {
    Quad samples{};
    for (int sample = 0; sample < 4; ++sample) {
      const int clock = layout.two_lanes ? quad * 2 + sample / 2 : sample;
      samples[sample] = lane_value(words[clock], lane_of_sample(layout, sample));
    }
    layout.write(samples, bytes + static_cast<ptrdiff_t>(quad) * layout.quad_bytes);
  }
}

const char* lane_name(Lane lane) {
  return lane == Lane::kY ? "Y" : "C";
}

std::string wire_name(const Layout& layout, Wire wire) {
  return fmt::format("{}{}", layout.two_lanes ? lane_name(wire.lane) : "D", wire.bit);
}

std::string wire_name_and_place(const Layout& layout, Wire wire) {
  const int sample = layout.two_lanes && wire.lane == Lane::kY ? 1 : 0;
  const int place = layout.bits[sample][wire.bit];
  if (!has_whole_words(layout) || place == wire.bit) {
    return wire_name(layout, wire);
  }
  return fmt::format("{} (bit {} of the captured word)", wire_name(layout, wire), place);
}

bool has_whole_words(const Layout& layout) {
  const int samples_in_word = 4 / clocks_in_quad(layout);
  for (int sample = samples_in_word; sample < 4; ++sample) {
    for (int bit = 0; bit < layout.depth; ++bit) {
      if (layout.bits[sample][bit] !=
          layout.bits[sample - samples_in_word][bit] + layout.word_bytes * 8) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace bt656::check
