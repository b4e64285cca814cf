// SPDX-License-Identifier: LGPL-2.1-or-later
// Times frames by the timestamps of the buffers that they came in.
#pragma once

#include <gst/gst.h>

#include <cstdint>
#include <deque>
#include <optional>

#include "gst/bt656/parse/captured_format.h"

namespace gstfcb {

class InputTimestamps {
 public:
  struct Stamp {
    uint64_t offset = 0;
    GstClockTime time = 0;
    uint64_t size = 0;    // Of its buffer's bus bytes.
    bool framed = false;  // The time is that of the frame that starts in the buffer.
  };

  // False for one that is no later than the one before, which is ignored.
  bool add(const Stamp& stamp);
  [[nodiscard]] bool empty() const { return stamps_.empty(); }

  // Of the buffer that holds `offset`: no frame that starts there or later has an earlier time.
  [[nodiscard]] GstClockTime time_of_buffer(uint64_t offset) const;

  // A frame has gone out with this time, which came from no buffer.
  void skip_to(GstClockTime time) { latest_answer_ = time; }

  // For the frame whose first pixel is at `offset`. Each answer is later than the one before.
  GstClockTime time_of(uint64_t offset, const CapturedFormat& format, GstClockTime duration);

 private:
  std::deque<Stamp> stamps_;
  std::optional<GstClockTime> latest_answer_;
};

}  // namespace gstfcb
