// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/seeker.h"

#include <algorithm>
#include <utility>

namespace gstfcb {
namespace {

bool is_time_or_frames(GstFormat format) {
  return format == GST_FORMAT_TIME || format == GST_FORMAT_DEFAULT;
}

class StreamLock {
 public:
  explicit StreamLock(GstPad* pad) : pad_(pad) { GST_PAD_STREAM_LOCK(pad_); }
  ~StreamLock() { GST_PAD_STREAM_UNLOCK(pad_); }
  StreamLock(const StreamLock&) = delete;
  StreamLock& operator=(const StreamLock&) = delete;

 private:
  GstPad* pad_;
};

}  // namespace

bool Seeker::is_pulling() const {
  const ObjectLock lock(sink_pad_);
  return GST_PAD_MODE(sink_pad_) == GST_PAD_MODE_PULL;
}

std::optional<gint64> Seeker::convert(GstFormat from, gint64 value, GstFormat to) const {
  if (!is_time_or_frames(from) || !is_time_or_frames(to)) {
    return std::nullopt;
  }
  if (from == to || value < 0) {
    return value;
  }
  const Timeline& timeline = stream_.timeline();
  const std::optional<FrameTime> frame =
      from == GST_FORMAT_TIME ? timeline.frame_at(value) : timeline.frame_numbered(value);
  if (!frame) {
    return std::nullopt;
  }
  return to == GST_FORMAT_TIME ? frame->start : frame->number;
}

std::optional<gint64> Seeker::duration(GstFormat format) const {
  gint64 size = -1;
  if (gst_pad_peer_query_duration(sink_pad_, GST_FORMAT_BYTES, &size) == FALSE || size <= 0) {
    return std::nullopt;
  }
  const std::optional<FrameTime> last = stream_.timeline().last_frame(size);
  return last ? convert(GST_FORMAT_TIME, static_cast<gint64>(last->start + last->duration), format)
              : std::nullopt;
}

bool Seeker::answer_duration(GstQuery* query) const {
  GstFormat format = GST_FORMAT_UNDEFINED;
  gst_query_parse_duration(query, &format, nullptr);
  const std::optional<gint64> length = duration(format);
  if (length) {
    gst_query_set_duration(query, format, *length);
  }
  return length.has_value();
}

bool Seeker::answer_position(GstQuery* query) const {
  GstFormat format = GST_FORMAT_UNDEFINED;
  gst_query_parse_position(query, &format, nullptr);
  const std::optional<gint64> position = convert(
      GST_FORMAT_TIME, static_cast<gint64>(stream_.downstream().segment().position), format);
  if (position) {
    gst_query_set_position(query, format, *position);
  }
  return position.has_value();
}

bool Seeker::answer_seeking(GstQuery* query) const {
  GstFormat format = GST_FORMAT_UNDEFINED;
  gst_query_parse_seeking(query, &format, nullptr, nullptr, nullptr);
  gboolean seekable = is_pulling() ? TRUE : FALSE;
  if (const QueryPtr bytes(gst_query_new_seeking(GST_FORMAT_BYTES));
      seekable == FALSE && gst_pad_peer_query(sink_pad_, bytes.get()) != FALSE) {
    gst_query_parse_seeking(bytes.get(), nullptr, &seekable, nullptr, nullptr);
  }
  gst_query_set_seeking(query, format, is_time_or_frames(format) ? seekable : FALSE, 0,
                        duration(format).value_or(-1));
  return true;
}

bool Seeker::answer_segment(GstQuery* query) const {
  const GstSegment segment = stream_.downstream().segment();
  gst_query_set_segment(query, segment.rate, GST_FORMAT_TIME, static_cast<gint64>(segment.start),
                        GST_CLOCK_TIME_IS_VALID(segment.stop)
                            ? static_cast<gint64>(segment.stop)
                            : duration(GST_FORMAT_TIME).value_or(-1));
  return true;
}

bool Seeker::answer_convert(GstQuery* query) const {
  GstFormat from = GST_FORMAT_UNDEFINED;
  GstFormat to = GST_FORMAT_UNDEFINED;
  gint64 value = 0;
  gst_query_parse_convert(query, &from, &value, &to, nullptr);
  const std::optional<gint64> result = convert(from, value, to);
  if (result) {
    gst_query_set_convert(query, from, value, to, *result);
  }
  return result.has_value();
}

// Makes one end of a seek a time from the start.
bool Seeker::resolve(GstFormat format, GstSeekType& type, gint64& position) const {
  if (type == GST_SEEK_TYPE_END) {
    const std::optional<gint64> length = duration(format);
    if (!length) {
      return false;
    }
    type = GST_SEEK_TYPE_SET;
    position = std::max<gint64>(*length + std::min<gint64>(position, 0), 0);
  }
  const std::optional<gint64> time =
      convert(format, type == GST_SEEK_TYPE_NONE ? -1 : position, GST_FORMAT_TIME);
  position = time.value_or(-1);
  return time.has_value();
}

std::optional<Seeker::Target> Seeker::target_of(GstEvent* event) const {
  Target target{.segment = stream_.downstream().segment(), .seqnum = gst_event_get_seqnum(event)};
  gdouble rate = 1;
  GstFormat format = GST_FORMAT_UNDEFINED;
  GstSeekType start_type = GST_SEEK_TYPE_NONE;
  GstSeekType stop_type = GST_SEEK_TYPE_NONE;
  gint64 start = 0;
  gint64 stop = 0;
  gst_event_parse_seek(event, &rate, &format, &target.flags, &start_type, &start, &stop_type,
                       &stop);
  if (rate <= 0 || (target.flags & GST_SEEK_FLAG_INSTANT_RATE_CHANGE) != 0 ||
      !resolve(format, start_type, start) || !resolve(format, stop_type, stop)) {
    return std::nullopt;
  }
  // Every frame is a key frame.
  if (const auto frame = start >= 0 && (target.flags & GST_SEEK_FLAG_KEY_UNIT) != 0
                             ? stream_.timeline().frame_at(start)
                             : std::nullopt) {
    const GstClockTime late = start - frame->start;
    const bool before = (target.flags & GST_SEEK_FLAG_SNAP_BEFORE) != 0;
    const bool after = (target.flags & GST_SEEK_FLAG_SNAP_AFTER) != 0;
    const bool next = after && late > (before ? frame->duration / 2 : 0);
    start = static_cast<gint64>(frame->start + (next ? frame->duration : 0));
  }
  const guint64 end = stop_type == GST_SEEK_TYPE_NONE ? target.segment.stop : stop;
  if ((start >= 0 && static_cast<guint64>(start) > end) ||
      gst_segment_do_seek(&target.segment, rate, GST_FORMAT_TIME, target.flags, start_type, start,
                          stop_type, stop, nullptr) == FALSE) {
    return std::nullopt;
  }
  return target;
}

bool Seeker::seek(GstEvent* event) {
  const std::optional<Target> target = target_of(event);
  if (!target) {
    return false;
  }
  // Each branch after a tee sends the same seek.
  if (const std::lock_guard lock(mutex_); latest_seqnum_ == target->seqnum) {
    return true;
  }
  const bool done = is_pulling() ? seek_reader(event, *target) : seek_upstream(*target);
  const std::lock_guard lock(mutex_);
  latest_seqnum_ = done ? target->seqnum : GST_SEQNUM_INVALID;
  return done;
}

void Seeker::flush(GstEvent* event, guint32 seqnum) const {
  gst_event_set_seqnum(event, seqnum);
  gst_pad_push_event(sink_pad_, gst_event_ref(event));
  gst_pad_push_event(source_pad_, event);
}

bool Seeker::seek_reader(GstEvent* event, const Target& target) {
  const bool flushing = (target.flags & GST_SEEK_FLAG_FLUSH) != 0;
  if (flushing) {
    flush(gst_event_new_flush_start(), target.seqnum);
  }
  gst_pad_pause_task(sink_pad_);
  const StreamLock lock(sink_pad_);
  if (!is_pulling()) {
    return false;  // The element has been stopped meanwhile.
  }
  if (flushing) {
    flush(gst_event_new_flush_stop(TRUE), target.seqnum);
  }
  // Only now is it known how far the old segment has run.
  const GstSegment segment = target_of(event).value_or(target).segment;
  if ((target.flags & GST_SEEK_FLAG_SEGMENT) != 0) {
    GstObject* element = GST_OBJECT_PARENT(sink_pad_);
    GstMessage* message =
        gst_message_new_segment_start(element, GST_FORMAT_TIME, static_cast<gint64>(segment.start));
    gst_message_set_seqnum(message, target.seqnum);
    gst_element_post_message(GST_ELEMENT_CAST(element), message);
  }
  stream_.downstream().start_segment(segment, target.seqnum);
  return reader_.resume_at(segment.position);
}

// Only upstream can say that a segment is done, so it must know roughly where.
gint64 Seeker::byte_stop(const Target& target) const {
  constexpr GstClockTime kSpareFrames = 6;
  const GstClockTime stop = target.segment.stop;
  const bool bounded = (target.flags & GST_SEEK_FLAG_SEGMENT) != 0 && GST_CLOCK_TIME_IS_VALID(stop);
  const Timeline& timeline = stream_.timeline();
  const auto last = bounded ? timeline.frame_at(stop) : std::nullopt;
  const auto offset =
      last ? timeline.offset_to_read(stop + kSpareFrames * last->duration) : std::nullopt;
  return offset ? static_cast<gint64>(*offset) : -1;
}

bool Seeker::seek_upstream(const Target& target) {
  const std::optional<uint64_t> offset = stream_.timeline().offset_to_read(target.segment.position);
  GstEvent* event = gst_event_new_seek(
      1, GST_FORMAT_BYTES,
      static_cast<GstSeekFlags>(target.flags & (GST_SEEK_FLAG_FLUSH | GST_SEEK_FLAG_SEGMENT)),
      GST_SEEK_TYPE_SET, static_cast<gint64>(offset.value_or(0)), GST_SEEK_TYPE_SET,
      byte_stop(target));
  gst_event_set_seqnum(event, target.seqnum);
  {
    const std::lock_guard lock(mutex_);
    awaited_ = target;
    awaits_flush_ = (target.flags & GST_SEEK_FLAG_FLUSH) != 0;
  }
  if (gst_pad_push_event(sink_pad_, event) != FALSE) {
    return true;
  }
  forget_target();
  return false;
}

std::optional<Seeker::Target> Seeker::take_target(guint32 segment_seqnum) {
  const std::lock_guard lock(mutex_);
  // Until the flush has come, the segment of an earlier seek may still be on its way.
  if (awaited_ && awaits_flush_ && segment_seqnum != awaited_->seqnum) {
    return std::nullopt;
  }
  return std::exchange(awaited_, std::nullopt);
}

void Seeker::note_flush() {
  const std::lock_guard lock(mutex_);
  awaits_flush_ = false;
}

void Seeker::forget_target() {
  const std::lock_guard lock(mutex_);
  awaited_.reset();
}

}  // namespace gstfcb
