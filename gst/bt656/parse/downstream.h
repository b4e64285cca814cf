// SPDX-License-Identifier: LGPL-2.1-or-later
// Sends frames and events from the source pad, in the order that GStreamer demands.
#pragma once

#include <gst/gst.h>

#include <mutex>
#include <vector>

#include "gst/bt656/parse/timeline.h"
#include "gst/common/owners.h"

namespace gstfcb {

// For the streaming thread, but for segment().
class Downstream {
 public:
  Downstream(GstElement* element, GstPad* pad) : element_(element), pad_(pad) { reset(); }

  void reset();

  // It goes out before the next frame, by when there are caps.
  void start_segment(const GstSegment& segment, guint32 seqnum);
  [[nodiscard]] GstSegment segment() const;

  // A serialised event must not overtake the caps and the segment.
  void forward(EventPtr event);
  void send_waiting_events();
  GstFlowReturn push(BufferPtr frame, const FrameTime& time);
  // A frame that only fills time, and has no number.
  GstFlowReturn push_filler(BufferPtr frame, GstClockTime start, GstClockTime duration);
  // Frames are missing before the next.
  void mark_discont() { discont_ = true; }
  // In this segment.
  [[nodiscard]] bool has_sent_frame() const { return GST_CLOCK_TIME_IS_VALID(frames_end_); }
  [[nodiscard]] GstClockTime frames_end() const { return frames_end_; }
  // Says that no frame will start before `time`, so that a muxer need not wait for one.
  void send_gap_until(GstClockTime time);

  // Ends the stream, or with `segment_done` only the segment.
  bool end(bool segment_done);
  void post_segment_done() const;

 private:
  GstFlowReturn push_at(BufferPtr frame, GstClockTime start, GstClockTime duration);
  bool send(GstEvent* event);
  [[nodiscard]] gint64 segment_end() const;

  GstElement* element_;
  GstPad* pad_;
  mutable std::mutex mutex_;
  GstSegment segment_{};
  guint32 seqnum_ = GST_SEQNUM_INVALID;
  bool segment_sent_ = false;
  GstClockTime frames_end_ = GST_CLOCK_TIME_NONE;
  bool discont_ = true;
  std::vector<EventPtr> waiting_;
};

}  // namespace gstfcb
