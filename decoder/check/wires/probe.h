// SPDX-License-Identifier: LGPL-2.1-or-later
// Diagnoses the wiring from a sample of raw bytes, whether or not a parser could lock to them.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "decoder/check/finding.h"
#include "decoder/check/wires/wire_fault.h"
#include "decoder/signal/format.h"

namespace bt656::check {

struct Diagnosis {
  std::optional<LineFormat> line;  // As the source sends it. None if the lines are uneven.
  size_t lines = 0;
  bool all_codes_right = false;
  WireFault fault;  // What has to be undone before the codes can be parsed.
  std::vector<Finding> findings;

  // A late first lane looks just like the other lane order in a capture that starts in mid-word.
  // This is the finding for the case that the capture holds whole words.
  std::optional<Finding> skew_if_aligned;
};

// `layouts` is empty for all that have names, and the sample starts at `offset` in the capture.
// None where there is nothing like lines of codes.
std::optional<Diagnosis> probe_wires(std::span<const uint8_t> sample, uint64_t offset,
                                     const std::vector<Layout>& layouts);

}  // namespace bt656::check
