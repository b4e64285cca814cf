// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/input_timestamps.h"

#include <algorithm>
#include <iterator>

namespace gstfcb {
namespace {

constexpr size_t kMostStamps = 4096;

// Where buffers are frames, the blanking above the picture is part of the frame.
uint64_t bytes_to_frame(const InputTimestamps::Stamp& stamp, uint64_t offset,
                        const CapturedFormat& format) {
  const uint64_t bytes = offset - stamp.offset;
  const uint64_t into_frame = bytes % format.frame_bytes();
  const uint64_t blanking = format.frame_bytes() *
                                (format.bus.total_lines - format.bus.height + 1) /
                                format.bus.total_lines +
                            format.jitter();
  const bool whole_frames = stamp.framed || stamp.size % format.frame_bytes() == 0;
  return whole_frames && into_frame <= blanking ? bytes - into_frame : bytes;
}

}  // namespace

bool InputTimestamps::add(const Stamp& stamp) {
  if (!stamps_.empty() && stamp.time <= stamps_.back().time) {
    return false;
  }
  if (stamps_.size() == kMostStamps) {
    stamps_.pop_front();
  }
  stamps_.push_back(stamp);
  return true;
}

GstClockTime InputTimestamps::time_of_buffer(uint64_t offset) const {
  const auto after = std::partition_point(
      stamps_.begin(), stamps_.end(), [&](const Stamp& stamp) { return stamp.offset <= offset; });
  return after == stamps_.begin() ? 0 : std::prev(after)->time;
}

GstClockTime InputTimestamps::time_of(uint64_t offset, const CapturedFormat& format,
                                      GstClockTime duration) {
  while (stamps_.size() > 1 && stamps_[1].offset <= offset) {
    stamps_.pop_front();
  }
  const Stamp& stamp = stamps_.front();
  const auto lasts = [&](uint64_t bytes) {
    return gst_util_uint64_scale(bytes, duration, format.frame_bytes());
  };
  GstClockTime time = offset >= stamp.offset
                          ? stamp.time + lasts(bytes_to_frame(stamp, offset, format))
                          : stamp.time - std::min(stamp.time, lasts(stamp.offset - offset));
  // Less than a whole period, so that upstream's time can catch up.
  if (latest_answer_ && time <= *latest_answer_) {
    time = *latest_answer_ + duration / 4 + 1;
  }
  latest_answer_ = time;
  return time;
}

}  // namespace gstfcb
