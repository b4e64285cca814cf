// SPDX-License-Identifier: LGPL-2.1-or-later
// The zoom, digital zoom and focus of the simulated camera.
#pragma once

#include <array>
#include <cstdint>

#include "control/models/model.h"
#include "control/simulator/camera/motor.h"

namespace fcb::sim {

// The focus position at which the scene is sharp.
inline constexpr Raw kSubjectFocus = 0x2000;

class Lens {
 public:
  enum Axis : std::uint8_t { kZoom, kDigitalZoom, kFocus };

  explicit Lens(const Model& model);

  // `speed` is VISCA's byte: 00 stops, 2p is tele or far, 3p is wide or near.
  void drive(Axis axis, Raw speed, Time now);
  // `direct_move` is the bit of Id::kDirectMove that stands while the axis is under way. `pace`
  // is a share of full speed.
  void move(Axis axis, Raw target, Raw direct_move, Time now, double pace = 1);
  // Puts every axis, at once, where `state` has it.
  void place(const RawState& state);
  // Takes the ends of travel from the settings, and comes back from beyond them.
  void limit(const RawState& state, Time now);

  Time arrival(Axis axis) const { return axes_.at(axis).motor.arrival(); }
  // Writes the positions and what is moving.
  void report(RawState& state, Time now) const;

 private:
  struct Travel {
    Id cell;
    Raw first = 0;
    Raw last = 0;
    double full_speed = 1;  // Steps a second.
    Raw direct_move = kNoDirectMove;
    Motor motor = {};
  };

  std::array<Travel, 3> axes_{
      {{Id::kZoomPosition}, {Id::kDigitalZoomPosition}, {Id::kFocusPosition}}};
  Raw optical_tele_end_ = 0;
  Raw digital_tele_end_ = 0;
};

}  // namespace fcb::sim
