// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/session/search_plan.h"

#include "control/session/reply_timer.h"

namespace fcb {
namespace {

constexpr Duration kQuickWait = ReplyTimer::kShortestTimeout;
// For a rate that is listened to later in the same round.
constexpr Duration kGlance = std::chrono::milliseconds(90);
// With the address sets before it, an attempt then lasts 1.3 s.
constexpr Duration kListeningWait = std::chrono::milliseconds(1170);
// The attempts around it listen at the same rate.
constexpr Duration kListeningWaitAtOneRate = std::chrono::seconds(1);

}  // namespace

std::vector<Attempt> first_round(const std::vector<int>& baud_rates) {
  if (baud_rates.size() == 1) {
    const int rate = baud_rates.front();
    return {{rate, kQuickWait}, {rate, kListeningWaitAtOneRate}, {rate, kQuickWait}};
  }
  constexpr std::size_t kQuickAttempts = 3;  // There is no time for more.
  std::vector<Attempt> round;
  for (std::size_t index = 0; index < kQuickAttempts + baud_rates.size(); ++index) {
    round.push_back(
        {baud_rates[index % baud_rates.size()], index < kQuickAttempts ? kGlance : kListeningWait});
  }
  return round;
}

std::vector<Attempt> later_round(const std::vector<int>& baud_rates, std::size_t round) {
  const Attempt expected = {baud_rates.front(), kQuickWait};
  const std::size_t listened = round % 2 == 0 ? 0 : (round / 2 + 1) % baud_rates.size();
  std::vector<Attempt> attempts = {expected, {baud_rates[listened], kListeningWait}};
  for (std::size_t other = 1; other < baud_rates.size(); ++other) {
    if (other % 2 == 1) {
      attempts.push_back(expected);
    }
    attempts.push_back({baud_rates[other], kQuickWait});
  }
  return attempts;
}

}  // namespace fcb
