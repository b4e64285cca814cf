// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/analysis/fault_log.h"

#include <algorithm>
#include <numeric>

namespace bt656::check {
namespace {

constexpr size_t kMarksKept = 60;
constexpr size_t kTimelineSteps = 200;

void extend(Timeline& timeline, uint64_t offset) {
  while (offset / timeline.bytes_per_step >= kTimelineSteps) {
    std::vector<uint64_t> merged((timeline.faults.size() + 1) / 2);
    for (size_t step = 0; step < timeline.faults.size(); ++step) {
      merged[step / 2] += timeline.faults[step];
    }
    timeline = {timeline.bytes_per_step * 2, merged};
  }
  timeline.faults.resize(
      std::max<size_t>(timeline.faults.size(), offset / timeline.bytes_per_step + 1));
}

}  // namespace

void FaultLog::add(Kind kind, const Position& position, uint64_t count, int64_t excess) {
  Entry& entry = entries_[static_cast<size_t>(kind)];
  entry.least_excess = entry.count == 0 ? excess : std::min(entry.least_excess, excess);
  entry.most_excess = entry.count == 0 ? excess : std::max(entry.most_excess, excess);
  entry.count += count;
  std::vector<Position>& positions = unsettled_[static_cast<size_t>(kind)];
  if (!position.numbered && entry.places.size() + positions.size() < kPlacesKept) {
    entry.places.push_back({position.offset});
  } else if (position.numbered && positions.size() < kMarksKept) {
    positions.push_back(position);
  }
  extend(timeline_, position.offset);
  timeline_.faults[position.offset / timeline_.bytes_per_step] += count;
}

std::vector<RasterMark> FaultLog::settle(const RasterMeter& meter, int64_t first_frame) {
  const double height = meter.total_lines().value_or(0);
  std::vector<RasterMark> marks;
  for (size_t kind = 0; kind < entries_.size(); ++kind) {
    for (const Position& position : unsettled_[kind]) {
      Place place = meter.place(position);
      if (place.frame) {
        *place.frame += first_frame;
      }
      if (entries_[kind].places.size() < kPlacesKept) {
        entries_[kind].places.push_back(place);
      }
      const double y = height > 0 && place.frame ? (*place.line - 0.5) / height
                                                 : (static_cast<double>(position.line) + 0.5) /
                                                       static_cast<double>(meter.line_span());
      marks.push_back({static_cast<Kind>(kind), position.across, std::clamp(y, 0.0, 1.0)});
    }
    std::ranges::stable_sort(entries_[kind].places, {}, &Place::offset);
    unsettled_[kind].clear();
  }
  return marks;
}

uint64_t FaultLog::total() const {
  return std::accumulate(entries_.begin(), entries_.end(), uint64_t{0},
                         [](uint64_t sum, const Entry& entry) { return sum + entry.count; });
}

Timeline FaultLog::timeline(uint64_t bytes) const {
  Timeline timeline = timeline_;
  extend(timeline, std::max<uint64_t>(bytes, 1) - 1);
  return timeline;
}

Finding finding_from(const FaultLog& log, Kind kind, std::string cause, std::string message) {
  return {.kind = kind,
          .cause = std::move(cause),
          .message = std::move(message),
          .count = log[kind].count,
          .places = log[kind].places};
}

}  // namespace bt656::check
