// SPDX-License-Identifier: LGPL-2.1-or-later
// Between GStreamer's video types and the decoder's.
#pragma once

#include <gst/video/video.h>

#include "decoder/picture/picture.h"
#include "decoder/signal/standards.h"
#include "gst/common/owners.h"

namespace gstfcb {

GstVideoFormat video_format_of(bt656::PixelFormat format);
// `format` is one that video_format_of() gives.
bt656::PixelFormat pixel_format_of(GstVideoFormat format);

// An always-present pad called "sink" or "src".
void add_pad_template(GstElementClass* element_class, GstPadDirection direction, const char* caps);

// How long `frames` frames last.
GstClockTime time_of_frames(uint64_t frames, bt656::Fraction rate);

// Throws std::runtime_error where the buffer is too small or cannot be mapped.
class MappedFrame {
 public:
  MappedFrame(const GstVideoInfo& info, GstBuffer* buffer, GstMapFlags access);
  ~MappedFrame() { gst_video_frame_unmap(&frame_); }
  MappedFrame(const MappedFrame&) = delete;
  MappedFrame& operator=(const MappedFrame&) = delete;

  [[nodiscard]] bt656::Picture picture() const;

 private:
  GstVideoFrame frame_{};
};

struct PoolReleaser {
  void operator()(GstBufferPool* pool) const {
    gst_buffer_pool_set_active(pool, FALSE);
    gst_object_unref(pool);
  }
};
using ActivePool = std::unique_ptr<GstBufferPool, PoolReleaser>;

}  // namespace gstfcb
