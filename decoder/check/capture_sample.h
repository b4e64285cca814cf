// SPDX-License-Identifier: LGPL-2.1-or-later
// The part of a capture that is held back to be diagnosed.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace bt656::check {

// Bytes that follow on from each other, such as a trigger window or a part of one.
struct TraceWindow {
  std::span<const uint8_t> bytes;
  uint64_t offset = 0;  // In the capture.
};

class CaptureSample {
 public:
  explicit CaptureSample(size_t capacity) { bytes_.reserve(capacity); }

  void append(std::span<const uint8_t> bytes) {
    bytes_.insert(bytes_.end(), bytes.begin(), bytes.end());
  }
  void start_window() { seams_.push_back(end()); }
  // `offset` may lie beyond the end, and the next byte is then that one.
  void drop_before(uint64_t offset);

  [[nodiscard]] uint64_t begin() const { return begin_; }
  [[nodiscard]] uint64_t end() const { return begin_ + bytes_.size(); }
  [[nodiscard]] size_t size() const { return bytes_.size(); }
  [[nodiscard]] size_t seam_count() const { return seams_.size(); }
  // At least one. Each but the first begins at a seam.
  [[nodiscard]] std::vector<TraceWindow> windows() const;

 private:
  std::vector<uint8_t> bytes_;
  uint64_t begin_ = 0;
  std::vector<uint64_t> seams_;
};

}  // namespace bt656::check
