// SPDX-License-Identifier: LGPL-2.1-or-later
// What other drivers do and the guest's cannot. test_drivers.py has the rest.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <numeric>
#include <vector>

#include "decoder/check/input/v4l2_device.h"
#include "decoder/check/input/v4l2_drops.h"
#include "decoder/check/input/v4l2_format.h"

namespace bt656::check {
namespace {

using testing::ElementsAre;

std::vector<uint8_t> rows_of(const V4l2Format& format, size_t bytes_used) {
  std::vector<uint8_t> buffer(bytes_used);
  std::iota(buffer.begin(), buffer.end(), 0);
  std::vector<uint8_t> rows = {99};
  format.copy_rows(buffer, rows);
  return rows;
}

std::vector<uint32_t> drops_in(std::vector<uint32_t> sequence) {
  DropDetector detector;
  for (uint32_t& number : sequence) {
    number = detector.dropped_before(number);
  }
  return sequence;
}

TEST(V4l2Format, SkipsThePaddingOfRowsAndOfTheBuffer) {
  EXPECT_THAT(rows_of({V4L2_PIX_FMT_UYVY, 2, 2, 6}, 32), ElementsAre(0, 1, 2, 3, 6, 7, 8, 9));
  EXPECT_THAT(rows_of({V4L2_PIX_FMT_Y10P, 4, 2, 8}, 16),
              ElementsAre(0, 1, 2, 3, 4, 8, 9, 10, 11, 12));
}

TEST(V4l2Format, TakesWhatAPartlyFilledBufferHas) {
  EXPECT_THAT(rows_of({V4L2_PIX_FMT_GREY, 3, 4, 4}, 6), ElementsAre(0, 1, 2, 4, 5));
  EXPECT_THAT(rows_of({V4L2_PIX_FMT_GREY, 3, 4, 4}, 0), ElementsAre());
}

TEST(V4l2Format, DoesWithoutAStride) {
  EXPECT_THAT(rows_of({V4L2_PIX_FMT_GREY, 2, 2, 0}, 6), ElementsAre(0, 1, 2, 3));
}

TEST(V4l2Format, TakesAnUnknownFormatWhole) {
  const V4l2Format format{v4l2_fourcc('R', 'A', 'W', ' '), 1, 2, 2};
  EXPECT_TRUE(format.can_hold_bus_words());
  EXPECT_THAT(rows_of(format, 4), ElementsAre(0, 1, 2, 3));
  EXPECT_EQ(format.name(), "RAW 1 x 2");
  EXPECT_EQ(format.caps(), "");
}

TEST(V4l2Format, HasCapsThatKeepTheRateAndTheFields) {
  EXPECT_EQ(
      (V4l2Format{V4L2_PIX_FMT_YUYV, 2200, 1125, 4400, V4L2_FIELD_NONE, 1, {1001, 30000}}).caps(),
      "video/x-raw,format=YUY2,width=2200,height=1125,framerate=30000/1001");
  EXPECT_EQ((V4l2Format{V4L2_PIX_FMT_Y16, 864, 625, 0, V4L2_FIELD_INTERLACED}).caps(),
            "video/x-raw,format=GRAY16_LE,width=864,height=625,interlace-mode=interleaved");
  EXPECT_EQ((V4l2Format{V4L2_PIX_FMT_UYVY, 720, 288, 0, V4L2_FIELD_ALTERNATE}).caps(),
            "video/x-raw(format:Interlaced),format=UYVY,width=720,height=576");
}

TEST(V4l2Drops, CountsTheNumbersThatAreMissing) {
  EXPECT_THAT(drops_in({7, 8, 10, 11, 20}), ElementsAre(0, 0, 1, 0, 8));
  EXPECT_THAT(drops_in({0xFFFFFFFE, 0xFFFFFFFF, 2}), ElementsAre(0, 0, 2));
}

TEST(V4l2Drops, TakesNoRepeatOrRestartForADrop) {
  EXPECT_THAT(drops_in({5, 5, 6, 6, 0, 1}), testing::Each(0));
}

TEST(V4l2Drops, KnowsADriverThatDoesNotCount) {
  DropDetector detector;
  detector.dropped_before(0);
  detector.dropped_before(0);
  EXPECT_FALSE(detector.numbered());
  detector.dropped_before(1);
  EXPECT_TRUE(detector.numbered());
}

TEST(V4l2Device, IsNotJustAnyCharacterDevice) {
  EXPECT_FALSE(is_v4l2_device("/dev/null"));
  EXPECT_THAT([] { V4l2Device("/dev/null"); },
              testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("does not capture")));
}

}  // namespace
}  // namespace bt656::check
