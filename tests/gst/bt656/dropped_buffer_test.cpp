// SPDX-License-Identifier: LGPL-2.1-or-later
// Buffers that a card or a queue has dropped, or flagged as corrupted.
#include <gmock/gmock.h>

#include <functional>
#include <random>
#include <set>

#include "tests/gst/bt656/harness.h"
#include "tests/gst/bt656/recorded_pipeline.h"

namespace gstfcb::bt656_test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::SizeIs;

constexpr char kRasterSizedCard[] = "video/x-raw,format=UYVY,width=88,height=24,framerate=0/1";

// Buffers of one raster at 50 a second, which start in the blanking before row 8.
class DroppedBuffers : public testing::Test {
 protected:
  using Label = std::function<void(GstBuffer*, size_t)>;

  static void number(GstBuffer* buffer, size_t index) {
    GST_BUFFER_OFFSET(buffer) = index;
    GST_BUFFER_OFFSET_END(buffer) = index + 1;
  }

  void capture(const std::set<size_t>& dropped, const Label& label) {
    const size_t size = stream_.frame_bytes();
    for (size_t index = 0; index < 9; ++index) {
      const size_t begin = stream_.eav_offset(0, 14) + 8 + index * size;
      BufferPtr buffer = buffer_of(part(bus_, begin, begin + size), index * 20 * kMs);
      GST_BUFFER_DURATION(buffer.get()) = 20 * kMs;
      label(buffer.get(), index);
      if (!dropped.contains(index)) {
        ASSERT_EQ(parse_.push(std::move(buffer)), GST_FLOW_OK);
      }
    }
  }

  // The frames' numbers, a damaged one's with "!". A clean one must be that very picture.
  [[nodiscard]] std::string outcome() const {
    std::string text;
    for (const Frame& frame : parse_.frames()) {
      const bool damaged = frame.has(GST_BUFFER_FLAG_CORRUPTED);
      text += std::to_string(frame.number) + (damaged ? "! " : " ");
      EXPECT_TRUE(damaged || frame.bytes == stream_.picture(static_cast<int>(frame.number) + 1,
                                                            bt656::PixelFormat::kUyvy))
          << text;
    }
    return text;
  }

  rasters::Stream stream_ = small_stream(10);
  Bytes bus_ = stream_.bytes();
  Harness parse_{"bt656parse", kRasterSizedCard};
};

TEST_F(DroppedBuffers, AJumpInTheOffsetsTearsOneFrameAndLosesTheOthers) {
  capture({4, 5}, number);
  EXPECT_EQ(outcome(), "0 1 2 3! 6 7 ");
  EXPECT_TRUE(parse_.frames().at(4).has(GST_BUFFER_FLAG_DISCONT));
  EXPECT_EQ(parse_.stat("lost-frames"), 2U);
  EXPECT_EQ(parse_.stat("lost-buffers"), 2U);
  EXPECT_THAT(parse_.messages("bt656-error"),
              ElementsAre(AllOf(HasSubstr("lines=8-15"), HasSubstr("torn=true"))));
}

TEST_F(DroppedBuffers, OffsetsNeedNoEnd) {
  capture({4}, [](GstBuffer* buffer, size_t index) { GST_BUFFER_OFFSET(buffer) = 70 + index; });
  EXPECT_EQ(outcome(), "0 1 2 3! 5 6 7 ");
}

TEST_F(DroppedBuffers, OffsetsMayBeBytes) {
  capture({4}, [](GstBuffer* buffer, size_t index) {
    GST_BUFFER_OFFSET(buffer) = index * gst_buffer_get_size(buffer);
    GST_BUFFER_OFFSET_END(buffer) = (index + 1) * gst_buffer_get_size(buffer);
  });
  EXPECT_EQ(outcome(), "0 1 2 3! 5 6 7 ");
}

TEST_F(DroppedBuffers, OffsetsInAnotherUnitMeanNothing) {
  capture({}, [](GstBuffer* buffer, size_t index) { GST_BUFFER_OFFSET(buffer) = index * 24; });
  EXPECT_EQ(outcome(), "0 1 2 3 4 5 6 7 ");
}

TEST_F(DroppedBuffers, TheSecondOffsetOfV4l2srcJumpsWithNothingLost) {
  capture({}, [](GstBuffer* buffer, size_t index) { number(buffer, index == 0 ? 0 : index + 57); });
  EXPECT_EQ(outcome(), "0 1 2 3 4 5 6 7 ");
  EXPECT_EQ(parse_.stat("lost-buffers"), 0U);
}

TEST_F(DroppedBuffers, TheTimeTellsWhenTheSecondBufferWasLostAfterAll) {
  capture({1},
          [](GstBuffer* buffer, size_t index) { number(buffer, index == 0 ? 0 : index + 57); });
  EXPECT_EQ(outcome(), "0! 2 3 4 5 6 7 ");
}

TEST_F(DroppedBuffers, UnderDiscontWithoutOffsetsTheTimeCountsThem) {
  capture({4}, [](GstBuffer* buffer, size_t index) {
    GST_BUFFER_FLAG_SET(buffer, index == 5 ? GST_BUFFER_FLAG_DISCONT : 0);
  });
  EXPECT_EQ(outcome(), "0 1 2 3! 5 6 7 ");
}

TEST_F(DroppedBuffers, ACounterThatLeapsForYearsIsADropOfUnknownSize) {
  capture({}, [](GstBuffer* buffer, size_t index) {
    number(buffer, index < 4 ? index : index + (size_t{1} << 62));
  });
  EXPECT_EQ(outcome(), "0 1 2 3! 4 5 6 7 ");
}

TEST_F(DroppedBuffers, ACorruptedOneDamagesBothFramesThatHaveRowsInIt) {
  capture({}, [](GstBuffer* buffer, size_t index) {
    GST_BUFFER_FLAG_SET(buffer, index == 4 ? GST_BUFFER_FLAG_CORRUPTED : 0);
  });
  EXPECT_EQ(outcome(), "0 1 2 3! 4! 5 6 7 ");
  EXPECT_EQ(parse_.stat("corrupted-buffers"), 1U);
  EXPECT_THAT(parse_.messages("bt656-error"),
              ElementsAre(HasSubstr("suspect-rows=8"), HasSubstr("suspect-rows=8")));
}

TEST_F(DroppedBuffers, StayOutOfTheMeasuredRate) {
  const Bytes raster = part(bus_, 2000, 2000 + stream_.frame_bytes());
  std::mt19937 random(3);
  for (size_t index = 0; index < 1200; ++index) {
    BufferPtr buffer = buffer_of(raster, index * 20 * kMs + random() % kMs);
    number(buffer.get(), index);
    if (index < 4 || random() % 100 >= 3) {
      parse_.push(std::move(buffer));
    }
  }
  EXPECT_THAT(parse_.messages("bt656-format").back(), HasSubstr("framerate=50/1,"));
  EXPECT_GT(parse_.stat("lost-frames"), 20U);
  EXPECT_EQ(parse_.stat("lost-frames") + parse_.stat("frames"), parse_.frames().back().number + 1);
}

TEST(InjectedFaults, AreJudgedByTheBytesAlone) {
  Pipeline pipeline(
      "videotestsrc num-buffers=5 ! video/x-raw,width=64,height=16 ! bt656enc "
      "xy-error-probability=1 ! bt656parse on-error=fail ! fakesink name=sink");
  EXPECT_THAT(pipeline.run(), SizeIs(5));
}

}  // namespace
}  // namespace gstfcb::bt656_test
