// SPDX-License-Identifier: LGPL-2.1-or-later
// Finds the frame rate, which the bytes alone cannot tell.
#pragma once

#include <gst/gst.h>

#include <cstdint>
#include <optional>
#include <string_view>

#include "gst/bt656/parse/captured_format.h"

namespace gstfcb {

struct FrameRate {
  bt656::Fraction value;
  std::string_view source;  // As bt656-format names it.

  [[nodiscard]] bool is_users() const { return source == "property"; }
  bool operator==(const FrameRate&) const = default;
};

// No further apart than 60 and 59.94.
bool is_close(bt656::Fraction one, bt656::Fraction other);

// Measures bytes against timestamps. A verdict stands until the evidence rules it out, since each
// change renegotiates.
class RateMeter {
 public:
  void add(uint64_t offset, GstClockTime time);
  // Bytes that took their time, and count in no offset.
  void skip(uint64_t dropped_bytes) { dropped_bytes_ += dropped_bytes; }
  // Bytes and time have parted, so the measuring starts again.
  void interrupt() { window_ = {}; }

  [[nodiscard]] std::optional<bt656::Fraction> verdict(const CapturedFormat& format);

 private:
  struct Window {
    uint64_t stamps = 0;
    uint64_t first_offset = 0;
    GstClockTime first_time = 0;
    double bytes = 0;
    double seconds = 0;
    double jitter = 0;  // The most seconds by which a stamp has missed its due time.
  };

  Window window_;
  uint64_t dropped_bytes_ = 0;
  std::optional<bt656::Fraction> verdict_;
};

// Takes the rate from the best source that knows it.
class FrameRateFinder {
 public:
  // A fcbcontrol downstream of the pad is asked for the camera's rate.
  explicit FrameRateFinder(GstPad* source_pad) : source_pad_(source_pad) {}

  // For each frame. `property` is 0/1 where it is not set.
  FrameRate find(const CapturedFormat& format, bt656::Fraction property,
                 std::optional<bt656::Fraction> of_caps);
  void ask_camera_again() { frames_until_asking_ = 0; }
  [[nodiscard]] RateMeter& meter() { return meter_; }

 private:
  GstPad* source_pad_;
  int frames_until_asking_ = 0;
  std::optional<bt656::Fraction> camera_rate_;
  RateMeter meter_;
};

}  // namespace gstfcb
