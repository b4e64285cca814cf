// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/cli/progress.h"

#include <fmt/core.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>

namespace bt656::check {
namespace {

constexpr std::chrono::milliseconds kProgressInterval{250};
constexpr char kWipeLine[] = "\r\033[K";

volatile std::sig_atomic_t stop_requested = 0;

}  // namespace

Progress::Progress()
    : on_terminal_(isatty(STDERR_FILENO) != 0),
      due_(std::chrono::steady_clock::now() + kProgressInterval) {}

Progress::~Progress() {
  if (shown_) {
    std::fputs(kWipeLine, stderr);
  }
}

void Progress::show(uint64_t bytes, uint64_t frames, std::optional<double> share) {
  const auto now = std::chrono::steady_clock::now();
  if (!on_terminal_ || now < due_) {
    return;
  }
  due_ = now + kProgressInterval;
  shown_ = true;
  const std::string line =
      fmt::format("{}{}{} MiB, {} frames (Ctrl-C stops and reports)", kWipeLine,
                  share ? fmt::format("{:.0f}%: ", *share * 100) : "", bytes >> 20, frames);
  std::fputs(line.c_str(), stderr);
}

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int) { stop_requested = 1; };
  action.sa_flags = SA_RESETHAND | SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

bool interrupted() {
  return stop_requested != 0;
}

}  // namespace bt656::check
