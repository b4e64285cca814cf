// SPDX-License-Identifier: LGPL-2.1-or-later
// Draws the scene as the simulated camera sees it.
#pragma once

#include <array>

#include "control/simulator/picture/look.h"
#include "control/simulator/picture/plane.h"

namespace fcb::sim {

// Y, Cb and Cr: 8-bit 4:2:2 in limited range. HD is 16:9 BT.709, and SD is 4:3 BT.601.
using Picture = std::array<Plane, 3>;

// Writes two bytes a pixel, with no padding.
void write_uyvy(const Picture& picture, std::uint8_t* bytes);

class Renderer {
 public:
  // The result lasts until the next call. A frozen look repeats it.
  const Picture& render(const Look& look, int width, int height, double seconds);

 private:
  Picture picture_;
  Plane small_;
  bool shows_scene_ = false;
};

}  // namespace fcb::sim
