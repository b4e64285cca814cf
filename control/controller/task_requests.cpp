// SPDX-License-Identifier: LGPL-2.1-or-later
// TaskRunner: what a task sends next.
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "control/controller/task_runner.h"
#include "control/models/conditions.h"
#include "control/settings/value_text.h"

namespace fcb {
namespace {

// Long enough for an application to set the mode in its next call.
constexpr Duration kModeWait = std::chrono::milliseconds(100);
constexpr Duration kLensRecheck = std::chrono::milliseconds(200);
constexpr Duration kLongCompletion = std::chrono::seconds(12);
constexpr Duration kPatience = std::chrono::seconds(15);
constexpr int kUrgentAttempts = 2;
constexpr int kMostMismatches = 3;
constexpr Raw kLensTolerance = 8;

bool works_in_standby(const Task& task) {
  return task.kind == Task::Kind::kReading || task.id == Id::kPower || task.id == Id::kSend ||
         task.id == Id::kResetCamera;
}

bool saves_lens_position(const Task& task) {
  return task.id == Id::kSavePreset || task.id == Id::kSaveCustomPreset;
}

bool is_near_target(const Task& move, const RawState& state) {
  const RawFields& targets = move.progress.encoded.writes;
  return std::all_of(targets.begin(), targets.end(), [&](const RawField& target) {
    return std::abs(state.get(target.cell).value_or(target.raw) - target.raw) <= kLensTolerance;
  });
}

}  // namespace

std::optional<Request> TaskRunner::next_request(Task& task, Time now) {
  Task::Progress& progress = task.progress;
  if (task.patience == kNever) {
    task.patience = now + kPatience;
  }
  if (task.kind == Task::Kind::kReading && task.is(Task::Phase::kNew)) {
    begin_checks(task);
  }
  if (task.is(Task::Phase::kChecking)) {
    if (std::optional<Request> check = next_check(task)) {
      return check;
    }
    finish_checks(task, now);
    if (progress.not_before > now) {
      return std::nullopt;
    }
  }
  // Until its first command is out, all is worked out afresh: others may have passed it.
  if (task.is(Task::Phase::kNew) || task.is(Task::Phase::kPreparing)) {
    if (!admit(task, now)) {
      return std::nullopt;
    }
    if (task.is(Task::Phase::kNew)) {
      list_preparations(task);
    }
    if (!progress.inquiries.empty()) {
      return context_.request_for(*progress.inquiries.front());
    }
    return encode(task) ? std::optional(command(task)) : std::nullopt;
  }
  if (task.is(Task::Phase::kRestarting)) {
    Request request = context_.request_for(*context_.known.model().inquiry(Id::kPower));
    request.may_go_unanswered = true;
    return request;
  }
  return task.is(Task::Phase::kSending) ? std::optional(command(task)) : std::nullopt;
}

const ModeRule* TaskRunner::barring_rule(const Task& task) const {
  const Knowledge& known = context_.known;
  std::optional<Raw> raw;
  for (const RawField& write : task.progress.encoded.writes) {
    if (write.cell == known.cell_of(task.id)) {
      raw = write.raw;
    }
  }
  return broken_rule(known.model(), known.cell_of(task.id), raw, known.state());
}

bool TaskRunner::admit(Task& task, Time now) {
  task.progress.yields = false;
  if (context_.known.in_standby() && !works_in_standby(task)) {
    if (task.is_stop() || task.origin == Task::Origin::kReapplied) {
      if (task.is_stop() || !wait_for_mode(task, Id::kPower, now)) {
        context_.finish(task);
      }
    } else if (!wait_for_mode(task, Id::kPower, now)) {
      const bool kept = task.is_setting() && !task.has(kLensSpeed);
      context_.fail(task, Failure::Kind::kRefused,
                    fmt::format("needs power=true: the camera is in standby.{}",
                                kept ? " It will be set when the camera wakes." : ""));
    }
    return false;
  }
  if (task.is_stop()) {
    return true;
  }
  const ModeRule* rule = barring_rule(task);
  const bool barred_by_lens = rule != nullptr && rule->condition.cell == Id::kDirectMove;
  const bool lens_moves = context_.queue.any([&](const Task& other) {
    return other.is_moving() && !(other.superseded && other.shares_axis_with(task));
  });
  const bool lacks_socket =
      !task.is_setting() && !task.has(kRepeatable) && context_.link.session().busy_sockets() >= 2;
  if (lens_moves && now < task.patience &&
      (barred_by_lens || lacks_socket || task.awaits_lens || saves_lens_position(task))) {
    task.progress.yields = true;
    return false;
  }
  return rule == nullptr || barred_by_lens || !wait_for_mode(task, rule->condition.cell, now);
}

// True while there is hope that `mode` will change.
bool TaskRunner::wait_for_mode(Task& task, Id mode, Time now) {
  if (context_.queue.will_set(mode, task)) {
    task.progress.yields = true;
  } else if (task.is_setting() && !task.deferred) {
    task.deferred = true;
    task.progress.yields = true;
    task.progress.not_before = now + kModeWait;
  }
  return task.progress.yields;
}

void TaskRunner::list_preparations(Task& task) const {
  const Knowledge& known = context_.known;
  RawState state = known.state();
  if (task.has(kEeprom)) {
    state.forget(known.cell_of(task.id));  // An earlier write may have arrived after all.
  }
  const std::vector<const InquirySpec*> inquiries =
      task.is_setting() ? inquiries_before_set(known.model(), task.id, state)
                        : inquiries_before_action(known.model(), task.id, task.values, state);
  task.progress.inquiries.assign(inquiries.begin(), inquiries.end());
}

// False if the task has ended, because it is wrong or there is nothing to send.
bool TaskRunner::encode(Task& task) {
  const Knowledge& known = context_.known;
  Checked<Encoded> encoded =
      task.is_setting() ? encode_set(known.model(), task.id, task.values.front(), known.state())
                        : encode_action(known.model(), task.id, task.values, known.state());
  if (!encoded) {
    context_.wishes.withdraw(task.job);
    if (task.is_register_reset()) {
      registers_.reset_failed();
      context_.finish(task);
    } else {
      context_.fail(task, Failure::Kind::kRejected, encoded.error());
    }
    return false;
  }
  task.progress.encoded = std::move(*encoded);
  const bool differs = !task.progress.encoded.payloads.empty();
  if (task.only_check && (differs || registers_.is_without_effect(task))) {
    registers_.report_power_cycle(task.id);
    context_.wishes.withdraw(task.job);
    context_.finish(task);
    return false;
  }
  const bool needless_power = task.id == Id::kPower && task.origin == Task::Origin::kReapplied &&
                              value_of(known.model(), Id::kPower, known.state()) == task.values[0];
  if (!differs && task.origin == Task::Origin::kUser && registers_.is_written(task.id)) {
    context_.queue.add_reset();  // It is stored, but not yet in effect.
  }
  if (!differs || needless_power) {
    grant(task);
    return false;
  }
  return true;
}

Request TaskRunner::command(const Task& task) const {
  const Task::Progress& progress = task.progress;
  Request request = {
      .packet = context_.link.frame(progress.encoded.payloads.at(progress.payloads_done)),
      .urgent = task.is_stop() && task.attempts < kUrgentAttempts,
      .may_go_unanswered = task.id == Id::kResetCamera};
  if (task.has(kLongRunning) || task.id == Id::kSend) {
    request.completion_timeout = kLongCompletion;
  }
  return request;
}

void TaskRunner::sent(Task& task, Ticket ticket, Time now) {
  Task::Progress& progress = task.progress;
  progress.ticket = ticket;
  progress.acknowledged = false;
  progress.sent_at = now;
  if (task.is(Task::Phase::kChecking) || task.is(Task::Phase::kRestarting)) {
    return;
  }
  context_.queue.seal();
  if (!progress.inquiries.empty()) {
    progress.phase = Task::Phase::kPreparing;
    return;
  }
  progress.phase = Task::Phase::kSending;
  if (task.id == Id::kResetCamera && !task.sent) {
    registers_.reset_sent();
  }
  task.sent = true;
  context_.supersede_moves_before(task);
  for (const Id speed : kLensSpeeds) {
    if (task.drives(speed) && task.starts_motor()) {
      motors_.insert(speed);
    }
  }
  if (!task.is_setting()) {
    for (const Id cell : progress.encoded.stale) {
      context_.wishes.drop_granted(cell);
    }
  }
}

std::optional<Request> TaskRunner::next_check(Task& task) {
  std::deque<const InquirySpec*>& inquiries = task.progress.inquiries;
  if (context_.known.in_standby()) {
    std::erase_if(inquiries, [](const InquirySpec* inquiry) { return inquiry->id != Id::kPower; });
  }
  return inquiries.empty() ? std::nullopt : std::optional(context_.request_for(*inquiries.front()));
}

// Ends the task, or starts it over if the camera does not hold what was sent.
void TaskRunner::finish_checks(Task& task, Time now) {
  if (!task.is_setting()) {
    if (task.kind == Task::Kind::kAction) {
      context_.wishes.drop_overridden();
    }
    context_.finish(task);
    return;
  }
  const Knowledge& known = context_.known;
  const std::optional<Value> held = value_of(known.model(), task.id, known.state());
  // A lens may rightly end elsewhere: at a zoom limit, or where focus tracking takes it.
  const bool arrived =
      task.is_move() &&
      (is_near_target(task, known.state()) ||
       (!task.progress.unconfirmed && (held == task.progress.last_seen || now >= task.patience)));
  if (arrived || !held || !task.progress.expected || held == task.progress.expected) {
    grant(task);
  } else if (task.is_move() && held != task.progress.last_seen && now < task.patience) {
    task.progress.last_seen = held;  // It may still be on its way.
    task.progress.not_before = now + kLensRecheck;
    begin_checks(task);
  } else if (++task.mismatches < kMostMismatches) {
    ++context_.stats.retries;
    task.progress = {.not_before = now + kStaleReadings};
  } else {
    context_.wishes.withdraw(task.job);
    context_.fail(task, Failure::Kind::kNotApplied,
                  fmt::format("was sent {} times, but the camera still holds {}.", task.mismatches,
                              format_value(setting(task.id), *held)));
  }
}

void TaskRunner::grant(Task& task) {
  if (task.is_setting()) {
    context_.wishes.grant(task.job);
    context_.wishes.drop_barred_by(context_.known.cell_of(task.id));
  }
  context_.finish(task);
}

}  // namespace fcb
