// SPDX-License-Identifier: LGPL-2.1-or-later
// Times frames by counting them, and remembers where they lie for seeking.
#pragma once

#include <gst/gst.h>

#include <cstdint>
#include <mutex>
#include <optional>
#include <vector>

#include "decoder/frames/frame_sink.h"
#include "gst/bt656/parse/captured_format.h"

namespace gstfcb {

struct FrameTime {
  uint64_t number = 0;
  GstClockTime start = 0;
  GstClockTime duration = 0;
};

// Beyond what has been read, a file is taken to go on as it was. Any thread may ask; the answers
// are empty before the first frame.
class Timeline {
 public:
  // Forgets all. The first frame will be at `origin`.
  void reset(GstClockTime origin);
  // The next frame does not follow the last, and is timed by its offset.
  void jump();
  FrameTime place(const bt656::FrameReport& report, const CapturedFormat& format,
                  bt656::Fraction rate);
  void note_signal_lost();
  // While the signal is lost: no frame that starts at `offset` or later is placed before this time.
  [[nodiscard]] std::optional<GstClockTime> outage_until(uint64_t offset) const;

  [[nodiscard]] std::optional<FrameTime> frame_at(GstClockTime time) const;
  [[nodiscard]] std::optional<FrameTime> frame_numbered(uint64_t number) const;
  [[nodiscard]] std::optional<FrameTime> frame_near(uint64_t offset) const;
  [[nodiscard]] std::optional<FrameTime> last_frame(uint64_t file_size) const;
  // Early enough to lock, and to have the frame before for concealment.
  [[nodiscard]] std::optional<uint64_t> offset_to_read(GstClockTime time) const;

 private:
  // From this frame on, frames are evenly spaced in bytes and in time.
  struct Mark {
    uint64_t number = 0;
    uint64_t offset = 0;
    double frame_bytes = 0;
    uint64_t jitter = 0;
    bt656::Fraction rate;
    // Where the rate began. Counting from there keeps rounding from adding up.
    uint64_t epoch_number = 0;
    GstClockTime epoch = 0;

    [[nodiscard]] FrameTime frame(uint64_t wanted) const;
    [[nodiscard]] uint64_t number_at(GstClockTime time) const;
    [[nodiscard]] double periods_to(uint64_t place) const;
    [[nodiscard]] uint64_t number_passed(uint64_t place) const;
    [[nodiscard]] uint64_t number_near(uint64_t place) const;
    [[nodiscard]] bool predicts(const Mark& later) const;
  };

  template <typename Reached>
  [[nodiscard]] const Mark& last_mark(Reached reached) const;
  [[nodiscard]] const Mark& mark_at(GstClockTime time) const;
  [[nodiscard]] const Mark& mark_near(uint64_t offset) const;
  void remember(const Mark& mark);

  mutable std::mutex mutex_;
  GstClockTime origin_ = 0;
  std::vector<Mark> marks_;
  std::optional<Mark> latest_;
  bool signal_lost_ = false;  // Since the latest frame.
  Mark furthest_;
  uint64_t furthest_end_ = 0;
};

}  // namespace gstfcb
