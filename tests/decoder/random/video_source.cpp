// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/decoder/random/video_source.h"

#include <fmt/core.h>

namespace draws {
namespace {

// By F, V and H, as BT.656 lists them.
constexpr std::array<int, 8> kXyWords = {0x80, 0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1};

// `samples` are C, Y, C, Y from the start of the code.
void put_code(Codes codes, int xy, uint16_t* samples) {
  const std::array<uint16_t, 4> words = {0x3FF, 0, 0, static_cast<uint16_t>(xy << 2)};
  for (size_t index = 0; index < words.size(); ++index) {
    if (codes == Codes::kOneLane || codes == Codes::kSplit) {
      samples[index] = words[index];
    } else if (codes != Codes::kNone) {
      samples[2 * index + 1] = words[index];
      samples[2 * index] = codes == Codes::kBothLanes ? words[index] : 512;
    }
  }
}

int row_of(const Raster& raster, int line) {
  if (raster.top.hold(line)) {
    return (line - raster.top.first) * (raster.interlaced() ? 2 : 1);
  }
  return raster.bottom.hold(line) ? (line - raster.bottom.first) * 2 + 1 : -1;
}

void send_line(const Source& source, const Frame& frame, int line, std::vector<Pins>& pins) {
  const Raster& raster = source.raster;
  const int row = row_of(raster, line);
  const bool field = !raster.first_field.hold(line);
  const bool blank = row < 0 && line != raster.early_line;
  const int blanking = raster.clocks - raster.width;
  std::vector<uint16_t> samples(2 * static_cast<size_t>(raster.clocks));
  for (int index = 0; index < 2 * raster.clocks; ++index) {
    const int place = index - 2 * blanking;
    const int black = index % 2 == 0 ? 512 : 64;
    samples[index] = row >= 0 && place >= 0 ? frame.samples[row * 2 * raster.width + place] : black;
  }
  const int flags = (field ? 4 : 0) + (blank ? 2 : 0);
  const bool serial = source.codes == Codes::kOneLane || source.codes == Codes::kSplit;
  put_code(source.codes, kXyWords[flags + 1], samples.data());
  put_code(source.codes, kXyWords[flags], &samples[2 * blanking - (serial ? 4 : 8)]);

  const int field_line = line - (field ? raster.first_field.last : raster.first_field.first - 1);
  const Pins steady = Pins{field} << kFieldPin | Pins{field_line == 1 || field_line == 2}
                                                     << kVsyncPin;
  const int shift = 10 - source.depth;
  for (int clock = 0; clock < raster.clocks; ++clock) {
    const Pins strobes = steady | Pins{clock >= blanking / 3 && clock < blanking / 2} << kHsyncPin |
                         Pins{!blank && clock >= blanking} << kEnablePin;
    const Pins chroma = samples[2 * static_cast<size_t>(clock)] >> shift;
    const Pins luma = samples[2 * clock + 1] >> shift;
    if (source.two_lanes()) {
      pins.push_back(strobes | luma | chroma << kFirstChromaPin);
    } else {
      pins.push_back(strobes | chroma);
      pins.push_back(strobes | luma);
    }
  }
}

}  // namespace

Raster small_raster(Dice& dice, bool interlaced) {
  const int width = dice.one_in(4) ? 2 * dice.between(48, 160) : 16 * dice.between(6, 20);
  const int clocks = width + 2 * dice.between(12, 70);
  const int above = dice.between(4, 12);
  const int below = dice.between(1, 4);
  const int rows = interlaced ? dice.between(12, 28) : 2 * dice.between(12, 28);
  const int field = above + rows + below;
  const Lines top = {above + 1, above + rows};
  if (!interlaced) {
    return {width, clocks, field, top, {}, {1, field}};
  }
  return {width,     clocks, 2 * field + 1, top, {top.first + field + 1, top.last + field + 1},
          {1, field}};
}

Raster standard_raster(Dice& dice, bool interlaced, bool two_lanes) {
  constexpr Raster k625 = {720, 864, 625, {23, 310}, {336, 623}, {1, 312}};
  constexpr Raster k525 = {720, 858, 525, {283, 525}, {21, 263}, {4, 265}, 20};
  constexpr Raster k720p60 = {1280, 1650, 750, {26, 745}, {}, {1, 750}};
  constexpr Raster k720p50 = {1280, 1980, 750, {26, 745}, {}, {1, 750}};
  constexpr Raster k1080p = {1920, 2200, 1125, {42, 1121}, {}, {1, 1125}};
  constexpr Raster k1080i = {1920, 2200, 1125, {21, 560}, {584, 1123}, {1, 563}};
  if (!interlaced) {
    return dice.pick({k720p60, k720p60, k720p50, two_lanes ? k1080p : k720p60});
  }
  return two_lanes ? dice.pick({k625, k1080i}) : dice.pick({k625, k525});
}

std::vector<int> Source::data_pins() const {
  std::vector<int> pins(two_lanes() ? 2 * depth : depth);
  for (int index = 0; index < std::ssize(pins); ++index) {
    pins[index] = index / depth * kFirstChromaPin + index % depth;
  }
  return pins;
}

std::string Source::describe() const {
  constexpr std::array kCodeNames = {"one lane", "codes on both lanes", "codes on Y alone",
                                     "codes split over two lanes", "no codes"};
  return fmt::format("{}x{}{} in {}x{}, {} bits, {}", raster.width, raster.height(),
                     raster.interlaced() ? 'i' : 'p', raster.clocks, raster.lines, depth,
                     kCodeNames.at(static_cast<size_t>(codes)));
}

std::vector<Pins> Source::send(const std::vector<Frame>& frames) const {
  std::vector<Pins> pins;
  pins.reserve(frames.size() * raster.lines * clocks_in_line());
  for (const Frame& frame : frames) {
    for (int line = 1; line <= raster.lines; ++line) {
      send_line(*this, frame, line, pins);
    }
  }
  return pins;
}

std::string pin_name(int pin) {
  return fmt::format("{}{}", pin < kFirstChromaPin ? 'y' : 'c', pin % kFirstChromaPin);
}

}  // namespace draws
