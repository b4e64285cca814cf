// SPDX-License-Identifier: LGPL-2.1-or-later
// A GStreamer pipeline whose errors are exceptions.
#pragma once

#include <gst/gst.h>

#include <string>

#include "gst/common/owners.h"

namespace recorder {

class Pipeline {
 public:
  explicit Pipeline(const std::string& description);
  ~Pipeline();

  // Null if there is none of that name.
  gstfcb::ObjectPtr<GstElement> element(const char* name) const;
  GstStateChangeReturn set_state(GstState state);
  gstfcb::MessagePtr pop(GstClockTime timeout, GstMessageType types);

 private:
  gstfcb::ObjectPtr<GstElement> pipeline_;
};

// The text of an error or warning message.
std::string describe(GstMessage* message);

}  // namespace recorder
