// SPDX-License-Identifier: LGPL-2.1-or-later
// Files and pipes: whole captures, duration and seeking.
#include <fcntl.h>
#include <gmock/gmock.h>
#include <gst/app/gstappsrc.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include <thread>

#include "tests/gst/bt656/recorded_pipeline.h"
#include "tests/support/captures.h"
#include "tests/support/waiting.h"

namespace gstfcb::bt656_test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;

constexpr char kParseAt25[] = "bt656parse framerate=25/1 ! fakesink name=sink";

TEST(OutsideCaptures, DecodeToTheirHashesWithNoPropertySet) {
  const std::vector<captures::Expected> rows = captures::expectations();
  if (rows.empty()) {
    GTEST_SKIP() << captures::kAbsent;
  }
  for (const captures::Expected& expected : rows) {
    SCOPED_TRACE(expected.file);
    const CaptureFile file(captures::load(expected.file).value());
    for (const char* chain : {" ! decodebin ! ", " ! queue ! bt656parse ! "}) {
      Pipeline pipeline(file.source() + chain + "fakesink name=sink");
      const std::vector<Frame> frames = pipeline.run();
      ASSERT_THAT(frames, SizeIs(expected.frames));
      EXPECT_THAT(frames[0].caps, HasSubstr("format=" + expected.format +
                                            ", width=" + std::to_string(expected.width) +
                                            ", height=" + std::to_string(expected.height)));
      Bytes all;
      for (const Frame& frame : frames) {
        all.insert(all.end(), frame.bytes.begin(), frame.bytes.end());
      }
      EXPECT_EQ(captures::sha256(all), expected.sha256);
      EXPECT_THAT(pipeline.messages("bt656-error"), IsEmpty());
    }
  }
}

TEST(OutsideCaptures, ThatCannotBeFramedSayWhatWasSeen) {
  for (const auto& [name, hint] : {std::pair{"tvp5150-eav-only.raw", "no SAV"},
                                   std::pair{"de1soc-525i-20lines.raw", "no complete frame"}}) {
    const auto bytes = captures::load(name);
    if (!bytes) {
      GTEST_SKIP() << captures::kAbsent;
    }
    const CaptureFile file(*bytes);
    Pipeline pipeline(file.source() + " ! bt656parse ! fakesink");
    pipeline.run();
    EXPECT_THAT(pipeline.messages("error"), ElementsAre(HasSubstr(hint)));
  }
}

TEST(File, AnUnusualRasterHasItsTrueRateFromTheFirstFrame) {
  // 13.5 MHz / (1000 clocks x 108 lines)
  const rasters::Stream stream(rasters::progressive(600, 100, 400), "bt656", 9);
  const CaptureFile file(stream.bytes());
  Pipeline pipeline(file.source() + " ! bt656parse ! fakesink name=sink");
  ASSERT_TRUE(pipeline.preroll());
  EXPECT_EQ(pipeline.duration(), static_cast<gint64>(72 * kMs));
  expect_pictures(pipeline.run(), stream);
  EXPECT_THAT(pipeline.messages("bt656-format"), ElementsAre(HasSubstr("framerate=125/1")));
  EXPECT_THAT(pipeline.events(), ElementsAre("stream-start", "caps", "segment", "eos"));
}

TEST(File, TakesItsRateFromAFilter) {
  const CaptureFile file(small_stream(3).bytes());
  Pipeline pipeline(file.source() +
                    " ! video/x-bt656,framerate=10/1 ! bt656parse ! fakesink name=sink");
  pipeline.run();
  EXPECT_THAT(pipeline.times(), ElementsAre(0, 100 * kMs, 200 * kMs));
}

// The parameter is what stands between the file and the parser: with a queue, upstream pushes.
class Seeking : public testing::TestWithParam<const char*> {
 protected:
  // The file starts and ends in mid-frame, so its frame n is the stream's n + 1.
  Seeking() {
    EXPECT_TRUE(pipeline_.preroll());
    // Pushed, an unusual raster shows its length only after some frames.
    pipeline_.run();
  }

  [[nodiscard]] Bytes picture(int frame) const {
    return stream_.picture(frame + 1, bt656::PixelFormat::kUyvy);
  }

  rasters::Stream stream_{rasters::interlaced(64, 16), "bt656", 52};
  CaptureFile file_{part(stream_.bytes(), 1777, stream_.pixel_offset(51, 9))};
  Pipeline pipeline_{file_.source() + GetParam() + kParseAt25};
};

TEST_P(Seeking, KnowsTheLength) {
  EXPECT_EQ(pipeline_.duration(), static_cast<gint64>(2 * GST_SECOND));
  EXPECT_EQ(pipeline_.duration(GST_FORMAT_DEFAULT), 50);
  const QueryPtr query(gst_query_new_seeking(GST_FORMAT_TIME));
  gboolean seekable = FALSE;
  ASSERT_TRUE(gst_element_query(pipeline_.get(), query.get()));
  gst_query_parse_seeking(query.get(), nullptr, &seekable, nullptr, nullptr);
  EXPECT_TRUE(seekable);
}

TEST_P(Seeking, LandsOnTheFrameThatCoversTheTime) {
  for (const int frame : {31, 0, 49, 1, 17}) {
    for (const GstClockTime into : {GstClockTime{0}, 40 * kMs - 1}) {
      ASSERT_TRUE(pipeline_.seek(frame * 40 * kMs + into));
      const Frame first = pipeline_.frames().at(0);
      EXPECT_EQ(first.bytes, picture(frame));
      EXPECT_EQ(first.time, frame * 40 * kMs);
      EXPECT_TRUE(first.has(GST_BUFFER_FLAG_DISCONT));
    }
  }
}

TEST_P(Seeking, CountsFramesAndStops) {
  ASSERT_TRUE(pipeline_.seek(10, 13, 0, GST_FORMAT_DEFAULT));
  EXPECT_EQ(pipeline_.run().at(0).bytes, picture(10));
  EXPECT_THAT(pipeline_.times(), ElementsAre(400 * kMs, 440 * kMs, 480 * kMs));
  EXPECT_THAT(pipeline_.messages("error"), IsEmpty());
}

TEST_P(Seeking, SnapsToAFrame) {
  gint64 position = 0;
  ASSERT_TRUE(pipeline_.seek(410 * kMs, -1, GST_SEEK_FLAG_KEY_UNIT));
  ASSERT_TRUE(gst_element_query_position(pipeline_.get(), GST_FORMAT_TIME, &position));
  EXPECT_EQ(position, static_cast<gint64>(400 * kMs));
  ASSERT_TRUE(pipeline_.seek(410 * kMs, -1, GST_SEEK_FLAG_KEY_UNIT | GST_SEEK_FLAG_SNAP_AFTER));
  EXPECT_EQ(pipeline_.times().at(0), 440 * kMs);
}

TEST_P(Seeking, PastTheEndIsTheEnd) {
  ASSERT_TRUE(pipeline_.seek(3600 * GST_SECOND));
  EXPECT_THAT(pipeline_.run(), IsEmpty());
  EXPECT_THAT(pipeline_.messages("error"), IsEmpty());
}

TEST_P(Seeking, LoopsBySegments) {
  ASSERT_TRUE(pipeline_.seek(0, 80 * kMs, GST_SEEK_FLAG_SEGMENT));
  pipeline_.run();
  ASSERT_TRUE(gst_element_seek(pipeline_.get(), 1, GST_FORMAT_TIME, GST_SEEK_FLAG_NONE,
                               GST_SEEK_TYPE_END, -static_cast<gint64>(40 * kMs), GST_SEEK_TYPE_SET,
                               -1));
  ASSERT_TRUE(support::eventually([&] { return !pipeline_.messages("eos").empty(); }));
  EXPECT_THAT(pipeline_.times(), ElementsAre(0, 40 * kMs, 1960 * kMs));
  const ObjectPtr<GstPad> pad(gst_element_get_static_pad(pipeline_.element("sink").get(), "sink"));
  GstSegment segment;
  gst_event_copy_segment(EventPtr(gst_pad_get_sticky_event(pad.get(), GST_EVENT_SEGMENT, 0)).get(),
                         &segment);
  EXPECT_EQ(segment.base, 80 * kMs);
}

TEST_P(Seeking, BackwardPlayIsRefused) {
  EXPECT_FALSE(gst_element_seek(pipeline_.get(), -1, GST_FORMAT_TIME, GST_SEEK_FLAG_FLUSH,
                                GST_SEEK_TYPE_SET, 0, GST_SEEK_TYPE_SET, GST_SECOND));
}

INSTANTIATE_TEST_SUITE_P(Pulled, Seeking, testing::Values(" ! "));
INSTANTIATE_TEST_SUITE_P(Pushed, Seeking, testing::Values(" ! queue ! "));

TEST(File, SeeksBeyondFourGibibytes) {
  constexpr uint64_t kFar = 1'200'000;
  rasters::Stream stream = small_stream(8);
  const CaptureFile file(stream.bytes());
  stream.first_frame = 100;
  ASSERT_GT(kFar * stream.frame_bytes(), uint64_t{1} << 32);
  file.write_at(kFar * stream.frame_bytes(), stream.bytes());
  Pipeline pipeline(file.source() + " ! " + kParseAt25);
  ASSERT_TRUE(pipeline.seek((kFar + 3) * 40 * kMs));
  EXPECT_EQ(pipeline.duration(GST_FORMAT_DEFAULT), static_cast<gint64>(kFar + 8));
  expect_pictures(pipeline.run(), stream, 3);
  EXPECT_EQ(pipeline.frames().at(0).number, kFar + 3);
}

TEST(File, SeeksExactlyInWhatWasPlayedDespiteLossesAndAChangeOfMode) {
  const rasters::Stream first = small_stream(30);
  Bytes bytes = first.bytes();
  for (int frame = 28; frame > 4; frame -= 2) {
    bytes = without(bytes, first.pixel_offset(frame, 9) + 5, 500);
  }
  const CaptureFile file(bytes + rasters::Stream(rasters::progressive(96, 30), "lvds", 20).bytes());
  Pipeline pipeline(file.source() + " ! " + kParseAt25);
  const std::vector<Frame> played = pipeline.run();
  ASSERT_THAT(played, SizeIs(50));
  EXPECT_EQ(pipeline.duration(GST_FORMAT_DEFAULT), 50);
  for (const int frame : {45, 27, 30, 13, 29, 49}) {
    ASSERT_TRUE(pipeline.seek(played[frame].time));
    EXPECT_EQ(pipeline.frames().at(0).time, played[frame].time);
    EXPECT_EQ(pipeline.frames().at(0).bytes, played[frame].bytes) << frame;
  }
}

TEST(File, MayBeSoughtBeforeItsFirstFrame) {
  const rasters::Stream stream = small_stream(300);
  const CaptureFile file(rasters::noise(3 << 20, 4) + stream.bytes());
  Pipeline pipeline(file.source() + " ! bt656parse name=parse framerate=25/1 ! fakesink name=sink");
  pipeline.set_state(GST_STATE_PAUSED);
  ASSERT_TRUE(gst_element_seek_simple(pipeline.element("parse").get(), GST_FORMAT_TIME,
                                      GST_SEEK_FLAG_FLUSH, 297 * 40 * kMs));
  std::vector<Frame> frames = pipeline.run();
  // The first frame may have won the race.
  std::erase_if(frames, [](const Frame& frame) { return frame.time == 0; });
  expect_pictures(frames, stream, 297);
}

TEST(Pipe, IsReadByFdsrc) {
  const rasters::Stream stream = small_stream(40, "bt1120-yc-10be");
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe2(ends.data(), O_CLOEXEC), 0);
  std::thread writer([&] {
    const Bytes bytes = stream.bytes();
    EXPECT_EQ(write(ends[1], bytes.data(), bytes.size()), static_cast<ssize_t>(bytes.size()));
    close(ends[1]);
  });
  {
    Pipeline pipeline("fdsrc fd=" + std::to_string(ends[0]) + " ! " + kParseAt25);
    expect_pictures(pipeline.run(), stream);
    EXPECT_EQ(pipeline.times().back(), 39 * 40 * kMs);
    EXPECT_EQ(pipeline.duration(), -1);
  }
  writer.join();
  close(ends[0]);
}

TEST(Pipe, WithANameIsNotClosedUnderItsWriter) {
  const rasters::Stream stream = small_stream(3);
  const support::ScratchDirectory directory;
  const std::string path = directory / "card";
  ASSERT_EQ(mkfifo(path.c_str(), 0600), 0);
  const int closings = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
  ASSERT_GE(inotify_add_watch(closings, path.c_str(), IN_CLOSE_NOWRITE), 0);
  const int writer = open(path.c_str(), O_RDWR | O_CLOEXEC);
  Pipeline pipeline("filesrc location=\"" + path + "\" ! " + kParseAt25);
  pipeline.set_state(GST_STATE_PAUSED);

  inotify_event event{};
  EXPECT_EQ(read(closings, &event, sizeof event), -1);
  close(closings);
  const Bytes bytes = stream.bytes();
  EXPECT_EQ(write(writer, bytes.data(), bytes.size()), std::ssize(bytes));
  close(writer);
  expect_pictures(pipeline.run(), stream);
}

TEST(Pipe, IsFedByAppsrcInPiecesOfSeveralMemories) {
  const rasters::Stream stream = small_stream(5);
  const Bytes bytes = stream.bytes();
  Pipeline pipeline(std::string("appsrc name=source ! ") + kParseAt25);
  const ObjectPtr<GstElement> source = pipeline.element("source");
  pipeline.set_state(GST_STATE_PLAYING);
  for (size_t start = 0; start < bytes.size(); start += 768) {
    gst_app_src_push_buffer(
        GST_APP_SRC(source.get()),
        gst_buffer_append(buffer_of(part(bytes, start, start + 1)).release(),
                          buffer_of(part(bytes, start + 1, start + 768)).release()));
  }
  gst_app_src_end_of_stream(GST_APP_SRC(source.get()));
  expect_pictures(pipeline.run(), stream);
}

}  // namespace
}  // namespace gstfcb::bt656_test
