// SPDX-License-Identifier: LGPL-2.1-or-later
// Captures that cannot be decoded are recognised, and no others are taken for them.
#include "decoder/wiring/obstacles/obstacle.h"

#include <gmock/gmock.h>

#include "tests/decoder/random/draw.h"

namespace draws {
namespace {

using bt656::find_container;
using bt656::find_obstacle;
using bt656::Obstacle;
using testing::HasSubstr;
using namespace std::string_literals;

std::string message_of(const std::optional<Obstacle>& obstacle) {
  return obstacle ? obstacle->message : "none";
}

Bytes bytes_of(const std::string& text) {
  return {text.begin(), text.end()};
}

// With `glitches`, the first sample of each clock has caught only the low four lines changed.
Bytes oversampled(Codes codes, int depth, double ratio, bool glitches = false) {
  Dice dice(1);
  const Source source = {small_raster(dice, false), codes, depth};
  const std::vector<Pins> pins = source.send(
      shoot({Scene::kPhotograph, source.raster.width, source.raster.height(), depth}, dice));
  Words samples;
  size_t last = 0;
  for (double at = 0.3; at / ratio < static_cast<double>(pins.size()); ++at) {
    const auto clock = static_cast<size_t>(at / ratio);
    samples.push_back(glitches && dice.one_in(3) ? (pins[clock] & 0xF) | (pins[last] & ~0xFU)
                                                 : pins[clock]);
    last = clock;
  }
  return draw_plain_words(source, dice).apply(samples);
}

TEST(Obstacles, OversamplingIsMeasured) {
  for (const Codes codes : {Codes::kOneLane, Codes::kBothLanes}) {
    for (const int depth : {8, 10}) {
      for (const double ratio : {1.347, 1.852, 2.694, 3.0, 3.704, 7.407, 18.52}) {
        const std::string message = message_of(find_obstacle(oversampled(codes, depth, ratio), 0));
        const size_t number = message.find("about ");
        ASSERT_NE(number, std::string::npos) << ratio << ", " << depth << " bits: " << message;
        EXPECT_NEAR(std::stod(message.substr(number + 6)), ratio, 0.15) << message;
      }
      EXPECT_EQ(message_of(find_obstacle(oversampled(codes, depth, 2), 0)), "none");
    }
  }
  EXPECT_THAT(message_of(find_obstacle(oversampled(Codes::kOneLane, 8, 3.704, true), 0)),
              testing::ContainsRegex("about 3\\.[678]"));
}

TEST(Obstacles, BlankingLevelsAlone) {
  Bytes bytes;
  for (int line = 0; line < 20; ++line) {
    for (int pixel = 0; pixel < 320; ++pixel) {
      bytes.insert(bytes.end(), {0x80, 0x10});
    }
    bytes.resize(bytes.size() + 200);
  }
  EXPECT_THAT(message_of(find_obstacle(bytes, 0)), HasSubstr("only the blanking levels 80 and 10"));
  bytes[9000] = 0x11;
  EXPECT_EQ(message_of(find_obstacle(bytes, 0)), "none");
  EXPECT_EQ(message_of(find_obstacle(Bytes(5000, 0x80), 0)), "none");
  EXPECT_EQ(message_of(find_obstacle({}, 0)), "none");
}

TEST(Obstacles, FilesAreKnownByTheirFirstBytes) {
  const std::string bmp = "BM\x36\4\1\0\0\0\0\0\x36\4\0\0\x28\0\0\0\xC0\6\0\0\x71\2\0\0\1\0\x08\0"s;
  EXPECT_THAT(message_of(find_container(bytes_of(bmp))), HasSubstr("BMP image, with its rows"));
  EXPECT_THAT(message_of(find_container(bytes_of("\x89PNG\r\n\x1A\n\0\0"s))), HasSubstr("PNG"));
  EXPECT_THAT(message_of(find_container(bytes_of("II*\0\x08\0\0\0"s))), HasSubstr("TIFF"));
  EXPECT_TRUE(find_container(bytes_of("P5\n1728 625\n255\n")).value().header_only);
  EXPECT_EQ(message_of(find_obstacle(bytes_of(bmp), 4096)), "none");
  for (const char* pixels : {"BMBMBMBMBMBMBMBMBMBMBMBMBMBMBMBM", "P5P5P5P5P5P5", "P5 5", "P", ""}) {
    EXPECT_EQ(message_of(find_container(bytes_of(pixels))), "none") << pixels;
  }
}

TEST(Obstacles, AreClaimedOfJustTheDrawsThatHaveThem) {
  const char* const draws = std::getenv("BT656_DRAWS");  // NOLINT(concurrency-mt-unsafe)
  for (int seed = 1; seed <= (draws != nullptr ? std::stoi(draws) : 200); ++seed) {
    const Draw draw = draw_capture(seed, true);
    const std::optional<Obstacle> obstacle = find_obstacle(draw.bytes, 0);
    SCOPED_TRACE(testing::Message() << seed << ": " << draw.description);
    if (draw.kind == "oversampled") {
      EXPECT_THAT(message_of(obstacle), HasSubstr("oversampled"));
    } else if (draw.kind == "several videos") {
      const bool four = draw.description.find("videos: 4") != std::string::npos;
      EXPECT_THAT(message_of(obstacle), HasSubstr(four ? "Four videos" : "Two videos"));
    } else if (draw.truth != Truth::kNoCodes || draw.scene != Scene::kBlack) {
      EXPECT_EQ(message_of(obstacle), "none");
    }
  }
}

}  // namespace
}  // namespace draws
