// SPDX-License-Identifier: LGPL-2.1-or-later
// How every benchmark takes a figure, and prints it beside its target.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace benchmarks {

struct Target {
  double limit;
  bool is_ceiling;
};

inline Target at_most(double limit) {
  return {limit, true};
}

inline Target at_least(double limit) {
  return {limit, false};
}

inline void print_heading(std::string_view heading) {
  fmt::print("\n{}\n", heading);
}

inline void print_figure(std::string_view what, double value, std::string_view unit,
                         std::optional<Target> target = {}) {
  std::string verdict;
  if (target) {
    const bool met = target->is_ceiling ? value <= target->limit : value >= target->limit;
    verdict = fmt::format("at {:<5} {:<5} {}", target->is_ceiling ? "most" : "least", target->limit,
                          met ? "met" : "MISSED");
  }
  fmt::print("  {:<48}{:9.3f} {:<22}{}\n", what, value, unit, verdict);
  std::fflush(stdout);
}

inline double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

inline double cpu_seconds_of(const std::function<void()>& work) {
  const auto now = [] {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
  };
  const double start = now();
  work();
  return now() - start;
}

}  // namespace benchmarks
