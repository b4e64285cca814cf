// SPDX-License-Identifier: LGPL-2.1-or-later
// Properties, actions and messages.
#include <gmock/gmock.h>
#include <gst/controller/controller.h>

#include <atomic>

#include "control/settings/setting.h"
#include "tests/gst/fcb/control/rig.h"
#include "tests/support/library_leaks.h"
#include "tests/support/waiting.h"

namespace gstfcb::test {
namespace {

using support::eventually;
using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

TEST(Properties, EachRowOfTheTableIsOneWithItsDefault) {
  Rig rig;
  rig.build("fakesrc ! fcbcontrol name=control ! fakesink");
  for (const fcb::Setting& setting : fcb::properties()) {
    GParamSpec* spec =
        g_object_class_find_property(G_OBJECT_GET_CLASS(rig.control()), setting.name);
    ASSERT_NE(spec, nullptr) << setting.name;
    EXPECT_EQ((spec->flags & G_PARAM_WRITABLE) == 0, setting.has(fcb::kReadOnly));
    GValue value = G_VALUE_INIT;
    g_object_get_property(G_OBJECT(rig.control()), setting.name, &value);
    EXPECT_TRUE(g_param_value_defaults(spec, &value)) << setting.name;
    g_value_unset(&value);
  }
  for (const fcb::Setting& action : fcb::actions()) {
    EXPECT_NE(g_signal_lookup(action.name, G_OBJECT_TYPE(rig.control())), 0U) << action.name;
  }
  EXPECT_EQ(rig.get("device"), "null");
}

TEST(Properties, ShowWhatWasSetUntilTheCameraTellsOtherwise) {
  Rig rig("ev7520", {.settings = "video-mode=1080p60 flip=on"});
  rig.build(std::string(kLiveSource) +
            " ! fcbcontrol name=control device=DEVICE shutter=1/990 exposure-mode=manual title=hi"
            " ! fakesink");
  EXPECT_EQ(rig.get("shutter"), "1/990");
  EXPECT_EQ(rig.get("connected"), "false");
  ASSERT_NE(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
  EXPECT_TRUE(eventually([&] { return rig.get("shutter") == "1/1000"; }));
  EXPECT_TRUE(eventually([&] { return rig.get("flip") == "true"; }));
  EXPECT_EQ(rig.get("title"), "hi");
  EXPECT_EQ(rig.get("detected-model"), "ev7520");
  EXPECT_TRUE(
      rig.await_message("fcb-connected, model=(string)ev7520, vendor-id=(int)32, "
                        "model-id=(int)1135, rom-version=(int)1792, baud-rate=(int)9600"));
}

TEST(Properties, ChangesAtTheCameraRaiseNotify) {
  std::atomic<int> notified = 0;
  Rig rig;
  rig.play();
  ASSERT_TRUE(eventually([&] { return rig.get("zoom-moving") == "false"; }));
  g_signal_connect_swapped(rig.control(), "notify::white-balance",
                           G_CALLBACK(+[](std::atomic<int>* count) { ++*count; }), &notified);
  rig.camera.perform("set white-balance=outdoor");
  EXPECT_TRUE(eventually([&] { return notified > 0 && rig.get("white-balance") == "outdoor"; }));
}

TEST(Properties, NotifyNeverCarriesTheOldValueAfterASet) {
  struct Seen {
    Rig* rig = nullptr;
    std::atomic<int> old_values = 0;
    std::atomic<int> new_values = 0;
  } seen;
  Rig rig("ev7520", {.settings = "mirror=on"});
  seen.rig = &rig;
  rig.play();
  ASSERT_TRUE(eventually([&] { return rig.get("mirror") == "true"; }));
  rig.set("mirror", "false");
  g_signal_connect_swapped(
      rig.control(), "notify::mirror", G_CALLBACK(+[](Seen* state) {
        ++(state->rig->get("mirror") == "true" ? state->old_values : state->new_values);
      }),
      &seen);
  rig.set("mirror", "false");
  EXPECT_TRUE(eventually([&] { return rig.held("mirror") == "false" && seen.new_values >= 2; }));
  EXPECT_EQ(seen.old_values, 0);
}

TEST(Properties, DescribeEachEnumValueAndNameTheirModels) {
  Rig rig;
  rig.build("fakesrc ! fcbcontrol name=control ! fakesink");
  GObjectClass* object_class = G_OBJECT_GET_CLASS(rig.control());
  guint count = 0;
  GParamSpec** specs = g_object_class_list_properties(object_class, &count);
  for (GParamSpec* spec : std::span(specs, count)) {
    const GEnumClass* values =
        G_IS_PARAM_SPEC_ENUM(spec) ? G_PARAM_SPEC_ENUM(spec)->enum_class : nullptr;
    for (guint index = 0; values != nullptr && index < values->n_values; ++index) {
      EXPECT_STRNE(values->values[index].value_name, values->values[index].value_nick)
          << spec->name;
    }
  }
  g_free(static_cast<void*>(specs));
  EXPECT_THAT(g_param_spec_get_blurb(g_object_class_find_property(object_class, "v-phase")),
              AllOf(HasSubstr("ex980"), testing::Not(HasSubstr("ev7520"))));
}

TEST(Properties, AreDeliveredBeforeEosAndNothingElseIsWritten) {
  Rig rig;
  rig.build(
      "videotestsrc num-buffers=1 ! fcbcontrol name=control device=DEVICE zoom-position=0x0800 "
      "red-gain=200 white-balance=manual ! fakesink");
  ASSERT_NE(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
  ASSERT_TRUE(rig.await_message("eos"));
  EXPECT_EQ(rig.held("zoom-position"), "0x0800");
  EXPECT_EQ(rig.held("red-gain"), "200");
  EXPECT_THAT(rig.commands(),
              testing::Each(testing::AnyOf("81 01 04 47 00 08 00 00 FF", "81 01 04 35 05 FF",
                                           "81 01 04 43 00 00 0C 08 FF")));
}

TEST(Properties, AControlSourceRampsTheZoom) {
  Rig rig;
  rig.build(std::string(kLiveSource) + " ! fcbcontrol name=control device=DEVICE ! fakesink");
  const ObjectPtr<GstControlSource> ramp(gst_interpolation_control_source_new());
  g_object_set(ramp.get(), "mode", GST_INTERPOLATION_MODE_LINEAR, nullptr);
  gst_timed_value_control_source_set(GST_TIMED_VALUE_CONTROL_SOURCE(ramp.get()), 0, 1.0);
  gst_timed_value_control_source_set(GST_TIMED_VALUE_CONTROL_SOURCE(ramp.get()), GST_SECOND, 2.0);
  gst_object_add_control_binding(
      GST_OBJECT(rig.control()),
      gst_direct_control_binding_new_absolute(GST_OBJECT(rig.control()), "zoom-ratio", ramp.get()));
  ASSERT_NE(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
  EXPECT_TRUE(eventually([&] { return rig.held("zoom-ratio") == "2"; }));
  EXPECT_GE(rig.commands().size(), 2U);
}

TEST(Messages, AFailureIsAMessageAndAWarningButNoError) {
  Rig rig("eh3300");
  rig.play("stabilizer=on shutter=1/1000");
  EXPECT_TRUE(rig.await_message("fcb-command-failed, name=(string)stabilizer, reason=(string)rej"));
  EXPECT_TRUE(
      rig.await_message("fcb-command-failed, name=(string)shutter, reason=(string)refused"));
  ASSERT_TRUE(rig.await_message("warning: ", 2));
  EXPECT_THAT(rig.messages(), Contains(AllOf(StartsWith("warning: "), HasSubstr("eh3300"))));
  EXPECT_EQ(rig.count_messages("error: "), 0U);
}

TEST(Messages, CameraEventsArePosted) {
  Rig rig;
  rig.play("motion-detection=true");
  ASSERT_TRUE(eventually([&] { return rig.held("motion-detection") == "true"; }));
  rig.camera.perform("motion 5");
  EXPECT_TRUE(rig.await_message("fcb-event, type=(string)motion, windows=(int)5"));
}

TEST(Actions, TakeTypedArguments) {
  Rig rig;
  rig.play();
  g_signal_emit_by_name(rig.control(), "save-preset", 3);
  g_signal_emit_by_name(rig.control(), "step", "sharpness", -1);
  EXPECT_TRUE(
      eventually([&] { return testing::Value(rig.commands(), Contains("81 01 04 02 03 FF")); }));
  EXPECT_EQ(rig.commands().front(), "81 01 04 3F 01 03 FF");
}

TEST(Actions, SendReturnsTheReplyOrNull) {
  Rig rig;
  const auto send = [&](const char* packet) {
    gchar* reply = nullptr;
    g_signal_emit_by_name(rig.control(), "send", packet, &reply);
    return std::string(reply != nullptr ? StringPtr(reply).get() : "null");
  };
  rig.play();
  EXPECT_EQ(send("81 09 04 00 FF"), "90 50 02 FF");
  EXPECT_EQ(send("not hex"), "null");
  EXPECT_EQ(send(nullptr), "null");
  rig.set_state(GST_STATE_NULL);
  EXPECT_EQ(send("81 09 04 00 FF"), "null");
  EXPECT_THAT(rig.commands(), IsEmpty());
}

TEST(PelcoD, DrivesTheZoom) {
  Rig rig("skoopia-21z30s", {.address = 200});
  rig.play("protocol=pelco-d address=200 zoom-speed=1");
  EXPECT_TRUE(eventually([&] { return rig.held("zoom-moving") == "true"; }));
  rig.set_state(GST_STATE_NULL);
  EXPECT_TRUE(eventually([&] { return rig.commands().size() == 2; }));
  EXPECT_THAT(rig.commands(), testing::ElementsAre("FF C8 00 20 00 00 E8", "FF C8 00 00 00 00 C8"));
}

#ifndef GST_DISABLE_GST_DEBUG
void replace_log_function(GstLogFunction old_function, GstLogFunction new_function) {
  // GStreamer never frees an old list of them, since another thread may be logging.
  support::ignoring_leaks([&] {
    gst_debug_remove_log_function(old_function);
    gst_debug_add_log_function(new_function, nullptr, nullptr);
  });
}

TEST(Logging, ShowsEveryPacketInHex) {
  static std::atomic<int> seen = 0;
  Rig rig;
  const GstLogFunction watch = [](GstDebugCategory*, GstDebugLevel, const gchar*, const gchar*,
                                  gint, GObject*, GstDebugMessage* message, gpointer) {
    const std::string_view text = gst_debug_message_get(message);
    seen |= text == "-> 88 30 01 FF" ? 1 : text == "<- 88 30 02 FF" ? 2 : 0;
  };
  replace_log_function(gst_debug_log_default, watch);
  gst_debug_set_threshold_for_name("fcbpackets", GST_LEVEL_DEBUG);
  rig.play();
  EXPECT_TRUE(eventually([&] { return seen == 3; }));
  rig.set_state(GST_STATE_NULL);
  gst_debug_unset_threshold_for_name("fcbpackets");
  replace_log_function(watch, gst_debug_log_default);
}
#endif

}  // namespace
}  // namespace gstfcb::test
