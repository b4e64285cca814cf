// SPDX-License-Identifier: LGPL-2.1-or-later
// Follows registers from their write, through the camera reset, into effect.
#pragma once

#include <set>

#include "control/controller/controller_state.h"
#include "control/models/video_mode.h"

namespace fcb {

class RegisterTracker {
 public:
  explicit RegisterTracker(ControllerState& shared) : shared_(shared) {}

  // The camera has, or may have, stored the value of this setting.
  void written(const Task& setting);
  bool is_written(Id id) const { return written_.count(id) > 0; }
  void reset_sent();
  // For packets that come while the camera is taken to be restarting. A late answer to a power
  // inquiry shows that it was only slow, and has missed the reset: that is then sent again.
  void overhear(const Packet& packet);
  // Tells the user that what was written needs a power cycle.
  void reset_failed();
  // The camera is back, and each register that was written is being checked.
  void restarted();
  // Whether the camera's behaviour belies a register that reads back as `setting` wants.
  bool is_without_effect(const Task& setting) const;
  void report_power_cycle(Id id);

  // The mode on the video bus, which a written register is ahead of.
  const VideoMode* video_mode() const { return video_mode_; }
  void follow_video_mode();

 private:
  ControllerState& shared_;
  std::set<Id> written_;
  int resets_ = 0;
  const VideoMode* video_mode_ = nullptr;
  const VideoMode* mode_before_reset_ = nullptr;
};

}  // namespace fcb
