// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/timeline.h"

#include <algorithm>

#include "gst/bt656/video.h"

namespace gstfcb {

FrameTime Timeline::Mark::frame(uint64_t wanted) const {
  const GstClockTime start = epoch + time_of_frames(wanted - epoch_number, rate);
  return {wanted, start, epoch + time_of_frames(wanted - epoch_number + 1, rate) - start};
}

uint64_t Timeline::Mark::number_at(GstClockTime time) const {
  // Starts are rounded down, so a frame's own start lies just before its exact time.
  const GstClockTime since = std::max(time, epoch) - epoch + 1;
  return epoch_number +
         gst_util_uint64_scale_ceil(since, rate.numerator, GST_SECOND * rate.denominator) - 1;
}

uint64_t Timeline::Mark::number_near(uint64_t place) const {
  return number + (std::max(place, offset) - offset + frame_bytes / 2) / frame_bytes;
}

bool Timeline::Mark::predicts(const Mark& later) const {
  const uint64_t due = offset + (later.number - number) * frame_bytes;
  return later.number >= number && later.frame_bytes == frame_bytes && later.rate == rate &&
         std::max(due, later.offset) - std::min(due, later.offset) <= frame_bytes / 8;
}

template <typename Reached>
const Timeline::Mark& Timeline::last_mark(Reached reached) const {
  return *(std::partition_point(marks_.begin() + 1, marks_.end(), reached) - 1);
}

const Timeline::Mark& Timeline::mark_at(GstClockTime time) const {
  return last_mark([&](const Mark& mark) { return mark.frame(mark.number).start <= time; });
}

const Timeline::Mark& Timeline::mark_near(uint64_t offset) const {
  return last_mark([&](const Mark& mark) { return mark.offset <= offset; });
}

void Timeline::reset(GstClockTime origin) {
  const std::lock_guard lock(mutex_);
  origin_ = origin;
  marks_.clear();
  latest_.reset();
  furthest_end_ = 0;
}

void Timeline::jump() {
  const std::lock_guard lock(mutex_);
  latest_.reset();
}

FrameTime Timeline::place(const bt656::FrameReport& report, uint64_t frame_bytes,
                          bt656::Fraction rate) {
  const std::lock_guard lock(mutex_);
  Mark mark{.rate = rate, .epoch = origin_};
  if (latest_) {
    mark = *latest_;
    mark.number += std::max<uint64_t>(report.periods_since_previous, 1);
  } else if (!marks_.empty()) {
    mark = mark_near(report.begin_offset);
    mark.number = mark.number_near(report.begin_offset);
  }
  if (mark.rate != rate) {
    mark.epoch = mark.frame(mark.number).start;
    mark.epoch_number = mark.number;
    mark.rate = rate;
  }
  mark.offset = report.begin_offset;
  mark.frame_bytes = frame_bytes;
  remember(mark);
  if (report.end_offset >= furthest_end_) {
    furthest_ = mark;
    furthest_end_ = report.end_offset;
  }
  latest_ = mark;
  return mark.frame(mark.number);
}

void Timeline::remember(const Mark& mark) {
  constexpr size_t kMostMarks = 4096;
  if (!marks_.empty() && mark_near(mark.offset).predicts(mark)) {
    return;
  }
  // What was guessed of later frames no longer holds.
  std::erase_if(marks_, [&](const Mark& other) {
    return other.offset >= mark.offset || other.number >= mark.number;
  });
  furthest_end_ = 0;
  if (marks_.size() == kMostMarks) {
    for (size_t index = 0; index < kMostMarks / 2; ++index) {
      marks_[index] = marks_[index * 2];
    }
    marks_.resize(kMostMarks / 2);
  }
  marks_.push_back(mark);
}

std::optional<FrameTime> Timeline::frame_at(GstClockTime time) const {
  const std::lock_guard lock(mutex_);
  if (marks_.empty()) {
    return std::nullopt;
  }
  const Mark& mark = mark_at(time);
  return mark.frame(mark.number_at(time));
}

std::optional<FrameTime> Timeline::frame_numbered(uint64_t number) const {
  const std::lock_guard lock(mutex_);
  if (marks_.empty()) {
    return std::nullopt;
  }
  const Mark& mark = last_mark([&](const Mark& other) { return other.number <= number; });
  return mark.frame(std::max(number, mark.epoch_number));
}

std::optional<FrameTime> Timeline::frame_near(uint64_t offset) const {
  const std::lock_guard lock(mutex_);
  if (marks_.empty()) {
    return std::nullopt;
  }
  const Mark& mark = mark_near(offset);
  return mark.frame(mark.number_near(offset));
}

std::optional<FrameTime> Timeline::last_frame(uint64_t file_size) const {
  const std::lock_guard lock(mutex_);
  if (marks_.empty()) {
    return std::nullopt;
  }
  const uint64_t unread = std::max(file_size, furthest_end_) - furthest_end_;
  return furthest_.frame(furthest_.number + unread / furthest_.frame_bytes);
}

std::optional<uint64_t> Timeline::offset_to_read(GstClockTime time) const {
  const std::lock_guard lock(mutex_);
  if (marks_.empty()) {
    return std::nullopt;
  }
  const Mark& mark = mark_at(time);
  const uint64_t frames = std::max(mark.number_at(time), mark.number) - mark.number;
  const uint64_t most_frames = (G_MAXINT64 - mark.offset) / mark.frame_bytes;
  const uint64_t offset = mark.offset + std::min(frames, most_frames) * mark.frame_bytes;
  // Bus words keep their places, which helps to tell layouts apart.
  constexpr uint64_t kAlignment = 64;
  return (offset - std::min(offset, mark.frame_bytes * 3 / 2)) / kAlignment * kAlignment;
}

}  // namespace gstfcb
