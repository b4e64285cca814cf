// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/task.h"

#include <algorithm>

#include "control/settings/value_text.h"

namespace fcb {

bool moves_along(Id id, Id speed) {
  switch (id) {
    case Id::kZoomFocus:
    case Id::kZoomFocusAtSpeed:
      return speed == Id::kZoomSpeed || speed == Id::kFocusSpeed;
    case Id::kZoomPosition:
    case Id::kZoomRatio:
    case Id::kZoomWithoutAf:
      return speed == Id::kZoomSpeed;
    case Id::kFocusPosition:
      return speed == Id::kFocusSpeed;
    case Id::kDigitalZoomPosition:
    case Id::kDigitalZoomRatio:
      return speed == Id::kDigitalZoomSpeed;
    default:
      return speed_property_of(id) == speed;
  }
}

bool Task::halts_motor() const {
  return has(kLensSpeed) && !values.empty() && values.front() == Value(0);
}

bool Task::starts_motor() const {
  return has(kLensSpeed) && !halts_motor();
}

bool Task::is_move() const {
  return has(kLongRunning) && !has(kLensSpeed) && shares_axis_with(*this);
}

bool Task::changes(Id cell) const {
  const Encoded& encoded = progress.encoded;
  return std::count(encoded.stale.begin(), encoded.stale.end(), cell) > 0 ||
         std::any_of(encoded.writes.begin(), encoded.writes.end(),
                     [&](const RawField& write) { return write.cell == cell; });
}

bool Task::drives(Id speed) const {
  return moves_along(id, speed);
}

bool Task::shares_axis_with(const Task& other) const {
  return std::any_of(std::begin(kLensSpeeds), std::end(kLensSpeeds),
                     [&](Id speed) { return drives(speed) && other.drives(speed); });
}

bool Task::is_perishable() const {
  return origin == Origin::kUser && (!is_setting() || starts_motor());
}

bool Task::is_inquiry() const {
  const std::vector<Payload>& payloads = progress.encoded.payloads;
  return payloads.size() == 1 && !payloads.front().empty() && payloads.front()[0] == 0x09;
}

bool Task::is_repeatable() const {
  return kind != Kind::kAction || has(kRepeatable) || is_inquiry() || is_register_reset();
}

bool Task::is_delivered() const {
  return is(Phase::kChecking) || is(Phase::kRestarting) ||
         (is(Phase::kSending) && progress.acknowledged && has(kLongRunning));
}

bool Task::wants_silence() const {
  return is(Phase::kRestarting) ||
         (is(Phase::kSending) && progress.ticket != 0 && !has(kLongRunning) && id != Id::kSend);
}

bool Task::is_barrier() const {
  return !is_setting() || (id == Id::kPower && values.front() == Value(false));
}

bool Task::holds_queue() const {
  if (is(Phase::kFinished) || is_moving()) {
    return false;
  }
  return !is_setting() || !(progress.yields || is(Phase::kChecking));
}

std::string Task::describe() const {
  if (kind == Kind::kReading) {
    return "an inquiry";
  }
  const std::string name = setting(id).name;
  return is_setting() ? name + "=" + format_value(setting(id), values.front()) : name;
}

}  // namespace fcb
