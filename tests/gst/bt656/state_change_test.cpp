// SPDX-License-Identifier: LGPL-2.1-or-later
// State changes and other threads.
#include <gmock/gmock.h>

#include <atomic>
#include <random>
#include <thread>

#include "tests/gst/bt656/recorded_pipeline.h"
#include "tests/support/waiting.h"

namespace gstfcb::bt656_test {
namespace {

// Uses the element as an application's interface might, for as long as it lives.
class Onlooker {
 public:
  explicit Onlooker(ObjectPtr<GstElement> parse)
      : parse_(std::move(parse)), thread_([this] {
          for (int turn = 0; !done_; ++turn) {
            gint64 time = 0;
            gst_element_query_duration(parse_.get(), GST_FORMAT_TIME, &time);
            gst_element_query_position(parse_.get(), GST_FORMAT_TIME, &time);
            stat_of(parse_.get(), "frames");
            gst_util_set_object_arg(G_OBJECT(parse_.get()), "on-error",
                                    turn % 2 == 0 ? "pass" : "conceal");
            std::this_thread::sleep_for(std::chrono::microseconds(200));
          }
        }) {}
  ~Onlooker() {
    done_ = true;
    thread_.join();
  }

 private:
  ObjectPtr<GstElement> parse_;
  std::atomic<bool> done_ = false;
  std::thread thread_;
};

TEST(Lifecycle, HundredsOfStateChangesLeaveTheElementsAsNew) {
  const rasters::Stream stream = small_stream(12);
  const CaptureFile file(stream.bytes());
  for (const std::string& head :
       {file.source(), file.source() + " ! queue",
        file.source() + " ! bt656parse framerate=25/1 ! bt656enc layout=lvds"}) {
    Pipeline pipeline(head + " ! bt656parse name=parse ! fakesink name=sink");
    const Onlooker onlooker(pipeline.element("parse"));
    std::mt19937 random(8);
    for (int cycle = 0; cycle < 200; ++cycle) {
      ASSERT_NE(pipeline.set_state(cycle % 2 == 0 ? GST_STATE_PLAYING : GST_STATE_PAUSED),
                GST_STATE_CHANGE_FAILURE);
      if (random() % 2 == 0) {
        ASSERT_TRUE(pipeline.settle());
      }
      pipeline.set_state(random() % 2 == 0 ? GST_STATE_NULL : GST_STATE_READY);
    }
    EXPECT_THAT(pipeline.messages("error"), testing::IsEmpty()) << head;
    pipeline.clear();
    expect_pictures(pipeline.run(), stream);
    EXPECT_EQ(pipeline.times().at(0), 0U);
    EXPECT_EQ(stat_of(pipeline.element("parse").get(), "frames"), 12U);
  }
}

TEST(Lifecycle, ScrubbingWhilePlayingEndsAtTheLastPlace) {
  const rasters::Stream stream = small_stream(200);
  const CaptureFile file(stream.bytes());
  for (const char* link : {" ! ", " ! queue ! "}) {
    // Under such seeks, GStreamer can leave a sink that prerolls in PAUSED, behind any parser.
    Pipeline pipeline(file.source() + link +
                      "bt656parse name=parse framerate=25/1 ! queue ! fakesink name=sink async=0");
    pipeline.run();
    const Onlooker onlooker(pipeline.element("parse"));
    std::mt19937 random(3);
    for (int count = 0; count < 200; ++count) {
      ASSERT_TRUE(gst_element_seek_simple(pipeline.element("parse").get(), GST_FORMAT_TIME,
                                          GST_SEEK_FLAG_FLUSH, random() % 8000 * kMs));
    }
    EXPECT_THAT(pipeline.messages("error"), testing::IsEmpty());
    for (const Frame& frame : pipeline.frames()) {
      ASSERT_EQ(frame.time, frame.number * 40 * kMs);
    }
    // Frames and an EOS message from earlier seeks may still be on their way, so this one has an
    // end of its own, and that is awaited on the pad.
    ASSERT_TRUE(gst_element_seek(pipeline.element("parse").get(), 1, GST_FORMAT_TIME,
                                 GST_SEEK_FLAG_FLUSH, GST_SEEK_TYPE_SET, 100 * 40 * kMs,
                                 GST_SEEK_TYPE_SET, 105 * 40 * kMs));
    ASSERT_TRUE(support::eventually([&] {
      return pipeline.frames().back().number == 104 && pipeline.events().back() == "eos";
    }));
    const std::vector<Frame> frames = pipeline.frames();
    for (int index = 0; index < 5; ++index) {
      EXPECT_EQ(frames.at(frames.size() - 5 + index).bytes,
                stream.picture(100 + index, bt656::PixelFormat::kUyvy));
    }
  }
}

}  // namespace
}  // namespace gstfcb::bt656_test
