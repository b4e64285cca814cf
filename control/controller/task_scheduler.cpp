// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/task_scheduler.h"

#include <algorithm>

#include "control/controller/vertical_period.h"

namespace fcb {
namespace {

constexpr std::size_t kMostTasks = 1024;
constexpr std::size_t kUsualSockets = 2;
constexpr int kMostDoubtfulResets = 2;
constexpr Duration kFloodMemory = std::chrono::milliseconds(100);
constexpr Duration kGuestStarvation = std::chrono::milliseconds(300);
constexpr Duration kCompletionAfterArrival = std::chrono::milliseconds(300);

Task setting_task(const DesiredSetting& wanted) {
  return {.origin = Task::Origin::kReapplied,
          .job = wanted.job,
          .id = wanted.property,
          .values = {wanted.value}};
}

}  // namespace

void TaskScheduler::submit(Task task, Time now) {
  TaskQueue& queue = shared_.queue;
  if (queue.size() >= kMostTasks && !task.is_stop()) {
    shared_.fail(task, Failure::Kind::kNoAnswer,
                 "was dropped: too many commands are waiting for the camera.");
    return;
  }
  bool lens_diverted = !task.is_stop();
  for (Task* older : queue.supersede(task, shared_.link.connected())) {
    lens_diverted = lens_diverted || !older->has(kLensSpeed);
    flooded_until_ = now + kFloodMemory;
    shared_.desired.withdraw(older->job);
    if (older->progress.ticket == 0) {
      shared_.finish(*older);
    }
  }
  for (const Id speed : kLensSpeeds) {
    if (task.drives(speed) && lens_diverted && (!task.is_setting() || task.has(kLensSpeed))) {
      shared_.desired.drop_positions(speed);
    }
  }
  if (task.is_setting()) {
    shared_.desired.add(task.job, task.id, task.values.front());
  }
  queue.sweep();
  queue.add(std::move(task));
}

void TaskScheduler::stop_lens(Time now) {
  for (const Id speed : kLensSpeeds) {
    if (shared_.running_motors.contains(speed) || shared_.queue.any([&](const Task& task) {
          return task.starts_motor() && task.drives(speed);
        })) {
      submit({.id = speed, .values = {Value(0)}}, now);
    }
  }
}

std::vector<Task> TaskScheduler::reapplied_settings(bool check_registers) const {
  std::vector<Task> tasks;
  for (const DesiredSetting& wanted : shared_.desired.current()) {
    if (!setting(wanted.property).has(kLensSpeed) &&
        !shared_.queue.has_setting_for(wanted.property)) {
      tasks.push_back(setting_task(wanted));
      tasks.back().only_check = check_registers && registers_.is_written(wanted.property);
    }
  }
  return tasks;
}

void TaskScheduler::take_control(bool starting, Time now) {
  TaskQueue& queue = shared_.queue;
  if (starting) {
    retries_.expect_start_up(now);
  } else {
    retries_.allow_start_up(now);
  }
  const bool restarted = !queue.any([](const Task& task) { return task.id == Id::kResetCamera; });
  std::vector<Task> settings = reapplied_settings(restarted);
  std::vector<Id> first_read = {Id::kPower, Id::kZoomPosition};
  if (shared_.known.model().can_read(Id::kVideoMode)) {
    first_read.insert(first_read.end(), {Id::kSystemFrequency, Id::kVideoMode});
  }
  if (restarted) {
    registers_.restarted();
  }
  for (Task& task : queue) {
    if (task.is_first_reading()) {
      shared_.finish(task);
    }
  }
  queue.sweep();
  queue.merge(std::move(settings));
  queue.add_first({.kind = Task::Kind::kReading,
                   .origin = Task::Origin::kController,
                   .properties = std::move(first_read)});
}

void TaskScheduler::reapply_power() {
  const DesiredSetting* wanted = shared_.desired.find(Id::kPower);
  if (wanted != nullptr && wanted->value == Value(true) &&
      !shared_.queue.has_setting_for(Id::kPower) && !shared_.queue.any([](const Task& task) {
        return task.id == Id::kSend ? !task.is_inquiry() : task.is_guest() && task.id == Id::kPower;
      })) {
    shared_.queue.add_first(setting_task(*wanted));
  }
}

void TaskScheduler::link_lost() {
  shared_.desired.drop_speeds();
  for (Task& task : shared_.queue) {
    if (task.is(Task::Phase::kFinished)) {
      continue;
    }
    if (task.has(kRegister) && task.is(Task::Phase::kSending)) {
      registers_.written(task);
    }
    if (task.is_register_reset() && task.sent && !task.progress.restart_seen) {
      task.sent = ++task.mismatches > kMostDoubtfulResets;  // Nothing shows that it arrived.
    }
    const bool action_done = task.is(Task::Phase::kChecking) || task.id == Id::kResetCamera;
    if (task.superseded || task.is_guest() ||
        (task.kind == Task::Kind::kAction && task.sent && action_done)) {
      shared_.finish(task);
    } else if (task.sent && task.is_perishable()) {
      shared_.fail(task, Failure::Kind::kNoAnswer,
                   "was not confirmed before the link was lost, and was not repeated.");
    } else {
      task.progress = {};
      task.attempts = 0;
      task.long_silences = 0;
      task.give_up_at = kNever;
    }
  }
  shared_.queue.sweep();
}

void TaskScheduler::expire(bool all) {
  for (Task& task : shared_.queue) {
    if (task.is(Task::Phase::kFinished) || (!all && !task.is_perishable())) {
      continue;
    }
    if (task.is_register_reset() && !task.sent) {
      registers_.reset_sent();
      registers_.reset_failed();
    }
    if (task.origin != Task::Origin::kUser || task.superseded ||
        (task.kind != Task::Kind::kReading && task.is_delivered())) {
      shared_.finish(task);
      continue;
    }
    if (task.has(kLensSpeed)) {
      shared_.desired.withdraw(task.job);
    }
    shared_.fail(task, Failure::Kind::kNoAnswer,
                 shared_.link.connected() ? "was not delivered before camera control stopped."
                                          : "was not delivered: the camera is not connected.");
  }
  shared_.queue.sweep();
}

Time TaskScheduler::dispatch(Time now) {
  TaskQueue& queue = shared_.queue;
  shared_.known.assume(Id::kDirectMove, queue.direct_moves());
  Time wake = kNever;
  bool earlier_work = false;
  bool ended_any = false;
  bool held = false;
  for (Task& task : queue) {
    if (task.is(Task::Phase::kFinished) || task.is_moving() || task.is_guest()) {
      continue;
    }
    if (held && !task.is_stop()) {
      break;
    }
    if (task.is_barrier() && earlier_work && task.progress.ticket == 0 && !task.sent) {
      break;
    }
    if (task.progress.ticket == 0) {
      wake = std::min(wake, offer(task, now));
    }
    ended_any = ended_any || task.is(Task::Phase::kFinished);
    earlier_work = earlier_work || !task.is(Task::Phase::kFinished);
    held = held || task.holds_queue();
  }
  queue.sweep();
  // A task that was passed over may have been waiting for one that has now ended.
  return ended_any ? std::min(wake, dispatch(now)) : wake;
}

Time TaskScheduler::dispatch_guests(Time now) {
  Time wake = kNever;
  if (shared_.queue.any([](const Task& task) { return !task.is_guest() && task.holds_queue(); })) {
    return wake;
  }
  // One packet of each guest in turn, so that a flood from one holds up no other.
  std::vector<Task*> tasks;
  for (Task& task : shared_.queue) {
    if (task.is_guest() && task.progress.ticket == 0) {
      tasks.push_back(&task);
    }
  }
  const auto turn = [last = last_guest_](const Task* task) { return task->guest - last - 1; };
  std::stable_sort(tasks.begin(), tasks.end(),
                   [&](const Task* one, const Task* other) { return turn(one) < turn(other); });
  for (Task* task : tasks) {
    if (!task->is(Task::Phase::kFinished)) {
      wake = std::min(wake, offer(*task, now));
      wake = task->is(Task::Phase::kFinished) ? now : wake;  // Others may have waited for it.
    }
  }
  shared_.queue.sweep();
  return wake;
}

Time TaskScheduler::dispatch_urgent_guests(Time now) {
  Time wake = kNever;
  const bool flooded = is_flooded(now);
  for (Task& task : shared_.queue) {
    if (!task.is_guest() || task.is(Task::Phase::kFinished)) {
      continue;
    }
    const bool starved =
        flooded && now >= std::max(task.waiting_since, guest_served_at_) + kGuestStarvation;
    if (task.to_cancel) {
      wake = std::min(wake, offer_cancellation(task, now));
    } else if (task.progress.ticket == 0 && (starved || guests_.is_urgent(task))) {
      wake = std::min(wake, offer(task, now));
    }
  }
  return wake;
}

Time TaskScheduler::offer_cancellation(Task& task, Time now) {
  Link& link = shared_.link;
  const std::optional<Request> request = link.session().cancellation(task.progress.ticket);
  const Time ready_at = request ? link.ready_at(*request) : kNever;
  if (ready_at > now) {
    return ready_at;
  }
  task.to_cancel = false;
  link.send(*request, now);
  shared_.doubt_moves();
  return kNever;
}

void TaskScheduler::release_guest(GuestId guest, Time now) {
  for (const Id speed : guests_.release(guest)) {
    submit({.job = shared_.new_job(), .id = speed, .values = {Value(0)}}, now);
  }
}

// Returns when the task wants the line next, or kNever if that depends on a reply.
Time TaskScheduler::offer(Task& task, Time now) {
  std::optional<Request> request;
  if (task.progress.not_before <= now) {
    request = task.is_guest() ? guests_.next_request(task, now) : requests_.next_request(task, now);
  }
  if (!request) {
    return task.progress.not_before > now ? task.progress.not_before : kNever;
  }
  Link& link = shared_.link;
  const Time ready_at = link.ready_at(*request);
  if (ready_at > now) {
    if (request->urgent) {
      link.session().hurry(shared_.ending);
    }
    return ready_at;
  }
  const bool command = !visca::is_inquiry(request->packet);
  if (task.is_guest()) {
    last_guest_ = task.guest;
    guest_served_at_ = now;
    if (command) {
      guests_.take_lens(task);
    }
  }
  const Task* move = command ? move_in_the_way(task) : nullptr;
  const std::optional<Request> cancellation =
      move != nullptr ? link.session().cancellation(move->progress.ticket) : std::nullopt;
  if (cancellation) {
    link.send(*cancellation, now);
    shared_.doubt_moves();
  } else {
    follow_vertical_period(shared_);  // The reply may already come at the new pace.
    requests_.sent(task, link.send(std::move(*request), now), now);
  }
  return kNever;
}

// A new position simply redirects the lens, but a speed or a stop is refused until the move has
// been cancelled. So is everything, while outdated moves fill the sockets.
const Task* TaskScheduler::move_in_the_way(const Task& task) const {
  const bool sockets_full = shared_.link.session().busy_sockets() >= kUsualSockets;
  for (const Task& move : shared_.queue) {
    if (move.superseded && move.is_moving() &&
        (sockets_full || (move.id != task.id && move.shares_axis_with(task) &&
                          !(!move.progress.encoded.writes.empty() &&
                            !task.progress.encoded.writes.empty() && task.is_move())))) {
      return &move;
    }
  }
  return nullptr;
}

void TaskScheduler::conclude(Ticket ticket, const Outcome& outcome, Time now) {
  for (Task& task : shared_.queue) {
    if (task.progress.ticket == ticket && !task.is(Task::Phase::kFinished)) {
      if (task.is_guest() && task.is(Task::Phase::kSending)) {
        guests_.conclude(task, outcome, now);
      } else {
        outcomes_.conclude(task, outcome, now);
      }
      break;
    }
  }
}

void TaskScheduler::follow_sockets(Time now) {
  const RawState& state = shared_.known.state();
  for (Task& task : shared_.queue) {
    const bool was_acknowledged = task.progress.acknowledged;
    task.progress.acknowledged =
        shared_.link.session().cancellation(task.progress.ticket).has_value();
    if (task.progress.acknowledged && !was_acknowledged) {
      shared_.answer(task, {.kind = GuestReply::Kind::kAccepted});
    }
    const RawFields& writes = task.progress.encoded.writes;
    if (task.is(Task::Phase::kSending) && task.has(kLongRunning) &&
        task.kind != Task::Kind::kAction && !writes.empty() &&
        std::all_of(writes.begin(), writes.end(),
                    [&](const RawField& write) { return state.get(write.cell) == write.raw; })) {
      shared_.link.session().expect_completion_by(task.progress.ticket,
                                                  now + kCompletionAfterArrival);
    }
  }
}

bool TaskScheduler::is_flooded(Time now) const {
  return now < flooded_until_ &&
         !shared_.queue.any([](const Task& task) { return task.is_stop(); });
}

}  // namespace fcb
