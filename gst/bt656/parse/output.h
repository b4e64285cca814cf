// SPDX-License-Identifier: LGPL-2.1-or-later
// The caps and the memory of the frames that go out.
#pragma once

#include <gst/video/video.h>

#include <optional>

#include "decoder/signal/format.h"
#include "gst/bt656/parse/buffer_lender.h"
#include "gst/bt656/parse/frame_pool.h"
#include "gst/bt656/parse/frame_rate.h"
#include "gst/bt656/video.h"

namespace gstfcb {

class Output {
 public:
  Output(GstElement* element, GstPad* pad) : element_(element), pad_(pad) { reset(); }

  void reset();

  // Does nothing unless the arguments have changed or downstream has asked for it.
  GstFlowReturn negotiate(const bt656::Format& format, const FrameRate& rate);
  // It stays behind where a change would gain little, or could stop the pipeline.
  [[nodiscard]] bt656::Fraction caps_rate() const { return {info_.fps_n, info_.fps_d}; }
  [[nodiscard]] bt656::PixelFormat pixel_format() const;
  [[nodiscard]] bool takes_views() const { return pool_.takes_video_meta && !pool_.is_downstreams; }

  // A frame from the pool, which picture() then shows until finish() or abandon().
  GstFlowReturn begin();
  [[nodiscard]] std::optional<bt656::Picture> picture() const;
  BufferPtr finish();
  void abandon();

  // Makes a frame of `rows`, a loan from an input buffer.
  [[nodiscard]] BufferPtr finish_view(BufferPtr rows, size_t stride) const;

  // Returns what goes downstream in the finished frame's place, which may be read-only.
  [[nodiscard]] BufferPtr keep_as_previous(BufferPtr frame);

  // Valid until the frame that is begun is finished.
  std::optional<bt656::Picture> previous();
  [[nodiscard]] bool has_previous() const { return previous_ != nullptr; }
  // Its picture in a new buffer.
  [[nodiscard]] BufferPtr repeat_previous() const;
  void forget_previous();

 private:
  [[nodiscard]] bool send_caps(GstCaps* caps) const;
  [[nodiscard]] bool try_new_rate(const bt656::Format& format, const FrameRate& rate) const;
  GstFlowReturn use_caps(GstCaps* caps, const bt656::Format& format);
  GstFlowReturn refuse(const bt656::Format& format, bt656::Fraction rate);
  void set_field_flags(GstBuffer* frame) const;

  GstElement* element_;
  GstPad* pad_;
  GstVideoInfo wanted_{};  // In the best pixel format, whatever downstream took.
  GstVideoInfo info_{};
  FramePool pool_;
  BufferLender lender_;

  BufferPtr current_;
  std::optional<MappedFrame> current_map_;
  BufferPtr previous_;
  std::optional<MappedFrame> previous_map_;
};

}  // namespace gstfcb
