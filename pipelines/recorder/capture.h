// SPDX-License-Identifier: LGPL-2.1-or-later
// The source, bt656parse and fcbcontrol: frames, camera events and keys.
#pragma once

#include <gst/gst.h>

#include <stdexcept>
#include <string>

#include "gst/common/owners.h"
#include "pipelines/recorder/options.h"
#include "pipelines/recorder/pipeline.h"

namespace recorder {

struct CaptureError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Capture {
 public:
  static constexpr guint kMostWaitingFrames = 16;

  explicit Capture(const Options& options);

  // Null if none comes within a moment.
  gstfcb::SamplePtr next_frame();
  bool ended() const;

  // Prints what is worth knowing and throws CaptureError. True if the camera reported motion.
  bool handle_messages();
  void handle_key(char key);

 private:
  void set(const std::string& assignment);

  Pipeline pipeline_;
  gstfcb::ObjectPtr<GstElement> source_;
  gstfcb::ObjectPtr<GstElement> camera_;  // Null if there is none.
  gstfcb::ObjectPtr<GstElement> frames_;
  bool simulated_;
  bool focusing_ = false;
};

}  // namespace recorder
