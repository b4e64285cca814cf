// SPDX-License-Identifier: LGPL-2.1-or-later
// What a sample of a capture says of how to read it, and of what is wrong below the raster.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "decoder/check/diagnosis/code_list.h"
#include "decoder/check/finding.h"
#include "decoder/check/options.h"

namespace bt656::check {

struct Diagnosis {
  std::optional<Reading> reading;  // Its line's lengths may be unknown: see `spacing`.
  CodeSpacing spacing;
  std::vector<Finding> causes;
  // Without a reading or a cause: why. A signal may still begin later.
  std::optional<Finding> no_signal;
  std::vector<std::string> notes;

  size_t bytes_wanted = 0;     // A sample of this size might show more.
  bool plain_picture = false;  // And so might a richer picture.
};

Diagnosis diagnose(std::span<const TraceWindow> windows, const CheckOptions& options);

}  // namespace bt656::check
