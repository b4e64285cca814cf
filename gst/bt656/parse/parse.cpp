// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/parse.h"

#include <filesystem>
#include <stdexcept>
#include <thread>
#include <utility>

namespace gstfcb {
namespace {

bool reads_pipe_or_device(GstPad* sink_pad) {
  const QueryPtr query(gst_query_new_uri());
  gchar* uri = nullptr;
  if (gst_pad_peer_query(sink_pad, query.get()) != FALSE) {
    gst_query_parse_uri(query.get(), &uri);
  }
  const StringPtr owned_uri(uri);
  const StringPtr path(uri != nullptr ? g_filename_from_uri(uri, nullptr, nullptr) : nullptr);
  std::error_code ignored;
  return path && (std::filesystem::is_fifo(path.get(), ignored) ||
                  std::filesystem::is_character_file(path.get(), ignored));
}

}  // namespace

Parse::Parse(GstElement* element, GstPad* sink_pad, GstPad* source_pad)
    : element_(element),
      sink_pad_(sink_pad),
      source_pad_(source_pad),
      stream_(element, source_pad, settings_),
      reader_(element, sink_pad, source_pad, stream_),
      seeker_(sink_pad, source_pad, stream_, reader_) {}

bool Parse::start() {
  try {
    bt656::ParserOptions options;
    {
      const ObjectLock lock(element_);
      const bt656::WiringProperties wiring = settings_.wiring();
      options = {wiring.layouts(), settings_.swap_chroma, wiring.storage()};
    }
    stream_.start(std::move(options));
    started_at_ = std::chrono::steady_clock::now();
    return true;
  } catch (const std::invalid_argument& error) {
    GST_ELEMENT_ERROR(element_, LIBRARY, SETTINGS, ("%s", error.what()), (nullptr));
    return false;
  }
}

void Parse::stop() {
  stall_timer_.reset();
  stream_.stop();
  seeker_.forget_target();
  upstream_ = {};
  upstream_keeps_time_ = false;
}

// gst-launch-1.0 (1.22) hangs on an error that comes just before it runs its main loop, and a short
// file fails that soon.
void Parse::hold_early_error() const {
  std::this_thread::sleep_until(started_at_.load() + std::chrono::milliseconds(100));
}

bool Parse::can_pull() {
  // To answer the scheduling query, filesrc opens and closes its file. That ends a pipe's writer.
  if (reads_pipe_or_device(sink_pad_)) {
    return false;
  }
  const QueryPtr query(gst_query_new_scheduling());
  if (gst_pad_peer_query(sink_pad_, query.get()) == FALSE ||
      gst_query_has_scheduling_mode_with_flags(query.get(), GST_PAD_MODE_PULL,
                                               GST_SCHEDULING_FLAG_SEEKABLE) == FALSE) {
    return false;
  }
  // In pull mode no caps event comes, though a filter upstream may have some.
  const CapsPtr caps(gst_pad_peer_query_caps(sink_pad_, nullptr));
  return gst_caps_is_fixed(caps.get()) == FALSE ||
         (gst_structure_has_name(gst_caps_get_structure(caps.get(), 0), "video/x-raw") == FALSE &&
          stream_.set_caps(caps.get()));
}

bool Parse::choose_mode() {
  return (can_pull() && gst_pad_activate_mode(sink_pad_, GST_PAD_MODE_PULL, TRUE) != FALSE) ||
         gst_pad_activate_mode(sink_pad_, GST_PAD_MODE_PUSH, TRUE) != FALSE;
}

bool Parse::switch_mode(GstPadMode mode, bool active) {
  if (mode != GST_PAD_MODE_PULL) {
    return true;
  }
  return active ? reader_.activate() : reader_.deactivate();
}

void Parse::ask_if_live() {
  const QueryPtr query(gst_query_new_latency());
  gboolean live = FALSE;
  if (gst_pad_peer_query(sink_pad_, query.get()) != FALSE) {
    gst_query_parse_latency(query.get(), &live, nullptr, nullptr);
  }
  upstream_.live = live != FALSE;
  stream_.set_live(upstream_.live);
  if (upstream_.live) {
    stall_timer_.emplace(element_, sink_pad_, [this](GstClockTime length) {
      if (upstream_.flowing && !upstream_.failed) {
        stream_.cover_stall(length);
      }
    });
  }
}

// A live source that gives no timestamps is timed by when its bytes arrive.
GstClockTime Parse::time_of(GstBuffer* buffer) {
  upstream_.has_timestamps = upstream_.has_timestamps || GST_BUFFER_PTS_IS_VALID(buffer);
  if (upstream_.has_timestamps || !upstream_.live) {
    return upstream_.live || upstream_keeps_time_ ? GST_BUFFER_PTS(buffer) : GST_CLOCK_TIME_NONE;
  }
  const GstSegment segment = stream_.downstream().segment();
  return gst_segment_position_from_running_time(&segment, GST_FORMAT_TIME,
                                                gst_element_get_current_running_time(element_));
}

GstFlowReturn Parse::chain(BufferPtr buffer) {
  if (!std::exchange(upstream_.asked_if_live, true)) {
    ask_if_live();
  }
  GstFlowReturn flow =
      stream_.check_for_drop(buffer.get(), !std::exchange(upstream_.flowing, true));
  if (flow == GST_FLOW_OK) {
    flow = stream_.push(buffer.get(), time_of(buffer.get()));
  }
  if (stall_timer_) {
    stall_timer_->note_buffer();
  }
  upstream_.failed = flow <= GST_FLOW_NOT_NEGOTIATED;
  // After GST_FLOW_EOS, a queue would drop the segment-done event and could miss the next segment.
  const bool awaits_segment_done =
      flow == GST_FLOW_EOS && (upstream_.segment.flags & GST_SEGMENT_FLAG_SEGMENT) != 0;
  return awaits_segment_done && !upstream_keeps_time_ ? GST_FLOW_OK : flow;
}

void Parse::take_time_segment(const GstSegment& segment, guint32 seqnum) {
  if (upstream_.flowing) {
    if (gst_segment_is_equal(&segment, &upstream_.segment) != FALSE) {
      return;
    }
    stream_.drain();
  }
  stream_.jump(stream_.offset());
  stream_.timeline().reset(segment.start);
  stream_.downstream().start_segment(segment, seqnum);
}

void Parse::take_byte_segment(const GstSegment& segment, guint32 seqnum) {
  const uint64_t offset = segment.format == GST_FORMAT_BYTES ? segment.start : 0;
  if (std::optional<Seeker::Target> target = seeker_.take_target(seqnum)) {
    // Without a flush, the old segment has played on since the seek was made.
    if (const GstSegment old = stream_.downstream().segment();
        (target->flags & GST_SEEK_FLAG_FLUSH) == 0) {
      target->segment.base = gst_segment_to_running_time(&old, GST_FORMAT_TIME, old.position);
    }
    stream_.jump(offset);
    stream_.downstream().start_segment(target->segment, target->seqnum);
  } else if (upstream_.flowing) {
    // One file after another, as from concat: time goes on.
    stream_.mark_discontinuity();
  } else {
    GstSegment times;
    gst_segment_init(&times, GST_FORMAT_TIME);
    const FrameTime near = stream_.timeline().frame_near(offset).value_or(FrameTime());
    times.start = times.time = times.position = near.start;
    stream_.jump(offset);
    stream_.downstream().start_segment(times, seqnum);
  }
}

void Parse::take_segment(GstEvent* event) {
  GstSegment segment;
  gst_event_copy_segment(event, &segment);
  upstream_keeps_time_ = segment.format == GST_FORMAT_TIME;
  if (upstream_keeps_time_) {
    take_time_segment(segment, gst_event_get_seqnum(event));
  } else {
    take_byte_segment(segment, gst_event_get_seqnum(event));
  }
  upstream_.segment = segment;
}

bool Parse::end(EventPtr event) {
  // After an error, upstream ends the stream, and the reason has been given.
  if (!upstream_.failed) {
    stream_.finish();
  }
  upstream_.flowing = false;
  if (GST_EVENT_TYPE(event.get()) == GST_EVENT_SEGMENT_DONE && !upstream_keeps_time_) {
    return stream_.downstream().end(true);
  }
  stream_.downstream().send_waiting_events();
  return gst_pad_push_event(source_pad_, event.release()) != FALSE;
}

bool Parse::sink_event(EventPtr event) {
  switch (GST_EVENT_TYPE(event.get())) {
    case GST_EVENT_CAPS: {
      GstCaps* caps = nullptr;
      gst_event_parse_caps(event.get(), &caps);
      return stream_.set_caps(caps);
    }
    case GST_EVENT_SEGMENT:
      take_segment(event.get());
      return true;
    case GST_EVENT_EOS:
    case GST_EVENT_SEGMENT_DONE:
      return end(std::move(event));
    case GST_EVENT_FLUSH_STOP:
      seeker_.note_flush();
      stream_.jump(stream_.offset());
      upstream_.flowing = false;
      upstream_.failed = false;
      break;
    case GST_EVENT_STREAM_START:
      // It fails while the element stops, which upstream would take for an error.
      gst_pad_push_event(source_pad_, event.release());
      return true;
    default:
      if ((gst_event_type_get_flags(GST_EVENT_TYPE(event.get())) & GST_EVENT_TYPE_SERIALIZED) !=
          0) {
        stream_.downstream().forward(std::move(event));
        return true;
      }
  }
  return gst_pad_push_event(source_pad_, event.release()) != FALSE;
}

bool Parse::sink_query(GstQuery* query) {
  if (GST_QUERY_TYPE(query) == GST_QUERY_ALLOCATION) {
    propose_input_pool(query);
    return true;
  }
  if (GST_QUERY_TYPE(query) == GST_QUERY_DRAIN) {
    stream_.release_input();
  }
  return gst_pad_query_default(sink_pad_, GST_OBJECT_CAST(element_), query) != FALSE;
}

bool Parse::source_event(EventPtr event) {
  if (GST_EVENT_TYPE(event.get()) == GST_EVENT_SEEK && !upstream_keeps_time_) {
    return seeker_.seek(event.get());
  }
  // What downstream wants of frames has no bearing on the bytes.
  return GST_EVENT_TYPE(event.get()) == GST_EVENT_RECONFIGURE ||
         gst_pad_push_event(sink_pad_, event.release()) != FALSE;
}

bool Parse::answer_latency(GstQuery* query) {
  if (gst_pad_peer_query(sink_pad_, query) == FALSE) {
    return false;
  }
  gboolean live = FALSE;
  GstClockTime least = 0;
  GstClockTime most = 0;
  gst_query_parse_latency(query, &live, &least, &most);
  const GstClockTime own = stream_.latency();
  gst_query_set_latency(query, live, least + own,
                        GST_CLOCK_TIME_IS_VALID(most) ? most + own : most);
  return true;
}

bool Parse::is_being_autoplugged() const {
  return gst_element_is_locked_state(element_) != FALSE && gst_pad_is_linked(source_pad_) == FALSE;
}

bool Parse::source_query(GstQuery* query) {
  // decodebin takes raw template caps as final, and links the pad only after starting the element,
  // which races with the reading thread. This makes it wait for the real caps.
  if (GST_QUERY_TYPE(query) == GST_QUERY_CAPS && is_being_autoplugged()) {
    GstCaps* filter = nullptr;
    gst_query_parse_caps(query, &filter);
    if (filter == nullptr) {
      gst_query_set_caps_result(query, GST_CAPS_ANY);
      return true;
    }
  }
  if (GST_QUERY_TYPE(query) == GST_QUERY_LATENCY) {
    return answer_latency(query);
  }
  if (!upstream_keeps_time_) {
    switch (GST_QUERY_TYPE(query)) {
      case GST_QUERY_DURATION:
        return seeker_.answer_duration(query);
      case GST_QUERY_POSITION:
        return seeker_.answer_position(query);
      case GST_QUERY_SEEKING:
        return seeker_.answer_seeking(query);
      case GST_QUERY_CONVERT:
        return seeker_.answer_convert(query);
      case GST_QUERY_SEGMENT:
        return seeker_.answer_segment(query);
      default:
        break;
    }
  }
  return gst_pad_query_default(source_pad_, GST_OBJECT_CAST(element_), query) != FALSE;
}

}  // namespace gstfcb
