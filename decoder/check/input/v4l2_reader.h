// SPDX-License-Identifier: LGPL-2.1-or-later
// Reads a capture card in its current format, and gives the bus's bytes.
#pragma once

#include <chrono>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "decoder/check/input/v4l2_device.h"
#include "decoder/check/input/v4l2_drops.h"
#include "decoder/check/input/v4l2_stream.h"
#include "decoder/check/result.h"

namespace bt656::check {

class V4l2Reader {
 public:
  // Reads `frames` of the driver's buffers, or without end. Throws std::runtime_error, worded for
  // users.
  V4l2Reader(const std::string& path, std::optional<uint64_t> frames);

  // One buffer's rows, without their padding. Waits a moment at most, so the result may be empty.
  // It is valid until the next call.
  std::span<const uint8_t> read();
  // The driver dropped buffers just before what read() gave.
  [[nodiscard]] bool follows_gap() const { return follows_gap_; }

  [[nodiscard]] bool done() const {
    return counts_.received == frames_ || (!error_.empty() && filled_.empty());
  }
  // Why the reading ended early.
  [[nodiscard]] const std::string& error() const { return error_; }
  [[nodiscard]] const BufferCounts& counts() const { return counts_; }
  [[nodiscard]] std::vector<std::string> notes() const;
  // From 0 to 1, if there is a number of frames.
  [[nodiscard]] std::optional<double> progress() const;
  // For v4l2src. Empty if GStreamer has no name for the format.
  [[nodiscard]] std::string caps() const { return format_.caps(); }

 private:
  struct Filled {
    V4l2Stream::Buffer buffer;
    bool in_backlog = false;  // The driver was running out of buffers when this one was collected.
  };

  void use_driver(const std::function<void()>& step);
  void collect();
  void take(const Filled& filled);

  V4l2Device device_;
  V4l2Format format_;
  V4l2Stream stream_;
  std::optional<uint64_t> frames_;

  std::deque<Filled> filled_;
  std::chrono::steady_clock::duration waited_{};  // Since the last buffer.
  std::vector<uint8_t> rows_;
  std::string error_;

  DropDetector drops_;
  BufferCounts counts_;
  bool follows_gap_ = false;
  bool was_behind_ = false;
  uint64_t dropped_while_behind_ = 0;
};

}  // namespace bt656::check
