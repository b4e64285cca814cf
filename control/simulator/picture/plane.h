// SPDX-License-Identifier: LGPL-2.1-or-later
// One component of a picture.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace fcb::sim {

struct Plane {
  int width = 0;  // Also the stride.
  int height = 0;
  std::vector<std::uint8_t> samples;

  void resize(int new_width, int new_height) {
    width = new_width;
    height = new_height;
    samples.resize(static_cast<std::size_t>(width) * height);
  }
  std::uint8_t* row(int y) { return samples.data() + y * width; }
  const std::uint8_t* row(int y) const { return samples.data() + y * width; }
};

// Fills `large` with a smooth enlargement of `small`, which is softened on the way.
void enlarge_softly(Plane& small, Plane& large);

}  // namespace fcb::sim
