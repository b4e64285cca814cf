// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/encode/fault_injector.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <bit>

#include "tests/rasters/raster.h"

namespace bt656 {
namespace {

class Faults : public testing::Test {
 protected:
  Faults() { encoder_.encode_pattern(0, clean_); }

  rasters::Bytes spoil(const FaultPlan& plan, uint64_t frame = 0) {
    rasters::Bytes raster = clean_;
    raster.resize(raster.size() - inject_faults(plan, encoder_, frame, raster).lost_bytes);
    return raster;
  }

  Encoder encoder_{rasters::progressive(96, 8), rasters::layout("bt1120-cy")};
  rasters::Bytes clean_ = rasters::Bytes(encoder_.frame_bytes());
};

TEST_F(Faults, NoneAreInjectedUnasked) {
  EXPECT_EQ(spoil({}), clean_);
}

TEST_F(Faults, FlipTheAskedBitsInBothCopiesOfOneXy) {
  for (int bits = 1; bits <= 7; ++bits) {
    const rasters::Bytes raster = spoil({.xy_error_probability = 1, .xy_error_bits = bits}, bits);
    const size_t at =
        std::mismatch(raster.begin(), raster.end(), clean_.begin()).first - raster.begin();
    ASSERT_LT(at, raster.size());
    EXPECT_THAT(at % encoder_.line_bytes(), testing::AnyOf(6U, encoder_.sav_offset() + 6));
    EXPECT_EQ(std::popcount((raster[at] ^ clean_[at]) & 0x7FU), bits);
    EXPECT_EQ(raster[at + 1], raster[at]);
    EXPECT_TRUE(std::equal(raster.begin() + at + 2, raster.end(), clean_.begin() + at + 2));
  }
}

TEST_F(Faults, LoseOneRun) {
  const rasters::Bytes raster = spoil({.loss_probability = 1, .loss_size = 33});
  ASSERT_EQ(raster.size(), clean_.size() - 33);
  const auto [here, there] = std::mismatch(raster.begin(), raster.end(), clean_.begin());
  EXPECT_TRUE(std::equal(here, raster.end(), there + 33));
  EXPECT_TRUE(spoil({.loss_probability = 1, .loss_size = 1 << 30}).empty());
}

TEST_F(Faults, HoldTheNamedWires) {
  const rasters::Bytes raster = spoil({.stuck = parse_stuck_bits("Y3=0, c5=1,d0=1", 8)});
  for (size_t index = 0; index < raster.size(); index += 2) {
    ASSERT_EQ(raster[index], clean_[index] | 0x21);
    ASSERT_EQ(raster[index + 1], (clean_[index + 1] & 0xF7) | 0x01);
  }
  for (const char* text : {"y8=0", "y3", "x1=0", "y3=2", "y3=0,,c1=1", "y10=1"}) {
    EXPECT_THROW(parse_stuck_bits(text, 8), std::invalid_argument) << text;
  }
}

TEST_F(Faults, FollowTheSeedAndTheProbability) {
  int spoiled = 0;
  int unlike_other_seed = 0;
  for (uint64_t frame = 0; frame < 400; ++frame) {
    const rasters::Bytes raster = spoil({.seed = 1, .loss_probability = 0.25}, frame);
    ASSERT_EQ(raster, spoil({.seed = 1, .loss_probability = 0.25}, frame));
    spoiled += raster != clean_ ? 1 : 0;
    unlike_other_seed += raster != spoil({.seed = 2, .loss_probability = 0.25}, frame) ? 1 : 0;
  }
  EXPECT_NEAR(spoiled, 100, 30);
  EXPECT_GT(unlike_other_seed, 100);
}

}  // namespace
}  // namespace bt656
