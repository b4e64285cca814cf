// SPDX-License-Identifier: LGPL-2.1-or-later
// One element in a GstHarness, not live unless a test says so.
#pragma once

#include <gst/check/gstharness.h>

#include "tests/gst/bt656/recording.h"

namespace gstfcb::bt656_test {

class Harness : public Recording {
 public:
  // `description` is as for gst-launch-1.0.
  explicit Harness(const std::string& description, const char* input_caps = "video/x-bt656");
  ~Harness() { gst_harness_teardown(harness_); }
  Harness(const Harness&) = delete;
  Harness& operator=(const Harness&) = delete;

  [[nodiscard]] GstHarness* get() const { return harness_; }
  [[nodiscard]] uint64_t stat(const char* name) const { return stat_of(harness_->element, name); }

  GstFlowReturn push(BufferPtr buffer) { return gst_harness_push(harness_, buffer.release()); }
  GstFlowReturn push(const Bytes& bytes) { return push(buffer_of(bytes)); }
  // In pieces of `size` bytes, each stamped `step` after the one before.
  void push_timed(const Bytes& bytes, size_t size, GstClockTime first, GstClockTime step);
  void send(GstEvent* event) { gst_harness_push_event(harness_, event); }
  void end() { send(gst_event_new_eos()); }
  // Pushes, ends the stream, and returns all that came out.
  std::vector<Frame> run(const Bytes& bytes);

  void offer_video_meta();

 private:
  GstHarness* harness_;
};

}  // namespace gstfcb::bt656_test
