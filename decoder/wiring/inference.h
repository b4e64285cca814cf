// SPDX-License-Identifier: LGPL-2.1-or-later
// Works out from a sample of a capture how to read it.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "decoder/sync/tracker.h"
#include "decoder/wiring/reading.h"

namespace bt656 {

struct InferenceOptions {
  // The wiring that the user expects. Faults are then named against it.
  std::vector<Layout> layouts;
  Storage storage;               // Tried first.
  bool packing_settled = false;  // By fewer of the same bytes: it is that of `storage`.
  bool more_to_come = false;     // The caller can come again with a longer sample.
  bool trusted = false;          // The layouts are taken as they are, if their codes can be read.
  bool named_only = false;       // Named lines are judged, and no other wiring is looked for.
  bool brief = false;            // Without codes, only named layouts are tried under a packing.
};

struct Inference {
  std::optional<Reading> reading;  // None unless it accounts for the sample.
  // Without a reading: what was measured, if the sample has anything like lines.
  std::string measured;
  bool luma_only = false;

  // For a caller that has more of the stream.
  bool lines = false;          // The sample has lines of codes.
  bool refuses_all = false;    // No later sample can be read either.
  bool complete = false;       // A longer sample would show nothing new.
  bool plain_picture = false;  // A richer one might still prove the reading wrong.
  int64_t work = 0;            // In nanoseconds, roughly.
};

// The sample starts at `offset` in the capture. Four lines can do, and two frames show all. The
// test pattern is recognised, and leaves no doubt.
Inference infer_wiring(std::span<const uint8_t> sample, uint64_t offset,
                       const InferenceOptions& options = {});
// `named` is what a Hunter for the layouts, or for all that have names, finds in the sample.
Inference infer_wiring(std::span<const uint8_t> sample, uint64_t offset,
                       const InferenceOptions& options, const std::optional<Lock>& named);

}  // namespace bt656
