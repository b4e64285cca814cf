// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/controller_state.h"

namespace fcb {

Request ControllerState::request_for(const InquirySpec& inquiry) const {
  const Payload payload = inquiry.payload();
  return {.packet = link.frame(payload), .reply_sizes = reply_sizes(known.model(), payload)};
}

Request ControllerState::request_for(const Task& task, PayloadView payload) const {
  constexpr Duration kLongCompletion = std::chrono::seconds(12);
  Request request = {.packet = link.frame(payload)};
  // A raw inquiry takes whatever comes, which is how a clone is explored.
  if (task.id != Id::kSend && task.is_inquiry()) {
    request.reply_sizes = reply_sizes(known.model(), payload);
  }
  if (task.has(kLongRunning)) {
    request.completion_timeout = kLongCompletion;
  }
  return request;
}

bool ControllerState::learn_reply(const InquirySpec& inquiry, const Outcome& outcome,
                                  Time asked_at) {
  const std::optional<RawFields> fields =
      outcome.done() ? decode_reply(known.model(), inquiry, payload_of(outcome.reply))
                     : std::nullopt;
  const bool unknown = outcome.refused_with(visca::Error::kSyntax) && !outcome.doubtful;
  if (fields) {
    known.learn(*fields, asked_at);
    inquiries.note_answer(inquiry);
  } else if (unknown || inquiry.is_block() || outcome.status != Outcome::Status::kRefused) {
    inquiries.note_miss(inquiry, unknown, asked_at);
  }
  return fields.has_value();
}

void ControllerState::report(Failure failure) {
  ++stats.failures;
  notices.emplace_back(std::move(failure));
}

void ControllerState::supersede_moves_before(const Task& newer) {
  for (auto older = queue.begin(); &*older != &newer; ++older) {
    if (older->is_move() && (older->sent || !older->is_guest()) && older->shares_axis_with(newer) &&
        !older->is(Task::Phase::kFinished)) {
      older->superseded = true;
      if (older->progress.ticket == 0) {
        finish(*older);
      }
    }
  }
}

void ControllerState::doubt_moves() {
  for (Task& task : queue) {
    task.progress.unconfirmed = task.progress.unconfirmed || task.is_moving();
  }
}

void ControllerState::note_motors_stopped_by(const Task& task) {
  for (const Id speed : kLensSpeeds) {
    if (task.drives(speed) && (task.halts_motor() || task.is_move())) {
      running_motors.erase(speed);
    }
  }
}

void ControllerState::answer(Task& task, GuestReply reply) {
  if (task.is_guest() && !task.answered) {
    task.answered = reply.kind != GuestReply::Kind::kAccepted;
    reply.guest = task.guest;
    reply.job = task.job;
    guest_replies.push_back(std::move(reply));
  }
}

void ControllerState::finish(Task& task) {
  answer(task,
         {.kind = task.superseded ? GuestReply::Kind::kRefused : GuestReply::Kind::kUnanswered,
          .error = visca::Error::kCancelled});
  task.progress.phase = Task::Phase::kFinished;
  if (!task.is_setting() && task.origin == Task::Origin::kUser) {
    results.push_back({.job = task.job, .text = task.result});
  }
}

void ControllerState::fail(Task& task, Failure::Kind kind, const std::string& why) {
  // A rejection names the task already.
  const Failure failure = {task.id, kind,
                           kind == Failure::Kind::kRejected ? why : task.describe() + " " + why};
  const std::size_t earlier_results = results.size();
  finish(task);
  if (results.size() > earlier_results) {
    results.back().failure = failure;
  }
  if (!task.is_guest() &&
      (task.kind != Task::Kind::kReading || task.origin == Task::Origin::kUser)) {
    report(failure);
  }
}

}  // namespace fcb
