// SPDX-License-Identifier: LGPL-2.1-or-later
// Finds where the codes are when none of them is right: by their rhythm, and their likeness to a
// preamble.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "decoder/signal/code.h"

namespace bt656::check {

// A preamble of which a sixth of the bits may be wrong.
class LoosePreamble {
 public:
  explicit LoosePreamble(const Layout& layout);

  // The number of wrong bits, if it is within bounds. Reads BytePattern::kCapacity bytes.
  [[nodiscard]] std::optional<int> distance(const uint8_t* bytes) const;
  [[nodiscard]] int tolerance() const { return tolerance_; }
  bool operator==(const LoosePreamble&) const = default;

 private:
  std::array<uint64_t, BytePattern::kCapacity / 8> mask_{};
  std::array<uint64_t, BytePattern::kCapacity / 8> value_{};
  int tolerance_ = 0;
};

// Each line has two codes, of which either may be the EAV.
struct CodeGrid {
  // This many bytes can be read before and after each code.
  static constexpr size_t kMargin = 64;

  size_t period = 0;
  size_t gap = 0;             // From a line's first code to its second.
  std::vector<size_t> lines;  // Where their first codes are.
};

// Looks for the rhythm in a few lines' worth of bytes from `start`, and follows it for a frame.
std::optional<CodeGrid> find_code_grid(std::span<const uint8_t> sample, size_t start,
                                       const LoosePreamble& preamble);

}  // namespace bt656::check
