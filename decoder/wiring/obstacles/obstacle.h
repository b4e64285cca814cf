// SPDX-License-Identifier: LGPL-2.1-or-later
// Recognises captures that cannot be decoded, and says how to get one that can.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace bt656 {

struct Obstacle {
  enum class Cause { kContainer, kOversampled, kSharedBus, kBlankingLevels };

  Cause cause = Cause::kContainer;
  std::string message;  // What was measured, and the way out.
  // kContainer: the data follows the header in order, so a bus that is found in it is read rightly.
  bool header_only = false;
};

// For a sample that no wiring accounts for. It starts at `offset` in the capture.
std::optional<Obstacle> find_obstacle(std::span<const uint8_t> sample, uint64_t offset);

// For every capture, since an image file can hold valid codes in rows that are out of order.
inline constexpr size_t kContainerHeadBytes = 32;
std::optional<Obstacle> find_container(std::span<const uint8_t> first_bytes);

// The others that find_obstacle() tries.
std::optional<Obstacle> find_oversampling(std::span<const uint8_t> sample);
std::optional<Obstacle> find_shared_bus(std::span<const uint8_t> sample);

}  // namespace bt656
