// SPDX-License-Identifier: LGPL-2.1-or-later
// Finds the pixel clock among a trace's signals, and the edge on which the data is steady.
#pragma once

#include <optional>

#include "decoder/check/input/read_options.h"
#include "decoder/check/input/signals/excerpt.h"

namespace bt656::input {

struct BusExcerpt {
  Waveform waveform;
  int bits = 0;
  CodeCount codes;
};

struct ClockChoice {
  size_t probe = 0;
  Edge edge = Edge::kRising;
  double period = 0;  // In the ruler's units.
  size_t codes = 0;   // That this clock samples whole.
  double unseen = 0;  // The share of the time in which the data has values that no edge samples.
  double margin = 0;  // From the edge to the nearest change of the data, in periods.
  bool fits = false;
  bool regular = false;
};

bool is_called_clock(const Probe& probe);
bool is_edge(Edge edge, Logic before, Logic after);

// The better edge of this probe, unless `edge` is given.
ClockChoice try_clock(const Excerpt& excerpt, const Ruler& ruler, const BusExcerpt& bus,
                      size_t probe, std::optional<Edge> edge);

// None if no probe outside `bus_probes` fits. Throws InputError if different clocks do.
std::optional<ClockChoice> find_clock(const Probes& probes, const Excerpt& excerpt,
                                      const Ruler& ruler, const BusExcerpt& bus,
                                      const ProbeList& bus_probes, std::optional<Edge> edge);

// The period of a wire that never misses a beat; otherwise 0.
double unbroken_period(const Excerpt& excerpt, size_t probe, const Ruler& ruler);

}  // namespace bt656::input
