// SPDX-License-Identifier: LGPL-2.1-or-later
// The order in which things go to the camera.
#pragma once

#include <list>

#include "control/controller/camera_state.h"
#include "control/controller/task.h"

namespace fcb {

// Actions keep their place among the settings. Between two actions, settings are sorted so that
// modes precede their values, and a newer value replaces an older one. A stop goes to the front,
// and guests' packets stay at the end.
class TaskQueue {
 public:
  using Tasks = std::list<Task>;

  explicit TaskQueue(const CameraState& known) : known_(known) {}

  // Marks, and returns, the tasks that `newer` makes pointless.
  std::vector<Task*> supersede(const Task& newer, bool connected);
  void add(Task task);
  // Behind the stops only.
  void add_first(Task task);
  // Puts a camera reset behind the registers that wait, unless one is there.
  void add_reset();
  // Sorts the settings that are applied again in with those that wait.
  void merge(std::vector<Task> settings);
  // Keeps a stream of new values from starving what waits now.
  void seal();
  void sweep();

  bool has_setting_for(Id property) const;
  // The last task that is still to set this very property, or null.
  const Task* newest_setting(Id property) const;
  // Whether a setting for `cell` can still be sent ahead of `waiting`.
  bool will_set(Id cell, const Task& waiting) const;
  // The value of Id::kDirectMove.
  Raw direct_moves() const;

  template <typename Predicate>
  bool any(Predicate predicate) const {
    for (const Task& task : tasks_) {
      if (!task.is(Task::Phase::kFinished) && predicate(task)) {
        return true;
      }
    }
    return false;
  }

  Tasks::iterator begin() { return tasks_.begin(); }
  Tasks::iterator end() { return tasks_.end(); }
  std::size_t size() const { return tasks_.size(); }

 private:
  bool replaces(const Task& newer, const Task& older, bool connected) const;
  Tasks::iterator after_stops();
  Tasks::iterator first_guest();

  const CameraState& known_;
  Tasks tasks_;
};

}  // namespace fcb
