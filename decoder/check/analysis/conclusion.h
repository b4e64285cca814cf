// SPDX-License-Identifier: LGPL-2.1-or-later
// Weighs what the parser saw against what the diagnoses showed.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "decoder/check/analysis/analyser.h"
#include "decoder/check/diagnosis/diagnosis.h"

namespace bt656::check {

// All that a checker has learnt of a capture.
struct CheckRecord {
  uint64_t bytes = 0;
  bool complete = true;
  std::optional<BufferCounts> buffers;
  std::optional<uint16_t> only_word;  // If the whole capture repeats two bytes.

  std::vector<Reading> readings;  // Those that were followed.
  std::vector<Finding> causes;
  std::optional<Finding> no_signal;  // Of the first sample that had none.
  std::vector<std::string> notes;
  Observations seen;
};

Result conclude(CheckRecord record, const CheckOptions& options);

}  // namespace bt656::check
