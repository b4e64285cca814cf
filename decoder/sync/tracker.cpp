// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/sync/tracker.h"

#include <algorithm>

namespace bt656 {

Gap gap_between(uint64_t due, uint64_t found, size_t line_bytes) {
  constexpr int64_t kMostLines = 1 << 20;
  const auto distance = static_cast<int64_t>(found - due);
  const auto period = static_cast<int64_t>(line_bytes);
  const int64_t lines = std::clamp<int64_t>((distance + period / 2) / period, 0, kMostLines);
  return {static_cast<int>(lines), distance - lines * period};
}

}  // namespace bt656
