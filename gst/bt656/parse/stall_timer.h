// SPDX-License-Identifier: LGPL-2.1-or-later
// Calls back while a live source sends nothing, as a card does once its pixel clock stops.
#pragma once

#include <gst/gst.h>

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace gstfcb {

class StallTimer {
 public:
  // Is told for how long no buffer has come, by the pipeline's clock. It runs on the timer's
  // thread, under the pad's stream lock, about ten times a second.
  using Callback = std::function<void(GstClockTime)>;

  StallTimer(GstElement* element, GstPad* sink_pad, Callback callback);
  // The pad must be inactive.
  ~StallTimer();
  StallTimer(const StallTimer&) = delete;
  StallTimer& operator=(const StallTimer&) = delete;

  // Under the stream lock.
  void note_buffer() { latest_buffer_ = gst_element_get_current_running_time(element_); }

 private:
  [[nodiscard]] bool wait();
  void check();

  GstElement* element_;
  GstPad* sink_pad_;
  Callback callback_;
  GstClockTime latest_buffer_ = GST_CLOCK_TIME_NONE;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace gstfcb
