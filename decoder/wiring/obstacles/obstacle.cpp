// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/obstacles/obstacle.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace bt656 {
namespace {

// A bus that idles between bursts may also rest at 00.
std::optional<Obstacle> find_blanking_levels(std::span<const uint8_t> sample) {
  struct Levels {
    std::array<uint8_t, 2> bytes;
    const char* text;
  };
  constexpr size_t kFewestPairs = 16;
  for (const Levels& levels :
       {Levels{{0x80, 0x10}, "80 and 10"}, Levels{{0x02, 0x40}, "200 and 040"}}) {
    const auto is_level = [&](uint8_t byte) {
      return byte == levels.bytes[0] || byte == levels.bytes[1] || byte == 0;
    };
    if (!std::all_of(sample.begin(), sample.end(), is_level)) {
      continue;
    }
    const auto count = [&](uint8_t level) {
      return static_cast<size_t>(std::count(sample.begin(), sample.end(), level));
    };
    const size_t chroma = count(levels.bytes[0]);
    const size_t luma = count(levels.bytes[1]);
    const size_t pairs = std::min(chroma, luma);
    if (pairs >= kFewestPairs && pairs * 16 >= sample.size() &&
        chroma + luma <= 2 * pairs + pairs / 8) {
      return Obstacle{
          Obstacle::Cause::kBlankingLevels,
          fmt::format(
              "No SAV/EAV sync codes: only the blanking levels {} were seen in {} bytes{}. So the "
              "clock runs, but the source sends black without codes, or the grabber strips them. "
              "Have the grabber keep every clock, and turn on the source's embedded sync (on an "
              "FCB-EH, set sync-codes=true on fcbcontrol, and if nothing changes switch the camera "
              "off and on).",
              levels.text, sample.size(),
              levels.bytes[0] == 0x80 && chroma + luma < sample.size() ? ", and zeros" : "")};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Obstacle> find_obstacle(std::span<const uint8_t> sample, uint64_t offset) {
  std::optional<Obstacle> found = offset == 0 ? find_container(sample) : std::nullopt;
  for (const auto find : {find_blanking_levels, find_oversampling, find_shared_bus}) {
    found = found ? found : find(sample);
  }
  return found;
}

}  // namespace bt656
