// SPDX-License-Identifier: LGPL-2.1-or-later
// What upstream's caps and buffers say about the bus bytes in them.
#pragma once

#include <gst/video/video.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "gst/bt656/parse/captured_format.h"

namespace gstfcb {

// What autopluggers see. They would take a parser that listed raw video for ordinary pictures.
inline constexpr char kAutopluggedSinkCaps[] = "video/x-bt656; application/octet-stream";
// The pad takes a capture card's buffers too.
inline constexpr char kParseSinkCaps[] =
    "video/x-bt656; "
    "video/x-raw, format = { GRAY8, GRAY16_LE, GRAY16_BE, UYVY, YUY2, YVYU, VYUY, BGRx, BGRA, "
    "RGBx, RGBA, xRGB, ARGB, xBGR, ABGR, RGB, BGR, RGB16 }; "
    "application/octet-stream";

class Input {
 public:
  using Consumer = std::function<void(std::span<const uint8_t>)>;

  [[nodiscard]] bool set_caps(const GstCaps* caps);

  // The buffer's bus bytes in order, without a capture card's row padding.
  void for_each_piece(GstBuffer* buffer, const Consumer& consume) const;

  [[nodiscard]] size_t bus_bytes(GstBuffer* buffer) const;

  // The rate that the caps give for frames of this format.
  [[nodiscard]] std::optional<bt656::Fraction> frame_rate(const CapturedFormat& format) const;

  // The `layout` field, or empty.
  [[nodiscard]] const std::string& layout_name() const { return layout_name_; }

  // Whether a timestamp stands for the frame that starts in its buffer.
  [[nodiscard]] bool is_framed() const { return !card_ && rate_.numerator != 0; }

  // How many buffers like this one may be kept without starving their source.
  [[nodiscard]] size_t spare_buffers(GstBuffer* buffer, bool live) const;

 private:
  [[nodiscard]] size_t card_row_bytes(size_t width) const;

  std::optional<GstVideoInfo> card_;
  std::string layout_name_;
  bt656::Fraction rate_;
  int width_ = 0;  // 0 where the caps do not say.
  int height_ = 0;
};

}  // namespace gstfcb
