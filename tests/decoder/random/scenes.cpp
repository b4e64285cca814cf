// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/decoder/random/scenes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

namespace draws {
namespace {

// Y, Cb and Cr, in ten bits.
using Colour = std::array<int, 3>;

Colour any_colour(Dice& dice) {
  return {dice.between(64, 940), dice.between(300, 724), dice.between(300, 724)};
}

// Light that changes slowly, a few things with sharp edges, and the sensor's noise. It pans.
class Photograph {
 public:
  Photograph(const Shot& shot, Dice& dice) : base_(any_colour(dice)) {
    base_[0] = dice.between(300, 700);
    for (size_t wave = 0; wave < across_.size(); ++wave) {
      const int swing = wave == 0 ? dice.between(100, 220) : dice.between(30, 110);
      across_[wave] = ripple(shot.width + kPan * shot.frames, swing, dice);
      down_[wave] = ripple(shot.height, swing, dice);
    }
    for (int count = dice.between(0, 5); count > 0; --count) {
      const int left = dice.between(0, shot.width);
      const int top = dice.between(0, shot.height);
      things_.push_back({left,
                         left + dice.between(4, shot.width / 2),
                         top,
                         top + dice.between(2, shot.height / 2),
                         {dice.between(-200, 200), dice.between(-90, 90), dice.between(-90, 90)}});
    }
  }

  [[nodiscard]] int level(int component, int x, int row, int frame) const {
    x += kPan * frame;
    int level = base_[component] + across_[component][x] + down_[component][row];
    for (const Thing& thing : things_) {
      if (x >= thing.left && x < thing.right && row >= thing.top && row < thing.bottom) {
        level += thing.tint[component];
      }
    }
    return level;
  }

 private:
  static constexpr int kPan = 3;

  struct Thing {
    int left, right, top, bottom;
    Colour tint;
  };

  static std::vector<int> ripple(int length, int swing, Dice& dice) {
    const double slow = dice.between(25, 120);
    const double fast = dice.between(5, 20);
    const double phase = dice.between(0, 628) / 100.0;
    std::vector<int> levels(length);
    for (int at = 0; at < length; ++at) {
      levels[at] =
          static_cast<int>(swing * (std::sin(at / slow + phase) + std::sin(at / fast) / 8));
    }
    return levels;
  }

  Colour base_;
  std::array<std::vector<int>, 3> across_;
  std::array<std::vector<int>, 3> down_;
  std::vector<Thing> things_;
};

// BT.601, at 75%.
constexpr std::array<Colour, 8> kBarColours = {{{720, 512, 512},
                                                {646, 176, 567},
                                                {525, 625, 176},
                                                {450, 289, 231},
                                                {335, 735, 793},
                                                {260, 399, 848},
                                                {139, 848, 457},
                                                {64, 512, 512}}};

// From -reach to reach, and most often near 0.
int sensor_noise(Dice& dice, int reach) {
  const int up = dice.between(0, reach);
  return up - dice.between(0, reach);
}

template <typename Level>
std::vector<Frame> expose(const Shot& shot, int noise, Dice& dice, Level level) {
  const int kept = shot.depth == 8 ? 0x3FC : 0x3FF;
  std::vector<Frame> frames(shot.frames, {shot.width, shot.height, {}});
  for (int number = 0; number < shot.frames; ++number) {
    std::vector<uint16_t>& samples = frames[number].samples;
    samples.reserve(static_cast<size_t>(shot.width) * shot.height * 2);
    for (int row = 0; row < shot.height; ++row) {
      for (int x = 0; x < shot.width; ++x) {
        const int chroma = level(1 + x % 2, x & ~1, row, number) + sensor_noise(dice, noise / 2);
        const int luma = level(0, x, row, number) + sensor_noise(dice, noise);
        samples.push_back(std::clamp(chroma, 4, 1019) & kept);
        samples.push_back(std::clamp(luma, 4, 1019) & kept);
      }
    }
  }
  return frames;
}

}  // namespace

std::string_view scene_name(Scene scene) {
  constexpr std::array kNames = {"photograph", "black", "flat", "bars", "night"};
  return kNames.at(static_cast<size_t>(scene));
}

std::vector<Frame> shoot(const Shot& shot, Dice dice) {
  const auto plain = [&](const Colour& colour, int noise) {
    return expose(shot, noise, dice,
                  [&](int component, int, int, int) { return colour[component]; });
  };
  switch (shot.scene) {
    case Scene::kPhotograph: {
      const Photograph photograph(shot, dice);
      return expose(shot, dice.between(2, 14), dice, [&](int component, int x, int row, int frame) {
        return photograph.level(component, x, row, frame);
      });
    }
    case Scene::kBars:
      return expose(shot, 0, dice, [&](int component, int x, int, int) {
        return kBarColours[x * 8 / shot.width][component];
      });
    case Scene::kFlat:
      return plain(any_colour(dice), 0);
    case Scene::kNight: {
      const int luma = dice.between(70, 130);
      return plain({luma, 512, 512}, dice.between(8, 48));
    }
    default:
      return plain({64, 512, 512}, 0);
  }
}

double roughness(const Frame& frame) {
  double steps = 0;
  for (size_t index = 4; index < frame.samples.size(); ++index) {
    steps += std::abs(frame.samples[index] - frame.samples[index - (index % 2 == 0 ? 4 : 2)]);
  }
  return steps / static_cast<double>(frame.samples.size());
}

}  // namespace draws
