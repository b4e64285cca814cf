// SPDX-License-Identifier: LGPL-2.1-or-later
// Lays the lines of a grid over each other, to see what each bit near the codes does.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "decoder/wiring/evidence/line_grid.h"

namespace bt656 {

// Lines of one kind have the same F and V.
inline constexpr int kLineKinds = 4;
inline constexpr int kNoKind = -1;

// A kind for each of the grid's lines, from the bits that change slowly and alike in both codes.
std::vector<int> sort_into_kinds(Sample sample, const LineGrid& grid);

// What a bit does in the two quads from each code on, and in the blanking.
struct Signature {
  static constexpr uint32_t kBeforeSav = 1U << 16;

  static constexpr uint32_t in_code(int kind, bool eav, int quad) {
    return 1U << (quad * 8 + kind * 2 + (eav ? 1 : 0));
  }
  static constexpr uint32_t in_mid_line(int kind) { return 1U << (17 + kind); }

  uint32_t steady = 0;  // Where it has the same level in nearly every line.
  uint32_t high = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied 0 for a pointer.
  auto operator<=>(const Signature&) const = default;
};

using SignatureCounts = std::vector<std::pair<Signature, int>>;
SignatureCounts count_signatures(const std::vector<Signature>& signatures);

// An address counts bits from a mark, the least significant of each byte first.
class LineFold {
 public:
  LineFold(Sample sample, LineGrid grid, std::vector<int> kinds);

  [[nodiscard]] Sample sample() const { return sample_; }
  [[nodiscard]] const LineGrid& grid() const { return grid_; }
  [[nodiscard]] const std::vector<int>& kinds() const { return kinds_; }
  [[nodiscard]] int lines_of(int kind) const { return lines_[kind]; }

  // The addresses that a code's first quad can have.
  [[nodiscard]] int first_address() const { return -6 * 8 * grid_.stride; }
  [[nodiscard]] int end_address() const { return 9 * 8 * grid_.stride; }
  // From first_address() on.
  [[nodiscard]] std::vector<Signature> signatures(int quad_bytes) const;

 private:
  struct Levels {
    std::vector<uint8_t> steady;
    std::vector<uint8_t> high;
  };

  [[nodiscard]] Levels fold(const std::vector<size_t>& marks) const;
  [[nodiscard]] int bytes_before() const { return 10 * grid_.stride; }
  [[nodiscard]] int bytes_after() const { return 13 * grid_.stride; }

  Sample sample_;
  LineGrid grid_;
  std::vector<int> kinds_;
  std::array<int, kLineKinds> lines_{};
  std::array<std::array<Levels, 2>, kLineKinds> codes_;  // SAV, EAV.
  std::array<Levels, kLineKinds> middles_;
  Levels savs_;
};

}  // namespace bt656
