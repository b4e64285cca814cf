// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <span>
#include <vector>

#include "control/models/tables.h"

// What follows from a zoom curve.
namespace fcb {

// The curve, digital zoom included, as StableZoom magnifies it.
std::vector<ScalePoint> with_stable_zoom(std::span<const ScalePoint> curve, const Optics& optics);

// In degrees, for the lens at one magnification and a digital zoom on top.
double field_of_view(const Optics& optics, double optical, double digital);

}  // namespace fcb
