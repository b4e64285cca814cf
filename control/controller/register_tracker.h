// SPDX-License-Identifier: LGPL-2.1-or-later
// Follows registers from their write, through the camera reset, into effect.
#pragma once

#include <set>

#include "control/controller/controller_state.h"
#include "control/models/video_mode.h"

namespace fcb {

// `evidence` completes "The camera has video-mode=720p50 stored, but ...".
std::string pending_mode_warning(const VideoMode& stored, std::string_view evidence);

class RegisterTracker {
 public:
  explicit RegisterTracker(ControllerState& shared) : shared_(shared) {}

  // Warns where the camera is not the model whose codes are about to be written. False, and the
  // task has failed, where they are known to mean something else to it.
  bool allow_write(Task& setting);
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
  // Fails a video mode that an earlier run has stored, and that is still not in effect.
  void fail_as_pending(Task& setting);
  void connected() { warned_of_pending_mode_ = false; }

  // The mode on the video bus, which a written register is ahead of. Null if unknown.
  const VideoMode* video_mode() const { return video_mode_; }
  void follow_video_mode();

 private:
  // Why the stored video mode cannot be the one in effect, or nothing.
  std::optional<std::string> contradiction() const;

  ControllerState& shared_;
  std::set<Id> written_;
  int resets_ = 0;
  bool warned_of_pending_mode_ = false;
  const VideoMode* video_mode_ = nullptr;
  const VideoMode* mode_before_reset_ = nullptr;
};

}  // namespace fcb
