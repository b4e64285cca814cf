// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/gst/bt656/recording.h"

#include <gst/video/video.h>
#include <gtest/gtest.h>

#include <algorithm>

namespace gstfcb::bt656_test {
namespace {

std::string without_types(const GstStructure* fields) {
  const StringPtr text(gst_structure_to_string(fields));
  std::string plain = text.get();
  for (size_t open = 0; (open = plain.find("=(", open)) != std::string::npos; ++open) {
    plain.erase(open + 1, plain.find(')', open) - open);
  }
  return plain;
}

void copy_picture(GstBuffer* buffer, const GstVideoInfo& info, Frame& frame) {
  GstVideoFrame mapped;
  ASSERT_TRUE(gst_video_frame_map(&mapped, &info, buffer, GST_MAP_READ));
  frame.address = mapped.data[0];
  // In these formats, plane n starts with component n.
  for (guint plane = 0; plane < GST_VIDEO_FRAME_N_PLANES(&mapped); ++plane) {
    const int size =
        GST_VIDEO_FRAME_COMP_WIDTH(&mapped, plane) * GST_VIDEO_FRAME_COMP_PSTRIDE(&mapped, plane);
    for (int row = 0; row < GST_VIDEO_FRAME_COMP_HEIGHT(&mapped, plane); ++row) {
      const uint8_t* start =
          static_cast<uint8_t*>(mapped.data[plane]) + ptrdiff_t{row} * mapped.info.stride[plane];
      frame.bytes.insert(frame.bytes.end(), start, start + size);
    }
  }
  gst_video_frame_unmap(&mapped);
}

Frame frame_of(GstBuffer* buffer, const GstCaps* caps) {
  const GstStructure* fields = gst_caps_get_structure(caps, 0);
  Frame frame{.caps = without_types(fields),
              .time = GST_BUFFER_PTS(buffer),
              .duration = GST_BUFFER_DURATION(buffer),
              .number = GST_BUFFER_OFFSET(buffer),
              .flags = GST_BUFFER_FLAGS(buffer)};
  if (GstVideoInfo info; gst_structure_has_name(fields, "video/x-raw") != FALSE &&
                         gst_video_info_from_caps(&info, caps) != FALSE) {
    copy_picture(buffer, info, frame);
  } else {
    frame.bytes.resize(gst_buffer_get_size(buffer));
    gst_buffer_extract(buffer, 0, frame.bytes.data(), frame.bytes.size());
  }
  return frame;
}

std::string text_of(GstMessage* message) {
  const GstMessageType type = GST_MESSAGE_TYPE(message);
  if (type == GST_MESSAGE_ELEMENT) {
    return without_types(gst_message_get_structure(message));
  }
  if (type != GST_MESSAGE_ERROR && type != GST_MESSAGE_WARNING) {
    return gst_message_type_get_name(type);
  }
  GError* error = nullptr;
  (type == GST_MESSAGE_ERROR ? gst_message_parse_error : gst_message_parse_warning)(message, &error,
                                                                                    nullptr);
  return std::string(gst_message_type_get_name(type)) + ": " + ErrorPtr(error)->message;
}

}  // namespace

GstPadProbeReturn Recording::on_data(GstPad* pad, GstPadProbeInfo* info, gpointer recording) {
  auto& self = *static_cast<Recording*>(recording);
  const CapsPtr caps(gst_pad_get_current_caps(pad));
  const std::lock_guard lock(self.mutex_);
  if ((info->type & GST_PAD_PROBE_TYPE_BUFFER) != 0) {
    self.frames_.push_back(frame_of(GST_PAD_PROBE_INFO_BUFFER(info), caps.get()));
  } else {
    self.events_.emplace_back(GST_EVENT_TYPE_NAME(GST_PAD_PROBE_INFO_EVENT(info)));
  }
  return GST_PAD_PROBE_OK;
}

GstBusSyncReply Recording::on_message(GstBus* /*bus*/, GstMessage* message, gpointer recording) {
  auto& self = *static_cast<Recording*>(recording);
  const MessagePtr owned(message);
  const std::lock_guard lock(self.mutex_);
  self.messages_.push_back(text_of(message));
  return GST_BUS_DROP;
}

void Recording::watch(GstPad* pad) {
  gst_pad_add_probe(
      pad,
      static_cast<GstPadProbeType>(GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM),
      on_data, this, nullptr);
}

void Recording::watch(GstBus* bus) {
  gst_bus_set_sync_handler(bus, on_message, this, nullptr);
}

std::vector<Frame> Recording::frames() const {
  const std::lock_guard lock(mutex_);
  return frames_;
}

std::vector<GstClockTime> Recording::times() const {
  const std::lock_guard lock(mutex_);
  std::vector<GstClockTime> times(frames_.size());
  std::transform(frames_.begin(), frames_.end(), times.begin(),
                 [](const Frame& frame) { return frame.time; });
  return times;
}

std::vector<std::string> Recording::events() const {
  const std::lock_guard lock(mutex_);
  return events_;
}

std::vector<std::string> Recording::messages(std::string_view prefix) const {
  const std::lock_guard lock(mutex_);
  std::vector<std::string> found;
  std::copy_if(messages_.begin(), messages_.end(), std::back_inserter(found),
               [&](const std::string& text) { return text.starts_with(prefix); });
  return found;
}

void Recording::clear() {
  const std::lock_guard lock(mutex_);
  frames_.clear();
  events_.clear();
  messages_.clear();
}

uint64_t stat_of(GstElement* element, const char* name) {
  GstStructure* fields = nullptr;
  g_object_get(element, "stats", &fields, nullptr);
  guint64 count = 0;
  EXPECT_TRUE(gst_structure_get_uint64(StructurePtr(fields).get(), name, &count)) << name;
  return count;
}

BufferPtr buffer_of(const Bytes& bytes, GstClockTime time) {
  BufferPtr buffer(gst_buffer_new_memdup(bytes.data(), bytes.size()));
  GST_BUFFER_PTS(buffer.get()) = time;
  return buffer;
}

Bytes part(const Bytes& bytes, size_t begin, size_t end) {
  return {bytes.data() + std::min(begin, bytes.size()), bytes.data() + std::min(end, bytes.size())};
}

Bytes without(const Bytes& bytes, size_t begin, size_t size) {
  return part(bytes, 0, begin) + part(bytes, begin + size, bytes.size());
}

rasters::Stream small_stream(int frames, std::string_view layout) {
  return {rasters::progressive(64, 16), layout, frames};
}

void expect_pictures(const std::vector<Frame>& frames, const rasters::Stream& stream, int first) {
  ASSERT_EQ(frames.size(), static_cast<size_t>(stream.frames - first));
  for (const Frame& frame : frames) {
    EXPECT_FALSE(frame.has(GST_BUFFER_FLAG_CORRUPTED)) << "frame " << first;
    ASSERT_TRUE(frame.bytes == stream.picture(first, stream.native_format())) << "frame " << first;
    ++first;
  }
}

}  // namespace gstfcb::bt656_test
