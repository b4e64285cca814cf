// SPDX-License-Identifier: LGPL-2.1-or-later
// Faults that leave the codes and the blanking as they are, and show in the picture's values.
#pragma once

#include <optional>

#include "decoder/wiring/accounts/picture_proof.h"

namespace bt656 {

// Only what a picture could not do by itself.
std::optional<WiringFault> find_lost_bits(const BusEvidence& evidence,
                                          const DecodedPicture& picture, const Account& account);

// Whether one lane has luma in every clock, as when a bus of two is sampled on one clock edge.
bool is_luma_only(const BusEvidence& evidence, const DecodedPicture& picture);

// Whether the rows would be smoother with each two quads exchanged.
bool quads_alternate(const DecodedPicture& picture);

bool is_black(const DecodedPicture& picture, int depth);

// The mean logarithm of the steps from each pixel to the next, in eight bits.
double roughness_of_rows(const DecodedPicture& picture, int depth);

// How unlike luma and chroma the lanes are: neighbouring luma is alike, and chroma stays near grey.
double lane_oddity(const DecodedPicture& picture, int depth);

}  // namespace bt656
