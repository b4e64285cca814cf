// SPDX-License-Identifier: LGPL-2.1-or-later
// Tries the ways in which a bus may be stored, and takes the one with the simplest account.
#pragma once

#include "decoder/wiring/bus_inference.h"

namespace bt656 {

// The solution's reading has its storage. `hint` is tried first.
BusInference infer_storage(const BusTask& task, const Storage& hint, bool settled);

}  // namespace bt656
