// SPDX-License-Identifier: LGPL-2.1-or-later
// A pixel clock rebuilt from the times at which the bus changes.
#pragma once

#include <cstdint>
#include <optional>

#include "decoder/check/input/signals/clock_choice.h"

namespace bt656::input {

struct TimeGrid {
  // A value that lasts for less of a period is a transition, in which the wires arrive one by one.
  static constexpr double kShortestWord = 0.4;
  // A simulation starts, and leaves its reset, at any time.
  static constexpr size_t kLooseChanges = 2;

  double period = 0;
  double reach = 0;  // The most clocks that can be counted surely between two changes.

  [[nodiscard]] bool is_transition(double length) const { return length < kShortestWord * period; }
  // None unless `length` is surely a whole number of clocks.
  [[nodiscard]] std::optional<uint64_t> clocks_in(double length) const;
};

// None unless one period accounts for every change. `period` is 0 unless the user has given it.
std::optional<TimeGrid> fit_time_grid(const Excerpt& excerpt, const BusExcerpt& bus, double period);

}  // namespace bt656::input
