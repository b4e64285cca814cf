// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/picture/pattern.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <functional>
#include <random>
#include <set>

namespace bt656 {
namespace {

// One row of 128 pixels: 128 Y, 64 Cb and 64 Cr.
using Levels = std::vector<uint16_t>;

Picture row_picture(Levels& levels) {
  auto* bytes = reinterpret_cast<uint8_t*>(levels.data());
  return {PixelFormat::kI422_10le, 128, 1, {bytes, bytes + 256, bytes + 384}, {256, 128, 128}};
}

Levels pattern_levels(uint32_t frame, int row, int depth) {
  Levels levels(256);
  write_pattern_row(frame, row, depth, row_picture(levels), 0);
  return levels;
}

std::optional<uint32_t> number_after(uint32_t frame, const std::function<unsigned(unsigned)>& bus) {
  Levels levels = pattern_levels(frame, 3, 10);
  std::transform(levels.begin(), levels.end(), levels.begin(), bus);
  return read_pattern_number(row_picture(levels), 0);
}

// The levels come from the Python in docs/parser.md. Test benches depend on them.
TEST(Pattern, IsAsDocumented) {
  const auto probes = [](int depth) {
    const Levels levels = pattern_levels(1000, 7, depth);
    return Levels{levels[64], levels[127], levels[128 + 32], levels[255]};
  };
  EXPECT_THAT(probes(8), testing::ElementsAre(0xa8, 0x304, 0x88, 0x398));
  EXPECT_THAT(probes(10), testing::ElementsAre(0xa8, 0x305, 0x88, 0x39a));
  const Levels levels = pattern_levels(1000, 7, 8);
  for (int bit = 0; bit < 32; ++bit) {
    const int level = (0x0003E84EU >> (31 - bit) & 1U) != 0 ? 0x3F0 : 0x00C;
    EXPECT_THAT(
        (Levels{levels[bit * 2], levels[bit * 2 + 1], levels[128 + bit], levels[192 + bit]}),
        testing::Each(level));
  }
}

TEST(Pattern, HasEveryLegalLevelAndNoOther) {
  for (const int depth : {8, 10}) {
    std::set<uint16_t> seen;
    std::set<Levels> rows;
    for (int row = 0; row < 200; ++row) {
      const Levels levels = pattern_levels(5, row, depth);
      seen.insert(levels.begin(), levels.end());
      rows.insert(levels);
    }
    EXPECT_EQ(rows.size(), 200U);
    EXPECT_EQ(*seen.begin(), 4);
    EXPECT_EQ(*seen.rbegin(), depth == 8 ? 0x3F8 : 0x3FB);
    EXPECT_EQ(seen.size(), depth == 8 ? 254U : 1016U);
  }
}

TEST(Pattern, KeepsItsNumberOverAnyTwoBadWires) {
  constexpr uint32_t kFrame = 0xA1B2C3;
  for (int one = 0; one < 10; ++one) {
    for (int other = 0; other < one; ++other) {
      const unsigned both = 1U << one | 1U << other;
      const auto differ = [&](unsigned level) { return ((level >> one ^ level >> other) & 1U); };
      EXPECT_EQ(number_after(kFrame, [&](unsigned level) { return level | both; }), kFrame);
      EXPECT_EQ(number_after(kFrame, [&](unsigned level) { return level & ~both; }), kFrame);
      EXPECT_EQ(number_after(kFrame, [&](unsigned level) { return level ^ differ(level) * both; }),
                kFrame);
    }
  }
  EXPECT_EQ(number_after(kPatternFrames + 9, [](unsigned level) { return level; }), 9U);
}

TEST(Pattern, FindsNoNumberInOtherPictures) {
  std::mt19937 random(1);
  for (unsigned flat = 0; flat < 1024; ++flat) {
    EXPECT_EQ(number_after(0, [&](unsigned) { return flat; }), std::nullopt);
    EXPECT_EQ(number_after(0, [&](unsigned) { return random() % 1024; }), std::nullopt);
  }
}

}  // namespace
}  // namespace bt656
