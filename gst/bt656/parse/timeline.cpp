// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/timeline.h"

#include <algorithm>
#include <cmath>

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

double Timeline::Mark::periods_to(uint64_t place) const {
  return static_cast<double>(std::max(place, offset) - offset) / frame_bytes;
}

// One short, since a frame that has lost its top began before its first byte.
uint64_t Timeline::Mark::number_passed(uint64_t place) const {
  return number + static_cast<uint64_t>(std::max(periods_to(place) - 1, 0.0));
}

uint64_t Timeline::Mark::number_near(uint64_t place) const {
  return number + std::llround(periods_to(place));
}

bool Timeline::Mark::predicts(const Mark& later) const {
  constexpr double kTolerance = 0.125;
  return later.number >= number && later.frame_bytes == frame_bytes && later.rate == rate &&
         std::abs(periods_to(later.offset) - static_cast<double>(later.number - number)) <=
             kTolerance;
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

void Timeline::note_signal_lost() {
  const std::lock_guard lock(mutex_);
  signal_lost_ = true;
}

std::optional<GstClockTime> Timeline::outage_until(uint64_t offset) const {
  const std::lock_guard lock(mutex_);
  if (!latest_ || !signal_lost_) {
    return std::nullopt;
  }
  return latest_->frame(latest_->number_passed(offset)).start;
}

FrameTime Timeline::place(const bt656::FrameReport& report, const CapturedFormat& format,
                          bt656::Fraction rate) {
  const std::lock_guard lock(mutex_);
  Mark mark{.rate = rate, .epoch = origin_};
  if (latest_) {
    mark = *latest_;
    mark.number += std::max<uint64_t>(report.periods_since_previous, 1);
    if (signal_lost_) {
      mark.number = std::max(mark.number, latest_->number_passed(report.begin_offset));
    }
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
  mark.frame_bytes = format.mean_frame_bytes();
  mark.jitter = format.jitter();
  remember(mark);
  if (report.end_offset >= furthest_end_) {
    furthest_ = mark;
    furthest_end_ = report.end_offset;
  }
  latest_ = mark;
  signal_lost_ = false;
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
  const double periods = furthest_.periods_to(furthest_.offset + unread + furthest_.jitter);
  return furthest_.frame(furthest_.number + static_cast<uint64_t>(periods));
}

std::optional<uint64_t> Timeline::offset_to_read(GstClockTime time) const {
  const std::lock_guard lock(mutex_);
  if (marks_.empty()) {
    return std::nullopt;
  }
  const Mark& mark = mark_at(time);
  const uint64_t frames = std::max(mark.number_at(time), mark.number) - mark.number;
  constexpr double kFramesOfLead = 1.5;
  constexpr double kFurthestOffset = 0x1p62;
  const double offset = static_cast<double>(mark.offset) +
                        (static_cast<double>(frames) - kFramesOfLead) * mark.frame_bytes;
  // Bus words keep their places, which helps to tell layouts apart.
  constexpr uint64_t kAlignment = 64;
  return static_cast<uint64_t>(std::clamp(offset, 0.0, kFurthestOffset)) / kAlignment * kAlignment;
}

}  // namespace gstfcb
