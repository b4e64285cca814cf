// SPDX-License-Identifier: LGPL-2.1-or-later
// Holds the stream back until the camera is in the video mode that was set.
#pragma once

#include <gst/gst.h>

#include <atomic>

#include "control/controller/camera.h"

namespace gstfcb {

// It waits on the streaming thread, where a flush or a state change can end the wait. What a live
// source has captured before the camera's reset is dropped, with its caps, so that a muxer sees
// only the new mode.
class StartGate {
 public:
  StartGate(GstElement* element, fcb::Camera& camera);

  // Only while no data flows. The first frame that passes opens the gate.
  void close();
  void open();
  // Returns at once while the gate is open.
  void wait();

 private:
  GstPadProbeReturn admit(GstPadProbeInfo* info);
  bool is_outdated(GstBuffer* frame) const;

  GstElement* element_;
  fcb::Camera& camera_;
  std::atomic<bool> closed_ = false;
  std::atomic<fcb::Time> give_up_at_;
  std::atomic<std::uint64_t> resets_seen_ = 0;
  // The running time at which the camera was back, while earlier frames are being dropped.
  std::atomic<GstClockTime> fresh_from_ = GST_CLOCK_TIME_NONE;
};

}  // namespace gstfcb
