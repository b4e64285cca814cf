// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/stall_timer.h"

#include <chrono>
#include <utility>

#include "gst/common/guarded.h"

namespace gstfcb {

StallTimer::StallTimer(GstElement* element, GstPad* sink_pad, Callback callback)
    : element_(element), sink_pad_(sink_pad), callback_(std::move(callback)), thread_([this] {
        while (wait()) {
          // Whoever holds the lock is at work on a buffer or an event.
          if (GST_PAD_STREAM_TRYLOCK(sink_pad_) != FALSE) {
            guarded(element_, [&] { check(); });
            GST_PAD_STREAM_UNLOCK(sink_pad_);
          }
        }
      }) {}

StallTimer::~StallTimer() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

bool StallTimer::wait() {
  std::unique_lock lock(mutex_);
  return !wake_.wait_for(lock, std::chrono::milliseconds(100), [&] { return stopping_; });
}

void StallTimer::check() {
  GstState state = GST_STATE_NULL;
  gst_element_get_state(element_, &state, nullptr, 0);
  const GstClockTime now = gst_element_get_current_running_time(element_);
  if (state == GST_STATE_PLAYING && GST_CLOCK_TIME_IS_VALID(now) && now > latest_buffer_) {
    callback_(now - latest_buffer_);
  }
}

}  // namespace gstfcb
