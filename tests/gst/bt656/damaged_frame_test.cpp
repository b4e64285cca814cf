// SPDX-License-Identifier: LGPL-2.1-or-later
// What bt656parse does and says when the signal is bad.
#include <gmock/gmock.h>

#include <chrono>

#include "tests/gst/bt656/harness.h"
#include "tests/gst/bt656/recorded_pipeline.h"

namespace gstfcb::bt656_test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;

// Six frames, and three bytes are missing from row 4 of frame 3.
class OnError : public testing::Test {
 protected:
  static constexpr size_t kRowBytes = 128;

  [[nodiscard]] Bytes picture(int frame) const {
    return stream_.picture(frame, bt656::PixelFormat::kUyvy);
  }
  [[nodiscard]] Bytes frame_3_with(const Bytes& row) const {
    return part(picture(3), 0, 4 * kRowBytes) + row + part(picture(3), 5 * kRowBytes, SIZE_MAX);
  }
  [[nodiscard]] Bytes concealed() const {
    return frame_3_with(part(picture(2), 4 * kRowBytes, 5 * kRowBytes));
  }

  rasters::Stream stream_ = small_stream(6);
  Bytes bytes_ = without(stream_.bytes(), stream_.pixel_offset(3, 10) + 20, 3);
};

TEST_F(OnError, ConcealsFromTheFrameBeforeBeItACopyOrAView) {
  for (const bool views : {false, true}) {
    Harness parse("bt656parse framerate=25/1");
    if (views) {
      parse.offer_video_meta();
    }
    const std::vector<Frame> frames = parse.run(bytes_);
    ASSERT_THAT(frames, SizeIs(6));
    EXPECT_EQ(frames[3].bytes, concealed());
    EXPECT_TRUE(frames[3].has(GST_BUFFER_FLAG_CORRUPTED));
    EXPECT_EQ(frames[3].time, 120 * kMs);
    expect_pictures({frames.begin() + 4, frames.end()}, stream_, 4);
    EXPECT_THAT(parse.messages("bt656-error"),
                ElementsAre(AllOf(HasSubstr("frame=3, timestamp=120000000, offset="),
                                  HasSubstr("kinds=line-length, damaged=true, action=conceal"),
                                  HasSubstr("lines=4, lost-rows=1"), HasSubstr("line-length=1"))));
    EXPECT_EQ(parse.stat("bytes"), bytes_.size());
    EXPECT_EQ(parse.stat("frames"), 6U);
    EXPECT_EQ(parse.stat("damaged-frames"), 1U);
    EXPECT_EQ(parse.stat("lost-rows"), 1U);
    EXPECT_EQ(parse.stat("line-length"), 1U);
  }
}

TEST_F(OnError, ConcealsWithWhatTheCameraSentNotWhatDownstreamDrew) {
  Harness parse("bt656parse");
  const auto draw = [](GstPad*, GstPadProbeInfo* info, gpointer) {
    gst_buffer_memset(GST_PAD_PROBE_INFO_BUFFER(info), 0, 0x55, G_MAXSSIZE);
    return GST_PAD_PROBE_OK;
  };
  gst_pad_add_probe(parse.get()->sinkpad, GST_PAD_PROBE_TYPE_BUFFER, draw, nullptr, nullptr);
  EXPECT_EQ(parse.run(bytes_).at(3).bytes, concealed());
}

TEST_F(OnError, PassesWithBlackRows) {
  Bytes black;
  while (black.size() < kRowBytes) {
    black = black + Bytes{0x80, 0x10};
  }
  const Frame frame = Harness("bt656parse on-error=pass").run(bytes_).at(3);
  EXPECT_EQ(frame.bytes, frame_3_with(black));
  EXPECT_TRUE(frame.has(GST_BUFFER_FLAG_CORRUPTED));
}

TEST_F(OnError, DropsAndKeepsTime) {
  Harness parse("bt656parse on-error=drop framerate=25/1");
  const std::vector<Frame> frames = parse.run(bytes_);
  ASSERT_THAT(parse.times(), ElementsAre(0, 40 * kMs, 80 * kMs, 160 * kMs, 200 * kMs));
  EXPECT_TRUE(frames[3].has(GST_BUFFER_FLAG_DISCONT));
  EXPECT_FALSE(frames[4].has(GST_BUFFER_FLAG_DISCONT));
  EXPECT_EQ(parse.stat("dropped-frames"), 1U);
  EXPECT_THAT(parse.messages("bt656-error"), ElementsAre(HasSubstr("action=drop")));
}

TEST_F(OnError, FailsAfterTheGoodFrames) {
  const CaptureFile file(bytes_);
  Pipeline pipeline(file.source() + " ! bt656parse on-error=fail ! fakesink name=sink");
  EXPECT_THAT(pipeline.run(), SizeIs(3));
  EXPECT_THAT(pipeline.messages("error"),
              ElementsAre(AllOf(HasSubstr("Frame 3"), HasSubstr("on-error=conceal"))));
}

TEST(Damage, ABadCodeIsReportedAndCostsNoPixel) {
  const rasters::Stream stream = small_stream(5);
  Bytes bytes = stream.bytes();
  bytes[stream.sav_offset(3, 9) + 3] ^= 0x04;
  Harness parse("bt656parse on-error=fail");
  expect_pictures(parse.run(bytes), stream);
  EXPECT_THAT(parse.messages("bt656-error"),
              ElementsAre(HasSubstr("offset=" + std::to_string(stream.sav_offset(3, 9)) +
                                    ", kinds=xy-corrected, damaged=false, action=none")));
  EXPECT_EQ(parse.stat("xy-corrected"), 1U);
}

TEST(Damage, MessagesAreRateLimitedAndCountersAreNot) {
  constexpr int kFrames = 3000;
  const rasters::Stream stream(rasters::progressive(16, 4), "bt656", 1);
  Bytes spoiled = stream.bytes();
  spoiled[stream.sav_offset(0, 7) + 3] ^= 0x01;
  Harness parse("bt656parse");
  parse.push(stream.bytes() + stream.bytes());
  const gint64 start = g_get_monotonic_time();
  for (int frame = 0; frame < kFrames; ++frame) {
    parse.push(spoiled);
  }
  const gint64 allowance = 258 + (g_get_monotonic_time() - start) * 64 / G_USEC_PER_SEC;
  EXPECT_THAT(parse.messages("bt656-error"),
              SizeIs(AllOf(testing::Ge(256), testing::Le(allowance))));
  EXPECT_EQ(parse.stat("xy-corrected"), uint64_t{kFrames});
}

TEST(Damage, AfterALostSignalFramesKeepTheirPlaceInTime) {
  const rasters::Stream stream = small_stream(4);
  Harness parse("bt656parse framerate=25/1");
  const std::vector<Frame> frames =
      parse.run(stream.bytes() + rasters::noise(30 * stream.frame_bytes(), 1) + stream.bytes());
  ASSERT_THAT(frames, SizeIs(8));
  expect_pictures({frames.begin() + 4, frames.end()}, stream);
  EXPECT_EQ(frames[4].time, 34 * 40 * kMs);
  EXPECT_TRUE(frames[4].has(GST_BUFFER_FLAG_DISCONT));
  EXPECT_THAT(parse.messages("bt656-signal-lost"), ElementsAre(HasSubstr("timestamp=160000000")));
  EXPECT_THAT(parse.messages("bt656-format").back(), HasSubstr("offset=144544"));
  EXPECT_EQ(parse.stat("signal-losses"), 1U);
}

TEST(Damage, UpstreamsDiscontSpoilsOnlyTheFrameThatItCuts) {
  const rasters::Stream stream = small_stream(8);
  const Bytes bytes = stream.bytes();
  Harness parse("bt656parse");
  parse.push(part(bytes, 0, stream.pixel_offset(4, 9) + 10));
  BufferPtr rest = buffer_of(part(bytes, stream.pixel_offset(4, 12) + 10, bytes.size()));
  GST_BUFFER_FLAG_SET(rest.get(), GST_BUFFER_FLAG_DISCONT);
  parse.push(std::move(rest));
  const std::vector<Frame> frames = parse.frames();
  ASSERT_THAT(frames, SizeIs(8));
  EXPECT_TRUE(frames[4].has(GST_BUFFER_FLAG_CORRUPTED));
  expect_pictures({frames.begin() + 5, frames.end()}, stream, 5);
}

TEST(NoSync, IsOneErrorAtTheEndOfAFileOrAPipe) {
  const std::vector<std::pair<Bytes, std::string>> inputs = {
      {{}, "empty"}, {rasters::noise(300'000, 2), "register 56"}, {Bytes(9000), "00 00 00 00"}};
  for (const auto& [bytes, hint] : inputs) {
    const CaptureFile file(bytes);
    for (const char* link : {" ! ", " ! queue ! "}) {
      Pipeline pipeline(file.source() + link + "bt656parse ! fakesink name=sink");
      EXPECT_THAT(pipeline.run(), IsEmpty());
      EXPECT_THAT(pipeline.messages("error"), ElementsAre(HasSubstr(hint))) << link;
    }
  }
}

TEST(NoSync, InAShortFileLeavesGstLaunchTimeToRunItsMainLoop) {
  const CaptureFile file(rasters::Bytes(3000));
  Pipeline pipeline(file.source() + " ! bt656parse ! fakesink name=sink");
  const auto start = std::chrono::steady_clock::now();
  pipeline.run();
  EXPECT_GE(std::chrono::steady_clock::now() - start, std::chrono::milliseconds(100));
  EXPECT_EQ(pipeline.messages("error").size(), 1U);
}

TEST(NoSync, IsOneWarningWhenLiveAndTheSearchGoesOn) {
  Harness parse("bt656parse");
  gst_harness_set_live(parse.get(), TRUE);
  parse.push_timed(rasters::noise(40'000, 3), 1000, 0, 100 * kMs);
  EXPECT_THAT(parse.messages("warning"), ElementsAre(HasSubstr("The search goes on")));
  const rasters::Stream stream = small_stream(3);
  parse.push_timed(stream.bytes(), stream.frame_bytes(), 4000 * kMs, 40 * kMs);
  parse.end();
  expect_pictures(parse.frames(), stream);
  EXPECT_THAT(parse.messages("error"), IsEmpty());
}

TEST(NoSync, IsAWarningInAPipeThatNeverEnds) {
  Harness parse("bt656parse");
  const BufferPtr idle = buffer_of(Bytes(1 << 20, 0x10));
  for (int count = 0; count < 40; ++count) {
    parse.push(BufferPtr(gst_buffer_ref(idle.get())));
  }
  EXPECT_THAT(parse.messages("warning"), ElementsAre(HasSubstr("10 10 10 10")));
}

TEST(NoSync, ARasterBeyondTheLimitIsRefusedAtOnce) {
  Harness parse("bt656parse");
  EXPECT_EQ(parse.push(rasters::Stream(rasters::progressive(8200, 4), "bt656", 2).bytes()),
            GST_FLOW_ERROR);
  parse.end();
  EXPECT_THAT(parse.messages("error"), ElementsAre(HasSubstr("8192 x 8192")));
}

}  // namespace
}  // namespace gstfcb::bt656_test
