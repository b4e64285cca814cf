// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/session/reply_timer.h"

#include <algorithm>

namespace fcb {
namespace {

constexpr std::size_t kRoundTripsKept = 8;
constexpr Duration kLongestTimeout = std::chrono::seconds(2);
constexpr Duration kLongestPeriod = std::chrono::seconds(1);
// A healthy camera has begun its reply by then, also behind a USB adapter.
constexpr Duration kFastReply = std::chrono::milliseconds(50);

}  // namespace

void ReplyTimer::measure(Duration round_trip) {
  round_trips_.push_back(round_trip);
  if (round_trips_.size() > kRoundTripsKept) {
    round_trips_.pop_front();
  }
}

// A late reply shows only the part of the new period that was left.
void ReplyTimer::measure_late(Duration round_trip) {
  measure(may_lengthen_ ? std::max(round_trip, kLongestPeriod) : round_trip);
}

void ReplyTimer::expect_period(Duration period, bool may_lengthen) {
  period_ = period;
  may_lengthen_ = may_lengthen;
}

Duration ReplyTimer::timeout() const {
  if (is_fixed()) {
    return fixed_;
  }
  Duration slowest = period_;
  for (const Duration round_trip : round_trips_) {
    slowest = std::max(slowest, round_trip);
  }
  return std::clamp(slowest * 3 / 2 + kFastReply, floor_, kLongestTimeout);
}

Duration ReplyTimer::last_timeout() const {
  return may_lengthen_ && !is_fixed() ? std::max(timeout(), kPatientTimeout) : timeout();
}

Duration ReplyTimer::slack() const {
  return std::max(timeout() - kShortestTimeout, Duration::zero());
}

Duration ReplyTimer::prompt_reply() const {
  const Duration quickest = round_trips_.empty()
                                ? Duration::zero()
                                : *std::min_element(round_trips_.begin(), round_trips_.end());
  return std::max({kFastReply, std::max(quickest, period_) * 5 / 4, (floor_ - kShortestTimeout)});
}

Duration ReplyTimer::usual_lag() const {
  return prompt_reply() - kFastReply;
}

}  // namespace fcb
