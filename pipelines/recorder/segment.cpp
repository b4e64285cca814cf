// SPDX-License-Identifier: LGPL-2.1-or-later
#include "pipelines/recorder/segment.h"

#include <gst/app/gstappsrc.h>

#include <algorithm>
#include <cstdio>
#include <stdexcept>

#include "pipelines/recorder/frame_data.h"

namespace recorder {
namespace {

constexpr GstClockTime kPatience = 30 * GST_SECOND;
constexpr guint64 kMostQueuedFrames = 4;

std::filesystem::path next_video_path(const std::filesystem::path& folder) {
  guint64 highest = 0;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string stem = entry.path().stem();
    guint64 number = 0;
    if (stem.starts_with("fcb-") &&
        g_ascii_string_to_unsigned(stem.c_str() + 4, 10, 0, G_MAXINT64, &number, nullptr)) {
      highest = std::max(highest, number);
    }
  }
  const gstfcb::StringPtr name(g_strdup_printf("fcb-%06" G_GUINT64_FORMAT ".mkv", highest + 1));
  return folder / name.get();
}

GstClockTime time_of(GstSample* frame) {
  return GST_BUFFER_PTS(gst_sample_get_buffer(frame));
}

}  // namespace

Segment::Segment(const std::filesystem::path& folder, const std::string& encoder, GstSample* first)
    : video_(next_video_path(folder)),
      data_(std::filesystem::path(video_.path()).replace_extension(".jsonl")),
      pipeline_("appsrc name=input format=time max-bytes=0 ! videoconvert ! " + encoder +
                " ! matroskamux ! fdsink sync=false fd=" + std::to_string(video_.descriptor())),
      input_(pipeline_.element("input")),
      caps_(gst_caps_ref(gst_sample_get_caps(first))),
      start_(time_of(first)) {
  gst_app_src_set_caps(GST_APP_SRC(input_.get()), caps_.get());
  pipeline_.set_state(GST_STATE_PLAYING);
  g_print("recording %s\n", video_.path().c_str());
}

bool Segment::accepts(GstSample* frame, GstClockTime length) const {
  return time_of(frame) >= start_ && time_of(frame) - start_ < length &&
         gst_caps_is_equal(gst_sample_get_caps(frame), caps_.get());
}

void Segment::write(GstSample* frame) {
  wait_for_room();
  gstfcb::BufferPtr buffer(gst_buffer_copy(gst_sample_get_buffer(frame)));  // Shares the pixels.
  GST_BUFFER_PTS(buffer.get()) -= start_;
  GST_BUFFER_DTS(buffer.get()) = GST_CLOCK_TIME_NONE;
  data_.append(frame_data_line(buffer.get(), frames_++));
  gst_app_src_push_buffer(GST_APP_SRC(input_.get()), buffer.release());
}

void Segment::finish() {
  gst_app_src_end_of_stream(GST_APP_SRC(input_.get()));
  if (!wait_for_end(kPatience)) {
    throw std::runtime_error("gave up waiting to finish " + video_.path().string());
  }
}

// Throws what went wrong in the meantime.
bool Segment::wait_for_end(GstClockTime timeout) {
  const gstfcb::MessagePtr message =
      pipeline_.pop(timeout, static_cast<GstMessageType>(GST_MESSAGE_EOS | GST_MESSAGE_ERROR));
  if (message && GST_MESSAGE_TYPE(message.get()) == GST_MESSAGE_ERROR) {
    throw std::runtime_error("cannot write " + video_.path().string() + ": " +
                             describe(message.get()));
  }
  return message != nullptr;
}

// A blocking appsrc would wait for ever behind a sink that has failed.
void Segment::wait_for_room() {
  constexpr GstClockTime kStep = 2 * GST_MSECOND;
  wait_for_end(0);
  for (GstClockTime waited = 0;
       gst_app_src_get_current_level_buffers(GST_APP_SRC(input_.get())) >= kMostQueuedFrames;
       waited += kStep) {
    if (wait_for_end(kStep) || waited > kPatience) {
      throw std::runtime_error("the encoder or the disk takes no more of " +
                               video_.path().string());
    }
  }
}

}  // namespace recorder
