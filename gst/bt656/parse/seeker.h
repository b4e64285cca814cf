// SPDX-License-Identifier: LGPL-2.1-or-later
// Seeks in a capture, and answers the queries about position and length.
#pragma once

#include <gst/gst.h>

#include <mutex>
#include <optional>

#include "gst/bt656/parse/reader.h"
#include "gst/bt656/parse/stream.h"

namespace gstfcb {

// For an upstream that counts bytes. Positions are times or frame numbers.
class Seeker {
 public:
  struct Target {
    GstSegment segment{};
    GstSeekFlags flags = GST_SEEK_FLAG_NONE;
    guint32 seqnum = GST_SEQNUM_INVALID;
  };

  Seeker(GstPad* sink_pad, GstPad* source_pad, Stream& stream, Reader& reader)
      : sink_pad_(sink_pad), source_pad_(source_pad), stream_(stream), reader_(reader) {}

  bool seek(GstEvent* event);
  // In push mode: the seek that upstream's new segment answers, if any.
  std::optional<Target> take_target(guint32 segment_seqnum);
  void note_flush();
  void forget_target();

  bool answer_duration(GstQuery* query) const;
  bool answer_position(GstQuery* query) const;
  bool answer_seeking(GstQuery* query) const;
  bool answer_segment(GstQuery* query) const;
  bool answer_convert(GstQuery* query) const;

 private:
  [[nodiscard]] bool is_pulling() const;
  [[nodiscard]] std::optional<gint64> convert(GstFormat from, gint64 value, GstFormat to) const;
  [[nodiscard]] std::optional<gint64> duration(GstFormat format) const;
  [[nodiscard]] bool resolve(GstFormat format, GstSeekType& type, gint64& position) const;
  [[nodiscard]] std::optional<Target> target_of(GstEvent* event) const;
  bool seek_reader(GstEvent* event, const Target& target);
  [[nodiscard]] gint64 byte_stop(const Target& target) const;
  bool seek_upstream(const Target& target);
  void flush(GstEvent* event, guint32 seqnum) const;

  GstPad* sink_pad_;
  GstPad* source_pad_;
  Stream& stream_;
  Reader& reader_;
  std::mutex mutex_;
  std::optional<Target> awaited_;
  bool awaits_flush_ = false;
  guint32 latest_seqnum_ = GST_SEQNUM_INVALID;
};

}  // namespace gstfcb
