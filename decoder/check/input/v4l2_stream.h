// SPDX-License-Identifier: LGPL-2.1-or-later
// Streaming from a V4L2 device through memory-mapped buffers.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "decoder/check/input/v4l2_device.h"

namespace bt656::check {

// Throws std::runtime_error, worded for users. The stream ends when the device is closed.
class V4l2Stream {
 public:
  struct Buffer {
    uint32_t index = 0;
    uint32_t sequence = 0;
    bool flagged = false;
    std::span<const uint8_t> bytes;  // Valid until the buffer is queued again.
  };

  V4l2Stream(const V4l2Device& device, uint32_t wanted_buffers);

  [[nodiscard]] size_t buffer_count() const { return mappings_.size(); }
  // Empty if none is filled in that time, or a signal comes.
  std::optional<Buffer> dequeue(std::chrono::milliseconds patience);
  void queue(uint32_t index);

 private:
  struct Unmapper {
    size_t size;
    void operator()(uint8_t* start) const;
  };

  void map(uint32_t index);

  const V4l2Device& device_;
  std::vector<std::unique_ptr<uint8_t, Unmapper>> mappings_;
};

}  // namespace bt656::check
