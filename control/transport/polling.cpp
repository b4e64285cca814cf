// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/transport/polling.h"

#include <sys/eventfd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

namespace fcb {

bool poll_until(std::span<pollfd> watched, Time deadline) {
  const Time now = Clock::now();
  const std::chrono::nanoseconds left =
      std::clamp(deadline, now, now + std::chrono::hours(1)) - now;
  const timespec timeout = {static_cast<time_t>(left.count() / 1'000'000'000),
                            static_cast<long>(left.count() % 1'000'000'000)};
  return ppoll(watched.data(), watched.size(), &timeout, nullptr) > 0;
}

bool wait_for_events(int descriptor, short events, Time deadline) {
  pollfd watched = {descriptor, events, 0};
  while (!poll_until({&watched, 1}, deadline)) {
    if (Clock::now() >= deadline) {
      return false;
    }
  }
  return true;
}

WakeUp::WakeUp() : event_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
  if (event_.get() < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot make an event descriptor");
  }
}

void WakeUp::signal() const {
  eventfd_write(event_.get(), 1);
}

void WakeUp::clear() const {
  eventfd_t count = 0;
  eventfd_read(event_.get(), &count);
}

}  // namespace fcb
