// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/camera/lens.h"

#include <algorithm>

namespace fcb::sim {
namespace {

constexpr double kDigitalZoomSeconds = 2.2;
constexpr Raw kCombinedZoom = 0;

}  // namespace

Lens::Lens(const Model& model) {
  for (Travel& axis : axes_) {
    if (const Binding* binding = model.cell_binding(axis.cell)) {
      axis.first = binding->scale.first;
      axis.last = binding->scale.last;
    }
  }
  const Optics& optics = model.spec().optics;
  digital_tele_end_ = axes_[kZoom].last;
  optical_tele_end_ = std::min(optics.tele_position, digital_tele_end_);
  axes_[kZoom].full_speed = optical_tele_end_ / optics.zoom_seconds;
  axes_[kDigitalZoom].full_speed = 256 / kDigitalZoomSeconds;
  axes_[kFocus].full_speed = (axes_[kFocus].last - axes_[kFocus].first) / optics.focus_seconds;
  for (Travel& axis : axes_) {
    axis.full_speed = std::max(axis.full_speed, 1.0);  // A model file can leave an axis no travel.
  }
}

void Lens::drive(Axis axis, Raw speed, Time now) {
  Travel& travel = axes_.at(axis);
  if (speed < 0x20) {
    travel.motor.stop(now);
    return;
  }
  const bool tele_or_far = speed < 0x30;
  const bool upwards = tele_or_far != (axis == kFocus);
  move(axis, upwards ? travel.last : travel.first, kNoDirectMove, now, ((speed & 7) + 1) / 8.0);
}

void Lens::move(Axis axis, Raw target, Raw direct_move, Time now, double pace) {
  Travel& travel = axes_.at(axis);
  travel.direct_move = direct_move;
  travel.motor.move(std::clamp(target, travel.first, travel.last), travel.full_speed * pace, now);
}

void Lens::place(const RawState& state) {
  for (Travel& axis : axes_) {
    axis.motor.place(state.get(axis.cell).value_or(axis.first));
  }
}

void Lens::limit(const RawState& state, Time now) {
  const bool goes_digital = state.get(Id::kDigitalZoom) != kRawOff &&
                            state.get(Id::kDigitalZoomMode).value_or(0) == kCombinedZoom;
  Travel& zoom = axes_[kZoom];
  zoom.last = goes_digital ? digital_tele_end_ : optical_tele_end_;
  if (zoom.motor.position(now) > zoom.last) {
    zoom.motor.place(zoom.last);
  } else if (zoom.motor.position(kNever) > zoom.last) {
    move(kZoom, zoom.last, zoom.direct_move, now);
  }
}

void Lens::report(RawState& state, Time now) const {
  Raw direct_moves = kNoDirectMove;
  for (const Travel& axis : axes_) {
    state.set(axis.cell, axis.motor.position(now));
    direct_moves |= axis.motor.is_moving(now) ? axis.direct_move : kNoDirectMove;
  }
  state.set(Id::kDirectMove,
            (direct_moves & kZoomFocusDirectMove) != 0 ? kZoomFocusDirectMove : direct_moves);
  state.set(Id::kZoomMoving, axes_[kZoom].motor.is_moving(now) ? kRawOn : kRawOff);
  state.set(Id::kFocusMoving, axes_[kFocus].motor.is_moving(now) ? kRawOn : kRawOff);
}

}  // namespace fcb::sim
