// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/signal/catalogue.h"

#include <fmt/core.h>

#include <algorithm>

#include "decoder/signal/bit_lists.h"

namespace bt656 {
namespace {

// How four samples in a row are stored.
struct SampleStorage {
  const char* suffix;
  const char* description;
  int depth;
  int quad_bytes;
  int (*place)(int slot, int bit);
};

constexpr int big_endian(int place) {
  return place ^ 8;
}

// Counts a bit from the top of its byte, as streams packed most significant bit first do.
constexpr int from_top(int place) {
  return place ^ 7;
}

constexpr SampleStorage kBytes = {"", "8 bits", 8, 4,
                                  [](int slot, int bit) { return slot * 8 + bit; }};
constexpr std::array<SampleStorage, 4> kTenInSixteen = {{
    {"-10le", "10 bits low in little-endian 16", 10, 8,
     [](int slot, int bit) { return slot * 16 + bit; }},
    {"-10be", "10 bits low in big-endian 16", 10, 8,
     [](int slot, int bit) { return slot * 16 + big_endian(bit); }},
    {"-10le-left", "10 bits high in little-endian 16", 10, 8,
     [](int slot, int bit) { return slot * 16 + 6 + bit; }},
    {"-10be-left", "10 bits high in big-endian 16", 10, 8,
     [](int slot, int bit) { return slot * 16 + big_endian(6 + bit); }},
}};
constexpr std::array<SampleStorage, 2> kPacked = {{
    {"-10packed", "10 bits packed, most significant first", 10, 5,
     [](int slot, int bit) { return from_top(slot * 10 + 9 - bit); }},
    {"-10packed-lsb", "10 bits packed, least significant first", 10, 5,
     [](int slot, int bit) { return slot * 10 + bit; }},
}};
constexpr std::array<SampleStorage, 2> kHalfWords = {{
    {"-low-byte", "8 bits in the first byte of 16", 8, 8,
     [](int slot, int bit) { return slot * 16 + bit; }},
    {"-high-byte", "8 bits in the second byte of 16", 8, 8,
     [](int slot, int bit) { return slot * 16 + 8 + bit; }},
}};
constexpr std::array<SampleStorage, 2> kTwentyBitBus = {{
    {"-20in32", "two 10-bit lanes in bits 0-19 of 32", 10, 8,
     [](int slot, int bit) { return slot / 2 * 32 + slot % 2 * 10 + bit; }},
    {"-16in20", "two 8-bit lanes in bits 2-9 and 12-19 of 32", 8, 8,
     [](int slot, int bit) { return slot / 2 * 32 + slot % 2 * 10 + 2 + bit; }},
}};
constexpr int lvds_place(int slot, int bit) {
  return slot / 2 * 32 + (slot % 2 == 0 ? 14 : 0) + bit;
}
constexpr std::array<SampleStorage, 2> kLvdsWords = {{
    {"", "single or double mode", 8, 8, lvds_place},
    {"-exchanged", "double mode with its pixels exchanged", 8, 8,
     [](int slot, int bit) { return lvds_place(slot ^ 2, bit); }},
}};

// Where the codes are, and which lane is stored first.
struct Bus {
  const char* name;
  const char* description;
  CodePlacement codes;
  bool two_lanes = true;
  bool luma_first = false;
  bool lvds = false;
};

constexpr std::array<Bus, 6> kBuses = {{
    {"bt656", "One lane, or codes split over C and Y", CodePlacement::kSerial, false},
    {"bt1120-cy", "C then Y, codes on both", CodePlacement::kBothLanes},
    {"bt1120-yc", "Y then C, codes on both", CodePlacement::kBothLanes, true, true},
    {"split-yc", "Y then C, codes split over them", CodePlacement::kSerial, true, true},
    {"ycodes-cy", "C then Y, codes on Y alone", CodePlacement::kLumaOnly},
    {"ycodes-yc", "Y then C, codes on Y alone", CodePlacement::kLumaOnly, true, true},
}};
constexpr Bus kLumaFirstLane = {"bt656-yc", "One lane that sends Y Cb Y Cr",
                                CodePlacement::kSerialLumaFirst, false, true};
constexpr std::array<Bus, 3> kLvdsBuses = {{
    {"lvds", "LVDS word, codes on both lanes", CodePlacement::kBothLanes, true, false, true},
    {"lvds-ycodes", "LVDS word, codes on Y alone", CodePlacement::kLumaOnly, true, false, true},

    {"lvds-de", "LVDS word, DE and VSYNC only", CodePlacement::kStrobes, true, false, true},
}};

Layout combine(const Bus& bus, const SampleStorage& storage) {
  Layout layout{.name = fmt::format("{}{}", bus.name, storage.suffix),
                .description = fmt::format("{}; {}", bus.description, storage.description),
                .depth = storage.depth,
                .quad_bytes = storage.quad_bytes,
                .codes = bus.codes,
                .two_lanes = bus.two_lanes,
                .lvds = bus.lvds};
  if (storage.quad_bytes % 4 == 0) {
    layout.word_bytes = storage.quad_bytes / (bus.two_lanes ? 2 : 4);
  }
  for (int sample = 0; sample < 4; ++sample) {
    for (int bit = 0; bit < storage.depth; ++bit) {
      layout.bits[sample][bit] = storage.place(bus.luma_first ? sample ^ 1 : sample, bit);
    }
  }
  return layout;
}

std::vector<Layout> build_catalogue() {
  std::vector<Layout> layouts;
  const auto add = [&](std::span<const Bus> buses, std::span<const SampleStorage> storages) {
    const size_t first = layouts.size();
    for (const SampleStorage& storage : storages) {
      for (const Bus& bus : buses) {
        layouts.push_back(combine(bus, storage));
      }
    }
    for (size_t index = first, end = layouts.size(); index < end; ++index) {
      if (layouts[index].codes != CodePlacement::kStrobes) {
        Layout reversed = layouts[index].with_reversed_bits();
        reversed.description = fmt::format("{} with each lane's bits reversed", reversed.name);
        reversed.name += "-reversed";
        layouts.push_back(reversed);
      }
    }
  };
  const std::span<const Bus> buses = kBuses;
  add(buses, {&kBytes, 1});
  add(kLvdsBuses, kLvdsWords);
  add(buses, kTenInSixteen);
  add(buses.first(3), kPacked);
  add(buses.first(1), kHalfWords);
  add(buses.subspan(1, 2), kTwentyBitBus);
  add({&kLumaFirstLane, 1}, {&kBytes, 1});
  // New layouts go here, so that the others keep their numbers.
  return layouts;
}

}  // namespace

std::span<const Layout> named_layouts() {
  static const std::vector<Layout> layouts = build_catalogue();
  return layouts;
}

const Layout* find_layout(std::string_view name) {
  for (const Layout& layout : named_layouts()) {
    if (layout.name == name) {
      return &layout;
    }
  }
  return nullptr;
}

std::vector<Layout> candidates_for(const Layout& layout) {
  std::vector<Layout> candidates = {layout};
  if (layout.quad_bytes != kPacked[0].quad_bytes) {
    return candidates;
  }
  // Only a stream packed from the top has the first stored sample in its second byte's top bit.
  const auto holds_top_bit = [](const auto& sample) {
    return std::count(sample.begin(), sample.end(), 15) != 0 &&
           std::count(sample.begin(), sample.end(), 0) != 0;
  };
  const bool top_first = std::any_of(layout.bits.begin(), layout.bits.end(), holds_top_bit);
  for (int phase = 2; phase < 8; phase += 2) {
    Layout shifted = layout;
    for (auto& sample : shifted.bits) {
      for (uint16_t& place : sample) {
        place = top_first ? from_top(from_top(place) + phase) : place + phase;
      }
    }
    candidates.push_back(shifted);
  }
  return candidates;
}

const std::vector<Layout>& all_candidates() {
  static const std::vector<Layout> all = [] {
    std::vector<Layout> candidates;
    for (const Layout& layout : named_layouts()) {
      const std::vector<Layout> more = candidates_for(layout);
      candidates.insert(candidates.end(), more.begin(), more.end());
    }
    return candidates;
  }();
  return all;
}

Layout custom_layout(int depth, int quad_bytes, bool two_lanes) {
  return {
      .name = kCustomLayout,
      .description = "The wiring given by word-size, y-bits and c-bits",
      .depth = depth,
      .quad_bytes = quad_bytes,
      .two_lanes = two_lanes,
      .word_bytes = quad_bytes % (two_lanes ? 2 : 4) == 0 ? quad_bytes / (two_lanes ? 2 : 4) : 1};
}

std::vector<Layout> custom_candidates(int word_size, std::string_view y_bits,
                                      std::string_view c_bits) {
  const Layout layout = layout_from({word_size, std::string(y_bits), std::string(c_bits)});
  const auto with_codes = [&](CodePlacement codes) {
    Layout other = layout;
    other.codes = codes;
    return other;
  };
  if (!layout.two_lanes) {
    Layout luma_first = with_codes(CodePlacement::kSerialLumaFirst);
    std::swap(luma_first.bits[0], luma_first.bits[1]);
    std::swap(luma_first.bits[2], luma_first.bits[3]);
    return {layout, luma_first};
  }
  std::vector<Layout> candidates = {with_codes(CodePlacement::kBothLanes),
                                    with_codes(CodePlacement::kLumaOnly), layout};
  const auto takes_a_strobe = [&](const auto& sample) {
    return std::any_of(sample.begin(), sample.begin() + layout.depth, [](int place) {
      return place % 32 == kLvdsVsyncBit || place % 32 == kLvdsDataEnableBit;
    });
  };
  if (layout.word_bytes == kLvdsWordBytes && layout.bits[1][7] == 7 &&
      std::ranges::none_of(layout.bits, takes_a_strobe)) {
    candidates.push_back(with_codes(CodePlacement::kStrobes));
  }
  return candidates;
}

}  // namespace bt656
