// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/guest_relay.h"

#include <algorithm>

#include "control/controller/retry_policy.h"
#include "control/models/camera_side.h"

namespace fcb {
namespace {

constexpr std::size_t kMostPacketsOfAGuest = 8;
constexpr std::size_t kMostPacketsOfAllGuests = 64;
constexpr Duration kLongestWaitForASocket = std::chrono::seconds(15);
constexpr int kMostRelayAttempts = 3;

bool is_waiting_command(const Task& task) {
  return !task.sent && !task.is_inquiry();
}

bool is_running_command(const Task& task) {
  return task.is(Task::Phase::kSending) && task.progress.ticket != 0 && !task.is_inquiry();
}

// The property that shows a cell most exactly.
std::optional<PropertyValue> setting_in(const Model& model, Id cell, const RawState& state) {
  std::optional<PropertyValue> found;
  for (const Setting& property : properties()) {
    const Binding* binding = model.binding(property.id, state);
    if (binding != nullptr && binding->cell == cell && model.can_write(property.id) &&
        (!found || property.id == cell)) {
      if (std::optional<Value> value = value_of(model, property.id, state)) {
        found = {property.id, *std::move(value)};
      }
    }
  }
  return found;
}

// The text setting that a command overwrites, and that cannot be rebuilt from it.
Id text_changed_by(Id command) {
  switch (command) {
    case Id::kTitleFirstHalf:
    case Id::kTitleSecondHalf:
    case Id::kTitleClear:
    case Id::kClearTitleLine:
      return Id::kTitle;
    case Id::kSetMask:
    case Id::kSetFixedMask:
      return Id::kMaskRectangles;
    default:
      return Id::kNone;
  }
}

}  // namespace

Task GuestRelay::decode(Payload payload) const {
  const Model& model = shared_.known.model();
  Task task = {.kind = Task::Kind::kRelayed, .origin = Task::Origin::kGuest, .id = Id::kSend};
  Encoded& encoded = task.progress.encoded;
  if (const std::optional<DecodedCommand> command = decode_command(model, payload)) {
    task.id = command->spec->id;
    if (command->spec->effect == Effect::kSet) {
      encoded.writes = command->fields;
      RawState state = shared_.known.state();
      state.apply(encoded.writes);
      if (std::optional<PropertyValue> set = setting_in(model, task.id, state)) {
        task.values = {std::move(set->value)};
      }
    } else if (command->spec->effect != Effect::kAction) {
      encoded.stale = {task.id};
    }
  }
  encoded.payloads = {std::move(payload)};
  return task;
}

JobId GuestRelay::submit(GuestId guest, Payload payload, Time now) {
  guests_.insert(guest);
  const bool well_formed = !payload.empty() && payload.size() + 2 <= visca::kMaxPacketSize &&
                           std::count(payload.begin(), payload.end(), visca::kTerminator) == 0;
  const bool command_or_inquiry = well_formed && (payload[0] == 0x01 || payload[0] == 0x09) &&
                                  payload != Payload{0x01, 0x00, 0x01};
  Task task = decode(std::move(payload));
  task.guest = guest;
  task.job = shared_.new_job();
  task.give_up_at = now + kLongestWaitForASocket;
  task.waiting_since = now;
  const JobId job = task.job;

  std::size_t own = 0;
  std::size_t all = 0;
  for (Task& other : shared_.queue) {
    if (task.halts_motor() && other.guest == guest && is_waiting_command(other) &&
        other.shares_axis_with(task) && !other.is(Task::Phase::kFinished)) {
      refuse(other, visca::Error::kCancelled);  // The stop may overtake it.
    }
    const bool open = other.is_guest() && !other.is(Task::Phase::kFinished);
    all += open ? 1 : 0;
    own += open && other.guest == guest ? 1 : 0;
  }
  const std::size_t room_for_a_stop = task.halts_motor() ? std::size(kLensSpeeds) : 0;
  if (!command_or_inquiry) {
    refuse(task, visca::Error::kSyntax);
  } else if (!shared_.link.connected() || !shared_.known.model().has(Id::kSend)) {
    shared_.finish(task);
  } else if (own >= kMostPacketsOfAGuest + room_for_a_stop ||
             all >= kMostPacketsOfAllGuests + room_for_a_stop) {
    refuse(task, visca::Error::kBufferFull);
  } else {
    shared_.queue.add(std::move(task));
  }
  shared_.queue.sweep();
  return job;
}

void GuestRelay::refuse(Task& task, visca::Error error) {
  shared_.answer(task, {.kind = GuestReply::Kind::kRefused, .error = error});
  shared_.finish(task);
}

void GuestRelay::cancel(JobId job) {
  for (Task& task : shared_.queue) {
    if (task.is_guest() && task.job == job && !task.answered) {
      if (task.progress.ticket == 0) {
        refuse(task, visca::Error::kCancelled);
      } else {
        task.to_cancel = true;
      }
    }
  }
  shared_.queue.sweep();
}

std::vector<Id> GuestRelay::release(GuestId guest) {
  guests_.erase(guest);
  for (Task& task : shared_.queue) {
    if (task.guest == guest && !task.answered && task.progress.ticket == 0) {
      refuse(task, visca::Error::kCancelled);
    }
  }
  shared_.queue.sweep();
  std::vector<Id> left_running;
  for (const auto& [speed, owner] : shared_.running_motors) {
    const auto takes_over = [speed = speed](const Task& task) {
      return !task.is_guest() && task.drives(speed) && !task.superseded;
    };
    if (owner == guest && !shared_.queue.any(takes_over)) {
      left_running.push_back(speed);
    }
  }
  return left_running;
}

void GuestRelay::pass_on_event(PayloadView payload) {
  if (!guests_.empty()) {
    shared_.guest_replies.push_back(
        {.kind = GuestReply::Kind::kEvent, .data = Payload(payload.begin(), payload.end())});
  }
}

// Any other stop takes its turn, or a flood of them would keep all else off the line.
bool GuestRelay::is_urgent(const Task& task) const {
  const auto moves = [&](const Task& other) {
    return other.is_moving() && other.shares_axis_with(task);
  };
  return task.halts_motor() && !task.answered && task.attempts == 0 &&
         (shared_.running_motors.contains(task.id) || shared_.queue.any(moves));
}

// Guests together get one socket, so that the other is always free for the user's own settings.
bool GuestRelay::must_wait(const Task& task) const {
  if (task.is_inquiry() || is_urgent(task)) {
    return false;
  }
  const bool lasts = task.has(kLongRunning);
  return shared_.queue.any([&](const Task& other) {
    if (&other == &task) {
      return false;
    }
    if (other.is_moving()) {
      return lasts && !other.shares_axis_with(task);
    }
    if (!other.is_guest()) {
      return other.is_setting() && !other.is_move() &&
             task.changes(shared_.known.cell_of(other.id));
    }
    return is_running_command(other) ||
           (other.guest == task.guest && other.job < task.job && is_waiting_command(other));
  });
}

std::optional<Request> GuestRelay::next_request(Task& task, Time now) {
  if (task.is(Task::Phase::kChecking)) {
    if (std::optional<Request> inquiry = read_back_.next_inquiry(task)) {
      return inquiry;
    }
    for (const Id cell : task.progress.encoded.stale) {
      adopt(cell, shared_.known.state());
    }
    if (task.progress.encoded.writes.empty()) {
      shared_.desired.drop_overridden();
    }
    shared_.finish(task);
    return std::nullopt;
  }
  if (must_wait(task)) {
    if (now >= task.give_up_at) {
      refuse(task, visca::Error::kBufferFull);
    }
    return std::nullopt;
  }
  if (task.id == Id::kResetCamera) {
    shared_.queue.add_reset();  // Like the camera's own, it has no reply.
    shared_.finish(task);
    return std::nullopt;
  }
  Request request = shared_.request_for(task, task.progress.encoded.payloads.front());
  request.urgent = is_urgent(task);
  return request;
}

void GuestRelay::take_lens(const Task& task) {
  for (Task& move : shared_.queue) {
    if (&move != &task && move.is_moving() && move.shares_axis_with(task)) {
      move.superseded = true;
      shared_.desired.withdraw(move.job);
    }
  }
}

void GuestRelay::conclude(Task& task, const Outcome& outcome, Time now) {
  task.progress.ticket = 0;
  const bool refused = outcome.status == Outcome::Status::kRefused;
  const bool try_again = outcome.refused_with(visca::Error::kBufferFull)
                             ? !outcome.doubtful
                             : task.halts_motor() && !outcome.done() && !refused;
  if (try_again && !task.to_cancel && !task.superseded && ++task.attempts < kMostRelayAttempts) {
    ++shared_.stats.retries;
    task.sent = false;
    task.progress.not_before = now + RetryPolicy::kPause;
    return;
  }
  if (refused) {
    shared_.answer(task, {.kind = GuestReply::Kind::kRefused, .error = outcome.error});
  } else if (outcome.done()) {
    const PayloadView data = task.is_inquiry() ? payload_of(outcome.reply) : PayloadView();
    shared_.answer(task, {.kind = GuestReply::Kind::kDone, .data = {data.begin(), data.end()}});
  } else {
    shared_.answer(task, {.kind = GuestReply::Kind::kUnanswered});
  }
  if (task.is_inquiry()) {
    const InquirySpec* inquiry =
        match_inquiry(shared_.known.model(), task.progress.encoded.payloads.front());
    if (inquiry != nullptr && outcome.done()) {
      shared_.learn_reply(*inquiry, outcome, task.progress.sent_at);
    }
    shared_.finish(task);
  } else if ((refused && !outcome.doubtful) || (task.superseded && task.is_move())) {
    shared_.finish(task);
  } else {
    follow_command(task, outcome.done() && !outcome.doubtful, now);
  }
}

// What the command has surely set is adopted at once. The rest is read first.
void GuestRelay::follow_command(Task& task, bool sure, Time now) {
  const Model& model = shared_.known.model();
  Encoded& encoded = task.progress.encoded;
  RawState state = shared_.known.state();
  state.apply(encoded.writes);
  if (task.has(kRegister)) {
    registers_.written(task);
  }
  if (sure) {
    shared_.note_motors_stopped_by(task);
  }
  for (const Id speed : kLensSpeeds) {
    if (task.drives(speed) && (task.starts_motor() || task.is_move())) {
      shared_.desired.drop_applied_moves(speed);
    }
  }
  if (const Id text = text_changed_by(task.id); text != Id::kNone) {
    shared_.desired.drop_applied(text);
  }
  bool needs_reading = encoded.writes.empty() && !task.starts_motor();
  for (const RawField& write : encoded.writes) {
    const bool readable = model.inquiry(write.cell) != nullptr;
    if (!sure && readable) {
      encoded.stale.push_back(write.cell);
    } else if (!readable || (!task.is_move() && task.id != Id::kPower)) {
      shared_.known.record_write({write}, now);
      adopt(write.cell, state);
      continue;
    } else {
      adopt(write.cell, state);
    }
    needs_reading = true;
  }
  for (const Id cell : encoded.stale) {
    shared_.desired.drop_applied(cell);
    shared_.known.forget(cell);
  }
  if (needs_reading) {
    read_back_.begin(task);
  } else {
    shared_.finish(task);
  }
}

void GuestRelay::adopt(Id cell, const RawState& state) {
  if (std::optional<PropertyValue> set = setting_in(shared_.known.model(), cell, state)) {
    if (!shared_.queue.has_setting_for(set->id)) {
      shared_.desired.drop(cell);  // Also a value that has failed, and waits for a reconnection.
    }
    shared_.desired.adopt(shared_.new_job(), set->id, std::move(set->value));
    shared_.desired.drop_barred_by(cell);
  }
}

}  // namespace fcb
