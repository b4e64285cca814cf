// SPDX-License-Identifier: LGPL-2.1-or-later
// The caps and the memory of the frames that go out.
#pragma once

#include <gst/video/video.h>

#include <optional>

#include "decoder/signal/format.h"
#include "gst/bt656/parse/buffer_lender.h"
#include "gst/bt656/video.h"

namespace gstfcb {

inline constexpr char kParseSourceCaps[] =
    "video/x-raw, format = { UYVY, I422_10LE, YUY2, NV12 }, width = [ 1, 8192 ], "
    "height = [ 1, 8192 ], framerate = (fraction) [ 0, max ], "
    "interlace-mode = { progressive, interleaved }";

class Output {
 public:
  Output(GstElement* element, GstPad* pad) : element_(element), pad_(pad) { reset(); }

  void reset();

  // Does nothing unless the arguments have changed or downstream has asked for it.
  GstFlowReturn negotiate(const bt656::Format& format, bt656::Fraction rate);
  [[nodiscard]] bt656::PixelFormat pixel_format() const;
  [[nodiscard]] bool takes_views() const { return takes_meta_; }

  // A frame from the pool, which picture() then shows until finish() or abandon().
  GstFlowReturn begin();
  [[nodiscard]] std::optional<bt656::Picture> picture() const;
  // With `keep`, this frame becomes the previous one.
  BufferPtr finish(bool keep);
  void abandon();

  // Makes a frame of `rows`, a loan from an input buffer.
  BufferPtr finish_view(BufferPtr rows, size_t stride, bool keep);

  // Valid until the frame that is begun is finished.
  std::optional<bt656::Picture> previous();
  void forget_previous();

 private:
  [[nodiscard]] CapsPtr choose_caps(const bt656::Format& format, bt656::Fraction rate) const;
  GstFlowReturn refuse(const bt656::Format& format, bt656::Fraction rate);
  [[nodiscard]] bool choose_pool(GstCaps* caps);
  [[nodiscard]] bool start_pool(ObjectPtr<GstBufferPool> pool, GstQuery* allocation, guint size,
                                guint least, guint most);
  void set_field_flags(GstBuffer* frame) const;

  GstElement* element_;
  GstPad* pad_;
  GstVideoInfo wanted_{};  // In the best pixel format, whatever downstream took.
  GstVideoInfo info_{};
  bool takes_meta_ = false;
  ActivePool pool_;
  BufferLender lender_;

  BufferPtr current_;
  std::optional<MappedFrame> current_map_;
  BufferPtr previous_;
  std::optional<MappedFrame> previous_map_;
};

}  // namespace gstfcb
