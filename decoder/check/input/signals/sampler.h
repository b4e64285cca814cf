// SPDX-License-Identifier: LGPL-2.1-or-later
// A trace's rows in, one word for each pixel clock out.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "decoder/check/input/bus_writer.h"
#include "decoder/check/input/signals/sampling_plan.h"

namespace bt656::input {

class Sampler {
 public:
  Sampler(SamplingPlan plan, const Probes& probes, BusWriter& bus);

  [[nodiscard]] bool uses(size_t probe) const { return used_[probe]; }
  [[nodiscard]] bool uses_time() const { return plan_.grid.has_value(); }
  void set(size_t probe, Logic value) {
    values_[probe] = value;
    stale_ = true;
  }
  void end_row(double time);
  // `restated` says that the last row gave the bus's value, and was no mere time stamp.
  void end_window(bool restated);
  void finish(bool restated);

 private:
  Logic word();
  void follow_grid(double time);

  SamplingPlan plan_;
  BusWriter& bus_;
  std::vector<bool> used_;
  std::vector<Logic> values_;
  Logic word_;
  bool stale_ = true;
  Logic clock_{.unknown = 1};

  // The word that the grid has yet to count.
  bool holding_ = false;
  Logic held_;
  double held_since_ = 0;
  double last_time_ = 0;
  uint64_t holds_in_window_ = 0;
  uint64_t transitions_ = 0;
};

}  // namespace bt656::input
