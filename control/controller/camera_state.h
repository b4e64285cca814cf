// SPDX-License-Identifier: LGPL-2.1-or-later
// What the camera is known to hold.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "control/controller/notice.h"
#include "control/models/catalog.h"

namespace fcb {

class CameraState {
 public:
  // A new connection: nothing is certain any more, but the last values can still be shown.
  void begin(const Model& model);

  bool has_model() const { return model_ != nullptr; }
  // Until a camera has answered, the first of the catalogue stands in.
  const Model& model() const { return has_model() ? *model_ : *models().front(); }
  const RawState& state() const { return state_; }
  bool in_standby() const { return state_.get(Id::kPower) == kRawOff; }

  // The cell behind a property; for an action, the action itself.
  Id cell_of(Id id) const;

  // From a reply to an inquiry sent at `asked_at`. Cells written since then keep their value.
  void learn(const RawFields& fields, Time asked_at);
  void record_write(const RawFields& fields, Time now);
  void forget(Id cell) { state_.forget(cell); }
  // For the cells that only the controller can know, such as the moves under way.
  void assume(Id cell, Raw raw);

  // Brings the shown values up to date, and names those that changed.
  std::vector<Id> take_changes();
  const std::optional<Value>& shown(Id property) const { return shown_.at(index(property)); }
  void stop_showing(Id property) { shown_.at(index(property)).reset(); }
  FrameData frame_data() const;

 private:
  static std::size_t index(Id id) { return static_cast<std::size_t>(id); }

  const Model* model_ = nullptr;
  RawState state_;
  RawState shown_state_;
  bool touched_ = false;
  std::array<Time, kIdCount> written_at_ = {};
  std::optional<Time> lens_read_at_;
  std::optional<Time> exposure_read_at_;
  std::array<std::optional<Value>, kIdCount> shown_;
};

}  // namespace fcb
