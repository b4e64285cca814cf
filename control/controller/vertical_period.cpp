// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/vertical_period.h"

#include <algorithm>

namespace fcb {
namespace {

Duration shutter_time(const Model& model, const RawState& state) {
  const std::optional<Value> shutter = value_of(model, Id::kShutter, state);
  const double seconds = shutter ? as_number(*shutter).value_or(0) : 0;
  return std::chrono::duration_cast<Duration>(std::chrono::duration<double>(seconds));
}

bool may_change_shutter(const Task& task) {
  return task.changes(Id::kShutterPosition) || task.changes(Id::kExposureMode) ||
         task.changes(Id::kSlowShutter) || task.id == Id::kRecallPreset ||
         task.id == Id::kRecallCustomPreset || (task.id == Id::kSend && !task.is_inquiry());
}

}  // namespace

void follow_vertical_period(ControllerState& shared) {
  const CameraState& known = shared.known;
  Duration period = shutter_time(known.model(), known.state());
  bool may_lengthen = known.state().get(Id::kSlowShutter) == kRawOn;
  for (const Task& task : shared.queue) {
    if (!may_change_shutter(task)) {
      continue;
    }
    may_lengthen = true;
    if (task.changes(Id::kShutterPosition)) {
      RawState next = known.state();
      next.apply(task.progress.encoded.writes);
      period = std::max(period, shutter_time(known.model(), next));
    }
  }
  shared.link.session().timer().expect_period(period, may_lengthen);
}

}  // namespace fcb
