// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/camera/motor.h"

#include <algorithm>
#include <cstdlib>

namespace fcb::sim {

int Motor::position(Time now) const {
  if (!is_moving(now)) {
    return target_;
  }
  const Duration elapsed = std::max(now - departure_, Duration::zero());
  return origin_ + static_cast<int>((target_ - origin_) * elapsed / (arrival_ - departure_));
}

void Motor::move(int target, double steps_per_second, Time now) {
  origin_ = position(now);
  target_ = target;
  departure_ = now;
  const std::chrono::duration<double> travel(std::abs(target_ - origin_) / steps_per_second);
  arrival_ = now + std::chrono::duration_cast<Duration>(travel);
}

void Motor::place(int position) {
  target_ = position;
  arrival_ = Time::min();
}

}  // namespace fcb::sim
