// SPDX-License-Identifier: LGPL-2.1-or-later
// The ways in which boards usually place a parallel bus in a word.
#pragma once

#include <array>
#include <climits>
#include <vector>

#include "decoder/wiring/accounts/account.h"

namespace bt656 {

// For each data line, by BusForm::line(), and each bit of the word: the places where it fits.
class FitTable {
 public:
  explicit FitTable(const BusEvidence& evidence);

  struct Fit {
    int place = 0;
    bool inverted = false;
  };

  [[nodiscard]] const std::vector<Fit>& in_column(int line, int place) const {
    return fits_[line * word_bits_ + floor_modulo(place, word_bits_)];
  }
  // Bit 0 is set if the line fits there as it is, and bit 1 if inverted. `place` is not negative,
  // and lies within two words.
  [[nodiscard]] unsigned polarities(int line, int place) const { return polarities_[line][place]; }
  // Whether most lines of some lane with codes fit somewhere.
  [[nodiscard]] bool has_coded_lane() const { return has_coded_lane_; }

 private:
  int word_bits_;
  std::vector<std::vector<Fit>> fits_;
  std::array<std::array<uint8_t, kLongestQuad * 8>, 20> polarities_{};
  bool has_coded_lane_ = false;
};

struct Pinout {
  static constexpr int kAnywhere = INT_MIN;

  int origin = 0;
  std::array<int, 20> offsets{};  // From the origin, by BusForm::line().
  std::array<bool, 20> inverted{};
  std::array<bool, 2> reversed{};  // By lane: the offsets are those of a lane in reverse.
  bool lvds = false;
  bool gapped = false;
  bool orderless = false;
  int cost = 0;
};

// No account that is built on the pinout costs less.
int least_cost(const Pinout& pinout, const FitTable& table, const BusForm& form);

// Those that most lines fit, and last one that takes any order. A word begins at
// `aligned_origin` if the capture began with one. Some that cost `ceiling` or more are left out.
std::vector<Pinout> usual_pinouts(const BusEvidence& evidence, const FitTable& table,
                                  int aligned_origin, int ceiling);

// The layout's own, at each place in the word. None if it is not of this form.
std::vector<Pinout> pinouts_of(const Layout& layout, const BusForm& form);

}  // namespace bt656
