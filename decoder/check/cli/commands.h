// SPDX-License-Identifier: LGPL-2.1-or-later
// What bt656-check can be asked to do. Each returns the exit status, and throws std::runtime_error
// or std::invalid_argument, worded for users, if it cannot run.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "decoder/wiring/wiring_properties.h"

namespace bt656::check {

inline constexpr int kExitClean = 0;
inline constexpr int kExitFaults = 1;
inline constexpr int kExitCouldNotRun = 2;

struct Arguments {
  std::string path;

  bool json = false;
  std::string html;
  std::string expect;
  bool pattern = false;

  WiringProperties wiring;  // Its word size alone is that of a trace.

  std::string input = "auto";
  std::vector<std::string> columns;
  std::string clock;
  std::string edge;
  double clock_rate = 0;  // In MHz.
  std::string radix;

  std::string generate;
  std::optional<uint64_t> frames;
  bool hex = false;
};

int run_check(const Arguments& arguments);
int run_to_raw(const Arguments& arguments);
int run_caps(const Arguments& arguments);
int run_generate(const Arguments& arguments);
int run_list();

}  // namespace bt656::check
