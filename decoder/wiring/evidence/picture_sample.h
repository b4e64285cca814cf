// SPDX-License-Identifier: LGPL-2.1-or-later
// Rows of the picture, as bits that have no meaning yet.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "decoder/wiring/evidence/line_fold.h"

namespace bt656 {

// Addresses are those of the fold.
class PictureSample {
 public:
  // Takes about `most_quads` from the lines whose kind's bit is set in `active_kinds`.
  PictureSample(const LineFold& fold, int quad_bytes, unsigned active_kinds, size_t most_quads);

  // Each row's SAV mark. No two rows are alike.
  [[nodiscard]] const std::vector<const uint8_t*>& rows() const { return rows_; }
  // From a row's SAV mark: the quads that are picture whatever the lines' delays.
  [[nodiscard]] size_t first_quad() const { return first_quad_; }
  [[nodiscard]] size_t quads() const { return quads_; }

  [[nodiscard]] bool ever(int address, bool level) const;
  // Whether it changes along a row, as DE does not.
  [[nodiscard]] bool toggles(int address) const;
  // Equal for bits that do the same, or just the opposite.
  [[nodiscard]] uint64_t fingerprint(int address) const;

  static bool level_at(const uint8_t* mark, int address) {
    return (mark[address >> 3] >> (address & 7) & 1U) != 0;
  }

 private:
  [[nodiscard]] bool in_quad(const std::vector<uint8_t>& bits, int address) const;

  int quad_bytes_;
  size_t first_quad_;
  size_t quads_ = 0;
  std::vector<const uint8_t*> rows_;
  std::vector<uint8_t> ever_high_;
  std::vector<uint8_t> ever_low_;
  std::vector<uint8_t> toggles_;
  mutable std::map<int, uint64_t> fingerprints_;
};

}  // namespace bt656
