// SPDX-License-Identifier: LGPL-2.1-or-later
// Joins the simulator's picture to the BT.656 encoder.
#pragma once

#include "control/simulator/picture/renderer.h"
#include "control/simulator/simulator.h"
#include "decoder/encode/encoder.h"
#include "gst/common/owners.h"

namespace gstfcb {

// Serves one video mode, with or without codes.
class VideoBus {
 public:
  explicit VideoBus(const fcb::sim::VideoOutput& output);

  bool suits(const fcb::sim::VideoOutput& output) const {
    return output.mode == mode_ && output.sync_codes == sync_codes_;
  }
  CapsPtr caps() const;
  GstClockTime period() const;
  BufferPtr frame(const fcb::sim::VideoOutput& output, GstClockTime time);

 private:
  const fcb::VideoMode* mode_;
  bool sync_codes_;
  bt656::Encoder encoder_;
  bt656::OwnedPicture picture_;
  fcb::sim::Renderer renderer_;
};

}  // namespace gstfcb
