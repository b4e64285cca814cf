// SPDX-License-Identifier: LGPL-2.1-or-later
// Recordings that must outlive a corrected rate and a lost signal.
#include <gmock/gmock.h>
#include <gst/app/gstappsrc.h>

#include <algorithm>

#include "tests/gst/bt656/harness.h"
#include "tests/gst/bt656/recorded_pipeline.h"
#include "tests/support/waiting.h"

namespace gstfcb::bt656_test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;

// No encoder for MP4 is among the base and good plugins, and the muxer does not look inside.
constexpr char kIntoMp4[] = "capssetter join=false caps=video/x-divx,divxversion=5 ! mp4mux";

void set_framerate(GstElement* parse, const char* rate) {
  gst_util_set_object_arg(G_OBJECT(parse), "framerate", rate);
}

long count_events(const Recording& recording, const char* name) {
  const std::vector<std::string> events = recording.events();
  return std::count(events.begin(), events.end(), name);
}

TEST(RateCorrection, NeverEndsARecording) {
  for (const std::string tail : {"matroskamux", "queue ! jpegenc ! queue ! matroskamux",
                                 "tee ! queue ! vp8enc ! webmmux", kIntoMp4, "qtmux"}) {
    const CaptureFile file({});
    Pipeline pipeline(
        "appsrc name=card ! bt656parse name=parse framerate=25/1 ! identity name=sink ! " + tail +
        " ! filesink async=false location=" + file.path());
    const ObjectPtr<GstElement> card = pipeline.element("card");
    pipeline.set_state(GST_STATE_PLAYING);
    gst_app_src_push_buffer(GST_APP_SRC(card.get()), buffer_of(small_stream(10).bytes()).release());
    ASSERT_TRUE(support::eventually([&] { return pipeline.times().size() == 10; })) << tail;
    set_framerate(pipeline.element("parse").get(), "50/1");
    gst_app_src_push_buffer(GST_APP_SRC(card.get()), buffer_of(small_stream(10).bytes()).release());
    gst_app_src_end_of_stream(GST_APP_SRC(card.get()));
    pipeline.run();
    ASSERT_THAT(pipeline.messages("error"), IsEmpty()) << tail;
    EXPECT_THAT(pipeline.messages("bt656-format").back(),
                AllOf(HasSubstr(" framerate=50/1"), HasSubstr("caps-framerate=25/1")));
    EXPECT_THAT(pipeline.messages("warning"), ElementsAre(HasSubstr("Set framerate=50/1")));
    pipeline.set_state(GST_STATE_NULL);

    Pipeline playback(
        file.source() +
        (tail.ends_with("4mux") || tail == "qtmux" ? " ! qtdemux" : " ! matroskademux") +
        " ! fakesink name=sink");
    ASSERT_THAT(playback.run(), SizeIs(20)) << tail;
    EXPECT_EQ(playback.times().back(), (400 + 9 * 20) * kMs) << tail;
  }
}

TEST(RateCorrection, OfOneInAThousandChangesOnlyTheTimestamps) {
  Harness parse("bt656parse", "video/x-bt656, framerate=60/1");
  parse.push(small_stream(3).bytes());
  parse.send(gst_event_new_caps(
      CapsPtr(gst_caps_from_string("video/x-bt656, framerate=60000/1001")).get()));
  const Frame last = parse.run(small_stream(3).bytes()).back();
  EXPECT_EQ(count_events(parse, "caps"), 1);
  EXPECT_NEAR(last.duration, 16'683'333, 1);
  EXPECT_THAT(parse.messages("bt656-format").back(), HasSubstr("caps-framerate=60/1"));
  EXPECT_THAT(parse.messages("warning"), IsEmpty());
}

TEST(RateCorrection, KeepsTheCapsThatDownstreamInsistsOn) {
  for (const bool says_so : {true, false}) {
    Harness parse("bt656parse framerate=25/1");
    parse.push(small_stream(3).bytes());
    if (says_so) {
      gst_harness_set_sink_caps_str(parse.get(), "video/x-raw, framerate=25/1");
    } else {
      gst_pad_set_event_function(
          parse.get()->sinkpad, [](GstPad*, GstObject*, GstEvent* event) -> gboolean {
            const EventPtr owned(event);
            const StringPtr text(gst_structure_to_string(gst_event_get_structure(event)));
            return std::string(text.get()).find("50/1") == std::string::npos;
          });
    }
    set_framerate(parse.get()->element, "50/1");
    EXPECT_EQ(parse.push(small_stream(3).bytes()), GST_FLOW_OK);
    ASSERT_THAT(parse.frames(), SizeIs(6));
    EXPECT_THAT(parse.frames().back().caps, HasSubstr("framerate=25/1"));
    EXPECT_EQ(parse.frames().back().duration, 20 * kMs);
  }
}

// Where each GAP event ends. They must follow on from `start` and from each other.
std::vector<GstClockTime> gap_ends(const Harness& parse, GstClockTime start) {
  std::vector<GstClockTime> ends;
  while (const EventPtr event{gst_harness_try_pull_event(parse.get())}) {
    if (GST_EVENT_TYPE(event.get()) == GST_EVENT_GAP) {
      GstClockTime time = 0;
      GstClockTime duration = 0;
      gst_event_parse_gap(event.get(), &time, &duration);
      EXPECT_EQ(time, ends.empty() ? start : ends.back());
      ends.push_back(time + duration);
    }
  }
  return ends;
}

TEST(Gaps, CoverALostSignalAndNeverAFrame) {
  const rasters::Stream stream(rasters::progressive(640, 220), "bt1120-cy", 3);
  for (const Bytes& outage :
       {rasters::noise(20 * stream.frame_bytes(), 1), Bytes(20 * stream.frame_bytes())}) {
    Harness parse("bt656parse framerate=25/1");
    parse.push_timed(stream.bytes() + outage + stream.bytes(), stream.frame_bytes(), 0, 40 * kMs);
    ASSERT_THAT(parse.times(),
                ElementsAre(0, 40 * kMs, 80 * kMs, 920 * kMs, 960 * kMs, 1000 * kMs));
    const std::vector<GstClockTime> ends = gap_ends(parse, 120 * kMs);
    ASSERT_THAT(ends, SizeIs(testing::Ge(10)));
    EXPECT_THAT(ends.back(), AllOf(testing::Ge(760 * kMs), testing::Le(920 * kMs)));
  }
}

// A tool that pipes its capture in gives no timestamps.
TEST(Gaps, AreCountedWhereTheFramesAre) {
  const rasters::Stream stream(rasters::progressive(640, 220), "bt1120-cy", 3);
  const rasters::Stream larger(rasters::progressive(1280, 440), "bt1120-cy", 3);
  for (const rasters::Stream& after : {stream, larger}) {
    Harness parse("bt656parse framerate=25/1");
    parse.push(stream.bytes());
    for (int period = 0; period < 20; ++period) {
      parse.push(Bytes(stream.frame_bytes()));
    }
    ASSERT_THAT(parse.run(after.bytes()), SizeIs(6));
    const std::vector<GstClockTime> ends = gap_ends(parse, 120 * kMs);
    ASSERT_THAT(ends, SizeIs(testing::Ge(10)));
    EXPECT_THAT(parse.times()[3], AllOf(testing::Ge(ends.back()), testing::Le(920 * kMs)));
  }
}

TEST(Gaps, CoverALiveSourceThatSendsNothing) {
  const rasters::Stream stream = small_stream(3);
  Harness parse("bt656parse framerate=25/1");
  gst_harness_set_live(parse.get(), TRUE);
  gst_harness_set_time(parse.get(), 120 * kMs);
  parse.push_timed(stream.bytes(), stream.frame_bytes(), 0, 40 * kMs);
  gst_harness_set_time(parse.get(), 5120 * kMs);
  ASSERT_TRUE(support::eventually([&] { return gst_harness_events_received(parse.get()) > 3; }));
  EXPECT_THAT(gap_ends(parse, 120 * kMs), ElementsAre(4580 * kMs));
}

TEST(Gaps, AreFilledWithFlaggedRepeatsOnRequest) {
  const rasters::Stream stream(rasters::progressive(640, 220), "bt1120-cy", 3);
  Harness parse("bt656parse framerate=25/1 on-signal-loss=repeat on-error=pass");
  parse.push_timed(stream.bytes() + Bytes(20 * stream.frame_bytes()) + stream.bytes(),
                   stream.frame_bytes(), 0, 40 * kMs);
  const std::vector<Frame> frames = parse.frames();
  ASSERT_THAT(frames, SizeIs(testing::Ge(22)));
  expect_pictures({frames.end() - 3, frames.end()}, stream);
  EXPECT_EQ(frames.back().time, 1000 * kMs);
  for (size_t index = 3; index < frames.size() - 3; ++index) {
    EXPECT_EQ(frames[index].time, index * 40 * kMs);
    EXPECT_TRUE(frames[index].has(GST_BUFFER_FLAG_GAP) &&
                frames[index].has(GST_BUFFER_FLAG_CORRUPTED));
    EXPECT_TRUE(frames[index].bytes == frames[2].bytes);
  }
}

TEST(Gaps, GetARepeatOnlyWhereAMuxerHasOtherStreams) {
  const rasters::Stream stream(rasters::progressive(320, 120), "bt656", 3);
  const CaptureFile file(stream.bytes() + Bytes(50 * stream.frame_bytes()) + stream.bytes());
  const auto record = [&](const std::string& sound) {
    Pipeline pipeline(file.source() + " blocksize=65536 ! queue ! bt656parse framerate=25/1 ! " +
                      "identity name=sink ! matroskamux name=mux ! fakesink " + sound);
    std::vector<Frame> frames = pipeline.run();
    EXPECT_GT(count_events(pipeline, "gap"), 5);
    return frames;
  };
  EXPECT_THAT(record(""), SizeIs(6));
  const std::vector<Frame> frames = record("audiotestsrc num-buffers=100 ! mux.");
  ASSERT_THAT(frames, SizeIs(testing::Ge(14)));
  for (size_t index = 3; index < frames.size() - 3; ++index) {
    EXPECT_EQ(frames[index].time, frames[index - 1].time + 200 * kMs);
    EXPECT_TRUE(frames[index].has(GST_BUFFER_FLAG_GAP));
  }
  expect_pictures({frames.end() - 3, frames.end()}, stream);
  EXPECT_EQ(frames.back().time, 55 * 40 * kMs);
}

// As of 1.22, these muxers wait out a gap in video, so something must fill it.
TEST(Gaps, LetAMuxerGoOnWithTheAudio) {
  const rasters::Stream stream(rasters::progressive(320, 120), "bt656", 3);
  for (const std::string muxer :
       {"! matroskamux", "! qtmux", "on-error=pass ! queue ! jpegenc ! matroskamux",
        "on-signal-loss=gap ! compositor ! matroskamux", "on-signal-loss=repeat ! qtmux"}) {
    const CaptureFile file({});
    Pipeline pipeline("appsrc name=card format=time ! bt656parse framerate=25/1 " + muxer +
                      " name=mux ! filesink async=false location=" + file.path() +
                      " audiotestsrc num-buffers=200 samplesperbuffer=441 ! audio/x-raw,rate=44100 "
                      "! identity name=sink ! mux.");
    const ObjectPtr<GstElement> card = pipeline.element("card");
    pipeline.set_state(GST_STATE_PLAYING);
    const Bytes bus = stream.bytes() + Bytes(40 * stream.frame_bytes());
    for (size_t index = 0; index < 43; ++index) {
      gst_app_src_push_buffer(
          GST_APP_SRC(card.get()),
          buffer_of(part(bus, index * stream.frame_bytes(), (index + 1) * stream.frame_bytes()),
                    index * 40 * kMs)
              .release());
    }
    EXPECT_TRUE(support::eventually([&] {
      return !pipeline.times().empty() && pipeline.times().back() >= 1000 * kMs;
    })) << muxer;
    gst_app_src_end_of_stream(GST_APP_SRC(card.get()));
    pipeline.run();
    EXPECT_THAT(pipeline.messages("error"), IsEmpty()) << muxer;
  }
}

}  // namespace
}  // namespace gstfcb::bt656_test
