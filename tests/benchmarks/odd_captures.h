// SPDX-License-Identifier: LGPL-2.1-or-later
// Captures that no named layout reads, so that the parser must work them out.
#pragma once

#include <cstdint>
#include <vector>

namespace benchmarks {

struct OddCapture {
  const char* name;
  const char* layout;  // Of the sound capture that it is made from.
  // Whole frames in and out, so that the result can be pushed again and again.
  std::vector<uint8_t> (*make)(const std::vector<uint8_t>& sound);
};

std::vector<OddCapture> odd_captures();

}  // namespace benchmarks
