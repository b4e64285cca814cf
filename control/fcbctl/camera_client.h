// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <mutex>
#include <string>
#include <vector>

#include "control/controller/camera.h"
#include "control/fcbctl/invocation.h"

namespace fcb::ctl {

// The camera for the length of one command. Its functions block, and throw FatalError.
class CameraClient {
 public:
  explicit CameraClient(const Invocation& invocation, Notifier::Listener listener = {});

  Camera& camera() { return camera_; }
  const Connected& connection() const { return connection_; }
  const Model& model() const { return *connection_.model; }

  // Leaves out the properties that the camera would not tell.
  std::vector<PropertyValue> read(const std::vector<Id>& properties);
  bool in_standby();
  // Sends no command, and throws unless the model allows every value.
  void check(std::vector<PropertyValue> values);
  // Those that the camera is not known to hold, by what has been read so far.
  std::vector<PropertyValue> differing(std::vector<PropertyValue> values) const;
  // Returns once the camera has carried them out or refused them.
  void write(std::vector<PropertyValue> values);
  void settle();

  // The failures so far.
  std::vector<Failure> failures() const;
  std::vector<std::string> failure_messages() const;

 private:
  void on_notice(const Notice& notice);

  Notifier::Listener listener_;
  mutable std::mutex mutex_;
  std::vector<Failure> failures_;
  Connected connection_;
  Camera camera_;
};

}  // namespace fcb::ctl
