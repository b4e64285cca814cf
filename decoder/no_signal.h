// SPDX-License-Identifier: LGPL-2.1-or-later
// Words the reason why a stream gives no frames.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "decoder/frames/frame_assembler.h"
#include "decoder/wiring/wiring_search.h"

namespace bt656 {

// Watches the bytes that no lock explains.
class NoSignalReport {
 public:
  void add(std::span<const uint8_t> bytes, uint64_t offset);

  [[nodiscard]] std::string explain(const Synchroniser& synchroniser, const WiringSearch& search,
                                    const FrameAssembler::Unframed& lines,
                                    bool layout_was_given) const;

 private:
  uint64_t bytes_ = 0;
  std::array<std::optional<uint8_t>, 4> word_;  // By offset.
  bool varied_ = false;
};

}  // namespace bt656
