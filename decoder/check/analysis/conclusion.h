// SPDX-License-Identifier: LGPL-2.1-or-later
// Weighs what the parser saw against what the wires showed.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "decoder/check/analysis/analyser.h"
#include "decoder/check/wires/probe.h"

namespace bt656::check {

struct Gathered {
  uint64_t bytes = 0;
  bool complete = true;
  bool frames_too_long = false;
  std::vector<uint8_t> head;  // The first few dozen lines.
  std::optional<BufferCounts> buffers;
  Observations seen;
  std::optional<Diagnosis> diagnosis;  // Of the capture's start.
  std::vector<Finding> later_findings;
  std::optional<uint16_t> only_word;  // If the whole capture repeats two bytes.
  std::string silence;                // The parser's reason for having no frame.
};

Result conclude(Gathered gathered, const CheckOptions& options);

}  // namespace bt656::check
