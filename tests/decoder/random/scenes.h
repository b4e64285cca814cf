// SPDX-License-Identifier: LGPL-2.1-or-later
// What the camera looks at.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "tests/decoder/random/dice.h"

namespace draws {

using Bytes = std::vector<uint8_t>;

enum class Scene { kPhotograph, kBlack, kFlat, kBars, kNight };

std::string_view scene_name(Scene scene);

// Rows of Cb Y Cr Y in ten bits. A picture of eight has two zeros below them.
struct Frame {
  int width = 0;
  int height = 0;
  std::vector<uint16_t> samples;

  bool operator==(const Frame&) const = default;
};

struct Shot {
  Scene scene = Scene::kBlack;
  int width = 0;
  int height = 0;
  int depth = 8;
  int frames = 1;
};

std::vector<Frame> shoot(const Shot& shot, Dice dice);

// The mean step between neighbours of one component.
double roughness(const Frame& frame);

}  // namespace draws
