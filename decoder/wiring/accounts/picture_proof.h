// SPDX-License-Identifier: LGPL-2.1-or-later
// What the picture proves of the lines that the codes cannot tell apart. Where a sample's bit
// changes by a carry, the other bits change by just its weight the other way.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "decoder/wiring/accounts/account.h"

namespace bt656 {

// The sampled rows, as one wiring reads them.
class DecodedPicture {
 public:
  DecodedPicture(const BusEvidence& evidence, const Wires& wires);

  // A bit for each clock of the quad.
  using Clocks = unsigned;
  static constexpr Clocks kAllClocks = 0xF;

  // The other bits' answer to a bit's changes, in units of its weight: 1 in its right place.
  struct Carry {
    double ratio = 0;
    double error = 1e9;

    [[nodiscard]] bool proves_place() const;
    [[nodiscard]] bool refutes_place() const;
    // Further off than a scene's edges make it.
    [[nodiscard]] bool is_absent() const;
  };

  [[nodiscard]] const Wires& wires() const { return wires_; }
  [[nodiscard]] const std::vector<uint16_t>& samples(int sample) const { return samples_[sample]; }
  [[nodiscard]] size_t row_quads() const { return row_quads_; }
  [[nodiscard]] Carry carry(DataLine line, Clocks clocks) const;
  // Of the steps' logarithms, so that a few edges do not outweigh the rest.
  [[nodiscard]] double roughness() const;
  // Whether the lane takes enough different steps to prove anything, as bars do not.
  [[nodiscard]] bool is_rich(Lane lane) const { return rich_[static_cast<size_t>(lane)]; }
  [[nodiscard]] double share_reserved() const;

 private:
  template <typename Visit>
  void for_each_step(int sample, Visit visit) const;

  BusForm form_;
  Wires wires_;
  size_t row_quads_;
  std::array<std::vector<uint16_t>, 4> samples_;
  std::array<bool, 2> rich_{};
};

// The same wires, exchanged as far as the codes allow until the picture is smoothest. With fewer
// clocks than all, the others stay as they are.
Wires smoothest_wires(const BusEvidence& evidence, const DecodedPicture& picture,
                      DecodedPicture::Clocks clocks);

// Whether `better` has a wire that carries in its place there, and does not in `worse`. A texture
// that merely gets fainter has none.
bool refutes(const DecodedPicture& better, const DecodedPicture& worse, const BusForm& form,
             DecodedPicture::Clocks clocks);

// A wiring that refutes the picture's own, if there is one.
std::optional<DecodedPicture> find_better_picture(const BusEvidence& evidence,
                                                  const DecodedPicture& picture);

// From now on, only wires that do the same fit the lines that carry in `picture`.
void restrict_to_proved(BusEvidence& evidence, const DecodedPicture& picture);

std::vector<std::vector<DataLine>> lines_in_doubt(const BusEvidence& evidence,
                                                  const DecodedPicture& picture);

}  // namespace bt656
