// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/control/start_gate.h"

#include <gst/base/gstbasetransform.h>

#include "gst/common/guarded.h"
#include "gst/common/owners.h"

namespace gstfcb {
namespace {

constexpr fcb::Duration kLongestReset = std::chrono::seconds(25);
// Timestamps that do not follow the clock must not cost the whole stream.
constexpr GstClockTime kLongestDropping = 2 * GST_SECOND;

bool is_serialized(GstEvent* event) {
  return (gst_event_type_get_flags(GST_EVENT_TYPE(event)) & GST_EVENT_TYPE_SERIALIZED) != 0;
}

bool has_live_source(GstElement* element) {
  const QueryPtr query(gst_query_new_latency());
  gboolean live = FALSE;
  if (gst_pad_peer_query(GST_BASE_TRANSFORM_SINK_PAD(element), query.get()) != FALSE) {
    gst_query_parse_latency(query.get(), &live, nullptr, nullptr);
  }
  return live != FALSE;
}

}  // namespace

StartGate::StartGate(GstElement* element, fcb::Camera& camera)
    : element_(element), camera_(camera) {
  gst_pad_add_probe(
      GST_BASE_TRANSFORM_SINK_PAD(element), GST_PAD_PROBE_TYPE_DATA_DOWNSTREAM,
      [](GstPad*, GstPadProbeInfo* info, gpointer data) {
        auto& gate = *static_cast<StartGate*>(data);
        return guarded(gate.element_, GST_PAD_PROBE_OK, [&] { return gate.admit(info); });
      },
      this, nullptr);
  // The pad keeps the newest of each sticky event, and sends it before the first frame.
  gst_pad_add_probe(
      GST_BASE_TRANSFORM_SRC_PAD(element), GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM,
      [](GstPad*, GstPadProbeInfo* info, gpointer data) {
        const bool dropping = GST_CLOCK_TIME_IS_VALID(static_cast<StartGate*>(data)->fresh_from_);
        return dropping && is_serialized(GST_PAD_PROBE_INFO_EVENT(info)) ? GST_PAD_PROBE_DROP
                                                                         : GST_PAD_PROBE_OK;
      },
      this, nullptr);
}

void StartGate::close() {
  give_up_at_ = fcb::Clock::now() + kLongestReset;
  resets_seen_ = 0;
  closed_ = true;
}

void StartGate::open() {
  closed_ = false;
  fresh_from_ = GST_CLOCK_TIME_NONE;
}

void StartGate::wait() {
  if (!closed_) {
    return;
  }
  camera_.wait_for_video_mode(give_up_at_.load() - fcb::Clock::now());
  const std::uint64_t resets = camera_.stats().reconnects;
  if (resets_seen_.exchange(resets) != resets && has_live_source(element_)) {
    fresh_from_ = gst_element_get_current_running_time(element_);
  }
}

GstPadProbeReturn StartGate::admit(GstPadProbeInfo* info) {
  GstEvent* event = (info->type & GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM) != 0
                        ? GST_PAD_PROBE_INFO_EVENT(info)
                        : nullptr;
  if (!closed_ || (event != nullptr && !is_serialized(event))) {
    return GST_PAD_PROBE_OK;
  }
  wait();
  if ((info->type & GST_PAD_PROBE_TYPE_BUFFER) != 0 &&
      is_outdated(GST_PAD_PROBE_INFO_BUFFER(info))) {
    return GST_PAD_PROBE_DROP;
  }
  if (event == nullptr || GST_EVENT_TYPE(event) == GST_EVENT_EOS) {
    open();
  }
  return GST_PAD_PROBE_OK;
}

bool StartGate::is_outdated(GstBuffer* frame) const {
  const GstClockTime fresh_from = fresh_from_;
  const GstSegment& segment = GST_BASE_TRANSFORM_CAST(element_)->segment;
  return GST_CLOCK_TIME_IS_VALID(fresh_from) && segment.format == GST_FORMAT_TIME &&
         gst_segment_to_running_time(&segment, GST_FORMAT_TIME, GST_BUFFER_PTS(frame)) <
             fresh_from &&
         gst_element_get_current_running_time(element_) < fresh_from + kLongestDropping;
}

}  // namespace gstfcb
