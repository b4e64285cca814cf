// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/admission.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "control/models/conditions.h"

namespace fcb {
namespace {

// Long enough for an application to set the mode in its next call.
constexpr Duration kModeWait = std::chrono::milliseconds(100);

bool works_in_standby(const CameraState& known, const Task& task) {
  if (task.kind == Task::Kind::kReading || task.id == Id::kPower || task.id == Id::kSend ||
      task.id == Id::kResetCamera) {
    return true;
  }
  RawState standby;
  standby.set(Id::kPower, kRawOff);
  const auto names_power = [](const ModeRule& rule) { return rule.condition.cell == Id::kPower; };
  const std::vector<ModeRule>& rules = known.model().rules();
  // EEPROM is read before it is written, and in standby nothing can be read.
  return !task.has(kEeprom) && std::any_of(rules.begin(), rules.end(), names_power) &&
         broken_rule(known.model(), known.cell_of(task.id), std::nullopt, standby) == nullptr;
}

bool saves_lens_position(const Task& task) {
  return task.id == Id::kSavePreset || task.id == Id::kSaveCustomPreset;
}

}  // namespace

const ModeRule* barring_rule(const CameraState& known, const Task& task) {
  std::optional<Raw> raw;
  for (const RawField& write : task.progress.encoded.writes) {
    if (write.cell == known.cell_of(task.id)) {
      raw = write.raw;
    }
  }
  return broken_rule(known.model(), known.cell_of(task.id), raw, known.state());
}

std::vector<Id> unknown_modes(const CameraState& known, const Task& task) {
  const Model& model = known.model();
  const Id cell = known.cell_of(task.id);
  std::optional<Raw> raw;
  if (const Binding* binding =
          task.is_setting() ? model.binding(task.id, known.state()) : nullptr) {
    raw = binding->scale.to_raw(task.values.front());
  }
  std::vector<Id> modes;
  for (const ModeRule& rule : model.rules()) {
    const Id mode = rule.condition.cell;
    RawState breaking;
    breaking.set(mode, std::countr_one(rule.condition.allowed));
    if (!known.state().get(mode) && broken_rule(model, cell, raw, breaking) != nullptr) {
      modes.push_back(mode);
    }
  }
  return modes;
}

bool Admission::admit(Task& task, Time now) {
  task.progress.yields = false;
  if (shared_.known.in_standby() && !works_in_standby(shared_.known, task)) {
    if (task.is_stop() || task.origin == Task::Origin::kReapplied) {
      if (task.is_stop() || !wait_for_mode(task, Id::kPower, now)) {
        shared_.finish(task);
      }
    } else if (!wait_for_mode(task, Id::kPower, now)) {
      const bool kept = shared_.stays && task.is_setting() && !task.has(kLensSpeed);
      shared_.fail(task, Failure::Kind::kRefused,
                   fmt::format("needs power=true: the camera is in standby.{}",
                               kept ? " It will be set when the camera wakes." : ""));
    }
    return false;
  }
  if (task.is_stop()) {
    return true;
  }
  const ModeRule* rule = barring_rule(shared_.known, task);
  const bool barred_by_lens = rule != nullptr && rule->condition.cell == Id::kDirectMove;
  const bool lens_moves = shared_.queue.any([&](const Task& other) {
    return other.is_moving() && !(other.superseded && other.shares_axis_with(task));
  });
  const bool lacks_socket =
      !task.is_setting() && !task.has(kRepeatable) && shared_.link.session().busy_sockets() >= 2;
  if (lens_moves && now < task.give_up_at &&
      (barred_by_lens || lacks_socket || task.awaits_lens || saves_lens_position(task))) {
    task.progress.yields = true;
    return false;
  }
  return rule == nullptr || barred_by_lens || !wait_for_mode(task, rule->condition.cell, now);
}

// True while there is hope that `mode` will change.
bool Admission::wait_for_mode(Task& task, Id mode, Time now) {
  if (shared_.queue.will_set(mode, task)) {
    task.progress.yields = true;
  } else if (task.is_setting() && !task.deferred) {
    task.deferred = true;
    task.progress.yields = true;
    task.progress.not_before = now + kModeWait;
  }
  return task.progress.yields;
}

}  // namespace fcb
