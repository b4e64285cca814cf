// SPDX-License-Identifier: LGPL-2.1-or-later
// Decoders for several cameras send a byte of each camera's BT.656 in turn.
#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "decoder/wiring/obstacles/obstacle.h"

namespace bt656 {
namespace {

constexpr size_t kSharedBusBytes = size_t{256} << 10;

std::vector<uint8_t> bytes_of_slot(std::span<const uint8_t> sample, size_t slot, size_t slots) {
  std::vector<uint8_t> bytes;
  for (size_t index = slot; index < sample.size(); index += slots) {
    bytes.push_back(sample[index]);
  }
  return bytes;
}

// Steady lines throughout, whose blanking has both Y and C. A lane of BT.1120 has only one of them.
// The low bits of XY are left out, as they may hold the channel's number.
bool is_whole_video(const std::vector<uint8_t>& bytes) {
  constexpr size_t kFewestLines = 3;
  std::vector<size_t> savs;
  for (size_t at = 2; at + 4 <= bytes.size(); ++at) {
    if (bytes[at] == 0xFF && bytes[at + 1] == 0 && bytes[at + 2] == 0 &&
        (bytes[at + 3] & 0x90) == 0x80 && (bytes[at - 1] ^ bytes[at - 2]) >> 4 == 0x9) {
      savs.push_back(at);
    }
  }
  if (savs.size() < kFewestLines) {
    return false;
  }
  const size_t period = savs[savs.size() / 2] - savs[savs.size() / 2 - 1];
  size_t steady = 0;
  for (size_t index = 1; index < savs.size(); ++index) {
    steady += savs[index] - savs[index - 1] == period ? 1 : 0;
  }
  return (steady + 2) * period * 10 >= bytes.size() * 9;
}

// One video whose every byte is there twice fills two slots, and the capture may start between
// them.
bool is_same_video(const std::vector<uint8_t>& earlier, const std::vector<uint8_t>& later) {
  const auto size = static_cast<ptrdiff_t>(later.size()) - 1;
  return std::equal(later.begin(), later.begin() + size, earlier.begin()) ||
         std::equal(later.begin(), later.begin() + size, earlier.begin() + 1);
}

}  // namespace

std::optional<Obstacle> find_shared_bus(std::span<const uint8_t> sample) {
  sample = sample.first(std::min(sample.size(), kSharedBusBytes));
  for (const size_t slots : {2, 4}) {
    std::vector<std::vector<uint8_t>> videos;
    for (size_t slot = 0; slot < slots; ++slot) {
      std::vector<uint8_t> bytes = bytes_of_slot(sample, slot, slots);
      const auto same = [&](const auto& video) { return is_same_video(video, bytes); };
      if (is_whole_video(bytes) && std::none_of(videos.begin(), videos.end(), same)) {
        videos.push_back(std::move(bytes));
      }
    }
    if (videos.size() >= 2) {
      constexpr const char* kCounts[] = {"Two", "Three", "Four"};
      return Obstacle{
          Obstacle::Cause::kSharedBus,
          fmt::format("{} videos share the bus: the bytes take turns in {} slots, and {} of those "
                      "have BT.656 lines of their own. Set the decoder chip to one channel a port, "
                      "or keep one byte in {}.",
                      kCounts[videos.size() - 2], slots, videos.size(), slots)};
    }
  }
  return std::nullopt;
}

}  // namespace bt656
