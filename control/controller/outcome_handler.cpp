// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/outcome_handler.h"

#include <fmt/core.h>

namespace fcb {
namespace {

// A camera that still answers this long after a reset has not taken it.
constexpr Duration kResetShowsWithin = std::chrono::milliseconds(2500);
constexpr int kResetAttempts = 2;
constexpr int kSilencesOfARestart = 3;
// On a slow link, a whole restart can fit into one such wait.
constexpr Duration kLongSilence = kSilencesOfARestart * ReplyTimer::kShortestTimeout;

}  // namespace

void OutcomeHandler::conclude(Task& task, const Outcome& outcome, Time now) {
  task.progress.ticket = 0;
  if (task.is(Task::Phase::kRestarting)) {
    on_restart_outcome(task, outcome, now);
  } else if (task.is(Task::Phase::kSending)) {
    on_command_outcome(task, outcome, now);
  } else {
    on_inquiry_outcome(task, outcome, now);
  }
}

void OutcomeHandler::on_inquiry_outcome(Task& task, const Outcome& outcome, Time now) {
  Task::Progress& progress = task.progress;
  const InquirySpec& inquiry = *progress.inquiries.front();
  const bool learnt = shared_.learn_reply(inquiry, outcome, progress.sent_at);
  if (task.superseded) {
    shared_.finish(task);
    return;
  }
  if (shared_.inquiries.has_given_up(inquiry) && task.is(Task::Phase::kChecking)) {
    progress.failed_inquiries = 0;
    read_back_.begin(task);
    return;
  }
  // All waits for the first reading, and a clone may have no blocks.
  if (task.is_first_reading() && inquiry.is_block() &&
      !shared_.queue.has_setting_for(Id::kVideoMode)) {
    progress.inquiries.pop_front();
    return;
  }
  if (task.is_first_reading() && outcome.refused_with(visca::Error::kNotExecutable) &&
      !inquiry.is_block() && inquiry.id != Id::kVideoMode && now < task.give_up_at) {
    retries_.expect_start_up(now);  // Or it has gone to standby, so the power is asked again too.
    read_back_.begin(task);
    progress.not_before = now + RetryPolicy::kStartUpPause;
    return;
  }
  const bool unsupported = outcome.refused_with(visca::Error::kSyntax) && !outcome.doubtful;
  const bool refused = outcome.status == Outcome::Status::kRefused;
  if (!learnt && !unsupported && !shared_.inquiries.has_given_up(inquiry)) {
    if (retries_.retry(task, refused ? now + RetryPolicy::kPause : now)) {
      return;
    }
    const bool matters = (task.is(Task::Phase::kPreparing) && !task.reads_modes) ||
                         progress.unconfirmed ||
                         (task.kind == Task::Kind::kReading && task.origin == Task::Origin::kUser);
    if (matters && outcome.status == Outcome::Status::kUnanswered) {
      shared_.fail(task, Failure::Kind::kNoAnswer, "failed: the camera did not answer.");
      return;
    }
  }
  progress.failed_inquiries = 0;
  progress.inquiries.pop_front();
}

void OutcomeHandler::on_command_outcome(Task& task, const Outcome& outcome, Time now) {
  Task::Progress& progress = task.progress;
  const bool refused = outcome.status == Outcome::Status::kRefused;
  if (task.id == Id::kSend) {
    task.result = to_hex(outcome.reply);
  }
  if (task.has(kRegister) && !refused) {
    registers_.written(task);
  }
  if (task.is_move() && !refused && (!outcome.done() || outcome.doubtful)) {
    retries_.expect_untracked_move(now);
  }
  if (task.superseded) {
    if (outcome.done() && !task.is_move()) {
      shared_.known.record_write(progress.encoded.writes, now);
    }
    shared_.finish(task);
  } else if (task.id == Id::kResetCamera && !outcome.refused_with(visca::Error::kBufferFull) &&
             !(refused && outcome.doubtful)) {
    progress.phase = Task::Phase::kRestarting;
    progress.unconfirmed = !outcome.done();
    progress.restart_seen = outcome.done();
    task.give_up_at = now + kResetShowsWithin + shared_.link.session().timer().slack();
    if (refused) {
      retries_.refuse(task, outcome);
    }
  } else if (refused) {
    retries_.on_refusal(task, outcome, now);
  } else if (outcome.done() || (outcome.status == Outcome::Status::kUnfinished &&
                                task.is_setting() && shared_.known.model().can_read(task.id))) {
    on_payload_done(task, outcome, now);
  } else if (!task.is_repeatable()) {
    shared_.fail(task, Failure::Kind::kNoAnswer,
                 "was not confirmed by the camera. It was not repeated, as it may have been "
                 "carried out.");
  } else if (!retries_.retry(task, now)) {
    shared_.fail(task, Failure::Kind::kNoAnswer,
                 fmt::format("was sent {} times, and the camera did not answer.", task.attempts));
  } else if (task.is_setting() && task.has(kEeprom)) {
    progress = {.not_before = now + ReadBack::kStaleReadings};
  }
}

void OutcomeHandler::on_payload_done(Task& task, const Outcome& outcome, Time now) {
  Task::Progress& progress = task.progress;
  const Model& model = shared_.known.model();
  const bool doubtful = outcome.doubtful || !outcome.done();
  if (doubtful && task.is_setting() && !model.can_read(task.id) && !progress.repeated) {
    progress.repeated = true;  // It cannot be read back, so only a second go makes it sure.
    ++shared_.stats.retries;
    return;
  }
  progress.repeated = false;
  progress.unconfirmed = progress.unconfirmed || doubtful;
  task.attempts = 0;
  if (++progress.payloads_done < progress.encoded.payloads.size()) {
    return;
  }
  if (task.id != Id::kPower && !progress.unconfirmed) {
    retries_.end_start_up();
  }
  if (const std::chrono::duration<double> busy(progress.encoded.busy_seconds); busy.count() > 0) {
    retries_.expect_busy_until(now + std::chrono::duration_cast<Duration>(busy) +
                               RetryPolicy::kStartUpPause);
  }
  shared_.note_motors_stopped_by(task);
  if (task.kind == Task::Kind::kAction && task.id != Id::kSend) {
    task.result = decode_action_result(model, task.id, payload_of(outcome.reply)).value_or("");
  }
  RawState expected = shared_.known.state();
  expected.apply(progress.encoded.writes);
  if (task.is_setting()) {
    progress.expected = value_of(model, task.id, expected);
  }
  // Where the lens is and whether the camera is awake is left to the camera to tell.
  if (!model.can_read(task.id) || (!task.is_move() && task.id != Id::kPower)) {
    shared_.known.record_write(progress.encoded.writes, now);
  }
  for (const Id cell : progress.encoded.stale) {
    shared_.known.forget(cell);
  }
  read_back_.begin(task);
}

void OutcomeHandler::on_restart_outcome(Task& task, const Outcome& outcome, Time now) {
  Task::Progress& progress = task.progress;
  progress.silences = outcome.status == Outcome::Status::kUnanswered ? progress.silences + 1 : 0;
  if (progress.silences > 0 && now - progress.sent_at >= kLongSilence &&
      task.long_silences == task.attempts) {
    ++task.long_silences;
  }
  const bool silent_after_each_reset = task.long_silences == kResetAttempts;
  const bool initialising = outcome.status == Outcome::Status::kRefused;
  progress.restart_seen = !outcome.done() || !progress.unconfirmed;
  const bool overdue = now >= task.give_up_at && outcome.done();
  if (progress.silences >= kSilencesOfARestart || silent_after_each_reset || initialising ||
      (overdue && !progress.unconfirmed)) {
    shared_.link.give_up();
  } else if (!overdue) {
    progress.not_before = outcome.done() ? now + RetryPolicy::kStartUpPause : now;
  } else if (++task.attempts < kResetAttempts) {
    ++shared_.stats.retries;
    progress = {};
  } else {
    registers_.reset_failed();
    if (task.origin == Task::Origin::kController) {
      shared_.finish(task);
    } else {
      shared_.fail(task, Failure::Kind::kNotApplied, "was sent, but the camera did not restart.");
    }
  }
}

}  // namespace fcb
