// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/fcbctl/interruption.h"

#include <poll.h>
#include <sys/signalfd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

namespace fcb::ctl {
namespace {

int open_signal_descriptor() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // Leaves alone what nohup, for one, has asked to be ignored.
    struct sigaction present = {};
    if (signal != SIGHUP ||
        (sigaction(signal, nullptr, &present) == 0 && present.sa_handler != SIG_IGN)) {
      sigaddset(&signals, signal);
    }
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  const int descriptor = signalfd(-1, &signals, SFD_CLOEXEC);
  if (descriptor < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot watch for signals");
  }
  return descriptor;
}

}  // namespace

Duration seconds_as_duration(double seconds) {
  return std::chrono::duration_cast<Duration>(std::chrono::duration<double>(seconds));
}

Interruption::Interruption() : signals_(open_signal_descriptor()) {}

Interruption::Cause Interruption::wait_until(Time deadline, int input) const {
  while (true) {
    std::array<pollfd, 2> watched = {{{signals_.get(), POLLIN, 0}, {input, POLLIN, 0}}};
    const Time now = Clock::now();
    const Duration left = std::clamp(deadline, now, now + std::chrono::hours(1)) - now;
    poll(watched.data(), watched.size(),
         static_cast<int>(std::chrono::ceil<std::chrono::milliseconds>(left).count()));
    if (watched[0].revents != 0) {
      return Cause::kSignal;
    }
    if (watched[1].revents != 0) {
      return Cause::kInput;
    }
    if (Clock::now() >= deadline) {
      return Cause::kDeadline;
    }
  }
}

}  // namespace fcb::ctl
