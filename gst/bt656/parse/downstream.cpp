// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/downstream.h"

#include <algorithm>
#include <utility>

namespace gstfcb {

void Downstream::reset() {
  GstSegment whole;
  gst_segment_init(&whole, GST_FORMAT_TIME);
  start_segment(whole, gst_util_seqnum_next());
  waiting_.clear();
}

void Downstream::start_segment(const GstSegment& segment, guint32 seqnum) {
  const std::lock_guard lock(mutex_);
  segment_ = segment;
  seqnum_ = seqnum;
  segment_sent_ = false;
  frames_end_ = GST_CLOCK_TIME_NONE;
  discont_ = true;
}

GstSegment Downstream::segment() const {
  const std::lock_guard lock(mutex_);
  return segment_;
}

bool Downstream::send(GstEvent* event) {
  gst_event_set_seqnum(event, seqnum_);
  return gst_pad_push_event(pad_, event) != FALSE;
}

void Downstream::send_waiting_events() {
  if (gst_pad_has_current_caps(pad_) == FALSE) {
    return;
  }
  if (!std::exchange(segment_sent_, true)) {
    send(gst_event_new_segment(&segment_));
  }
  for (EventPtr& event : std::exchange(waiting_, {})) {
    gst_pad_push_event(pad_, event.release());
  }
}

void Downstream::forward(EventPtr event) {
  constexpr size_t kMostWaiting = 64;
  // A gap without caps means nothing to a sink.
  if (GST_EVENT_TYPE(event.get()) != GST_EVENT_GAP || gst_pad_has_current_caps(pad_) != FALSE) {
    if (waiting_.size() == kMostWaiting) {
      waiting_.erase(waiting_.begin());
    }
    waiting_.push_back(std::move(event));
    send_waiting_events();
  }
}

GstFlowReturn Downstream::push(BufferPtr frame, const FrameTime& time) {
  GST_BUFFER_OFFSET(frame.get()) = time.number;
  GST_BUFFER_OFFSET_END(frame.get()) = time.number + 1;
  if (std::exchange(discont_, false)) {
    GST_BUFFER_FLAG_SET(frame.get(), GST_BUFFER_FLAG_DISCONT);
  }
  return push_at(std::move(frame), time.start, time.duration);
}

GstFlowReturn Downstream::push_filler(BufferPtr frame, GstClockTime start, GstClockTime duration) {
  GST_BUFFER_FLAG_SET(frame.get(), GST_BUFFER_FLAG_GAP | GST_BUFFER_FLAG_CORRUPTED);
  return push_at(std::move(frame), start, duration);
}

GstFlowReturn Downstream::push_at(BufferPtr frame, GstClockTime start, GstClockTime duration) {
  send_waiting_events();
  frames_end_ = start + duration;
  GST_BUFFER_PTS(frame.get()) = start;
  GST_BUFFER_DURATION(frame.get()) = duration;
  {
    const std::lock_guard lock(mutex_);
    segment_.position = std::min<guint64>(start + duration, segment_.stop);
  }
  return gst_pad_push(pad_, frame.release());
}

void Downstream::send_gap_until(GstClockTime time) {
  const GstClockTime start = segment_.position;
  time = std::min<GstClockTime>(time, segment_.stop);
  if (time <= start) {
    return;
  }
  {
    const std::lock_guard lock(mutex_);
    segment_.position = time;
  }
  gst_pad_push_event(pad_, gst_event_new_gap(start, time - start));
}

gint64 Downstream::segment_end() const {
  return static_cast<gint64>(GST_CLOCK_TIME_IS_VALID(segment_.stop) ? segment_.stop
                                                                    : segment_.position);
}

bool Downstream::end(bool segment_done) {
  send_waiting_events();
  return send(segment_done ? gst_event_new_segment_done(GST_FORMAT_TIME, segment_end())
                           : gst_event_new_eos());
}

void Downstream::post_segment_done() const {
  GstMessage* message =
      gst_message_new_segment_done(GST_OBJECT_CAST(element_), GST_FORMAT_TIME, segment_end());
  gst_message_set_seqnum(message, seqnum_);
  gst_element_post_message(element_, message);
}

}  // namespace gstfcb
