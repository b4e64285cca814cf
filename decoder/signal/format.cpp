// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/signal/format.h"

#include <algorithm>
#include <numeric>

namespace bt656 {

bool is_standard_definition(int width, int height) {
  return width <= 1024 && height <= 576;
}

Fraction pixel_aspect_ratio(int width, int height) {
  if (width != 720 && width != 704) {
    return {1, 1};
  }
  if (height == 576) {
    return {12, 11};
  }
  return height >= 480 && height <= 488 ? Fraction{10, 11} : Fraction{1, 1};
}

Fraction nominal_frame_rate(const Format& format) {
  const bool sd = is_standard_definition(format.width(), format.height);
  int clocks = format.line.clocks_per_line();
  // A grabber that strips the blanking leaves the clock running through it.
  const bool stripped = clocks - format.width() <= 4 * format.line.layout.code_quads();
  for (const Standard& standard : standards()) {
    if ((sd || stripped) && clocks < standard.clocks_per_line && standard.width == format.width() &&
        standard.height == format.height && standard.scan == format.scan &&
        standard.total_lines == format.total_lines) {
      clocks = standard.clocks_per_line;
      break;
    }
  }
  const int64_t clock = sd ? 13'500'000 : 74'250'000;
  const int64_t period = std::clamp<int64_t>(int64_t{clocks} * format.total_lines, 1, INT32_MAX);
  const int64_t common = std::gcd(clock, period);
  return {static_cast<int>(clock / common), static_cast<int>(period / common)};
}

}  // namespace bt656
