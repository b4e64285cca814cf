// SPDX-License-Identifier: LGPL-2.1-or-later
// What bt656parse does with the buffers, events and queries on its pads.
#pragma once

#include <gst/gst.h>

#include <atomic>
#include <chrono>
#include <optional>

#include "gst/bt656/parse/parse_settings.h"
#include "gst/bt656/parse/reader.h"
#include "gst/bt656/parse/seeker.h"
#include "gst/bt656/parse/stall_timer.h"
#include "gst/bt656/parse/stream.h"

namespace gstfcb {

class Parse {
 public:
  Parse(GstElement* element, GstPad* sink_pad, GstPad* source_pad);

  // Under the element's lock.
  [[nodiscard]] ParseSettings& settings() { return settings_; }
  [[nodiscard]] StructurePtr stats() const { return stream_.reporter().stats(); }

  bool start();
  void stop();
  void hold_early_error() const;
  bool choose_mode();
  bool switch_mode(GstPadMode mode, bool active);

  GstFlowReturn chain(BufferPtr buffer);
  bool sink_event(EventPtr event);
  bool sink_query(GstQuery* query);
  bool source_event(EventPtr event);
  bool source_query(GstQuery* query);

 private:
  [[nodiscard]] bool can_pull();
  void ask_if_live();
  [[nodiscard]] GstClockTime time_of(GstBuffer* buffer);
  void take_segment(GstEvent* event);
  void take_time_segment(const GstSegment& segment, guint32 seqnum);
  void take_byte_segment(const GstSegment& segment, guint32 seqnum);
  bool end(EventPtr event);
  [[nodiscard]] bool is_being_autoplugged() const;
  bool answer_latency(GstQuery* query);

  // Of the upstream that pushes.
  struct Upstream {
    bool asked_if_live = false;
    bool live = false;
    bool has_timestamps = false;
    bool flowing = false;  // Bytes have come since the start or the last flush.
    bool failed = false;
    GstSegment segment{};
  };

  GstElement* element_;
  GstPad* sink_pad_;
  GstPad* source_pad_;
  ParseSettings settings_;
  Stream stream_;
  Reader reader_;
  Seeker seeker_;
  Upstream upstream_;
  std::atomic<bool> upstream_keeps_time_ = false;
  std::atomic<std::chrono::steady_clock::time_point> started_at_;
  std::optional<StallTimer> stall_timer_;  // For a live source.
};

}  // namespace gstfcb
