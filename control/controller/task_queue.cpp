// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/task_queue.h"

#include <algorithm>

namespace fcb {
namespace {

int order_of(const Task& setting) {
  return send_order(setting.id, setting.values.front());
}

bool is_waiting_reset(const Task& task) {
  return task.is_register_reset() && !task.sent;
}

// Settings on either side of it must stay there: it may save or use the earlier value.
bool parts_settings(const Task& task) {
  return task.kind == Task::Kind::kAction && task.origin == Task::Origin::kUser && !task.sent;
}

}  // namespace

bool TaskQueue::replaces(const Task& newer, const Task& older, bool connected) const {
  if (older.is_stop()) {
    return newer.id == older.id;
  }
  if (newer.shares_axis_with(older)) {
    // With the link down nothing is on its way, and a stop says nothing about a position.
    return connected || !newer.is_stop() || older.starts_motor();
  }
  if (older.is_guest()) {
    return newer.is_setting() && !older.sent && older.progress.encoded.writes.size() == 1 &&
           older.changes(known_.cell_of(newer.id));
  }
  return newer.is_setting() && older.is_setting() &&
         known_.cell_of(newer.id) == known_.cell_of(older.id);
}

std::vector<Task*> TaskQueue::supersede(const Task& newer, bool connected) {
  std::vector<Task*> superseded;
  for (auto older = tasks_.rbegin(); older != tasks_.rend(); ++older) {
    if (older->superseded || older->is(Task::Phase::kFinished)) {
      continue;
    }
    if (parts_settings(*older) && !newer.is_stop()) {
      break;
    }
    if (replaces(newer, *older, connected)) {
      older->superseded = true;
      superseded.push_back(&*older);
    }
  }
  return superseded;
}

TaskQueue::Tasks::iterator TaskQueue::after_stops() {
  return std::find_if(tasks_.begin(), tasks_.end(),
                      [](const Task& task) { return !task.is_stop(); });
}

TaskQueue::Tasks::iterator TaskQueue::first_guest() {
  return std::find_if(tasks_.begin(), tasks_.end(),
                      [](const Task& task) { return task.is_guest(); });
}

void TaskQueue::add_first(Task task) {
  tasks_.insert(after_stops(), std::move(task));
}

void TaskQueue::add(Task task) {
  if (task.is_stop()) {
    task.sealed = true;
    add_first(std::move(task));
    return;
  }
  if (task.is_guest()) {
    tasks_.push_back(std::move(task));
    return;
  }
  auto place = task.has(kRegister) ? std::find_if(tasks_.begin(), first_guest(), is_waiting_reset)
                                   : first_guest();
  while (task.is_setting() && place != tasks_.begin()) {
    const Task& before = *std::prev(place);
    if (!before.is_setting() || before.sealed || order_of(before) <= order_of(task)) {
      break;
    }
    --place;
  }
  tasks_.insert(place, std::move(task));
}

void TaskQueue::add_reset() {
  if (any(is_waiting_reset)) {
    return;
  }
  auto place = tasks_.begin();
  for (auto task = tasks_.begin(); task != tasks_.end() && !parts_settings(*task); ++task) {
    if (task->has(kRegister) && !task->is_guest()) {
      place = std::next(task);
    }
  }
  tasks_.insert(place, Task{.kind = Task::Kind::kAction,
                            .origin = Task::Origin::kController,
                            .id = Id::kResetCamera});
}

void TaskQueue::merge(std::vector<Task> settings) {
  const auto first = std::find_if(after_stops(), first_guest(), [](const Task& task) {
    return task.is(Task::Phase::kNew) && (task.is_setting() || task.origin == Task::Origin::kUser);
  });
  const auto last =
      std::find_if(first, tasks_.end(), [](const Task& task) { return !task.is_setting(); });
  Tasks batch(std::make_move_iterator(settings.begin()), std::make_move_iterator(settings.end()));
  batch.splice(batch.end(), tasks_, first, last);
  batch.sort([](const Task& one, const Task& other) { return order_of(one) < order_of(other); });
  tasks_.splice(last, batch);
}

void TaskQueue::seal() {
  for (Task& task : tasks_) {
    task.sealed = true;
  }
}

void TaskQueue::sweep() {
  tasks_.remove_if([](const Task& task) { return task.is(Task::Phase::kFinished); });
}

bool TaskQueue::has_setting_for(Id property) const {
  const Id cell = known_.cell_of(property);
  return any([&](const Task& task) {
    return task.is_setting() && !task.superseded && known_.cell_of(task.id) == cell;
  });
}

const Task* TaskQueue::newest_setting(Id property) const {
  const Task* newest = nullptr;
  for (const Task& task : tasks_) {
    if (task.is_setting() && task.id == property && !task.superseded &&
        !task.is(Task::Phase::kFinished) && (newest == nullptr || task.job >= newest->job)) {
      newest = &task;
    }
  }
  return newest;
}

bool TaskQueue::will_set(Id cell, const Task& waiting) const {
  bool behind = false;
  for (const Task& task : tasks_) {
    if (behind && (task.is_barrier() || !waiting.is_setting())) {
      break;
    }
    behind = behind || &task == &waiting;
    // One that lets others pass counts only ahead, so that no two wait for each other.
    const bool to_come =
        task.holds_queue() || (!behind && task.progress.yields && !task.is(Task::Phase::kFinished));
    if (&task != &waiting && task.is_setting() && to_come && known_.cell_of(task.id) == cell) {
      return true;
    }
  }
  return false;
}

Raw TaskQueue::direct_moves() const {
  Raw moves = kNoDirectMove;
  for (const Task& task : tasks_) {
    if (!task.is_moving()) {
      continue;
    }
    const bool zoom = task.drives(Id::kZoomSpeed);
    const bool focus = task.drives(Id::kFocusSpeed);
    if (zoom && focus) {
      return kZoomFocusDirectMove;
    }
    moves |= (zoom ? kZoomDirectMove : 0) | (focus ? kFocusDirectMove : 0);
  }
  return moves;
}

}  // namespace fcb
