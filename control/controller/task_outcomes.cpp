// SPDX-License-Identifier: LGPL-2.1-or-later
// TaskRunner: what each answer, or the lack of one, means for a task.
#include <fmt/core.h>

#include <algorithm>

#include "control/controller/task_runner.h"
#include "control/models/conditions.h"

namespace fcb {
namespace {

constexpr int kMostAttempts = 4;
constexpr Duration kRetryPause = std::chrono::milliseconds(60);
constexpr Duration kStartUpPause = std::chrono::milliseconds(200);
constexpr Duration kStartUpTime = std::chrono::seconds(10);
constexpr Duration kLongestMove = std::chrono::seconds(6);
// A camera that still answers this long after a reset has not taken it.
constexpr Duration kResetShowsWithin = std::chrono::milliseconds(1500);
constexpr int kResetAttempts = 2;
constexpr int kSilencesOfARestart = 3;

bool changes_everything(Id action) {
  return action == Id::kRecallPreset || action == Id::kRecallCustomPreset;
}

}  // namespace

void TaskRunner::expect_start_up(Time now) {
  starting_until_ = now + kStartUpTime;
}

void TaskRunner::conclude(Task& task, const Outcome& outcome, Time now) {
  task.progress.ticket = 0;
  if (task.is(Task::Phase::kRestarting)) {
    on_restart_outcome(task, outcome, now);
  } else if (task.is(Task::Phase::kSending)) {
    on_command_outcome(task, outcome, now);
  } else {
    on_inquiry_outcome(task, outcome, now);
  }
}

// False once the task has had its attempts.
bool TaskRunner::retry(Task& task, Time not_before) {
  if (++task.attempts >= kMostAttempts) {
    return false;
  }
  ++context_.stats.retries;
  task.progress.not_before = not_before;
  return true;
}

void TaskRunner::on_inquiry_outcome(Task& task, const Outcome& outcome, Time now) {
  Task::Progress& progress = task.progress;
  const BlockUse blocks = context_.blocks;
  const bool learnt = context_.absorb(*progress.inquiries.front(), outcome, progress.sent_at);
  if (task.superseded) {
    context_.finish(task);
    return;
  }
  if (context_.blocks != blocks && task.is(Task::Phase::kChecking)) {
    begin_checks(task);
    return;
  }
  if (task.is_first_reading() && outcome.refused_with(visca::Error::kNotExecutable) &&
      progress.inquiries.front()->id != Id::kVideoMode && now < task.patience) {
    expect_start_up(now);  // Or it has gone to standby, so the power is asked again too.
    begin_checks(task);
    progress.not_before = now + kStartUpPause;
    return;
  }
  const bool unsupported = outcome.refused_with(visca::Error::kSyntax) && !outcome.doubtful;
  const bool refused = outcome.status == Outcome::Status::kRefused;
  if (!learnt && !unsupported) {
    if (retry(task, refused ? now + kRetryPause : now)) {
      return;
    }
    const bool matters = task.is(Task::Phase::kPreparing) || progress.unconfirmed ||
                         (task.kind == Task::Kind::kReading && task.origin == Task::Origin::kUser);
    if (matters && outcome.status == Outcome::Status::kUnanswered) {
      context_.fail(task, Failure::Kind::kNoAnswer, "failed: the camera did not answer.");
      return;
    }
  }
  task.attempts = 0;
  progress.inquiries.pop_front();
}

void TaskRunner::on_command_outcome(Task& task, const Outcome& outcome, Time now) {
  Task::Progress& progress = task.progress;
  const bool refused = outcome.status == Outcome::Status::kRefused;
  if (task.id == Id::kSend) {
    task.result = to_hex(outcome.reply);
  }
  if (task.has(kRegister) && !refused) {
    registers_.written(task);
  }
  if (task.is_move() && !refused && (!outcome.done() || outcome.doubtful)) {
    untracked_move_until_ = now + kLongestMove;
  }
  if (task.superseded) {
    if (outcome.done() && !task.is_move()) {
      context_.known.record_write(progress.encoded.writes, now);
    }
    context_.finish(task);
  } else if (task.id == Id::kResetCamera && !outcome.refused_with(visca::Error::kBufferFull) &&
             !(refused && outcome.doubtful)) {
    progress.phase = Task::Phase::kRestarting;
    progress.unconfirmed = !outcome.done();
    progress.restart_seen = outcome.done();
    task.patience = now + kResetShowsWithin;
    if (refused) {
      refuse(task, outcome);
    }
  } else if (refused) {
    on_refusal(task, outcome, now);
  } else if (outcome.done() || (outcome.status == Outcome::Status::kUnfinished &&
                                task.is_setting() && context_.known.model().can_read(task.id))) {
    on_payload_done(task, outcome, now);
  } else if (!task.is_repeatable()) {
    context_.fail(task, Failure::Kind::kNoAnswer,
                  "was not confirmed by the camera. It was not repeated, as it may have been "
                  "carried out.");
  } else if (!retry(task, now)) {
    context_.fail(task, Failure::Kind::kNoAnswer,
                  fmt::format("was sent {} times, and the camera did not answer.", task.attempts));
  } else if (task.is_setting() && task.has(kEeprom)) {
    progress = {.not_before = now + kStaleReadings};
  }
}

void TaskRunner::on_payload_done(Task& task, const Outcome& outcome, Time now) {
  Task::Progress& progress = task.progress;
  const Model& model = context_.known.model();
  const bool doubtful = outcome.doubtful || !outcome.done();
  if (doubtful && task.is_setting() && !model.can_read(task.id) && !progress.repeated) {
    progress.repeated = true;  // It cannot be read back, so only a second go makes it sure.
    ++context_.stats.retries;
    return;
  }
  progress.repeated = false;
  progress.unconfirmed = progress.unconfirmed || doubtful;
  task.attempts = 0;
  if (++progress.payloads_done < progress.encoded.payloads.size()) {
    return;
  }
  if (task.id != Id::kPower) {
    starting_until_ = {};
  }
  for (const Id speed : kLensSpeeds) {
    if (task.drives(speed) && (task.is_stop() || task.is_move())) {
      motors_.erase(speed);
    }
  }
  if (task.kind == Task::Kind::kAction && task.id != Id::kSend) {
    task.result = decode_action_result(model, task.id, payload_of(outcome.reply)).value_or("");
  }
  RawState expected = context_.known.state();
  expected.apply(progress.encoded.writes);
  if (task.is_setting()) {
    progress.expected = value_of(model, task.id, expected);
  }
  // Where the lens is and whether the camera is awake is left to the camera to tell.
  if (!model.can_read(task.id) || (!task.is_move() && task.id != Id::kPower)) {
    context_.known.record_write(progress.encoded.writes, now);
  }
  for (const Id cell : progress.encoded.stale) {
    context_.known.forget(cell);
  }
  begin_checks(task);
}

void TaskRunner::begin_checks(Task& task) {
  const Model& model = context_.known.model();
  std::vector<Id> ids = task.properties;
  if (task.is_setting()) {
    // Some cameras show a register's old value until the reset.
    if (!task.has(kRegister) || task.progress.unconfirmed) {
      ids.push_back(task.id);
    }
  } else if (task.kind == Task::Kind::kAction && !task.starts_motor() && !task.is_inquiry()) {
    for (const Wish& wish : context_.wishes.current()) {
      if (wish.taken && !setting(wish.property).has(kRegister)) {
        ids.push_back(wish.property);
      }
    }
    context_.survey_due = context_.survey_due || changes_everything(task.id) ||
                          task.id == Id::kSend || task.id == Id::kPressMenuKey;
  }
  std::erase_if(ids, [&](Id id) { return id == Id::kPower || !model.can_read(id); });
  const auto inquiries = inquiries_for(model, ids, context_.blocks);
  task.progress.inquiries.assign(inquiries.begin(), inquiries.end());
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

void TaskRunner::on_refusal(Task& task, const Outcome& outcome, Time now) {
  const bool not_executable = outcome.refused_with(visca::Error::kNotExecutable);
  const ModeRule* rule = not_executable ? barring_rule(task) : nullptr;
  const bool explained = rule != nullptr && rule->condition.cell != Id::kDirectMove;
  if (task.is_stop() && explained) {
    motors_.erase(task.id);  // In this mode the motor is not ours to stop.
    context_.finish(task);
    return;
  }
  if (task.is_stop() && not_executable && now < std::exchange(untracked_move_until_, {})) {
    // Only an interface clear ends a move whose socket is not known.
    std::vector<Payload>& payloads = task.progress.encoded.payloads;
    payloads.insert(payloads.begin(), Payload{0x01, 0x00, 0x01});
    context_.doubt_moves();
    return;
  }
  const bool passing = not_executable || outcome.refused_with(visca::Error::kBufferFull) ||
                       outcome.refused_with(visca::Error::kCancelled) || outcome.doubtful;
  const bool hopeless = explained && task.deferred && !outcome.doubtful &&
                        !context_.queue.will_set(rule->condition.cell, task);
  if (!passing || hopeless || !task.is_repeatable()) {
    refuse(task, outcome);
    return;
  }
  if (!task.is_stop() && !explained && outwait_refusal(task, now)) {
    return;
  }
  if (!retry(task, now + kRetryPause * (task.attempts + 1))) {
    refuse(task, outcome);
  } else if (not_executable && task.is_setting() && !task.is_stop()) {
    // The mode that it needs may be next in the queue, or may not be what it is taken for.
    task.progress = {.not_before = task.progress.not_before, .yields = true};
  }
}

// A refusal that the lens or a starting camera accounts for does not use up an attempt.
bool TaskRunner::outwait_refusal(Task& task, Time now) {
  if (now >= task.patience) {
    return false;
  }
  if (context_.queue.any([](const Task& other) { return other.is_moving(); }) &&
      task.attempts > 0) {
    task.awaits_lens = true;
    task.progress = {.not_before = now + kRetryPause, .yields = true};
    return true;
  }
  if (now < starting_until_ || (now < untracked_move_until_ && task.attempts > 0)) {
    task.progress.not_before = now + kStartUpPause;
    return true;
  }
  return false;
}

void TaskRunner::refuse(Task& task, const Outcome& outcome) {
  if (task.id == Id::kResetCamera) {
    registers_.reset_failed();
    if (task.origin == Task::Origin::kController) {
      context_.finish(task);
      return;
    }
  }
  const Task::Progress& progress = task.progress;
  std::string reason;
  if (outcome.error == visca::Error::kNotExecutable) {
    reason = explain_refusal(context_.known.model(), task.id,
                             progress.encoded.payloads.at(progress.payloads_done),
                             context_.known.state());
  }
  context_.wishes.withdraw(task.job);
  context_.fail(task, Failure::Kind::kRefused,
                fmt::format("was refused by the camera ({}){}{}.", visca::describe(outcome.error),
                            reason.empty() ? "" : ": ", reason));
}

void TaskRunner::on_restart_outcome(Task& task, const Outcome& outcome, Time now) {
  Task::Progress& progress = task.progress;
  progress.silences = outcome.status == Outcome::Status::kUnanswered ? progress.silences + 1 : 0;
  const bool initialising = outcome.status == Outcome::Status::kRefused;
  progress.restart_seen = !outcome.done() || !progress.unconfirmed;
  const bool overdue = now >= task.patience && outcome.done();
  if (progress.silences >= kSilencesOfARestart || initialising ||
      (overdue && !progress.unconfirmed)) {
    context_.link.give_up();
  } else if (!overdue) {
    progress.not_before = outcome.done() ? now + kStartUpPause : now;
  } else if (++task.attempts < kResetAttempts) {
    ++context_.stats.retries;
    progress = {};
  } else {
    registers_.reset_failed();
    if (task.origin == Task::Origin::kController) {
      context_.finish(task);
    } else {
      context_.fail(task, Failure::Kind::kNotApplied, "was sent, but the camera did not restart.");
    }
  }
}

}  // namespace fcb
