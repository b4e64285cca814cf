// SPDX-License-Identifier: LGPL-2.1-or-later
// Works out from a sample of a capture how to read it.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "decoder/wiring/reading.h"

namespace bt656 {

struct InferenceOptions {
  // The wiring that the user expects. Faults are then named against it.
  std::vector<Layout> layouts;
  Storage storage;  // Tried first.
};

struct Inference {
  std::optional<Reading> reading;  // None unless it accounts for the sample.
  // Without a reading: what was measured, if the sample has anything like lines.
  std::string measured;
  bool luma_only = false;
};

// The sample starts at `offset` in the capture. Four lines can do, and two frames show all. The
// test pattern is recognised, and leaves no doubt.
Inference infer_wiring(std::span<const uint8_t> sample, uint64_t offset,
                       const InferenceOptions& options = {});

}  // namespace bt656
