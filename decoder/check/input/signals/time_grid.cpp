// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/signals/time_grid.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace bt656::input {
namespace {

struct Hold {
  Logic value;
  double length = 0;
  bool loose = false;  // It need not be a whole number of clocks.
};

std::vector<Hold> holds_of(const Excerpt& excerpt, const Waveform& bus, const TimeGrid& grid) {
  const size_t loose_changes = bus.size() > 16 ? TimeGrid::kLooseChanges : 0;
  std::vector<Hold> holds;
  size_t in_window = 0;
  for (size_t start = 0, next = 1; next < bus.size(); ++next) {
    const double length = excerpt.times[bus[next].row] - excerpt.times[bus[start].row];
    if (excerpt.seam_between(bus[start].row, bus[next].row)) {
      in_window = 0;
      start = next;
    } else if (!grid.is_transition(length)) {
      const Logic value = bus[next - 1].value;
      holds.push_back({value, length, in_window++ < loose_changes || value.unknown != 0});
      start = next;
    } else if (in_window == 0) {
      start = next;
    }
  }
  return holds;
}

struct Estimate {
  double period = 0;
  double jitter = 0;  // The furthest that a hold is from a whole number of periods.
  double error = 0;   // Of the period.
  bool whole = true;  // Every hold was within reach.
};

// From the holds of up to `reach` clocks. Within a run of them, the time stamps' errors cancel.
Estimate estimate(const std::vector<Hold>& holds, double period, double reach) {
  Estimate result;
  double time = 0;
  double clocks = 0;
  double runs = 0;
  bool in_run = false;
  const auto counts = [&](const Hold& hold) {
    return !hold.loose && std::round(hold.length / period) <= reach;
  };
  for (const Hold& hold : holds) {
    if (counts(hold)) {
      time += hold.length;
      clocks += std::max(std::round(hold.length / period), 1.0);
      runs += in_run ? 0 : 1;
    }
    in_run = counts(hold);
    result.whole = result.whole && (in_run || hold.loose);
  }
  if (clocks == 0) {
    return {};
  }
  result.period = time / clocks;
  for (const Hold& hold : holds) {
    const double due = std::max(std::round(hold.length / period), 1.0) * result.period;
    result.jitter = std::max(result.jitter, counts(hold) ? std::abs(hold.length - due) : 0);
  }
  result.jitter = std::max(result.jitter, 1e-6 * result.period);
  // At worst: in video every run may start at the same phase, so their errors need not average out.
  result.error = 2 * result.jitter * runs / clocks;
  return result;
}

double reach_of(const Estimate& known) {
  return (0.5 * known.period - known.jitter) / known.error;
}

// Short holds give a period that is exact enough to count longer ones, and so on.
std::optional<TimeGrid> refine(const std::vector<Hold>& holds, double period, double first_reach) {
  constexpr int kMostRounds = 16;
  Estimate known = estimate(holds, period, first_reach);
  for (const double reach : {2.0, 4.0}) {
    known = known.period > 0 ? estimate(holds, known.period, std::max(reach, first_reach)) : known;
  }
  for (int round = 0; round < kMostRounds; ++round) {
    if (!(known.period > 0) || known.jitter > TimeGrid::kShortestWord * known.period) {
      break;
    }
    if (known.whole) {
      return TimeGrid{known.period, std::max(reach_of(known), first_reach)};
    }
    const Estimate wider = estimate(holds, known.period, reach_of(known));
    // A hold that was counted wrongly, or lies off the grid, shows as jitter that was not there.
    if (wider.jitter > 3 * known.jitter + 1e-4 * known.period) {
      break;
    }
    known = wider;
  }
  return std::nullopt;
}

bool keeps_codes(const std::vector<Hold>& holds, const TimeGrid& grid, const BusExcerpt& bus) {
  Waveform words;
  size_t clock = 0;
  for (const Hold& hold : holds) {
    words.push_back({clock, hold.value});
    clock += static_cast<size_t>(std::clamp(std::round(hold.length / grid.period), 1.0, 1e6));
  }
  if (!bus.waveform.empty()) {
    words.push_back({clock, bus.waveform.back().value});
  }
  return bus.codes.shapes == 0 || bus.codes.kept_in(count_codes(words, bus.bits));
}

// The means of the shortest few clusters of times between changes.
std::vector<double> likely_periods(const Excerpt& excerpt, const Waveform& bus) {
  constexpr size_t kMostTried = 8;
  std::vector<double> lengths;
  for (size_t index = 1; index < bus.size(); ++index) {
    const double length = excerpt.times[bus[index].row] - excerpt.times[bus[index - 1].row];
    if (length > 0) {
      lengths.push_back(length);
    }
  }
  std::sort(lengths.begin(), lengths.end());
  std::vector<double> periods;
  for (size_t first = 0, end = 0; first < lengths.size() && periods.size() < kMostTried;
       first = end) {
    double sum = 0;
    for (; end < lengths.size() && lengths[end] <= 1.51 * lengths[first]; ++end) {
      sum += lengths[end];
    }
    periods.push_back(sum / static_cast<double>(end - first));
  }
  return periods;
}

}  // namespace

std::optional<uint64_t> TimeGrid::clocks_in(double length) const {
  const double clocks = std::max(std::round(length / period), 1.0);
  const bool sure = clocks <= reach && std::abs(length / period - clocks) <= kShortestWord + 0.05;
  return sure ? std::optional(static_cast<uint64_t>(std::min(clocks, 1e18))) : std::nullopt;
}

std::optional<TimeGrid> fit_time_grid(const Excerpt& excerpt, const BusExcerpt& bus,
                                      double period) {
  if (period != 0) {
    constexpr double kCrystalReach = 4096;  // At 100 ppm.
    const std::vector<Hold> holds = holds_of(excerpt, bus.waveform, {period});
    const std::optional<TimeGrid> grid = refine(holds, period, kCrystalReach);
    const bool near = grid && std::abs(grid->period - period) < 0.01 * period;
    return near && keeps_codes(holds, *grid, bus) ? grid : std::nullopt;
  }
  std::optional<TimeGrid> found;
  std::vector<double> guesses = likely_periods(excerpt, bus.waveform);
  if (bus.codes.shapes > 0) {
    guesses.insert(guesses.begin(), bus.codes.length);
  }
  for (const double guess : guesses) {
    const std::vector<Hold> holds = holds_of(excerpt, bus.waveform, {guess});
    const std::optional<TimeGrid> grid = refine(holds, guess, 1);
    if (!grid || !keeps_codes(holds, *grid, bus)) {
      continue;
    }
    if (bus.codes.shapes > 0) {
      return grid;
    }
    // Without codes, the finer grid may be just the time stamps' resolution.
    if (found && grid->period > 1.3 * found->period && grid->period < 16 * found->period &&
        holds.size() * 8 > bus.waveform.size()) {
      return std::nullopt;
    }
    found = found ? found : grid;
  }
  return found;
}

}  // namespace bt656::input
