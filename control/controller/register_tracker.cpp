// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/register_tracker.h"

#include <fmt/core.h>

#include <utility>

namespace fcb {

bool RegisterTracker::allow_write(Task& setting) {
  const Model& model = shared_.known.model();
  const std::optional<visca::Version>& version = shared_.link.version();
  const CameraIdentity camera = {version ? version->vendor : std::uint16_t{0},
                                 version ? version->model : std::uint16_t{0}};
  if (const std::optional<std::string> conflict =
          register_conflict(model, camera, setting.id, setting.values.front())) {
    shared_.desired.withdraw(setting.job);
    shared_.fail(setting, Failure::Kind::kRejected, *conflict);
    return false;
  }
  if (std::exchange(setting.warned, true)) {
    return true;
  }
  if (!identifies_as(model, camera)) {
    const std::string identity =
        version ? fmt::format("is vendor {:04X}, model {:04X}", camera.vendor, camera.model)
                : "does not tell its ID";
    shared_.warn(fmt::format(
        "{} writes the {} model's code into the EEPROM of a camera that {}. The code may mean "
        "something else there: check it in that camera's manual.",
        setting.describe(), model.name(), identity));
  }
  if (setting.id == Id::kCameraBaudRate && !shared_.link.sets_baud_rate()) {
    shared_.warn(
        fmt::format("After {}, set the serial server to the same rate.", setting.describe()));
  }
  return true;
}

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

std::optional<std::string> RegisterTracker::contradiction() const {
  const VideoMode* mode = video_mode_of(shared_.known.model(), shared_.known.state());
  const std::optional<Raw> is_50_hz = shared_.known.state().get(Id::kSystemFrequency);
  if (mode == nullptr || !is_50_hz || mode->is_50_hz() == (*is_50_hz != 0) ||
      !shared_.known.model().can_read(Id::kVideoMode)) {
    return std::nullopt;
  }
  return fmt::format("it runs at {} Hz", *is_50_hz != 0 ? 50 : 60);
}

bool RegisterTracker::is_without_effect(const Task& setting) const {
  if (setting.id == Id::kCameraBaudRate) {
    return shared_.link.sets_baud_rate() &&
           setting.values.front() != Value(shared_.link.baud_rate());
  }
  return setting.id == Id::kVideoMode && contradiction();
}

void RegisterTracker::fail_as_pending(Task& setting) {
  warned_of_pending_mode_ = true;
  shared_.fail(setting, Failure::Kind::kNotApplied,
               fmt::format("is stored in the camera, but {}. The camera needs a power cycle: "
                           "switch it off and on again.",
                           contradiction().value_or("is not in effect")));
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
  CameraState& known = shared_.known;
  const VideoMode* mode = video_mode_of(known.model(), known.state());
  if (mode == nullptr && !known.state().get(Id::kVideoMode)) {
    return;
  }
  const std::optional<std::string> evidence = contradiction();
  video_mode_ = evidence ? nullptr : mode;
  if (evidence && !shared_.queue.has_setting_for(Id::kVideoMode) &&
      !std::exchange(warned_of_pending_mode_, true)) {
    shared_.warn(pending_mode_warning(*mode, *evidence));
  }
  // Only a block tells the frequency, which chooses the shutter's table.
  if (mode != nullptr && !known.state().get(Id::kSystemFrequency) &&
      known.model().cell_binding(Id::kSystemFrequency) != nullptr) {
    known.learn({{Id::kSystemFrequency, mode->is_50_hz() ? 1 : 0}}, kNever);
  }
}

std::string pending_mode_warning(const VideoMode& stored, std::string_view evidence) {
  return fmt::format(
      "The camera has video-mode={} stored, but {}, so that mode's frame rate is not used. The "
      "camera needs a power cycle: switch it off and on again.",
      stored.name, evidence);
}

}  // namespace fcb
