// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/desired_settings.h"

#include <algorithm>

#include "control/controller/task.h"
#include "control/models/conditions.h"
#include "control/settings/setting.h"

namespace fcb {

bool DesiredSettings::same_cell(const DesiredSetting& wanted, Id property) const {
  return known_.cell_of(wanted.property) == known_.cell_of(property);
}

void DesiredSettings::add(JobId job, Id property, Value value) {
  std::erase_if(settings_, [&](const DesiredSetting& wanted) {
    return setting(wanted.property).has(kLensSpeed)
               ? moves_along(property, wanted.property)
               : !wanted.applied && same_cell(wanted, property);
  });
  settings_.push_back({.job = job, .property = property, .value = std::move(value)});
}

void DesiredSettings::mark_applied(JobId job) {
  const auto applied =
      std::find_if(settings_.begin(), settings_.end(),
                   [&](const DesiredSetting& wanted) { return wanted.job == job; });
  if (applied == settings_.end()) {
    return;
  }
  const Id property = applied->property;
  applied->applied = true;
  applied->taken = value_of(known_.model(), property, known_.state());
  const auto replaced = [&](const DesiredSetting& older) { return same_cell(older, property); };
  settings_.erase(std::remove_if(settings_.begin(), applied, replaced), applied);
}

void DesiredSettings::adopt(JobId job, Id property, Value value) {
  drop_applied(known_.cell_of(property));
  const bool readable = known_.model().can_read(property);
  settings_.insert(settings_.begin(), {.job = job,
                                       .property = property,
                                       .value = value,
                                       .applied = true,
                                       .taken = readable ? std::optional(value) : std::nullopt});
}

void DesiredSettings::withdraw(JobId job) {
  std::erase_if(settings_, [&](const DesiredSetting& wanted) { return wanted.job == job; });
}

void DesiredSettings::drop_positions(Id speed) {
  std::erase_if(settings_, [&](const DesiredSetting& wanted) {
    return wanted.property != speed && moves_along(wanted.property, speed);
  });
}

void DesiredSettings::drop_applied_moves(Id speed) {
  std::erase_if(settings_, [&](const DesiredSetting& wanted) {
    return wanted.applied && moves_along(wanted.property, speed);
  });
}

void DesiredSettings::drop_speeds() {
  std::erase_if(settings_, [](const DesiredSetting& wanted) {
    return setting(wanted.property).has(kLensSpeed);
  });
}

void DesiredSettings::drop(Id cell) {
  std::erase_if(settings_, [&](const DesiredSetting& wanted) {
    return known_.cell_of(wanted.property) == cell;
  });
}

void DesiredSettings::drop_applied(Id cell) {
  std::erase_if(settings_, [&](const DesiredSetting& wanted) {
    return wanted.applied && known_.cell_of(wanted.property) == cell;
  });
}

void DesiredSettings::drop_overridden() {
  std::erase_if(settings_, [&](const DesiredSetting& wanted) {
    const std::optional<Value> held = value_of(known_.model(), wanted.property, known_.state());
    return wanted.taken && held && held != wanted.taken;
  });
}

void DesiredSettings::drop_barred_by(Id mode) {
  if (mode == Id::kPower || mode == Id::kFreeze) {
    return;  // These bar changes, but undo none.
  }
  std::erase_if(settings_, [&](const DesiredSetting& wanted) {
    const ModeRule* rule =
        broken_rule(known_.model(), known_.cell_of(wanted.property), std::nullopt, known_.state());
    return wanted.applied && rule != nullptr && rule->condition.cell == mode;
  });
}

const DesiredSetting* DesiredSettings::find(Id property) const {
  const auto newest =
      std::find_if(settings_.rbegin(), settings_.rend(),
                   [&](const DesiredSetting& wanted) { return wanted.property == property; });
  return newest != settings_.rend() ? &*newest : nullptr;
}

std::vector<DesiredSetting> DesiredSettings::current() const {
  std::vector<DesiredSetting> newest;
  for (auto wanted = settings_.begin(); wanted != settings_.end(); ++wanted) {
    if (std::none_of(wanted + 1, settings_.end(), [&](const DesiredSetting& later) {
          return same_cell(later, wanted->property);
        })) {
      newest.push_back(*wanted);
    }
  }
  return newest;
}

}  // namespace fcb
