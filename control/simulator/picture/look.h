// SPDX-License-Identifier: LGPL-2.1-or-later
// What the simulated camera's settings do to its picture, free of any model's raw values.
#pragma once

namespace fcb::sim {

struct Look {
  double zoom = 1;      // Magnification.
  double defocus = 0;   // 0 is sharp and 1 is as blurred as it gets.
  double exposure = 1;  // Light gathered, where 1 is a right exposure.
  double red = 1;       // Gains, where 1 is neutral.
  double blue = 1;
  bool mirror = false;
  bool upside_down = false;
  bool monochrome = false;
  bool negative = false;
  bool frozen = false;
  bool blank = false;
};

}  // namespace fcb::sim
