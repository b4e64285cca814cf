// SPDX-License-Identifier: LGPL-2.1-or-later
// How long to wait for a camera, from how long it has lately taken and from its shutter.
#pragma once

#include <deque>

#include "control/protocol/timing.h"

namespace fcb {

// All times leave out the bytes' own time on the wire.
class ReplyTimer {
 public:
  // The wait on a fast link.
  static constexpr Duration kShortestTimeout = std::chrono::milliseconds(200);
  // Enough for the slowest shutter, or a link with 1.2 s of delay.
  static constexpr Duration kPatientTimeout = std::chrono::milliseconds(1500);

  // Any `fixed` time-out but zero is kept, whatever is measured.
  explicit ReplyTimer(Duration fixed = {}) : fixed_(fixed) {}

  void measure(Duration round_trip);
  // The same, for a reply that came after its time-out.
  void measure_late(Duration round_trip);
  void never_wait_less_than(Duration timeout) { floor_ = timeout; }
  // A camera answers once in each vertical period, which is no shorter than its shutter.
  // `may_lengthen` tells that the period can grow without notice.
  void expect_period(Duration period, bool may_lengthen);

  bool is_fixed() const { return fixed_ != Duration::zero(); }
  Duration timeout() const;
  // For the last try before a camera is taken for gone.
  Duration last_timeout() const;
  // What timeout() allows beyond a fast link's, for other waits to add.
  Duration slack() const;
  // By then, a reply has usually begun.
  Duration prompt_reply() const;
  // How much later than on a fast link that is. One late reply does not change it.
  Duration usual_lag() const;

 private:
  Duration fixed_;
  Duration floor_ = kShortestTimeout;
  Duration period_ = {};
  bool may_lengthen_ = false;
  std::deque<Duration> round_trips_;
};

}  // namespace fcb
