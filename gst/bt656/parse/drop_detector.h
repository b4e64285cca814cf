// SPDX-License-Identifier: LGPL-2.1-or-later
// Tells from a buffer's offset whether others were dropped before it. v4l2src gives no other sign.
#pragma once

#include <gst/gst.h>

#include <cstdint>
#include <optional>

namespace gstfcb {

class DropDetector {
 public:
  struct Drop {
    uint64_t buffers = 0;  // These two are 0 where nothing tells.
    uint64_t bus_bytes = 0;
  };

  // Takes each buffer in turn. `bus_bytes` of it are the bus's.
  std::optional<Drop> check(GstBuffer* buffer, uint64_t bus_bytes);

 private:
  // What a source's offsets count.
  enum class Unit { kUnknown, kBuffers, kBytes };

  struct Seen {
    guint64 offset = GST_BUFFER_OFFSET_NONE;
    uint64_t size = 0;
    uint64_t bus_bytes = 0;
    GstClockTime time = GST_CLOCK_TIME_NONE;
    GstClockTime duration = GST_CLOCK_TIME_NONE;
  };

  void learn_unit(guint64 step, uint64_t size);
  [[nodiscard]] uint64_t buffers_missing_by_time(const Seen& next) const;
  [[nodiscard]] Drop drop_before(const Seen& next, bool discont) const;

  Unit unit_ = Unit::kUnknown;
  uint64_t count_ = 0;
  Seen previous_;
};

}  // namespace gstfcb
