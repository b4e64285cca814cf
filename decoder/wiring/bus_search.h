// SPDX-License-Identifier: LGPL-2.1-or-later
// Finds the simplest account of a fold, among all forms of bus and source.
#pragma once

#include <optional>

#include "decoder/wiring/accounts/ranking.h"
#include "decoder/wiring/bus_solution.h"

namespace bt656 {

// Adds the nanoseconds that it takes, roughly, to `work`.
std::optional<BusSolution> solve_bus(const LineFold& fold, const BusQuestion& question,
                                     int64_t& work);

}  // namespace bt656
