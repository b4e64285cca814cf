// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/optics.h"

#include <cmath>
#include <numbers>

namespace fcb {

std::vector<ScalePoint> with_stable_zoom(std::span<const ScalePoint> curve, const Optics& optics) {
  constexpr double kFullCrop = 1.2;
  const auto share = [](Raw part, Raw whole) {
    return static_cast<double>(part) / static_cast<double>(whole);
  };
  const ScalePoint& wide = curve.front();
  const Raw tele = optics.tele_position;
  const Raw end = curve.back().raw;
  std::vector<ScalePoint> points = {wide};
  if (optics.stable_zoom == StableZoom::kAtWideEnd && wide.raw + 1 < curve[1].raw) {
    points.push_back({wide.raw + 1, wide.value * kFullCrop});
  }
  for (const ScalePoint& point : curve.subspan(1)) {
    double crop = 1;
    if (optics.stable_zoom == StableZoom::kGradual) {
      crop = point.raw <= tele ? share(point.raw - wide.raw, tele - wide.raw)
                               : share(end - point.raw, end - tele);
    }
    points.push_back({point.raw, point.value * std::lerp(1.0, kFullCrop, crop)});
  }
  return points;
}

// The half-width of the view falls as a power of the zoom ratio that meets both of the manual's
// angles, and in plain proportion to digital zoom.
double field_of_view(const Optics& optics, double optical, double digital) {
  constexpr double kHalfDegree = std::numbers::pi / 360;
  const double wide = std::tan(optics.wide_angle * kHalfDegree);
  const double tele = std::tan(optics.tele_angle * kHalfDegree);
  const double half_width =
      wide * std::pow(tele / wide, std::log(optical) / std::log(optics.zoom)) / digital;
  return std::round(std::atan(half_width) / kHalfDegree * 1000) / 1000;
}

}  // namespace fcb
