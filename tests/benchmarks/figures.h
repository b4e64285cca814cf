// SPDX-License-Identifier: LGPL-2.1-or-later
// How every benchmark takes a figure, and prints it beside its target.
#pragma once

#include <fmt/core.h>

#include <algorithm>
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

// "0.83x a row copy (at most 1.25: met)"
inline std::string figure(double value, std::string_view unit, std::optional<Target> target = {}) {
  std::string text = fmt::format("{:.3g}{}", value, unit);
  if (!target) {
    return text;
  }
  const bool met = target->is_ceiling ? value <= target->limit : value >= target->limit;
  return fmt::format("{} (at {} {}: {})", text, target->is_ceiling ? "most" : "least",
                     target->limit, met ? "met" : "MISSED");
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
