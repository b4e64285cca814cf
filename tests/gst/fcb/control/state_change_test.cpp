// SPDX-License-Identifier: LGPL-2.1-or-later
// Starting, stopping, outages and threads.
#include <gmock/gmock.h>

#include <atomic>
#include <thread>

#include "tests/gst/fcb/control/rig.h"
#include "tests/support/waiting.h"

namespace gstfcb::test {
namespace {

using support::eventually;

class FrameCounter {
 public:
  void watch(GstElement* element) {
    const ObjectPtr<GstPad> pad(gst_element_get_static_pad(element, "src"));
    gst_pad_add_probe(
        pad.get(), GST_PAD_PROBE_TYPE_BUFFER,
        [](GstPad*, GstPadProbeInfo*, gpointer frames) {
          ++*static_cast<std::atomic<int>*>(frames);
          return GST_PAD_PROBE_OK;
        },
        &frames_, nullptr);
  }

  bool sees_more() const {
    const int before = frames_;
    return eventually([&] { return frames_ >= before + 3; });
  }

 private:
  std::atomic<int> frames_ = 0;
};

TEST(Starting, EachObstacleHasItsOwnError) {
  const std::pair<const char*, const char*> cases[] = {
      {"", "Set the device property"},
      {"device=DEVICE-gone", "does not exist"},
      {"device=DEVICE address=2", "No camera answers"},
      {"device=DEVICE address=8", "A VISCA address is 1 to 7"},
      {"device=DEVICE baud-rate=9601", "The baud rate is one of"},
      {"device=DEVICE ! fcbcontrol device=DEVICE", "in use"},
  };
  for (const auto& [properties, error] : cases) {
    Rig rig;
    rig.build(std::string("videotestsrc ! fcbcontrol name=control ") + properties + " ! fakesink");
    EXPECT_EQ(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE) << properties;
    EXPECT_THAT(rig.messages(), testing::Contains(testing::AllOf(testing::StartsWith("error: "),
                                                                 testing::HasSubstr(error))));
  }
}

TEST(Starting, WithoutARequiredCameraVideoPassesAndControlFollows) {
  FrameCounter frames;
  Rig rig;
  rig.build(std::string(kLiveSource) +
            " ! fcbcontrol name=control device=DEVICE required=false mirror=true ! fakesink");
  frames.watch(rig.control());
  rig.camera.perform("unplug 1000");
  ASSERT_NE(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
  EXPECT_TRUE(rig.await_message("warning: The serial port"));
  EXPECT_TRUE(frames.sees_more());
  rig.camera.perform("re-enumerate");
  EXPECT_TRUE(eventually([&] { return rig.held("mirror") == "true"; }));
}

TEST(Starting, WithoutARequiredCameraVideoDoesNotWaitForASilentOne) {
  FrameCounter frames;
  Rig rig;
  rig.build(std::string(kLiveSource) +
            " ! fcbcontrol name=control device=DEVICE required=false ! fakesink");
  frames.watch(rig.control());
  rig.camera.perform("silence 1000");
  ASSERT_NE(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
  EXPECT_TRUE(frames.sees_more());
  EXPECT_EQ(rig.count_messages("warning: "), 0U);
  gst_element_send_event(rig.pipeline(), gst_event_new_eos());
  ASSERT_TRUE(rig.await_message("eos"));
  EXPECT_EQ(rig.count_messages("warning: No camera answers"), 1U);
}

TEST(Starting, ASilentCameraThatIsRequiredFailsTheStateChange) {
  Rig rig;
  rig.build("videotestsrc ! fcbcontrol name=control device=DEVICE baud-rate=9600 ! fakesink");
  rig.camera.perform("silence 1000");
  EXPECT_EQ(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
  EXPECT_EQ(rig.count_messages("error: No camera answers"), 1U);
}

// The camera never comes back from its reset, which is awaited for 20 seconds.
TEST(Ending, EndsTheWaitForACameraReset) {
  for (const char* required : {"true", "false"}) {
    Rig rig;
    rig.build(std::string(kLiveSource) + " ! fcbcontrol name=control device=DEVICE" +
              " video-mode=720p50 mirror=true required=" + required + " ! fakesink");
    const fcb::Time start = fcb::Clock::now();
    ASSERT_NE(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
    ASSERT_TRUE(eventually(
        [&] { return testing::Value(rig.commands(), testing::Contains("81 01 04 19 03 FF")); }));
    rig.camera.perform("power-cycle 1000");
    ASSERT_TRUE(rig.await_message("fcb-disconnected"));
    EXPECT_EQ(rig.set_state(GST_STATE_NULL), GST_STATE_CHANGE_SUCCESS);
    EXPECT_LT(fcb::Clock::now() - start, std::chrono::seconds(15));
  }
}

TEST(Outages, VideoFlowsAndSettingsComeBack) {
  FrameCounter frames;
  std::atomic<int> notified = 0;
  Rig rig;
  rig.play("flip=true");
  frames.watch(rig.control());
  g_signal_connect_swapped(rig.control(), "notify::connected",
                           G_CALLBACK(+[](std::atomic<int>* count) { ++*count; }), &notified);
  ASSERT_TRUE(eventually([&] { return rig.held("flip") == "true"; }));
  rig.camera.perform("power-cycle 1000");
  ASSERT_TRUE(rig.await_message("fcb-disconnected"));
  EXPECT_EQ(rig.get("connected"), "false");
  EXPECT_TRUE(frames.sees_more());
  rig.camera.perform("power-cycle 0");
  ASSERT_TRUE(rig.await_message("fcb-connected", 2));
  EXPECT_TRUE(eventually([&] { return rig.held("flip") == "true" && notified >= 2; }));
  EXPECT_GE(rig.stat("reconnects"), 1U);
  EXPECT_GE(rig.stat("timeouts"), 1U);
}

TEST(Ending, NotifiesConnectedWithoutCallingItAnOutage) {
  std::atomic<int> notified = 0;
  Rig rig;
  rig.build("videotestsrc ! fcbcontrol name=control device=DEVICE ! fakesink");
  g_signal_connect_swapped(rig.control(), "notify::connected",
                           G_CALLBACK(+[](std::atomic<int>* count) { ++*count; }), &notified);
  ASSERT_NE(rig.set_state(GST_STATE_PAUSED), GST_STATE_CHANGE_FAILURE);
  rig.set_state(GST_STATE_READY);
  EXPECT_TRUE(eventually([&] { return notified >= 2; }));
  EXPECT_EQ(rig.count_messages("fcb-disconnected"), 0U);
}

TEST(Ending, StopsAMovingLens) {
  Rig rig;
  rig.play("zoom-speed=1");
  ASSERT_TRUE(eventually([&] { return rig.held("zoom-moving") == "true"; }));
  rig.set_state(GST_STATE_NULL);
  EXPECT_TRUE(eventually(
      [&] { return testing::Value(rig.commands(), testing::Contains("81 01 04 07 00 FF")); }));
  EXPECT_EQ(rig.get("zoom-speed"), "0");
}

// The camera is away for good, so a wait without a bound would hang here. The bound itself is
// measured by control-benchmark.
TEST(Ending, WaitsForNoDeadLinkAndReportsWhatIsLeft) {
  for (const char* mishap : {"silence 1000", "unplug 1000", "power-cycle 1000"}) {
    Rig rig;
    rig.play("zoom-speed=1");
    rig.camera.perform(mishap);
    rig.set("mirror", "true");
    gst_element_send_event(rig.pipeline(), gst_event_new_eos());
    EXPECT_EQ(rig.set_state(GST_STATE_NULL), GST_STATE_CHANGE_SUCCESS);
    EXPECT_TRUE(rig.await_message("name=(string)mirror, reason=(string)no-answer")) << mishap;
  }
}

TEST(Ending, HundredsOfCyclesLeaveNoThreadOrPortBehind) {
  const auto entries = [](const char* directory) {
    return std::distance(std::filesystem::directory_iterator(directory), {});
  };
  Rig rig("ev7520", {.settings = "camera-baud-rate=115200"});
  rig.build(std::string(kLiveSource) + " ! fcbcontrol name=control baud-rate=115200 ! fakesink");
  const std::string device = rig.camera.device();
  const auto cycle = [&](int round) {
    rig.set("device", (round % 6 == 0 ? device : device + "-gone").c_str());
    rig.set("required", round % 6 == 0 ? "true" : "false");
    rig.set("mirror", round % 4 == 0 ? "true" : "false");
    ASSERT_NE(rig.set_state(round % 5 == 0 ? GST_STATE_PAUSED : GST_STATE_PLAYING),
              GST_STATE_CHANGE_FAILURE);
    ASSERT_EQ(rig.set_state(round % 7 == 1 ? GST_STATE_READY : GST_STATE_NULL),
              GST_STATE_CHANGE_SUCCESS);
  };
  cycle(0);
  const auto descriptors = entries("/proc/self/fd");
  const auto threads = entries("/proc/self/task");
  for (int round = 1; round <= 300; ++round) {
    cycle(round);
  }
  EXPECT_LE(entries("/proc/self/fd"), descriptors);
  EXPECT_LE(entries("/proc/self/task"), threads + 10);  // GLib keeps a few idle ones.
  EXPECT_TRUE(rig.await_message("fcb-connected", 40));
}

TEST(Threads, HandlersAndOtherThreadsMayUseTheElement) {
  struct Shared {
    Rig* rig = nullptr;
    std::atomic<int> replies = 0;
  } shared;
  Rig rig;
  shared.rig = &rig;
  rig.build(std::string(kLiveSource) + " ! fcbcontrol name=control device=DEVICE ! fakesink");
  g_signal_connect_swapped(rig.control(), "notify::zoom-ratio", G_CALLBACK(+[](Shared* state) {
                             state->rig->get("stats");
                             state->rig->set("flip", "true");
                           }),
                           &shared);
  const ObjectPtr<GstBus> bus(gst_element_get_bus(rig.pipeline()));
  gst_bus_enable_sync_message_emission(bus.get());
  g_signal_connect_swapped(bus.get(), "sync-message::element", G_CALLBACK(+[](Shared* state) {
                             state->rig->set("mirror", "true");
                             gchar* reply = nullptr;
                             g_signal_emit_by_name(state->rig->control(), "send", "09 04 00",
                                                   &reply);
                             state->replies += StringPtr(reply) ? 1 : 0;
                           }),
                           &shared);
  ASSERT_NE(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
  std::vector<std::thread> users;
  users.reserve(4);
  for (int user = 0; user < 4; ++user) {
    users.emplace_back([&] {
      for (int position = 0; position <= 500; ++position) {
        g_object_set(rig.control(), "zoom-position", position, "poll-interval", 50, nullptr);
        rig.get("zoom-ratio");
      }
    });
  }
  for (std::thread& user : users) {
    user.join();
  }
  EXPECT_TRUE(eventually([&] {
    return rig.held("zoom-position") == "0x01F4" && rig.held("flip") == "true" &&
           rig.held("mirror") == "true" && shared.replies > 0;
  }));
}

TEST(Threads, AHandlerMayStopThePipelineWhileTheApplicationDoes) {
  struct Shared {
    Rig* rig = nullptr;
    std::atomic<bool> entered = false;
    std::atomic<bool> left = false;
  } shared;
  Rig rig;
  shared.rig = &rig;
  rig.play();
  g_signal_connect_swapped(rig.control(), "notify::connected", G_CALLBACK(+[](Shared* state) {
                             if (state->rig->get("connected") == "false") {
                               state->entered = true;
                               state->rig->set_state(GST_STATE_NULL);
                               state->left = true;
                             }
                           }),
                           &shared);
  rig.camera.perform("unplug 1000");
  ASSERT_TRUE(eventually([&] { return shared.entered.load(); }));
  EXPECT_EQ(rig.set_state(GST_STATE_NULL), GST_STATE_CHANGE_SUCCESS);
  EXPECT_TRUE(eventually([&] { return shared.left.load(); }));
}

}  // namespace
}  // namespace gstfcb::test
