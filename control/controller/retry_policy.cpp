// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/retry_policy.h"

#include <fmt/core.h>

#include <utility>

#include "control/controller/admission.h"
#include "control/models/conditions.h"

namespace fcb {
namespace {

constexpr int kMostAttempts = 4;
// The longest that a manual gives: 2 s for a reset to be taken, and 10 s for the start.
constexpr Duration kStartUpTime = std::chrono::seconds(12);
constexpr Duration kLongestMove = std::chrono::seconds(6);

}  // namespace

void RetryPolicy::expect_start_up(Time now) {
  starting_until_ = now + kStartUpTime;
}

void RetryPolicy::allow_start_up(Time now) {
  may_be_starting_until_ = now + kStartUpTime;
}

void RetryPolicy::expect_untracked_move(Time now) {
  untracked_move_until_ = now + kLongestMove;
}

bool RetryPolicy::retry(Task& task, Time not_before) {
  int& attempts = task.is(Task::Phase::kSending) ? task.attempts : task.progress.failed_inquiries;
  if (++attempts >= kMostAttempts) {
    return false;
  }
  ++shared_.stats.retries;
  task.progress.not_before = not_before;
  return true;
}

void RetryPolicy::on_refusal(Task& task, const Outcome& outcome, Time now) {
  const bool not_executable = outcome.refused_with(visca::Error::kNotExecutable);
  const ModeRule* rule = not_executable ? barring_rule(shared_.known, task) : nullptr;
  const bool explained = rule != nullptr && rule->condition.cell != Id::kDirectMove;
  const bool suspended =
      explained && (rule->condition.cell == Id::kFreeze || rule->condition.cell == Id::kRecalling);
  if (task.is_stop() && explained && !suspended) {
    shared_.running_motors.erase(task.id);  // In this mode the motor is not ours to stop.
    shared_.finish(task);
    return;
  }
  if (task.is_stop() && not_executable && now < std::exchange(untracked_move_until_, {})) {
    // Only an interface clear ends a move whose socket is not known.
    std::vector<Payload>& payloads = task.progress.encoded.payloads;
    payloads.insert(payloads.begin(), Payload{0x01, 0x00, 0x01});
    shared_.doubt_moves();
    return;
  }
  if (not_executable && !explained && outwait_start_up(task, outcome, now)) {
    return;
  }
  const bool passing = not_executable || outcome.refused_with(visca::Error::kBufferFull) ||
                       outcome.refused_with(visca::Error::kCancelled) || outcome.doubtful;
  const bool hopeless = explained && task.deferred && !outcome.doubtful &&
                        !shared_.queue.will_set(rule->condition.cell, task);
  if (!passing || hopeless || !task.is_repeatable()) {
    refuse(task, outcome);
    return;
  }
  if (!task.is_stop() && !explained && outwait_refusal(task, now)) {
    return;
  }
  if (!retry(task, now + kPause * (task.attempts + 1))) {
    refuse(task, outcome);
  } else if (not_executable && task.is_setting() && !task.is_stop()) {
    // The mode that it needs may be next in the queue, or may not be what it is taken for.
    task.progress = {.not_before = task.progress.not_before, .yields = true};
  }
}

// A refusal proves that nothing was done, so even a step may be sent again. The modes that would
// explain it are read first: a wrong mode is then reported at once.
bool RetryPolicy::outwait_start_up(Task& task, const Outcome& outcome, Time now) {
  const bool lens_moves = shared_.queue.any([](const Task& other) { return other.is_moving(); });
  if (now >= std::max(starting_until_, may_be_starting_until_) || lens_moves || task.is_stop() ||
      task.id == Id::kSend || (outcome.doubtful && !task.is_repeatable())) {
    return false;
  }
  if (task.progress.payloads_done == 0 && !std::exchange(task.reads_modes, true)) {
    task.progress = {};
  } else {
    task.progress.not_before = now + kStartUpPause;
  }
  return true;
}

// A refusal that the lens or a starting camera accounts for does not use up an attempt.
bool RetryPolicy::outwait_refusal(Task& task, Time now) {
  if (now >= task.give_up_at) {
    return false;
  }
  if (shared_.queue.any([](const Task& other) { return other.is_moving(); }) && task.attempts > 0) {
    task.awaits_lens = true;
    task.progress = {.not_before = now + kPause, .yields = true};
    return true;
  }
  const bool guest_is_busy = shared_.queue.any([](const Task& other) {
    return other.is_guest() && other.has(kLongRunning) && other.progress.acknowledged;
  });
  if (now < starting_until_ || (guest_is_busy && task.attempts > 0) ||
      (now < untracked_move_until_ && task.attempts > 0)) {
    task.progress.not_before = now + kStartUpPause;
    return true;
  }
  return false;
}

void RetryPolicy::refuse(Task& task, const Outcome& outcome) {
  if (task.id == Id::kResetCamera) {
    registers_.reset_failed();
    if (task.origin == Task::Origin::kController) {
      shared_.finish(task);
      return;
    }
  }
  const Task::Progress& progress = task.progress;
  std::string reason;
  if (outcome.error == visca::Error::kNotExecutable) {
    reason = explain_refusal(shared_.known.model(), task.id,
                             progress.encoded.payloads.at(progress.payloads_done),
                             shared_.known.state());
    if (reason.empty() && task.has(kEeprom)) {
      reason = "if the camera is shared, writing its EEPROM needs share-eeprom";
    }
  }
  shared_.desired.withdraw(task.job);
  shared_.fail(task, Failure::Kind::kRefused,
               fmt::format("was refused by the camera ({}){}{}.", visca::describe(outcome.error),
                           reason.empty() ? "" : ": ", reason));
}

}  // namespace fcb
