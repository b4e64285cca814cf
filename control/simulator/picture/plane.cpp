// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/picture/plane.h"

#include <algorithm>

namespace fcb::sim {
namespace {

// Where a sample of the enlargement lies between two of the original.
struct Tap {
  int first;
  int second;
  std::uint8_t weight;  // Of the second, in 256ths.
};

Tap tap_at(int index, int large_size, int small_size) {
  const double place =
      std::clamp((index + 0.5) * small_size / large_size - 0.5, 0.0, small_size - 1.0);
  const int first = static_cast<int>(place);
  return {first, std::min(first + 1, small_size - 1),
          static_cast<std::uint8_t>((place - first) * 256)};
}

std::uint8_t blend(std::uint8_t first, std::uint8_t second, std::uint8_t weight) {
  return static_cast<std::uint16_t>(first * (256 - weight) + second * weight + 128) >> 8;
}

void soften_line(std::uint8_t* sample, int count, int step) {
  int before = *sample;
  for (int i = 0; i + 1 < count; ++i, sample += step) {
    const int here = *sample;
    *sample = (before + 2 * here + sample[step] + 2) / 4;
    before = here;
  }
}

void soften(Plane& plane) {
  for (int y = 0; y < plane.height; ++y) {
    soften_line(plane.row(y), plane.width, 1);
  }
  for (int x = 0; x < plane.width; ++x) {
    soften_line(plane.row(0) + x, plane.height, plane.width);
  }
}

Plane widened(const Plane& small, int width) {
  std::vector<Tap> taps(width);
  for (int x = 0; x < width; ++x) {
    taps[x] = tap_at(x, width, small.width);
  }
  Plane wide;
  wide.resize(width, small.height);
  for (int y = 0; y < small.height; ++y) {
    const std::uint8_t* from = small.row(y);
    std::transform(taps.begin(), taps.end(), wide.row(y), [from](const Tap& tap) {
      return blend(from[tap.first], from[tap.second], tap.weight);
    });
  }
  return wide;
}

}  // namespace

void enlarge_softly(Plane& small, Plane& large) {
  soften(small);
  const Plane wide = widened(small, large.width);
  for (int y = 0; y < large.height; ++y) {
    const Tap tap = tap_at(y, large.height, wide.height);
    const std::uint8_t* above = wide.row(tap.first);
    std::transform(above, above + wide.width, wide.row(tap.second), large.row(y),
                   [tap](std::uint8_t a, std::uint8_t b) { return blend(a, b, tap.weight); });
  }
}

}  // namespace fcb::sim
