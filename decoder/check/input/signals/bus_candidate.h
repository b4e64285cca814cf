// SPDX-License-Identifier: LGPL-2.1-or-later
// Signals that may be the video bus, and what their waveforms and names say of them.
#pragma once

#include <vector>

#include "decoder/check/input/signals/excerpt.h"

namespace bt656::input {

struct BusCandidate {
  ProbeList probes;
  int bits = 0;
  Waveform waveform;
  size_t codes = 0;

  [[nodiscard]] bool is_counter() const;
  [[nodiscard]] bool has_preamble_on_every_wire() const;
  // The same net under another name, behind a few registers, or in a shift register.
  [[nodiscard]] bool is_copy_of(const BusCandidate& other, const Excerpt& excerpt,
                                const Ruler& ruler) const;
  // Whether this may be the other lane of `coded`, or the faulty output for that sound input.
  [[nodiscard]] bool rivals(const BusCandidate& coded) const;
};

// Places among the candidates.
struct LanePair {
  size_t chroma = 0;
  size_t luma = 0;
};

// By their names, and then by their blanking levels.
std::vector<LanePair> find_lane_pairs(const Probes& probes,
                                      const std::vector<BusCandidate>& candidates);

}  // namespace bt656::input
