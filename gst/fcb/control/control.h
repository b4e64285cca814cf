// SPDX-License-Identifier: LGPL-2.1-or-later
// The state behind a fcbcontrol element.
#pragma once

#include <gst/gst.h>

#include <atomic>
#include <optional>
#include <string>

#include "control/controller/camera.h"
#include "control/share/share.h"
#include "gst/fcb/control/raster_check.h"
#include "gst/fcb/control/start_gate.h"

namespace gstfcb {

// The properties that are not the camera's, under the object's lock.
struct LinkProperties {
  std::string device;
  int baud_rate = 0;
  int address = 1;
  fcb::Protocol protocol = fcb::Protocol::kVisca;
  int model = 0;  // 0 is "auto", and the catalogue follows.
  std::string model_file;
  bool required = true;
  int reply_timeout_ms = 0;
  bool pad_replies = false;
  int poll_interval_ms = 100;
  std::string share;
  bool share_eeprom = false;
};

class Control : public LinkProperties {
 public:
  explicit Control(GstElement* element);

  fcb::Camera& camera() { return camera_; }
  int poll_interval() const;
  void set_poll_interval(int milliseconds);

  // Waits for a camera that is required. False, after an error message, if the element cannot
  // start.
  bool start();
  void stop();

  bool answer_frame_rate(GstQuery* query);
  void annotate(GstBuffer* frame);
  void end_stream();
  // On the notifier's thread.
  void hear(const fcb::Notice& notice);

 private:
  LinkProperties link_properties() const;
  bool start_sharing(const LinkProperties& wanted);
  bool give_up_or_go_on(bool is_error, GstResourceError code, const std::string& message);

  GstElement* element_;
  // Without a required camera, start() does not wait to see whether there is one.
  std::atomic<bool> owes_absence_warning_ = false;
  fcb::Camera camera_;
  std::optional<fcb::Share> share_;
  StartGate gate_{element_, camera_};
  RasterCheck raster_check_{camera_};
};

}  // namespace gstfcb
