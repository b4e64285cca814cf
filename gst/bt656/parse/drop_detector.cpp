// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/drop_detector.h"

#include <algorithm>

namespace gstfcb {
namespace {

// Hours of video. A longer jump is a counter that was set anew.
constexpr uint64_t kLongestDrop = uint64_t{1} << 42;

}  // namespace

// Offsets that count anything else, such as samples, are never taken for a drop.
void DropDetector::learn_unit(guint64 step, uint64_t size) {
  if (size > 1 && (step == size || step == 1)) {
    unit_ = step == size ? Unit::kBytes : Unit::kBuffers;
  }
}

uint64_t DropDetector::buffers_missing_by_time(const Seen& next) const {
  if (!GST_CLOCK_TIME_IS_VALID(previous_.time) || !GST_CLOCK_TIME_IS_VALID(next.time) ||
      !GST_CLOCK_TIME_IS_VALID(previous_.duration) || previous_.duration == 0 ||
      next.time <= previous_.time + previous_.duration) {
    return 0;
  }
  return (next.time - previous_.time - previous_.duration / 2) / previous_.duration;
}

DropDetector::Drop DropDetector::drop_before(const Seen& next, bool discont) const {
  const uint64_t usual_bytes = std::max<uint64_t>({previous_.bus_bytes, next.bus_bytes, 1});
  const auto whole = [&](uint64_t buffers) {
    return Drop{buffers, std::min(buffers, kLongestDrop / usual_bytes + 1) * usual_bytes};
  };
  const uint64_t length = unit_ == Unit::kBytes ? previous_.size : 1;
  if (unit_ == Unit::kUnknown || previous_.offset == GST_BUFFER_OFFSET_NONE ||
      next.offset == GST_BUFFER_OFFSET_NONE || next.offset <= previous_.offset + length) {
    return whole(discont ? buffers_missing_by_time(next) : 0);
  }
  const uint64_t jump = next.offset - previous_.offset - length;
  if (unit_ == Unit::kBytes) {
    const uint64_t size = std::max<uint64_t>(next.size, 1);
    return {std::max<uint64_t>(jump / size, 1), gst_util_uint64_scale(jump, next.bus_bytes, size)};
  }
  // v4l2src numbers its first buffer 0, and the others as the driver does.
  const bool after_first = count_ == 1 && previous_.offset == 0;
  return whole(after_first ? std::min(jump, buffers_missing_by_time(next)) : jump);
}

std::optional<DropDetector::Drop> DropDetector::check(GstBuffer* buffer, uint64_t bus_bytes) {
  const Seen next = {GST_BUFFER_OFFSET(buffer), gst_buffer_get_size(buffer), bus_bytes,
                     GST_BUFFER_PTS(buffer), GST_BUFFER_DURATION(buffer)};
  if (GST_BUFFER_OFFSET_IS_VALID(buffer) && GST_BUFFER_OFFSET_END_IS_VALID(buffer)) {
    learn_unit(GST_BUFFER_OFFSET_END(buffer) - next.offset, next.size);
  } else if (GST_BUFFER_OFFSET_IS_VALID(buffer) && previous_.offset != GST_BUFFER_OFFSET_NONE) {
    learn_unit(next.offset - previous_.offset, previous_.size);
  }
  const bool discont = GST_BUFFER_IS_DISCONT(buffer);
  const Drop drop = drop_before(next, discont);
  previous_ = next;
  ++count_;
  if (drop.buffers == 0 && !discont) {
    return std::nullopt;
  }
  return drop.bus_bytes <= kLongestDrop ? drop : Drop{};
}

}  // namespace gstfcb
