// SPDX-License-Identifier: LGPL-2.1-or-later
// Finds the frame rate, which the bytes alone cannot tell.
#pragma once

#include <gst/gst.h>

#include <cstdint>
#include <optional>
#include <string_view>

#include "decoder/signal/format.h"

namespace gstfcb {

struct FrameRate {
  bt656::Fraction value;
  std::string_view source;  // As bt656-format names it.

  [[nodiscard]] bool is_users() const { return source == "property"; }
  bool operator==(const FrameRate&) const = default;
};

// No further apart than 60 and 59.94.
bool is_close(bt656::Fraction one, bt656::Fraction other);

// Asks a fcbcontrol downstream of `source_pad`. A video mode of another size is no answer.
std::optional<bt656::Fraction> ask_camera(GstPad* source_pad, const bt656::Format& format);

// Measures bytes against timestamps. A verdict stands until the evidence rules it out, since each
// change renegotiates.
class RateMeter {
 public:
  // `offset` counts dropped bytes too.
  void add(uint64_t offset, GstClockTime time);
  // Bytes and time have parted, so the measuring starts again.
  void interrupt() { window_ = {}; }

  [[nodiscard]] std::optional<bt656::Fraction> verdict(const bt656::Format& format);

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
  std::optional<bt656::Fraction> verdict_;
};

}  // namespace gstfcb
