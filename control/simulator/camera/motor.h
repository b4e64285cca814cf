// SPDX-License-Identifier: LGPL-2.1-or-later
// One axis of the simulated lens.
#pragma once

#include "control/protocol/timing.h"

namespace fcb::sim {

// The position is a function of time, so a moving lens needs no ticks.
class Motor {
 public:
  int position(Time now) const;
  bool is_moving(Time now) const { return now < arrival_; }
  Time arrival() const { return arrival_; }

  void move(int target, double steps_per_second, Time now);
  void stop(Time now) { place(position(now)); }
  void place(int position);

 private:
  int origin_ = 0;
  int target_ = 0;
  Time departure_ = Time::min();
  Time arrival_ = Time::min();
};

}  // namespace fcb::sim
