// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/register_tracker.h"

#include <fmt/core.h>

namespace fcb {

void RegisterTracker::written(const Task& setting) {
  written_.insert(setting.id);
  if (setting.id == Id::kCameraBaudRate && !setting.values.empty()) {
    if (const int* baud_rate = std::get_if<int>(&setting.values.front())) {
      shared_.link.try_first(*baud_rate);
    }
  }
  if (!setting.is_guest()) {
    shared_.queue.add_reset();
  }
}

// The new video may come before the camera answers again.
void RegisterTracker::reset_sent() {
  if (resets_++ == 0) {
    mode_before_reset_ = video_mode_;
  }
  video_mode_ = video_mode_of(shared_.known.model(), shared_.known.state());
}

void RegisterTracker::overhear(const Packet& packet) {
  constexpr int kMostResets = 3;
  const bool power_is_on = packet.size() == 4 && packet[1] == 0x50 && packet[2] == kRawOn;
  if (power_is_on && !written_.empty() && resets_ > 0 && resets_ < kMostResets) {
    shared_.queue.add_reset();
  }
}

void RegisterTracker::restarted() {
  written_.clear();
  resets_ = 0;
}

void RegisterTracker::reset_failed() {
  resets_ = 0;
  video_mode_ = mode_before_reset_;
  for (const Id id : written_) {
    report_power_cycle(id);
  }
}

bool RegisterTracker::is_without_effect(const Task& setting) const {
  if (setting.id == Id::kCameraBaudRate) {
    return setting.values.front() != Value(shared_.link.baud_rate());
  }
  const VideoMode* mode = video_mode_of(shared_.known.model(), shared_.known.state());
  const std::optional<Raw> is_50_hz = shared_.known.state().get(Id::kSystemFrequency);
  return setting.id == Id::kVideoMode && mode != nullptr && is_50_hz &&
         mode->is_50_hz() != (*is_50_hz != 0);
}

void RegisterTracker::report_power_cycle(Id id) {
  if (id == Id::kVideoMode) {
    written_.insert(id);
    video_mode_ = mode_before_reset_;
  }
  shared_.report({id, Failure::Kind::kNotApplied,
                  fmt::format("{} was written, but a camera reset did not bring it into effect. "
                              "The camera needs a power cycle: switch it off and on again.",
                              setting(id).name)});
}

void RegisterTracker::follow_video_mode() {
  if (is_written(Id::kVideoMode) || !shared_.known.has_model()) {
    return;
  }
  if (const VideoMode* mode = video_mode_of(shared_.known.model(), shared_.known.state())) {
    video_mode_ = mode;
  }
}

}  // namespace fcb
