// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/wishes.h"

#include <algorithm>

#include "control/controller/task.h"
#include "control/models/conditions.h"
#include "control/settings/setting.h"

namespace fcb {

bool Wishes::same_cell(const Wish& wish, Id property) const {
  return known_.cell_of(wish.property) == known_.cell_of(property);
}

void Wishes::add(JobId job, Id property, Value value) {
  std::erase_if(wishes_, [&](const Wish& wish) {
    return setting(wish.property).has(kLensSpeed) ? moves_along(property, wish.property)
                                                  : !wish.granted && same_cell(wish, property);
  });
  wishes_.push_back({.job = job, .property = property, .value = std::move(value)});
}

void Wishes::grant(JobId job) {
  const auto granted = std::find_if(wishes_.begin(), wishes_.end(),
                                    [&](const Wish& wish) { return wish.job == job; });
  if (granted == wishes_.end()) {
    return;
  }
  const Id property = granted->property;
  granted->granted = true;
  granted->taken = value_of(known_.model(), property, known_.state());
  std::erase_if(wishes_,
                [&](const Wish& wish) { return wish.job < job && same_cell(wish, property); });
}

void Wishes::withdraw(JobId job) {
  std::erase_if(wishes_, [&](const Wish& wish) { return wish.job == job; });
}

void Wishes::drop_positions(Id speed) {
  std::erase_if(wishes_, [&](const Wish& wish) {
    return wish.property != speed && moves_along(wish.property, speed);
  });
}

void Wishes::drop_speeds() {
  std::erase_if(wishes_, [](const Wish& wish) { return setting(wish.property).has(kLensSpeed); });
}

void Wishes::drop_granted(Id cell) {
  std::erase_if(wishes_, [&](const Wish& wish) {
    return wish.granted && known_.cell_of(wish.property) == cell;
  });
}

void Wishes::drop_overridden() {
  std::erase_if(wishes_, [&](const Wish& wish) {
    const std::optional<Value> held = value_of(known_.model(), wish.property, known_.state());
    return wish.taken && held && held != wish.taken;
  });
}

void Wishes::drop_barred_by(Id mode) {
  if (mode == Id::kPower || mode == Id::kFreeze) {
    return;  // These bar changes, but undo none.
  }
  std::erase_if(wishes_, [&](const Wish& wish) {
    const ModeRule* rule =
        broken_rule(known_.model(), known_.cell_of(wish.property), std::nullopt, known_.state());
    return wish.granted && rule != nullptr && rule->condition.cell == mode;
  });
}

const Wish* Wishes::find(Id property) const {
  const auto newest = std::find_if(wishes_.rbegin(), wishes_.rend(),
                                   [&](const Wish& wish) { return wish.property == property; });
  return newest != wishes_.rend() ? &*newest : nullptr;
}

std::vector<Wish> Wishes::current() const {
  std::vector<Wish> newest;
  for (auto wish = wishes_.begin(); wish != wishes_.end(); ++wish) {
    if (std::none_of(wish + 1, wishes_.end(),
                     [&](const Wish& later) { return same_cell(later, wish->property); })) {
      newest.push_back(*wish);
    }
  }
  return newest;
}

}  // namespace fcb
