// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "decoder/check/input/signals/excerpt.h"

namespace bt656::input {

struct BusChoice {
  ProbeList probes;
  bool had_rivals = false;  // Other buses were recorded.
};

// Finds the video bus among the probes that are not `clock`. Throws InputError where it is in
// doubt.
BusChoice choose_bus(const Probes& probes, const Excerpt& excerpt, const Ruler& ruler,
                     const ProbeList& clock);

}  // namespace bt656::input
