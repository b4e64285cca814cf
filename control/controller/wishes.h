// SPDX-License-Identifier: LGPL-2.1-or-later
// What the user has set, kept so that it can be applied again.
#pragma once

#include <optional>
#include <vector>

#include "control/controller/knowledge.h"

namespace fcb {

struct Wish {
  JobId job = 0;
  Id property = Id::kNone;
  Value value;
  bool granted = false;
  std::optional<Value> taken;  // What the camera made of it, where that can be read.
};

// A granted wish outlives a newer one for the same state until that is granted too, so that a bad
// value does not cost a good one.
class Wishes {
 public:
  explicit Wishes(const Knowledge& known) : known_(known) {}

  void add(JobId job, Id property, Value value);
  void grant(JobId job);
  void withdraw(JobId job);

  // Forgets where the lens was sent along the axis that `speed` drives.
  void drop_positions(Id speed);
  void drop_speeds();
  // Forgets the granted wishes for a cell that an action changes.
  void drop_granted(Id cell);
  // Forgets the granted wishes that the camera no longer holds.
  void drop_overridden();
  // Forgets the granted wishes that the new value of `mode` rules out.
  void drop_barred_by(Id mode);

  const Wish* find(Id property) const;
  // The newest wish for each state.
  std::vector<Wish> current() const;

 private:
  bool same_cell(const Wish& wish, Id property) const;

  const Knowledge& known_;
  std::vector<Wish> wishes_;  // Oldest first.
};

}  // namespace fcb
