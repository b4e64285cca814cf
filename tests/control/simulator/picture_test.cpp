// SPDX-License-Identifier: LGPL-2.1-or-later
#include <algorithm>
#include <cstdlib>
#include <numeric>

#include "control/simulator/order_syntax.h"
#include "control/simulator/picture/renderer.h"
#include "tests/control/simulator/simulator_bench.h"

namespace fcb::sim {
namespace {

constexpr int kWidth = 320;
constexpr int kHeight = 240;

Look look_with(const char* settings) {
  Bench bench("ev7520");
  for (const std::string_view assignment : split_words(settings, " ")) {
    perform(bench.camera, "set " + std::string(assignment));
    bench.wait(10s);
  }
  return bench.camera.video().look;
}

Picture picture_with(const char* settings) {
  return Renderer().render(look_with(settings), kWidth, kHeight, 0);
}

double mean(const Plane& plane) {
  return std::accumulate(plane.samples.begin(), plane.samples.end(), 0.0) / plane.samples.size();
}

int steepest_edge(const Plane& plane) {
  const std::uint8_t* row = plane.row(plane.height / 2);
  int steepest = 0;
  for (int x = 1; x < plane.width; ++x) {
    steepest = std::max(steepest, std::abs(row[x] - row[x - 1]));
  }
  return steepest;
}

// The share of samples that are not those of `other` at the place that `map` gives.
template <typename Map>
double mismatch(const Plane& plane, const Plane& other, Map map) {
  double count = 0;
  for (int y = 0; y < kHeight; ++y) {
    for (int x = 0; x < kWidth; ++x) {
      const std::pair<int, int> place = map(x, y);
      count += plane.row(y)[x] != other.row(place.second)[place.first] ? 1 : 0;
    }
  }
  return count / (kWidth * kHeight);
}

TEST(SimulatedPicture, ZoomMagnifiesAboutTheCentre) {
  const auto halved = [](int x, int y) {
    return std::pair(kWidth / 4 + x / 2, kHeight / 4 + y / 2);
  };
  const Picture wide = picture_with("");
  EXPECT_LT(mismatch(picture_with("zoom-ratio=2")[0], wide[0], halved), 0.05);
  EXPECT_GT(mismatch(wide[0], wide[0], halved), 0.3);
  EXPECT_GT(steepest_edge(picture_with("zoom-ratio=360")[0]), 50);
}

TEST(SimulatedPicture, MirrorAndFlipTurnItRound) {
  const auto mirrored = [](int x, int y) { return std::pair(kWidth - 1 - x, y); };
  const auto turned = [](int x, int y) { return std::pair(kWidth - 1 - x, kHeight - 1 - y); };
  const Picture plain = picture_with("");
  EXPECT_GT(mismatch(plain[0], plain[0], mirrored), 0.1);
  EXPECT_LT(mismatch(picture_with("mirror=on")[0], plain[0], mirrored), 0.01);
  EXPECT_LT(mismatch(picture_with("flip=on")[0], plain[0], turned), 0.01);
}

TEST(SimulatedPicture, IsSharpOnlyInFocus) {
  const int sharp = steepest_edge(picture_with("")[0]);
  EXPECT_LT(steepest_edge(picture_with("focus-mode=manual focus-position=0xC000")[0]), sharp / 3);
  EXPECT_EQ(
      steepest_edge(picture_with("focus-mode=manual focus-position=0xC000 focus-mode=auto")[0]),
      sharp);
}

TEST(SimulatedPicture, FollowsExposure) {
  const double normal = mean(picture_with("")[0]);
  EXPECT_EQ(mean(picture_with("exposure-mode=manual")[0]), normal);
  EXPECT_LT(mean(picture_with("exposure-mode=manual shutter=1/1000")[0]), normal - 40);
  EXPECT_LT(mean(picture_with("exposure-mode=manual iris=11")[0]), normal - 20);
  EXPECT_GT(mean(picture_with("exposure-mode=manual gain=21")[0]), normal + 20);
  EXPECT_EQ(mean(picture_with("exposure-mode=iris-priority iris=0")[0]), 16);
  EXPECT_EQ(mean(picture_with("exposure-mode=shutter-priority shutter=1/125")[0]), normal);
  EXPECT_GT(mean(picture_with("exposure-compensation-enabled=on exposure-compensation=6")[0]),
            normal + 10);
}

TEST(SimulatedPicture, FollowsColourSettings) {
  const Picture normal = picture_with("");
  EXPECT_GT(mean(picture_with("white-balance=indoor")[1]), mean(normal[1]) + 5);
  EXPECT_LT(mean(picture_with("white-balance=manual red-gain=0")[2]), mean(normal[2]) - 10);
  EXPECT_EQ(mean(picture_with("icr=on")[1]), 128);
  EXPECT_EQ(mean(picture_with("picture-effect=black-and-white")[2]), 128);
  EXPECT_NEAR(mean(picture_with("picture-effect=negative")[0]), 251 - mean(normal[0]), 1);
}

TEST(SimulatedPicture, MuteAndStandbyAreBlack) {
  EXPECT_THAT(picture_with("mute=on")[0].samples, testing::Each(16));
  EXPECT_THAT(picture_with("power=off")[1].samples, testing::Each(128));
}

TEST(SimulatedPicture, MovesUnlessFrozen) {
  Renderer renderer;
  const Plane first = renderer.render(look_with(""), kWidth, kHeight, 0)[0];
  EXPECT_TRUE(renderer.render(look_with("freeze=on zoom-ratio=3"), kWidth, kHeight, 1)[0].samples ==
              first.samples);
  EXPECT_FALSE(renderer.render(look_with(""), kWidth, kHeight, 1)[0].samples == first.samples);
}

TEST(SimulatedPicture, NeverHoldsAReservedValue) {
  for (const Look& look : {Look{.exposure = 1000, .red = 0}, Look{.exposure = 1000, .blue = 0},
                           Look{.zoom = 5, .defocus = 1, .red = 100, .negative = true}}) {
    Renderer renderer;
    for (const Plane& plane : renderer.render(look, kWidth, kHeight, 0)) {
      EXPECT_GE(*std::min_element(plane.samples.begin(), plane.samples.end()), 16);
      EXPECT_LE(*std::max_element(plane.samples.begin(), plane.samples.end()), 240);
    }
  }
}

}  // namespace
}  // namespace fcb::sim
