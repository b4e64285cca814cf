// SPDX-License-Identifier: LGPL-2.1-or-later
// Frame rates, timestamps, segments and latency.
#include <gmock/gmock.h>

#include <algorithm>
#include <random>

#include "gst/common/frame_rate_query.h"
#include "tests/gst/bt656/harness.h"

namespace gstfcb::bt656_test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::SizeIs;

// Stands in for a fcbcontrol downstream.
void answer_as_camera(const Harness& parse, CameraFrameRate& mode) {
  const auto answer = [](GstPad*, GstPadProbeInfo* info, gpointer data) {
    if (!is_frame_rate_query(GST_PAD_PROBE_INFO_QUERY(info))) {
      return GST_PAD_PROBE_OK;
    }
    answer_frame_rate_query(GST_PAD_PROBE_INFO_QUERY(info), *static_cast<CameraFrameRate*>(data));
    return GST_PAD_PROBE_HANDLED;
  };
  gst_pad_add_probe(parse.get()->sinkpad, GST_PAD_PROBE_TYPE_QUERY_DOWNSTREAM, answer, &mode,
                    nullptr);
}

std::string rate_of(const char* element, const char* caps, CameraFrameRate mode) {
  Harness parse(element, caps);
  answer_as_camera(parse, mode);
  const rasters::Stream stream = small_stream(6);
  parse.push_timed(stream.bytes(), stream.frame_bytes(), 0, 20 * kMs);
  const std::string message = parse.messages("bt656-format").back();
  const size_t start = message.find("framerate=");
  return message.substr(start, message.find(", offset") - start);
}

TEST(FrameRate, ComesFromTheBestSourceAndSaysWhich) {
  const char* caps = "video/x-bt656, framerate=24/1";
  const CameraFrameRate mode = {60000, 1001, 64, 16, false};
  const CameraFrameRate other_mode = {60, 1, 1920, 1080, false};
  EXPECT_EQ(rate_of("bt656parse framerate=7/1", caps, mode),
            "framerate=7/1, framerate-source=property");
  EXPECT_EQ(rate_of("bt656parse", caps, mode), "framerate=60000/1001, framerate-source=camera");
  EXPECT_EQ(rate_of("bt656parse", caps, other_mode), "framerate=24/1, framerate-source=caps");
  EXPECT_EQ(rate_of("bt656parse", "video/x-bt656", other_mode),
            "framerate=50/1, framerate-source=timestamps");
}

TEST(FrameRate, OfACardCountsOnlyIfItsBuffersAreFrames) {
  EXPECT_EQ(rate_of("bt656parse", "video/x-raw,format=UYVY,width=88,height=24,framerate=24/1", {}),
            "framerate=24/1, framerate-source=caps");
  EXPECT_EQ(rate_of("bt656parse", "video/x-raw,format=UYVY,width=88,height=99,framerate=24/1", {}),
            "framerate=50/1, framerate-source=timestamps");
}

TEST(FrameRate, FollowsTheCameraWhileTimeGoesOn) {
  Harness parse("bt656parse");
  CameraFrameRate mode = {25, 1, 64, 16, false};
  answer_as_camera(parse, mode);
  parse.push(small_stream(10).bytes());
  mode.numerator = 50;
  const std::vector<Frame> frames = parse.run(small_stream(30).bytes());
  ASSERT_THAT(frames, SizeIs(40));
  EXPECT_EQ(frames.front().duration, 40 * kMs);
  EXPECT_THAT(frames.back().caps, HasSubstr("framerate=50/1"));
  for (size_t index = 1; index < frames.size(); ++index) {
    EXPECT_EQ(frames[index].time, frames[index - 1].time + frames[index - 1].duration);
  }
}

TEST(FrameRate, SettlesOnJitteryTimestampsAndStays) {
  const Bytes frame = small_stream(1).bytes();
  const std::vector<std::pair<bt656::Fraction, std::string>> rates = {
      {{60000, 1001}, "60000/1001"}, {{60, 1}, "60/1"}, {{37, 1}, "37/1"}};
  for (const auto& [rate, text] : rates) {
    Harness parse("bt656parse");
    gst_harness_set_live(parse.get(), TRUE);
    std::mt19937 random(5);
    for (guint64 index = 0; index < 1500; ++index) {
      const GstClockTime due =
          gst_util_uint64_scale(index, GST_SECOND * rate.denominator, rate.numerator);
      parse.push(buffer_of(frame, due + random() % kMs));
    }
    EXPECT_THAT(parse.messages("bt656-format").back(), HasSubstr("framerate=" + text));
    const std::vector<std::string> events = parse.events();
    EXPECT_LE(std::count(events.begin(), events.end(), "caps"), 4) << text;
  }
}

TEST(Timestamps, AreCountedWithoutDriftWhereUpstreamHasNone) {
  Harness parse("bt656parse framerate=30000/1001");
  const std::vector<Frame> frames = parse.run(small_stream(31).bytes());
  ASSERT_THAT(frames, SizeIs(31));
  EXPECT_EQ(frames[1].time, 33'366'666U);
  EXPECT_EQ(frames[1].duration, 33'366'667U);
  EXPECT_EQ(frames[30].time, 1001 * kMs);
  EXPECT_EQ(frames[30].number, 30U);
  EXPECT_TRUE(frames[0].has(GST_BUFFER_FLAG_DISCONT));
}

TEST(Timestamps, OfWholeFramesPassUnchanged) {
  const rasters::Stream stream = small_stream(3);
  Harness parse("bt656parse", "video/x-bt656, framerate=25/1");
  parse.push_timed(stream.bytes(), stream.frame_bytes(), 500 * kMs, 41 * kMs);
  EXPECT_THAT(parse.times(), ElementsAre(500 * kMs, 541 * kMs, 582 * kMs));
}

TEST(Timestamps, OfOtherPiecesGiveTheTimeOfTheFirstPixel) {
  const rasters::Stream stream = small_stream(5);
  Harness parse("bt656parse framerate=25/1");
  parse.push_timed(stream.bytes(), stream.frame_bytes() * 3 / 4, GST_SECOND, 30 * kMs);
  const GstClockTime first =
      GST_SECOND + 40 * kMs * stream.pixel_offset(0, 6) / stream.frame_bytes();
  const std::vector<GstClockTime> times = parse.times();
  ASSERT_THAT(times, SizeIs(5));
  for (size_t index = 0; index < times.size(); ++index) {
    EXPECT_NEAR(times[index], first + index * 40 * kMs, 1);
  }
}

TEST(Timestamps, NeverRunBackwards) {
  const Bytes bytes = small_stream(200).bytes();
  Harness parse("bt656parse");
  std::mt19937 random(9);
  for (size_t start = 0, size = 0; start < bytes.size(); start += size) {
    size = 1 + random() % 9000;
    parse.push(buffer_of(part(bytes, start, start + size), start * 1000 + random() % (50 * kMs)));
  }
  const std::vector<GstClockTime> times = parse.times();
  EXPECT_THAT(times, SizeIs(200));
  EXPECT_EQ(std::adjacent_find(times.begin(), times.end(), std::greater_equal<>()), times.end());
}

TEST(Timestamps, OfALiveSourceWithoutAnyAreTheTimesOfArrival) {
  Harness parse("bt656parse", "video/x-bt656, framerate=25/1");
  gst_harness_set_live(parse.get(), TRUE);
  for (const GstClockTime now : {900 * kMs, 940 * kMs, 1980 * kMs}) {
    gst_harness_set_time(parse.get(), now);
    parse.push(small_stream(1).bytes());
  }
  EXPECT_THAT(parse.times(), ElementsAre(900 * kMs, 940 * kMs, 1980 * kMs));
}

TEST(Flush, DropsThePartialFrameAndStartsTheNewSegment) {
  const rasters::Stream stream = small_stream(4);
  Harness parse("bt656parse framerate=25/1");
  parse.push(part(stream.bytes(), 0, stream.pixel_offset(3, 12)));
  parse.send(gst_event_new_flush_start());
  parse.send(gst_event_new_flush_stop(TRUE));
  GstSegment segment;
  gst_segment_init(&segment, GST_FORMAT_TIME);
  segment.start = 7 * GST_SECOND;
  parse.send(gst_event_new_segment(&segment));
  parse.clear();
  expect_pictures(parse.run(stream.bytes()), stream);
  EXPECT_EQ(parse.times().at(0), 7 * GST_SECOND);
  EXPECT_TRUE(parse.frames().at(0).has(GST_BUFFER_FLAG_DISCONT));
  EXPECT_THAT(parse.events(), ElementsAre("segment", "eos"));
}

TEST(Latency, IsUpstreamsAndOneFrame) {
  Harness parse("bt656parse framerate=25/1");
  gst_harness_set_live(parse.get(), TRUE);
  gst_harness_set_upstream_latency(parse.get(), 5 * kMs);
  parse.push(small_stream(3).bytes());
  EXPECT_THAT(parse.messages("latency"), SizeIs(1));
  EXPECT_EQ(gst_harness_query_latency(parse.get()), 45 * kMs);
}

}  // namespace
}  // namespace gstfcb::bt656_test
