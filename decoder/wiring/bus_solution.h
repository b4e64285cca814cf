// SPDX-License-Identifier: LGPL-2.1-or-later
// An account that has been chosen, as a reading, with what the picture says of it.
#pragma once

#include <optional>

#include "decoder/wiring/accounts/picture_proof.h"
#include "decoder/wiring/reading.h"

namespace bt656 {

inline constexpr int kCostOfOddWidth = 2;

struct BusSolution {
  Reading reading;
  int cost = 0;
  int oddity = 0;          // Of its lines' flags, in the units of the cost.
  bool accounted = false;  // Otherwise the layout serves only to find the codes.
  bool luma_only = false;
  bool plain_picture = false;  // It was too poor to prove what the codes leave open.
  bool rich_picture = false;
  bool out_of_order = false;  // As if the halves of DMA words had changed places.
  bool odd_width = false;     // Which is all that suggests it.
  bool blanking_unseen = false;
  bool blanking_is_zero = false;  // As some receivers leave it while DE is low.
  bool shared = false;            // Much else is going on in the word.
  bool pattern = false;           // The picture is the test pattern.
  bool few_lines = false;         // For a sample that has room for many more.
  bool reserved_ends = false;     // Its rows begin or end in values that are for codes.
  double share_reserved = 0;
  double roughness = 0;  // For each sample of eight bits.
};

// The sample is at `offset`. None if the wires make no layout.
std::optional<BusSolution> conclude(const BusEvidence& evidence, Account account,
                                    const DecodedPicture& picture, uint64_t offset, bool pattern);

}  // namespace bt656
