// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "decoder/check/input/signals/excerpt.h"

namespace bt656::input {

struct BusChoice {
  ProbeList probes;
  std::string others;  // The labels of the buses that were passed over.
};

// Finds the video bus among the probes that are not `clock`. Throws InputError where it is in
// doubt.
BusChoice choose_bus(const Probes& probes, const Excerpt& excerpt, const Ruler& ruler,
                     const ProbeList& clock);

// Whether no bus has a code, and none has been told from the other signals or one is idle before
// `row`.
bool bus_may_come_later(const Probes& probes, const Excerpt& excerpt, const Ruler& ruler,
                        size_t row);

}  // namespace bt656::input
