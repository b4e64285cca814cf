// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/control/raster_check.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "control/controller/register_tracker.h"
#include "decoder/signal/standards.h"

namespace gstfcb {
namespace {

constexpr fcb::Duration kRasterFollowsWithin = std::chrono::seconds(2);

// Only a standard's picture size or line length is evidence: a card may crop the picture or strip
// the blanking.
bool belies(const SeenRaster& seen, const fcb::VideoMode& mode) {
  std::vector<const bt656::Standard*> fitting;
  for (const bt656::Standard& standard : bt656::standards()) {
    if (standard.width == seen.width && standard.height == seen.height &&
        (standard.scan != bt656::Scan::kProgressive) == seen.interlaced) {
      fitting.push_back(&standard);
    }
  }
  const auto other_line = [&](const bt656::Standard* standard) {
    return standard->clocks_per_line != seen.clocks_per_line;
  };
  if (!std::all_of(fitting.begin(), fitting.end(), other_line)) {
    std::erase_if(fitting, other_line);
  }
  return !mode.analog && !fitting.empty() &&
         std::none_of(fitting.begin(), fitting.end(),
                      [&](const bt656::Standard* standard) { return standard->name == mode.name; });
}

}  // namespace

void RasterCheck::restart() {
  const std::lock_guard lock(mutex_);
  seen_ = {};
  reconnects_ = 0;
  judge_from_ = {};
  warned_ = false;
}

bool RasterCheck::answer(GstQuery* frame_rate_query) {
  const std::lock_guard lock(mutex_);
  seen_ = seen_raster_of(frame_rate_query);
  const fcb::VideoMode* mode = camera_.video_mode();
  if (mode == nullptr || belies(seen_, *mode)) {
    return false;
  }
  answer_frame_rate_query(frame_rate_query,
                          {mode->frame_rate.numerator, mode->frame_rate.denominator, mode->width,
                           mode->height, mode->interlaced});
  return true;
}

void RasterCheck::warn_of_mismatch(bool ending) {
  const std::lock_guard lock(mutex_);
  const fcb::VideoMode* mode = seen_.width != 0 ? camera_.settled_video_mode() : nullptr;
  if (mode == nullptr) {
    return;
  }
  const fcb::Time now = fcb::Clock::now();
  if (const std::uint64_t reconnects = camera_.stats().reconnects; reconnects != reconnects_) {
    reconnects_ = reconnects;
    judge_from_ = now + kRasterFollowsWithin;
    warned_ = false;
  }
  if (!warned_ && (ending || now >= judge_from_) && belies(seen_, *mode)) {
    warned_ = true;
    camera_.warn(fcb::pending_mode_warning(
        *mode, fmt::format("the video is {}x{}{} with {} clocks a line", seen_.width, seen_.height,
                           seen_.interlaced ? " interlaced" : "", seen_.clocks_per_line)));
  }
}

}  // namespace gstfcb
