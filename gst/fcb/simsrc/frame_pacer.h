// SPDX-License-Identifier: LGPL-2.1-or-later
// Keeps a live source to its frame rate.
#pragma once

#include <gst/gst.h>

#include <mutex>
#include <optional>

namespace gstfcb {

class FramePacer {
 public:
  // Waits on the element's clock for the next frame's start, and returns it as running time. As a
  // camera does, it leaves out the frames that nobody was ready for. Empty if interrupted.
  std::optional<GstClockTime> wait(GstElement* element, GstClockTime period);

  // From any thread.
  void interrupt(bool interrupted);
  void reset() { next_ = 0; }

 private:
  std::mutex mutex_;
  GstClockID waiting_ = nullptr;
  bool interrupted_ = false;
  GstClockTime next_ = 0;
};

}  // namespace gstfcb
