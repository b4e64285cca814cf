// SPDX-License-Identifier: LGPL-2.1-or-later
// What the user has set, kept so that it can be applied again.
#pragma once

#include <optional>
#include <vector>

#include "control/controller/camera_state.h"

namespace fcb {

struct DesiredSetting {
  JobId job = 0;
  Id property = Id::kNone;
  Value value;
  bool applied = false;
  std::optional<Value> taken;  // What the camera made of it, where that can be read.
};

// An applied setting outlives a newer one for the same state until that is applied too, so that a
// bad value does not cost a good one.
class DesiredSettings {
 public:
  explicit DesiredSettings(const CameraState& known) : known_(known) {}

  void add(JobId job, Id property, Value value);
  void mark_applied(JobId job);
  // For what someone else has already applied. Values that are still on their way stay newer.
  void adopt(JobId job, Id property, Value value);
  void withdraw(JobId job);

  // Forgets where the lens was sent along the axis that `speed` drives.
  void drop_positions(Id speed);
  // Forgets the applied positions and speeds along that axis.
  void drop_applied_moves(Id speed);
  void drop_speeds();
  void drop(Id cell);
  // Forgets the applied settings for a cell that an action changes.
  void drop_applied(Id cell);
  // Forgets the applied settings that the camera no longer holds.
  void drop_overridden();
  // Forgets the applied settings that the new value of `mode` rules out.
  void drop_barred_by(Id mode);

  const DesiredSetting* find(Id property) const;
  // The newest setting for each state.
  std::vector<DesiredSetting> current() const;

 private:
  bool same_cell(const DesiredSetting& wanted, Id property) const;

  const CameraState& known_;
  std::vector<DesiredSetting> settings_;  // Oldest first.
};

}  // namespace fcb
