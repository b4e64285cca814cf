// SPDX-License-Identifier: LGPL-2.1-or-later
// The bits of the word that move in step with the codes, and that an account leaves unused.
#pragma once

#include <bitset>
#include <vector>

#include "decoder/wiring/accounts/account.h"

namespace bt656 {

// A set of a word's bits.
using Columns = std::bitset<kLongestQuad * 2>;

inline constexpr int kCostOfSpareBit = 2;

struct SpareBits {
  int idle = 0;                 // They move with the codes, but carry no picture.
  int unexplained = 0;          // They carry picture, and repeat no data line.
  int coded = 0;                // Of either kind, those with a preamble that repeat no data line.
  int unrelated = 0;            // They change, but not in step with the codes.
  bool doubled = false;         // Every data line is there twice.
  bool codes_as_video = false;  // A part of a code is taken for blanking or for picture.

  [[nodiscard]] int cost() const;
  // A link's pairs have bits that may hold anything.
  [[nodiscard]] bool are_explained(bool link) const;
};

class SpareBitCheck {
 public:
  explicit SpareBitCheck(const BusEvidence& evidence);

  // Quick: the bits in step with the codes that are not in `used`.
  [[nodiscard]] int count_unused(const Columns& used) const;
  [[nodiscard]] Columns columns_of(const Account& account) const;
  [[nodiscard]] SpareBits examine(const Account& account) const;

 private:
  [[nodiscard]] std::vector<int> places_of(const Account& account) const;
  [[nodiscard]] bool repeats(int place, int original) const;
  [[nodiscard]] bool takes_codes_for_video(const Account& account) const;
  [[nodiscard]] bool is_doubled(const Account& account, const Columns& used) const;

  const BusEvidence& evidence_;
  int word_bits_;
  Columns coded_;
  Columns in_step_;
};

}  // namespace bt656
