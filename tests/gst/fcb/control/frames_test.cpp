// SPDX-License-Identifier: LGPL-2.1-or-later
// What happens to frames: the meta, the absence of copies, and the frame rate.
#include <gmock/gmock.h>
#include <gst/app/app.h>
#include <gst/video/video.h>

#include <atomic>

#include "gst/common/frame_rate_query.h"
#include "tests/gst/fcb/control/rig.h"
#include "tests/support/waiting.h"

namespace gstfcb::test {
namespace {

SamplePtr pull_sample(const Rig& rig, const char* sink) {
  return SamplePtr(
      gst_app_sink_try_pull_sample(GST_APP_SINK(rig.element(sink).get()), 60 * GST_SECOND));
}

const GstStructure* camera_meta(const SamplePtr& sample) {
  GstCustomMeta* meta =
      gst_buffer_get_custom_meta(gst_sample_get_buffer(sample.get()), "FcbCameraMeta");
  return meta != nullptr ? gst_custom_meta_get_structure(meta) : nullptr;
}

CameraFrameRate ask_frame_rate(const Rig& rig) {
  const QueryPtr query = new_frame_rate_query();
  const ObjectPtr<GstPad> pad(gst_element_get_static_pad(rig.control(), "sink"));
  gst_pad_query(pad.get(), query.get());
  return parse_frame_rate_query(query.get());
}

TEST(Meta, SurvivesConversionAndScaling) {
  Rig rig("ev7520", {.settings = "zoom-position=0x4000 exposure-mode=manual shutter=1/1000"});
  rig.build(std::string(kLiveSource) +
            " ! fcbcontrol name=control device=DEVICE ! videoconvert ! video/x-raw,format=RGB"
            " ! videoscale ! video/x-raw,width=16,height=12 ! appsink name=sink");
  ASSERT_NE(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
  SamplePtr sample;
  ASSERT_TRUE(support::eventually([&] {
    sample = pull_sample(rig, "sink");
    return camera_meta(sample) != nullptr &&
           gst_structure_has_field(camera_meta(sample), "shutter") &&
           gst_structure_has_field(camera_meta(sample), "icr");
  }));
  const std::string text = StringPtr(gst_structure_to_string(camera_meta(sample))).get();
  for (const char* field :
       {"zoom-position=(int)16384", "zoom-ratio=(double)30", "field-of-view=(double)2.",
        "focus-position=(int)", "shutter=(fraction)1/1000", "iris=(double)", "gain=(double)",
        "white-balance=(string)auto", "icr=(boolean)false", "connected=(boolean)true",
        "age=(guint64)"}) {
    EXPECT_THAT(text, testing::HasSubstr(field));
  }
}

TEST(Meta, CostsNoPixelCopyBehindATeeEvenOfUnshareableMemory) {
  Rig rig;
  rig.build(
      "appsrc name=source format=time caps=video/x-raw,format=GRAY8,width=8,height=8 ! tee name=tee"
      " ! fcbcontrol name=control device=DEVICE ! appsink name=with async=false"
      " tee. ! appsink name=without async=false");
  ASSERT_NE(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
  BufferPtr frame(gst_buffer_new_allocate(nullptr, 64, nullptr));
  GstMemory* pixels = gst_buffer_peek_memory(frame.get(), 0);
  GST_MINI_OBJECT_FLAG_SET(pixels, GST_MEMORY_FLAG_NO_SHARE);
  gst_buffer_add_video_meta(frame.get(), GST_VIDEO_FRAME_FLAG_NONE, GST_VIDEO_FORMAT_GRAY8, 8, 8);
  GST_BUFFER_PTS(frame.get()) = 5;
  GST_BUFFER_FLAG_SET(frame.get(), GST_BUFFER_FLAG_DISCONT | GST_BUFFER_FLAG_CORRUPTED);
  gst_app_src_push_buffer(GST_APP_SRC(rig.element("source").get()), frame.release());

  const SamplePtr with = pull_sample(rig, "with");
  GstBuffer* output = gst_sample_get_buffer(with.get());
  EXPECT_EQ(gst_buffer_peek_memory(output, 0), pixels);
  EXPECT_NE(camera_meta(with), nullptr);
  EXPECT_NE(gst_buffer_get_video_meta(output), nullptr);
  EXPECT_EQ(GST_BUFFER_PTS(output), 5U);
  EXPECT_TRUE(GST_BUFFER_FLAG_IS_SET(output, GST_BUFFER_FLAG_CORRUPTED));
  EXPECT_EQ(camera_meta(pull_sample(rig, "without")), nullptr);
}

TEST(FrameRate, IsKnownBeforeTheFirstFrame) {
  Rig rig("ev7520", {.settings = "video-mode=1080i59.94"});
  rig.build(std::string(kLiveSource) + " ! fcbcontrol name=control device=DEVICE ! fakesink");
  EXPECT_EQ(ask_frame_rate(rig).numerator, 0);
  ASSERT_NE(rig.set_state(GST_STATE_PAUSED), GST_STATE_CHANGE_FAILURE);
  const CameraFrameRate rate = ask_frame_rate(rig);
  EXPECT_EQ(std::tuple(rate.numerator, rate.denominator, rate.width, rate.height, rate.interlaced),
            std::tuple(30000, 1001, 1920, 1080, true));
}

// The bytes of 720p59.94 and 720p60 are the same, so only the camera can tell the parser.
TEST(FrameRate, ReachesTheParserInOnePipelineWithTheSimulator) {
  Rig rig;
  rig.build(
      "fcbsimsrc link=DEVICE-live settings=video-mode=720p60 ! bt656parse ! fcbcontrol name=control"
      " device=DEVICE-live video-mode=720p59.94 ! appsink name=sink max-buffers=1");
  ASSERT_NE(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
  const SamplePtr first = pull_sample(rig, "sink");
  ASSERT_NE(first, nullptr);
  EXPECT_THAT(StringPtr(gst_caps_to_string(gst_sample_get_caps(first.get()))).get(),
              testing::HasSubstr("framerate=(fraction)60000/1001"));
  EXPECT_NE(camera_meta(first), nullptr);
}

std::string caps_of(const SamplePtr& sample) {
  return sample ? StringPtr(gst_caps_to_string(gst_sample_get_caps(sample.get()))).get() : "";
}

TEST(FrameRate, WhatWasQueuedBeforeTheResetIsDroppedWithItsCaps) {
  Rig rig;
  rig.build(
      "fcbsimsrc link=DEVICE-live settings=video-mode=720p30 ! queue ! bt656parse ! fcbcontrol"
      " name=control device=DEVICE-live video-mode=720p25 ! appsink name=sink max-buffers=1");
  std::atomic<int> caps_events = 0;
  const ObjectPtr<GstPad> pad(gst_element_get_static_pad(rig.element("sink").get(), "sink"));
  g_signal_connect_swapped(pad.get(), "notify::caps",
                           G_CALLBACK(+[](std::atomic<int>* count) { ++*count; }), &caps_events);
  ASSERT_NE(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
  EXPECT_THAT(caps_of(pull_sample(rig, "sink")), testing::HasSubstr("framerate=(fraction)25/1"));
  EXPECT_EQ(caps_events, 1);
  rig.set_state(GST_STATE_NULL);
  EXPECT_EQ(rig.count_messages("power cycle"), 0U);
}

// The camera has 720p60 stored, and the bus still carries 720p30.
TEST(FrameRate, AStoredModeThatTheRasterBeliesIsNotUsed) {
  Rig rig("ev7520", {.settings = "video-mode=720p60"});
  rig.build(
      "fcbsimsrc settings=video-mode=720p30 ! bt656parse ! fcbcontrol name=control device=DEVICE"
      " ! appsink name=sink max-buffers=1");
  ASSERT_NE(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
  EXPECT_THAT(caps_of(pull_sample(rig, "sink")), testing::HasSubstr("framerate=(fraction)30"));
  EXPECT_TRUE(rig.await_message("3300 clocks a line"));
  EXPECT_EQ(rig.count_messages("power cycle"), 1U);
}

TEST(FrameRate, IsThatOfTheNewModeWhereOneIsSetAtTheStart) {
  Rig rig("ev7520", {.settings = "video-mode=1080p30"});
  rig.build(std::string(kLiveSource) +
            " ! fcbcontrol name=control device=DEVICE video-mode=1080p60 ! fakesink");
  ASSERT_NE(rig.set_state(GST_STATE_PAUSED), GST_STATE_CHANGE_FAILURE);
  EXPECT_EQ(ask_frame_rate(rig).numerator, 60);
  EXPECT_EQ(rig.held("video-mode"), "1080p60");
}

}  // namespace
}  // namespace gstfcb::test
