// SPDX-License-Identifier: LGPL-2.1-or-later
// What bt656parse tells the application: its messages, warnings and counters.
#pragma once

#include <gst/gst.h>

#include <array>
#include <cstdint>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "decoder/frames/frame_sink.h"
#include "gst/bt656/parse/frame_rate.h"
#include "gst/bt656/parse/parse_settings.h"
#include "gst/bt656/parse/timeline.h"
#include "gst/common/owners.h"

namespace gstfcb {

// For the streaming thread, but for stats().
class Reporter {
 public:
  explicit Reporter(GstElement* element);

  void reset();
  [[nodiscard]] StructurePtr stats() const;

  void count_bytes(size_t bytes);
  void count_lost_buffers(uint64_t buffers);
  void count_corrupted_buffer();
  void count_fault(const bt656::Fault& fault);
  // Posts bt656-error if there is anything to say.
  void report_frame(const bt656::FrameReport& report, const FrameTime& time, OnError on_error);
  // False where it was held back by the rate limit, and should be tried again.
  [[nodiscard]] bool report_format(const CapturedFormat& format, const FrameRate& rate,
                                   bt656::Fraction caps_rate, uint64_t offset);
  void report_signal_lost(uint64_t offset, GstClockTime time);

  // Once for each set of faults. `accepted`: the user has given this very layout.
  void warn_of_wiring(const bt656::Reading& reading, bool accepted);
  void warn_of_missing_protection();
  void warn_of_kept_rate(bt656::Fraction rate, bt656::Fraction caps_rate);
  void warn_of_unknown_layout(const std::string& name) const;
  void warn_of_no_frames(const std::string& reason);
  void fail_without_frames(const std::string& reason) const;
  void fail_on_damage(const bt656::FrameReport& report, const FrameTime& time) const;

 private:
  // Lets a burst through, and then as many a second as the fastest camera has frames.
  class RateLimit {
   public:
    bool admit();
    // Those refused since this was last called.
    guint64 take_refused() { return std::exchange(refused_, 0); }

   private:
    gint64 paid_until_ = 0;
    guint64 refused_ = 0;
  };

  struct Counts {
    guint64 bytes = 0;
    guint64 frames = 0;
    guint64 damaged_frames = 0;
    guint64 dropped_frames = 0;
    guint64 lost_rows = 0;
    guint64 signal_losses = 0;
    guint64 lost_frames = 0;
    guint64 lost_buffers = 0;
    guint64 corrupted_buffers = 0;
    std::array<guint64, bt656::kFaultNames.size()> faults{};
  };

  struct Posted {
    RateLimit errors;
    RateLimit formats;
    RateLimit losses;
    RateLimit no_frames;
    RateLimit wirings;
    std::vector<bt656::WiringFault> wiring_faults;
    bool unprotected = false;
    bool kept_rate = false;
  };

  void post(GstStructure* fields) const;

  GstElement* element_;
  mutable std::mutex mutex_;
  Counts counts_;
  Posted posted_;
};

}  // namespace gstfcb
