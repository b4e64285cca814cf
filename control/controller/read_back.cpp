// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/read_back.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "control/settings/value_text.h"

namespace fcb {
namespace {

constexpr Duration kLensRecheck = std::chrono::milliseconds(200);
constexpr int kMostMismatches = 3;
constexpr Raw kLensTolerance = 8;

bool changes_everything(Id action) {
  return action == Id::kRecallPreset || action == Id::kRecallCustomPreset;
}

bool is_near_target(const Task& move, const RawState& state) {
  const RawFields& targets = move.progress.encoded.writes;
  return std::all_of(targets.begin(), targets.end(), [&](const RawField& target) {
    return std::abs(state.get(target.cell).value_or(target.raw) - target.raw) <= kLensTolerance;
  });
}

}  // namespace

void ReadBack::begin(Task& task) {
  const Model& model = shared_.known.model();
  std::vector<Id> ids = task.properties;
  if (task.is_setting()) {
    // Some cameras show a register's old value until the reset.
    if (!task.has(kRegister) || task.progress.unconfirmed) {
      ids.push_back(task.id);
    }
  } else if (task.is_guest() && !task.progress.encoded.writes.empty()) {
    if (task.progress.encoded.stale.empty()) {
      ids.push_back(task.id);
    }
  } else if (task.kind != Task::Kind::kReading && !task.starts_motor() && !task.is_inquiry()) {
    for (const DesiredSetting& wanted : shared_.desired.current()) {
      if (wanted.taken && !setting(wanted.property).has(kRegister)) {
        ids.push_back(wanted.property);
      }
    }
    shared_.full_read_due = shared_.full_read_due || changes_everything(task.id) ||
                            task.id == Id::kSend || task.id == Id::kPressMenuKey;
  }
  std::erase_if(ids, [&](Id id) { return id == Id::kPower || !model.can_read(id); });
  task.progress.inquiries = shared_.inquiries.plan(ids);
  for (const Id cell : task.progress.encoded.stale) {
    if (const InquirySpec* inquiry = model.inquiry(cell)) {
      task.progress.inquiries.push_back(inquiry);
    }
  }
  // First, since nothing else may be asked in standby.
  const bool asks_power =
      task.id == Id::kPower || (task.id == Id::kSend && !task.is_inquiry()) ||
      std::count(task.properties.begin(), task.properties.end(), Id::kPower) > 0;
  if (asks_power && model.inquiry(Id::kPower) != nullptr) {
    task.progress.inquiries.push_front(model.inquiry(Id::kPower));
  }
  task.progress.phase = Task::Phase::kChecking;
}

std::optional<Request> ReadBack::next_inquiry(Task& task) {
  std::deque<const InquirySpec*>& inquiries = task.progress.inquiries;
  if (shared_.known.in_standby()) {
    std::erase_if(inquiries, [](const InquirySpec* inquiry) { return inquiry->id != Id::kPower; });
  }
  shared_.inquiries.skip_unanswerable(inquiries);
  return inquiries.empty() ? std::nullopt : std::optional(shared_.request_for(*inquiries.front()));
}

// Ends the task, or starts it over if the camera does not hold what was sent.
void ReadBack::finish(Task& task, Time now) {
  if (!task.is_setting()) {
    if (task.kind == Task::Kind::kAction) {
      shared_.desired.drop_overridden();
    }
    shared_.finish(task);
    return;
  }
  const CameraState& known = shared_.known;
  const std::optional<Value> held = value_of(known.model(), task.id, known.state());
  // A lens may rightly end elsewhere: at a zoom limit, or where focus tracking takes it.
  const bool arrived =
      task.is_move() &&
      (is_near_target(task, known.state()) ||
       (!task.progress.unconfirmed && (held == task.progress.last_seen || now >= task.give_up_at)));
  if (arrived || !held || !task.progress.expected || held == task.progress.expected) {
    succeed(task);
  } else if (task.is_move() && held != task.progress.last_seen && now < task.give_up_at) {
    task.progress.last_seen = held;  // It may still be on its way.
    task.progress.not_before = now + kLensRecheck;
    begin(task);
  } else if (++task.mismatches < kMostMismatches) {
    ++shared_.stats.retries;
    task.progress = {.not_before = now + kStaleReadings};
  } else {
    shared_.desired.withdraw(task.job);
    shared_.fail(task, Failure::Kind::kNotApplied,
                 fmt::format("was sent {} times, but the camera still holds {}.", task.mismatches,
                             format_value(setting(task.id), *held)));
  }
}

void ReadBack::succeed(Task& task) {
  if (task.is_setting()) {
    shared_.desired.mark_applied(task.job);
    shared_.desired.drop_barred_by(shared_.known.cell_of(task.id));
  }
  shared_.finish(task);
}

}  // namespace fcb
