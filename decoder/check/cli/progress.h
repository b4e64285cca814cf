// SPDX-License-Identifier: LGPL-2.1-or-later
// A line on the terminal that shows how far the check has got, and Ctrl-C.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

namespace bt656::check {

// Shows nothing unless standard error is a terminal.
class Progress {
 public:
  Progress();
  ~Progress();  // Wipes the line.
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void show(uint64_t bytes, uint64_t frames, std::optional<double> share);

 private:
  bool on_terminal_;
  bool shown_ = false;
  std::chrono::steady_clock::time_point due_;
};

// From now on, the first SIGINT or SIGTERM only asks the program to stop.
void catch_interrupts();
bool interrupted();

}  // namespace bt656::check
