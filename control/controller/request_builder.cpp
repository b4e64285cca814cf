// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/request_builder.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace fcb {
namespace {

constexpr Duration kLongestWait = std::chrono::seconds(15);
constexpr int kUrgentAttempts = 2;

}  // namespace

std::optional<Request> RequestBuilder::next_request(Task& task, Time now) {
  Task::Progress& progress = task.progress;
  if (task.give_up_at == kNever) {
    task.give_up_at = now + kLongestWait;
  }
  if (task.kind == Task::Kind::kReading && task.is(Task::Phase::kNew)) {
    read_back_.begin(task);
  }
  if (task.is(Task::Phase::kChecking)) {
    if (std::optional<Request> check = read_back_.next_inquiry(task)) {
      return check;
    }
    read_back_.finish(task, now);
    if (progress.not_before > now) {
      return std::nullopt;
    }
  }
  // Until its first command is out, all is worked out afresh: others may have passed it.
  if (task.is(Task::Phase::kNew) || task.is(Task::Phase::kPreparing)) {
    if (!admission_.admit(task, now)) {
      return std::nullopt;
    }
    if (task.is(Task::Phase::kNew)) {
      list_preparations(task);
    }
    shared_.inquiries.skip_unanswerable(progress.inquiries);
    if (!progress.inquiries.empty()) {
      return shared_.request_for(*progress.inquiries.front());
    }
    return encode(task) ? std::optional(command(task)) : std::nullopt;
  }
  if (task.is(Task::Phase::kRestarting)) {
    Request request = shared_.request_for(*shared_.known.model().inquiry(Id::kPower));
    request.may_go_unanswered = true;
    return request;
  }
  return task.is(Task::Phase::kSending) ? std::optional(command(task)) : std::nullopt;
}

void RequestBuilder::list_preparations(Task& task) const {
  const CameraState& known = shared_.known;
  RawState state = known.state();
  if (task.has(kEeprom)) {
    state.forget(known.cell_of(task.id));  // An earlier write may have arrived after all.
  }
  const std::vector<const InquirySpec*> inquiries =
      task.is_setting() ? inquiries_before_set(known.model(), task.id, state)
                        : inquiries_before_action(known.model(), task.id, task.values, state);
  Inquiries& listed = task.progress.inquiries;
  listed.assign(inquiries.begin(), inquiries.end());
  for (const Id mode : task.reads_modes ? unknown_modes(known, task) : std::vector<Id>()) {
    const InquirySpec* inquiry = known.model().inquiry(mode);
    if (inquiry != nullptr && std::count(listed.begin(), listed.end(), inquiry) == 0) {
      listed.push_back(inquiry);
    }
  }
  std::erase_if(
      listed, [&](const InquirySpec* inquiry) { return shared_.inquiries.has_given_up(*inquiry); });
}

// False if the task has ended, because it is wrong or there is nothing to send.
bool RequestBuilder::encode(Task& task) {
  const CameraState& known = shared_.known;
  Checked<Encoded> encoded =
      task.is_setting() ? encode_set(known.model(), task.id, task.values.front(), known.state())
                        : encode_action(known.model(), task.id, task.values, known.state());
  if (!encoded) {
    shared_.desired.withdraw(task.job);
    if (task.is_register_reset()) {
      registers_.reset_failed();
      shared_.finish(task);
    } else {
      shared_.fail(task, Failure::Kind::kRejected, encoded.error());
    }
    return false;
  }
  task.progress.encoded = std::move(*encoded);
  const bool differs = !task.progress.encoded.payloads.empty();
  if (task.only_check && (differs || registers_.is_without_effect(task))) {
    registers_.report_power_cycle(task.id);
    shared_.desired.withdraw(task.job);
    shared_.finish(task);
    return false;
  }
  const bool needless_power = task.id == Id::kPower && task.origin == Task::Origin::kReapplied &&
                              value_of(known.model(), Id::kPower, known.state()) == task.values[0];
  if (!differs && task.origin == Task::Origin::kUser && registers_.is_written(task.id)) {
    shared_.queue.add_reset();  // It is stored, but not yet in effect.
  }
  if (!differs && task.id == Id::kVideoMode && !registers_.is_written(task.id) &&
      registers_.is_without_effect(task)) {
    registers_.fail_as_pending(task);
    return false;
  }
  if (!differs || needless_power) {
    read_back_.succeed(task);
    return false;
  }
  if (task.has(kRegister) && !registers_.allow_write(task)) {
    return false;
  }
  warn_of_assumed(task);
  return true;
}

// Settings that share a packet, and cannot be read, are overwritten together.
void RequestBuilder::warn_of_assumed(Task& task) {
  std::vector<std::string_view> names;
  for (const Id other : task.progress.encoded.assumed) {
    if (shared_.desired.find(other) == nullptr) {
      names.emplace_back(setting(other).name);
    }
  }
  if (!names.empty() && task.origin == Task::Origin::kUser && !std::exchange(task.warned, true)) {
    shared_.warn(fmt::format(
        "{} also returns {} to the factory value: they share a packet, and the camera cannot tell "
        "what it holds. Set them together to choose each.",
        task.describe(), fmt::join(names, ", ")));
  }
}

Request RequestBuilder::command(const Task& task) const {
  Request request =
      shared_.request_for(task, task.progress.encoded.payloads.at(task.progress.payloads_done));
  request.urgent = task.is_stop() && task.attempts < kUrgentAttempts;
  request.may_go_unanswered = task.id == Id::kResetCamera;
  return request;
}

void RequestBuilder::sent(Task& task, Ticket ticket, Time now) {
  Task::Progress& progress = task.progress;
  progress.ticket = ticket;
  progress.acknowledged = false;
  progress.sent_at = now;
  if (task.is(Task::Phase::kChecking) || task.is(Task::Phase::kRestarting)) {
    return;
  }
  shared_.queue.seal();
  if (!progress.inquiries.empty()) {
    progress.phase = Task::Phase::kPreparing;
    return;
  }
  progress.phase = Task::Phase::kSending;
  if (task.id == Id::kResetCamera && !task.sent) {
    registers_.reset_sent();
  }
  task.sent = true;
  shared_.supersede_moves_before(task);
  for (const Id speed : kLensSpeeds) {
    if (task.drives(speed) && task.starts_motor()) {
      shared_.running_motors[speed] = task.guest;
    }
  }
  if (task.kind == Task::Kind::kAction) {
    for (const Id cell : progress.encoded.stale) {
      shared_.desired.drop_applied(cell);
    }
  }
}

}  // namespace fcb
