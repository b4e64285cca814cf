// SPDX-License-Identifier: LGPL-2.1-or-later
// What a fold says of its source before any bit has a place: which lines have which flags, and
// where the blanking levels show.
#pragma once

#include <vector>

#include "decoder/wiring/evidence/bus_evidence.h"

namespace bt656 {

struct LikelySource {
  SourceForm source;
  // In the units of an account's cost.
  int oddity = 0;  // Of its lines' flags.
  int cost = 0;    // Of its XY words.
};

// Those whose XY words are there on some bits, the most usual first. Each has kEverywhere.
std::vector<LikelySource> likely_sources(const LineFold& fold,
                                         const std::vector<Signature>& signatures, bool serial);

// The places where the blanking is steady. Where both are, and agree, that is the only choice.
std::vector<Blanking> steady_blanking(const LineFold& fold,
                                      const std::vector<Signature>& signatures, const BusForm& form,
                                      const SourceForm& source);

}  // namespace bt656
