// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/executor.h"

#include <algorithm>

namespace fcb {
namespace {

constexpr std::size_t kMostTasks = 1024;
constexpr std::size_t kUsualSockets = 2;
constexpr int kMostDoubtfulResets = 2;
constexpr Duration kFloodMemory = std::chrono::milliseconds(100);
constexpr Duration kCompletionAfterArrival = std::chrono::milliseconds(300);

Task setting_task(const Wish& wish) {
  return {.origin = Task::Origin::kReapplied,
          .job = wish.job,
          .id = wish.property,
          .values = {wish.value}};
}

}  // namespace

void Executor::submit(Task task, Time now) {
  TaskQueue& queue = context_.queue;
  if (queue.size() >= kMostTasks && !task.is_stop()) {
    context_.fail(task, Failure::Kind::kNoAnswer,
                  "was dropped: too many commands are waiting for the camera.");
    return;
  }
  bool lens_diverted = !task.is_stop();
  for (Task* older : queue.supersede(task, context_.link.connected())) {
    lens_diverted = lens_diverted || !older->has(kLensSpeed);
    flooded_until_ = now + kFloodMemory;
    context_.wishes.withdraw(older->job);
    if (older->progress.ticket == 0) {
      context_.finish(*older);
    }
  }
  for (const Id speed : kLensSpeeds) {
    if (task.drives(speed) && lens_diverted && (!task.is_setting() || task.has(kLensSpeed))) {
      context_.wishes.drop_positions(speed);
    }
  }
  if (task.is_setting()) {
    context_.wishes.add(task.job, task.id, task.values.front());
  }
  queue.sweep();
  queue.add(std::move(task));
}

void Executor::stop_lens(Time now) {
  for (const Id speed : kLensSpeeds) {
    if (runner_.may_be_running(speed) || context_.queue.any([&](const Task& task) {
          return task.starts_motor() && task.drives(speed);
        })) {
      submit({.id = speed, .values = {Value(0)}}, now);
    }
  }
}

std::vector<Task> Executor::reapplied_settings(bool check_registers) const {
  std::vector<Task> tasks;
  for (const Wish& wish : context_.wishes.current()) {
    if (!setting(wish.property).has(kLensSpeed) && !context_.queue.has_setting_for(wish.property)) {
      tasks.push_back(setting_task(wish));
      tasks.back().only_check = check_registers && registers_.is_written(wish.property);
    }
  }
  return tasks;
}

void Executor::take_control(bool starting, Time now) {
  TaskQueue& queue = context_.queue;
  if (starting) {
    runner_.expect_start_up(now);
  }
  const bool restarted = !queue.any([](const Task& task) { return task.id == Id::kResetCamera; });
  std::vector<Task> settings = reapplied_settings(restarted);
  std::vector<Id> first_read = {Id::kPower, Id::kZoomPosition, Id::kVideoMode};
  if (restarted && registers_.is_written(Id::kVideoMode)) {
    first_read.push_back(Id::kSystemFrequency);
  }
  if (restarted) {
    registers_.restarted();
  }
  for (Task& task : queue) {
    if (task.is_first_reading()) {
      context_.finish(task);
    }
  }
  queue.sweep();
  queue.merge(std::move(settings));
  queue.add_first({.kind = Task::Kind::kReading,
                   .origin = Task::Origin::kController,
                   .properties = std::move(first_read)});
}

void Executor::reapply_power() {
  const Wish* wish = context_.wishes.find(Id::kPower);
  if (wish != nullptr && wish->value == Value(true) &&
      !context_.queue.has_setting_for(Id::kPower) &&
      !context_.queue.any([](const Task& task) { return task.id == Id::kSend; })) {
    context_.queue.add_first(setting_task(*wish));
  }
}

void Executor::link_lost() {
  context_.wishes.drop_speeds();
  for (Task& task : context_.queue) {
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
    if (task.superseded || (task.kind == Task::Kind::kAction && task.sent && action_done)) {
      context_.finish(task);
    } else if (task.sent && task.is_perishable()) {
      context_.fail(task, Failure::Kind::kNoAnswer,
                    "was not confirmed before the link was lost, and was not repeated.");
    } else {
      task.progress = {};
      task.attempts = 0;
      task.patience = kNever;
    }
  }
  context_.queue.sweep();
}

void Executor::expire(bool all) {
  for (Task& task : context_.queue) {
    if (task.is(Task::Phase::kFinished) || (!all && !task.is_perishable())) {
      continue;
    }
    if (task.is_register_reset() && !task.sent) {
      registers_.reset_sent();
      registers_.reset_failed();
    }
    if (task.origin != Task::Origin::kUser || task.superseded ||
        (task.kind != Task::Kind::kReading && task.is_delivered())) {
      context_.finish(task);
      continue;
    }
    if (task.has(kLensSpeed)) {
      context_.wishes.withdraw(task.job);
    }
    context_.fail(task, Failure::Kind::kNoAnswer,
                  context_.link.connected() ? "was not delivered before camera control stopped."
                                            : "was not delivered: the camera is not connected.");
  }
  context_.queue.sweep();
}

Time Executor::dispatch(Time now) {
  TaskQueue& queue = context_.queue;
  context_.known.assume(Id::kDirectMove, queue.direct_moves());
  Time wake = kNever;
  bool earlier_work = false;
  bool ended_any = false;
  for (Task& task : queue) {
    if (task.is(Task::Phase::kFinished) || task.is_moving()) {
      continue;
    }
    if (task.is_barrier() && earlier_work && task.progress.ticket == 0 && !task.sent) {
      break;
    }
    if (task.progress.ticket == 0) {
      wake = std::min(wake, offer(task, now));
    }
    ended_any = ended_any || task.is(Task::Phase::kFinished);
    earlier_work = earlier_work || !task.is(Task::Phase::kFinished);
    if (task.holds_queue()) {
      break;
    }
  }
  queue.sweep();
  // A task that was passed over may have been waiting for one that has now ended.
  return ended_any ? std::min(wake, dispatch(now)) : wake;
}

// Returns when the task wants the line next, or kNever if that depends on a reply.
Time Executor::offer(Task& task, Time now) {
  std::optional<Request> request;
  if (task.progress.not_before <= now) {
    request = runner_.next_request(task, now);
  }
  if (!request) {
    return task.progress.not_before > now ? task.progress.not_before : kNever;
  }
  Link& link = context_.link;
  const Task* move = visca::is_inquiry(request->packet) ? nullptr : move_in_the_way(task);
  const std::optional<Request> cancellation =
      move != nullptr ? link.session().cancellation(move->progress.ticket) : std::nullopt;
  const Time ready_at = link.ready_at(*request);
  if (ready_at > now) {
    if (request->urgent) {
      link.session().hurry();
    }
    return ready_at;
  }
  if (cancellation) {
    link.send(*cancellation, now);
    context_.doubt_moves();
  } else {
    runner_.sent(task, link.send(std::move(*request), now), now);
  }
  return kNever;
}

// A new position simply redirects the lens, but a speed or a stop is refused until the move has
// been cancelled. So is everything, while outdated moves fill the sockets.
const Task* Executor::move_in_the_way(const Task& task) const {
  const bool sockets_full = context_.link.session().busy_sockets() >= kUsualSockets;
  for (const Task& move : context_.queue) {
    if (move.superseded && move.is_moving() &&
        (sockets_full || (move.id != task.id && move.shares_axis_with(task) &&
                          !(move.is_setting() && task.is_setting() && task.is_move())))) {
      return &move;
    }
  }
  return nullptr;
}

void Executor::conclude(Ticket ticket, const Outcome& outcome, Time now) {
  for (Task& task : context_.queue) {
    if (task.progress.ticket == ticket && !task.is(Task::Phase::kFinished)) {
      runner_.conclude(task, outcome, now);
      break;
    }
  }
}

void Executor::follow_sockets(Time now) {
  const RawState& state = context_.known.state();
  for (Task& task : context_.queue) {
    task.progress.acknowledged =
        context_.link.session().cancellation(task.progress.ticket).has_value();
    const RawFields& writes = task.progress.encoded.writes;
    if (task.is(Task::Phase::kSending) && task.has(kLongRunning) && task.is_setting() &&
        !writes.empty() && std::all_of(writes.begin(), writes.end(), [&](const RawField& write) {
          return state.get(write.cell) == write.raw;
        })) {
      context_.link.session().expect_completion_by(task.progress.ticket,
                                                   now + kCompletionAfterArrival);
    }
  }
}

bool Executor::is_flooded(Time now) const {
  return now < flooded_until_ &&
         !context_.queue.any([](const Task& task) { return task.is_stop(); });
}

}  // namespace fcb
