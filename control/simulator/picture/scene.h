// SPDX-License-Identifier: LGPL-2.1-or-later
// What the simulated camera looks at: a roadside sign between a house and two trees.
#pragma once

#include <cstdint>
#include <vector>

namespace fcb::sim {

// At the wide end the picture spans this many scene units from top to bottom. The origin is its
// centre, and y grows downwards.
inline constexpr double kSceneHeight = 18;

struct Shape {
  enum Outline : std::uint8_t { kBox, kOval, kPeak };

  Outline outline;
  double left, top, right, bottom;
  std::uint32_t rgb;
};

// Back to front. Only a car moves.
std::vector<Shape> scene_at(double seconds);

}  // namespace fcb::sim
