// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/simsrc/frame_pacer.h"

#include <memory>
#include <utility>

#include "gst/common/owners.h"

namespace gstfcb {

std::optional<GstClockTime> FramePacer::wait(GstElement* element, GstClockTime period) {
  const ObjectPtr<GstClock> clock(gst_element_get_clock(element));
  if (clock) {
    const GstClockTime base = gst_element_get_base_time(element);
    const GstClockTimeDiff late = GST_CLOCK_DIFF(base + next_, gst_clock_get_time(clock.get()));
    next_ += late > 0 ? late / period * period : 0;
    const std::unique_ptr<void, Releaser<gst_clock_id_unref>> alarm(
        gst_clock_new_single_shot_id(clock.get(), base + next_));

    std::unique_lock lock(mutex_);
    if (!interrupted_) {
      waiting_ = alarm.get();
      lock.unlock();
      gst_clock_id_wait(alarm.get(), nullptr);
      lock.lock();
      waiting_ = nullptr;
    }
    if (interrupted_) {
      return std::nullopt;
    }
  }
  return std::exchange(next_, next_ + period);
}

void FramePacer::interrupt(bool interrupted) {
  const std::lock_guard lock(mutex_);
  interrupted_ = interrupted;
  if (interrupted && waiting_ != nullptr) {
    gst_clock_id_unschedule(waiting_);
  }
}

}  // namespace gstfcb
