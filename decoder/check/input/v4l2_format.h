// SPDX-License-Identifier: LGPL-2.1-or-later
// What a V4L2 device's buffers hold, and GStreamer's name for it.
#pragma once

#include <linux/videodev2.h>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace bt656::check {

struct V4l2Format {
  uint32_t fourcc = 0;
  uint32_t width = 0;
  uint32_t height = 0;
  uint32_t stride = 0;
  uint32_t field = V4L2_FIELD_NONE;
  uint32_t planes = 1;
  v4l2_fract interval{};  // Zero unless it is one of several to choose from.

  // "UYVY 1650 x 750"
  [[nodiscard]] std::string name() const;
  // False for planar and compressed formats.
  [[nodiscard]] bool can_hold_bus_words() const;
  // Without padding. Empty if the fourcc is unknown.
  [[nodiscard]] std::optional<size_t> row_bytes() const;
  // The caps with which v4l2src keeps this format. Empty if GStreamer has no raw video like it.
  [[nodiscard]] std::string caps() const;

  // Replaces `rows` with the rows of `buffer`, which may be only partly filled.
  void copy_rows(std::span<const uint8_t> buffer, std::vector<uint8_t>& rows) const;
};

}  // namespace bt656::check
