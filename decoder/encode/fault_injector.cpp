// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/encode/fault_injector.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cctype>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

namespace bt656 {
namespace {

constexpr int kXyErrorPlaces = 7;

// The standard distributions differ between libraries, and a seed must not.
class Dice {
 public:
  Dice(uint32_t seed, uint64_t frame) : engine_((uint64_t{seed} << 32) + frame) {}

  uint64_t below(uint64_t limit) { return engine_() % limit; }
  bool chance(double probability) {
    return static_cast<double>(engine_() >> 11) * 0x1p-53 < probability;
  }

 private:
  std::mt19937_64 engine_;
};

void spoil_one_code(const Encoder& encoder, int bits, Dice& dice, std::span<uint8_t> raster) {
  const Layout& layout = encoder.layout();
  unsigned wrong = 0;
  while (std::popcount(wrong) < std::min(bits, kXyErrorPlaces)) {
    wrong |= 1U << (dice.below(kXyErrorPlaces) + layout.depth - 8);
  }
  const size_t line = dice.below(encoder.standard().total_lines) * encoder.line_bytes();
  const size_t code = line + dice.below(2) * encoder.sav_offset();
  if (code + layout.span(layout.code_quads()) > raster.size()) {
    return;  // Its late bits are the next frame's.
  }
  uint8_t* last_quad = &raster[code + layout.code_bytes() - layout.quad_bytes];
  Quad samples = layout.read(last_quad);
  samples[layout.codes == CodePlacement::kSerialLumaFirst ? 2 : 3] ^= wrong;
  if (layout.codes == CodePlacement::kBothLanes) {
    samples[2] ^= wrong;
  }
  layout.write(samples, last_quad);
}

void hold_bits(const Encoder& encoder, const StuckBits& stuck, std::span<uint8_t> raster) {
  // Masks as long as a line make a loop that compilers vectorise.
  std::vector<uint8_t> low(encoder.line_bytes());
  std::vector<uint8_t> high(low.size());
  const Layout plain = LineShaper(encoder.layout()).plain_layout();
  for (size_t quad = 0; quad < low.size(); quad += plain.quad_bytes) {
    plain.write(stuck.low, &low[quad]);
    plain.write(stuck.high, &high[quad]);
  }
  for (size_t line = 0; line < raster.size(); line += low.size()) {
    const std::span bytes = raster.subspan(line, low.size());
    std::transform(bytes.begin(), bytes.end(), low.begin(), bytes.begin(),
                   [](uint8_t byte, uint8_t mask) { return byte & ~mask; });
    std::transform(bytes.begin(), bytes.end(), high.begin(), bytes.begin(), std::bit_or<>());
  }
}

size_t lose_bytes(size_t size, Dice& dice, std::span<uint8_t> raster) {
  size = std::min(size, raster.size());
  const std::span rest = raster.subspan(dice.below(raster.size() - size + 1));
  std::copy(rest.begin() + static_cast<ptrdiff_t>(size), rest.end(), rest.begin());
  return size;
}

}  // namespace

StuckBits parse_stuck_bits(std::string_view text, int depth) {
  std::string list;
  for (const unsigned char letter : text) {
    if (std::isspace(letter) == 0) {
      list += static_cast<char>(std::tolower(letter));
    }
  }
  StuckBits stuck;
  for (size_t start = 0; start < list.size();) {
    const std::string item = list.substr(start, list.find(',', start) - start);
    start += item.size() + 1;
    if (item.size() != 4 || item.find_first_of("ycd") != 0 || item[1] < '0' ||
        item[1] >= '0' + depth || (!item.ends_with("=0") && !item.ends_with("=1"))) {
      throw std::invalid_argument(fmt::format(
          "stuck-bits=\"{}\" is not a list such as \"y3=0,c5=1\": each item is a lane (y, c, or d "
          "for both), a bit from 0 to {}, and its level",
          text, depth - 1));
    }
    Quad& masks = item[3] == '0' ? stuck.low : stuck.high;
    for (size_t sample = 0; sample < masks.size(); ++sample) {
      if (item[0] != (sample % 2 == 0 ? 'y' : 'c')) {
        masks[sample] |= 1U << (item[1] - '0');
      }
    }
  }
  return stuck;
}

InjectedFaults inject_faults(const FaultPlan& plan, const Encoder& encoder, uint64_t frame,
                             std::span<uint8_t> raster) {
  Dice dice(plan.seed, frame);
  InjectedFaults faults;
  const bool loses = dice.chance(plan.loss_probability);
  faults.xy_error = dice.chance(plan.xy_error_probability) && encoder.layout().code_quads() != 0;
  if (faults.xy_error) {
    spoil_one_code(encoder, plan.xy_error_bits, dice, raster);
  }
  faults.stuck_bits = plan.stuck.any();
  if (faults.stuck_bits) {
    hold_bits(encoder, plan.stuck, raster);
  }
  if (loses) {
    faults.lost_bytes = lose_bytes(plan.loss_size, dice, raster);
  }
  return faults;
}

}  // namespace bt656
