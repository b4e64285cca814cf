// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/signals/sampler.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "decoder/check/counted.h"
#include "decoder/check/input/input_error.h"

namespace bt656::input {
namespace {

uint64_t whole_clocks(double clocks) {
  return static_cast<uint64_t>(std::clamp(clocks, 1.0, 1e18));
}

}  // namespace

Sampler::Sampler(SamplingPlan plan, const Probes& probes, BusWriter& bus)
    : plan_(std::move(plan)), bus_(bus), used_(probes.size()) {
  for (const Probe& probe : probes) {
    values_.push_back({.unknown = low_bits(probe.bits)});
  }
  for (const WordPart& part : plan_.parts) {
    used_[part.probe] = true;
  }
  if (plan_.clock) {
    used_[plan_.clock->probe] = true;
  }
}

Logic Sampler::word() {
  if (std::exchange(stale_, false)) {
    word_ = {};
    for (const WordPart& part : plan_.parts) {
      word_.bits |= values_[part.probe].bits << part.shift;
      word_.unknown |= values_[part.probe].unknown << part.shift;
    }
    word_.unknown &= ~plan_.floating;
  }
  return word_;
}

void Sampler::end_row(double time) {
  if (plan_.clock) {
    const Logic now = values_[plan_.clock->probe];
    if (is_edge(plan_.clock->edge, std::exchange(clock_, now), now)) {
      bus_.write(word());
    }
  } else if (plan_.grid) {
    follow_grid(time);
  } else {
    bus_.write(word());
  }
}

void Sampler::follow_grid(double time) {
  last_time_ = time;
  const Logic now = word();
  if (!plan_.grid || (holding_ && now == held_)) {
    return;
  }
  const double length = time - held_since_;
  if (!std::exchange(holding_, true)) {
    held_since_ = time;
  } else if (plan_.grid->is_transition(length)) {
    ++transitions_;
    held_since_ = holds_in_window_ == 0 ? time : held_since_;
  } else {
    const bool loose =
        holds_in_window_++ < TimeGrid::kLooseChanges || held_.unknown != 0 || now.unknown != 0;
    const std::optional<uint64_t> clocks = plan_.grid->clocks_in(length);
    if (!clocks && !loose) {
      holding_ = false;
      refuse("the clocks between the times {} and {} cannot be counted surely. {}", held_since_,
             time, kClockAdvice);
    }
    bus_.write(held_, whole_clocks(std::round(length / plan_.grid->period)));
    held_since_ = time;
  }
  held_ = now;
}

void Sampler::end_window(bool restated) {
  if (std::exchange(holding_, false) && plan_.grid) {
    const double clocks = (last_time_ - held_since_) / plan_.grid->period;
    bus_.write(held_, whole_clocks(restated ? std::floor(clocks + 1.05) : std::round(clocks)));
  }
  holds_in_window_ = 0;
  clock_ = {.unknown = 1};
}

void Sampler::finish(bool restated) {
  end_window(restated);
  if (transitions_ != 0) {
    bus_.warn(fmt::format("Passed over {} that lasted under {} of a clock, as transitions.",
                          check::counted(transitions_, "value"), TimeGrid::kShortestWord));
  }
}

}  // namespace bt656::input
