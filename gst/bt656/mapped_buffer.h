// SPDX-License-Identifier: LGPL-2.1-or-later
// Scoped access to a buffer's bytes.
#pragma once

#include <gst/gst.h>

#include <cstdint>
#include <span>
#include <stdexcept>

namespace gstfcb {

// Maps `count` of the buffer's memories from `first` on, or with -1 all. Several are merged.
class MappedBuffer {
 public:
  MappedBuffer(GstBuffer* buffer, GstMapFlags access, guint first = 0, gint count = -1)
      : buffer_(buffer) {
    if (gst_buffer_map_range(buffer, first, count, &map_, access) == FALSE) {
      throw std::runtime_error("A buffer's memory cannot be mapped.");
    }
  }
  ~MappedBuffer() { gst_buffer_unmap(buffer_, &map_); }
  MappedBuffer(const MappedBuffer&) = delete;
  MappedBuffer& operator=(const MappedBuffer&) = delete;

  [[nodiscard]] std::span<uint8_t> bytes() const { return {map_.data, map_.size}; }

 private:
  GstBuffer* buffer_;
  GstMapInfo map_{};
};

}  // namespace gstfcb
