// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/signals/clock_choice.h"

#include <algorithm>
#include <cmath>

#include "decoder/check/input/input_error.h"
#include "decoder/check/input/text/fields.h"

namespace bt656::input {
namespace {

using Rows = std::vector<size_t>;

Rows edge_rows(const Waveform& clock, Edge edge) {
  Rows rows;
  for (size_t index = 1; index < clock.size(); ++index) {
    if (is_edge(edge, clock[index - 1].value, clock[index].value)) {
      rows.push_back(clock[index].row);
    }
  }
  return rows;
}

struct Rhythm {
  double period = 0;
  double regular = 0;  // The share of the periods that are near the usual one.
};

Rhythm rhythm_of(const Excerpt& excerpt, const Rows& edges, const Ruler& ruler) {
  std::vector<double> periods;
  for (size_t index = 1; index < edges.size(); ++index) {
    if (!excerpt.seam_between(edges[index - 1], edges[index])) {
      periods.push_back(ruler.at(edges[index]) - ruler.at(edges[index - 1]));
    }
  }
  if (periods.size() < 3) {
    return {};
  }
  const auto middle = periods.begin() + static_cast<ptrdiff_t>(periods.size() / 2);
  std::nth_element(periods.begin(), middle, periods.end());
  double sum = 0;
  double count = 0;
  for (const double period : periods) {
    if (std::abs(period - *middle) <= 0.51 * std::abs(*middle)) {
      sum += period;
      ++count;
    }
  }
  return {sum / count, count / static_cast<double>(periods.size())};
}

// What a clock's edges make of the bus.
struct Sampling {
  Waveform words;  // A row for each edge.
  double margin = 0;
  size_t busy_periods = 0;
  size_t busy_in_a_row = 0;
  double lost_time = 0;   // For which the bus held values that no edge saw.
  size_t lost_words = 0;  // Those among them that lasted too long for a transition.
};

Sampling sample(const Waveform& bus, const Rows& edges, const Ruler& ruler, double period) {
  // A sampled change took place somewhere since the row before.
  const auto changed_at = [&](size_t index) {
    return ruler.at(bus[index].row) - (ruler.timed() ? 0 : 0.5);
  };
  Sampling sampling;
  size_t held = 0;
  for (size_t clock = 0; clock < edges.size() && !bus.empty(); ++clock) {
    const size_t before = held;
    for (; held + 1 < bus.size() && bus[held + 1].row <= edges[clock]; ++held) {
      const double lasted =
          held > before && clock > 0 ? changed_at(held + 1) - changed_at(held) : 0;
      sampling.lost_time += lasted;
      sampling.lost_words += lasted > 0.45 * period ? 1 : 0;
    }
    const double now = ruler.at(edges[clock]);
    const double ahead = held + 1 < bus.size() ? changed_at(held + 1) - now : period;
    sampling.margin += std::clamp(std::min(now - changed_at(held), ahead) / period, 0.0, 0.5);
    if (held != before || clock == 0) {
      sampling.busy_in_a_row += clock > 0 && sampling.words.back().row + 1 == clock ? 1 : 0;
      ++sampling.busy_periods;
      sampling.words.push_back({clock, bus[held].value});
    }
  }
  // Periods without a change say nothing for either edge.
  const auto busy = static_cast<double>(std::max<size_t>(sampling.busy_periods, 1));
  sampling.margin = 0.5 - (0.5 * static_cast<double>(edges.size()) - sampling.margin) / busy;
  return sampling;
}

ClockChoice try_edge(const Excerpt& excerpt, const Ruler& ruler, const BusExcerpt& bus,
                     size_t probe, Edge edge) {
  const Rows edges = edge_rows(excerpt.waveforms[probe], edge);
  const Rhythm rhythm = rhythm_of(excerpt, edges, ruler);
  if (!(rhythm.period > 0)) {
    return {probe, edge};
  }
  const Sampling sampling = sample(bus.waveform, edges, ruler, rhythm.period);
  const CodeCount codes = count_codes(sampling.words, bus.bits);
  // Without codes, or with one that the trace's end may cut: it is neither so slow that it misses
  // words, nor so fast that it repeats them all.
  const bool in_step =
      edge != Edge::kBoth && sampling.busy_in_a_row * 20 > sampling.busy_periods &&
      sampling.lost_words * 50 <= sampling.busy_periods &&
      sampling.lost_time * 3 <= rhythm.period * static_cast<double>(sampling.busy_periods);
  const bool fits = bus.codes.kept_in(codes) || (bus.codes.shapes <= 1 && in_step);
  return {.probe = probe,
          .edge = edge,
          .period = rhythm.period,
          .codes = codes.exact,
          .unseen = sampling.lost_time / rhythm.period /
                    static_cast<double>(std::max<size_t>(sampling.busy_periods, 1)),
          .margin = sampling.margin,
          .fits = fits,
          .regular = rhythm.regular >= 0.9};
}

bool is_better(const ClockChoice& one, const ClockChoice& other) {
  // An edge can miss a code at either end of the trace, and lose nothing by it.
  const auto more_codes = [](const ClockChoice& first, const ClockChoice& second) {
    return first.codes > second.codes + (second.codes > 0 ? 1 : 0);
  };
  if (more_codes(one, other) || more_codes(other, one)) {
    return more_codes(one, other);
  }
  return std::abs(one.unseen - other.unseen) > 0.002 ? one.unseen < other.unseen
                                                     : one.margin > other.margin + 0.03;
}

}  // namespace

bool is_called_clock(const Probe& probe) {
  const std::string name = lower_case(probe.name.substr(leaf_start(probe.name)));
  return name.find("clk") != name.npos || name.find("clock") != name.npos || name == "llc";
}

bool is_edge(Edge edge, Logic before, Logic after) {
  const bool high = (after.bits & 1) != 0;
  return ((before.unknown | after.unknown) & 1) == 0 && ((before.bits ^ after.bits) & 1) != 0 &&
         (edge == Edge::kBoth || high == (edge == Edge::kRising));
}

ClockChoice try_clock(const Excerpt& excerpt, const Ruler& ruler, const BusExcerpt& bus,
                      size_t probe, std::optional<Edge> edge) {
  ClockChoice best = try_edge(excerpt, ruler, bus, probe, edge.value_or(Edge::kRising));
  if (edge) {
    return best;
  }
  const ClockChoice falling = try_edge(excerpt, ruler, bus, probe, Edge::kFalling);
  best = is_better(falling, best) ? falling : best;
  const ClockChoice both = try_edge(excerpt, ruler, bus, probe, Edge::kBoth);
  return both.codes > 2 * best.codes ? both : best;
}

std::optional<ClockChoice> find_clock(const Probes& probes, const Excerpt& excerpt,
                                      const Ruler& ruler, const BusExcerpt& bus,
                                      const ProbeList& bus_probes, std::optional<Edge> edge) {
  constexpr size_t kMostTried = 64;
  ProbeList wires;
  for (size_t index = 0; index < probes.size(); ++index) {
    if (probes[index].bits == 1 && probes[index].may_be_wires &&
        std::find(bus_probes.begin(), bus_probes.end(), index) == bus_probes.end()) {
      wires.push_back(index);
    }
  }
  std::stable_sort(wires.begin(), wires.end(), [&](size_t one, size_t other) {
    return excerpt.waveforms[one].size() > excerpt.waveforms[other].size();
  });
  wires.resize(std::min(wires.size(), kMostTried));
  std::stable_partition(wires.begin(), wires.end(),
                        [&](size_t index) { return is_called_clock(probes[index]); });

  const bool bus_is_idle = bus.waveform.size() <= 2;
  std::optional<ClockChoice> best;
  ProbeList fitting;
  bool differ = false;
  for (const size_t index : wires) {
    const ClockChoice one = try_clock(excerpt, ruler, bus, index, edge);
    // A clock that comes in bursts is believed by its name.
    const bool named = is_called_clock(probes[index]);
    if (bus_is_idle ? one.period > 0 && named : one.fits && (one.regular || named)) {
      // Copies of one clock, inverted or delayed, give the same words.
      differ = differ || (best && std::abs(one.period - best->period) > 0.02 * best->period);
      best = !best || is_better(one, *best) ? one : *best;
      fitting.push_back(index);
    }
  }
  if (differ) {
    refuse("the clock is ambiguous: it may be {}. Choose with --clock",
           probe_label(probes, fitting));
  }
  return best;
}

double unbroken_period(const Excerpt& excerpt, size_t probe, const Ruler& ruler) {
  const Rhythm rhythm =
      rhythm_of(excerpt, edge_rows(excerpt.waveforms[probe], Edge::kRising), ruler);
  return rhythm.regular == 1 ? rhythm.period : 0;
}

}  // namespace bt656::input
