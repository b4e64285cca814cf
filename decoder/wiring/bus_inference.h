// SPDX-License-Identifier: LGPL-2.1-or-later
// Works out the layout of bytes that are not packed, and the padding between them.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "decoder/sync/tracker.h"
#include "decoder/wiring/bus_search.h"
#include "decoder/wiring/evidence/preamble_search.h"

namespace bt656 {

struct BusTask {
  Sample sample;
  uint64_t offset = 0;
  const std::vector<Layout>* expected = nullptr;  // Never null; empty for any.
  bool trusted = false;                           // The expected layouts are not questioned.
  std::optional<Lock> named;        // Where a named layout has lines, from the sample's start.
  std::span<const int> word_sizes;  // Empty for all.
  int ceiling = kNoCeiling;         // Only a cheaper account is of use.
  bool more_to_come = false;
  bool named_only = false;  // The named lines are judged, and no other wiring is looked for.
  bool brief = false;       // Without codes, only named layouts are tried under a packing.
  size_t granule = 1;       // Of the padding; 0 if there is none to look for.
};

struct BusInference {
  std::optional<BusSolution> solution;  // It accounts for the bytes.
  Padding padding;
  bool audited = false;   // A named layout has passed.
  bool complete = false;  // More bytes would show nothing new.
  bool seen_all = false;  // Two frames have begun.
  bool pulses = false;    // Something like a preamble recurs.
  bool lines = false;     // And it does so line by line.
  bool waits = false;     // For lines of another kind.
  bool luma_only = false;
  std::string measured;
  int64_t work = 0;  // In nanoseconds, roughly.
};

BusInference infer_bus(const BusTask& task);

// Quick: the more bits make a preamble line by line, the higher. 0 if none do.
int rate_preamble(Sample sample, std::span<const int> word_sizes);

// The first lines that one of the layouts finds.
std::optional<Lock> find_named_lines(Sample sample, const std::vector<Layout>& layouts);

}  // namespace bt656
