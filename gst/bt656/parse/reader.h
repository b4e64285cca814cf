// SPDX-License-Identifier: LGPL-2.1-or-later
// Drives the stream from a file, in pull mode.
#pragma once

#include <gst/gst.h>

#include <optional>

#include "gst/bt656/parse/blocks.h"
#include "gst/bt656/parse/stream.h"

namespace gstfcb {

class Reader {
 public:
  Reader(GstElement* element, GstPad* sink_pad, GstPad* source_pad, Stream& stream)
      : element_(element), sink_pad_(sink_pad), source_pad_(source_pad), stream_(stream) {}

  bool activate();
  bool deactivate();

  // With the task paused and the stream lock held: goes on from the frame at `time`.
  bool resume_at(GstClockTime time);

 private:
  bool start_task();
  void iterate();
  GstFlowReturn read_block();
  void start_stream();
  void catch_up_with_seek();
  std::optional<bt656::Format> look_ahead(const bt656::ParserOptions& options);
  void pause(GstFlowReturn flow);

  GstElement* element_;
  GstPad* sink_pad_;
  GstPad* source_pad_;
  Stream& stream_;
  bool started_ = false;
  std::optional<GstClockTime> sought_;  // A seek that came before the first frame.
  Blocks blocks_{sink_pad_};
};

}  // namespace gstfcb
