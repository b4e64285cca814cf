// SPDX-License-Identifier: LGPL-2.1-or-later
// The state behind a fcbcontrol element.
#pragma once

#include <gst/gst.h>

#include <mutex>

#include "control/controller/camera.h"

namespace gstfcb {

class Control {
 public:
  struct Configuration {
    fcb::LinkOptions link = {.poll_interval = std::chrono::milliseconds(100),
                             .read_everything = true};
    bool required = true;
  };

  explicit Control(GstElement* element);

  fcb::Camera& camera() { return camera_; }
  Configuration configuration() const;
  template <typename Change>
  void configure(Change&& change) {
    const std::lock_guard lock(mutex_);
    change(configuration_);
  }

  // Waits for the camera, and for its video mode, so that the first frame gets the right rate.
  // False, after an error message, if the element cannot start.
  bool start();
  void deliver_pending();

 private:
  bool give_up_or_go_on(bool required, GstResourceError code, const std::string& message);

  GstElement* element_;
  mutable std::mutex mutex_;
  Configuration configuration_;
  fcb::Camera camera_;
};

}  // namespace gstfcb
