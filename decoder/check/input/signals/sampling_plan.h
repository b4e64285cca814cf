// SPDX-License-Identifier: LGPL-2.1-or-later
// Decides which of a trace's signals are the bus, and which of its rows are clocks.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "decoder/check/input/bus_writer.h"
#include "decoder/check/input/read_options.h"
#include "decoder/check/input/signals/excerpt.h"
#include "decoder/check/input/signals/time_grid.h"

namespace bt656::input {

struct TraceHeader {
  std::string format;
  Probes probes;
  bool changes_only = false;  // Otherwise the rows show whether they are.
  double time_unit = 0;       // In seconds; 0 if it is not known.
};

// A probe's share of the bus word.
struct WordPart {
  size_t probe = 0;
  int shift = 0;
};

// With neither a clock nor a grid, each row is a word.
struct SamplingPlan {
  std::vector<WordPart> parts;
  uint64_t floating = 0;  // Bits that are never driven.
  std::optional<ClockChoice> clock;
  std::optional<TimeGrid> grid;
};

// Tells `bus` what was chosen. Throws InputError, saying what is needed, where that is not sure.
SamplingPlan plan_sampling(const TraceHeader& header, const Excerpt& excerpt,
                           const ReadOptions& options, BusWriter& bus);

// Whether no bus has shown a code yet, and one is idle before `row`.
bool may_await_video(const TraceHeader& header, const Excerpt& excerpt, const ReadOptions& options,
                     size_t row);

// For a time that is not sure either.
inline constexpr char kClockAdvice[] =
    "Record the pixel clock too, or give its frequency with --clock-rate";

}  // namespace bt656::input
