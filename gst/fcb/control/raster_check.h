// SPDX-License-Identifier: LGPL-2.1-or-later
// Holds the video mode that the camera has stored against the raster that bt656parse sees.
#pragma once

#include <mutex>
#include <optional>
#include <string>

#include "control/controller/camera.h"
#include "gst/common/frame_rate_query.h"

namespace gstfcb {

class RasterCheck {
 public:
  explicit RasterCheck(fcb::Camera& camera) : camera_(camera) {}

  void restart();
  // Leaves the query unanswered, and returns false, unless the raster can be the camera's mode.
  bool answer(GstQuery* frame_rate_query);
  // Warns once in each connection. Frames from before a camera's restart may still be on their
  // way, so after one the raster has a moment to follow, unless the stream is `ending`.
  void warn_of_mismatch(bool ending = false);

 private:
  fcb::Camera& camera_;
  std::mutex mutex_;
  SeenRaster seen_;
  std::uint64_t reconnects_ = 0;
  fcb::Time judge_from_;
  bool warned_ = false;
};

}  // namespace gstfcb
