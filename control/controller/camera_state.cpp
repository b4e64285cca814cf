// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/camera_state.h"

#include <algorithm>
#include <utility>

#include "control/settings/setting.h"

namespace fcb {

void CameraState::begin(const Model& model) {
  if (model_ != &model) {
    shown_ = {};
    lens_read_at_.reset();
    exposure_read_at_.reset();
  }
  model_ = &model;
  state_ = {};
  shown_state_ = {};
}

Id CameraState::cell_of(Id id) const {
  const Binding* binding = model().binding(id, state_);
  return binding != nullptr ? binding->cell : id;
}

void CameraState::learn(const RawFields& fields, Time asked_at) {
  for (const RawField& field : fields) {
    if (written_at_.at(index(field.cell)) > asked_at) {
      continue;
    }
    touched_ = touched_ || state_.get(field.cell) != field.raw;
    state_.set(field.cell, field.raw);
    if (field.cell == Id::kZoomPosition) {
      lens_read_at_ = asked_at;
    } else if (field.cell == Id::kShutterPosition) {
      exposure_read_at_ = asked_at;
    }
  }
}

void CameraState::record_write(const RawFields& fields, Time now) {
  state_.apply(fields);
  touched_ = true;
  for (const RawField& field : fields) {
    written_at_.at(index(field.cell)) = now;
  }
}

void CameraState::assume(Id cell, Raw raw) {
  state_.set(cell, raw);
}

std::vector<Id> CameraState::take_changes() {
  std::vector<Id> changed;
  if (!std::exchange(touched_, false)) {
    return changed;
  }
  for (const Id id : changed_properties(model(), shown_state_, state_)) {
    std::optional<Value> value = value_of(model(), id, state_);
    if (value != shown(id)) {
      shown_.at(index(id)) = std::move(value);
      changed.push_back(id);
    }
  }
  shown_state_ = state_;
  return changed;
}

FrameData CameraState::frame_data() const {
  FrameData data;
  for (const Setting& property : properties()) {
    const std::optional<Value>& value = shown(property.id);
    if (property.has(kFrameMeta) && value) {
      data.values.push_back({property.id, *value});
    }
  }
  if (lens_read_at_) {
    data.read_at = std::min(*lens_read_at_, exposure_read_at_.value_or(kNever));
  }
  return data;
}

}  // namespace fcb
