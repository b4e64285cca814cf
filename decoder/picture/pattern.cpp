// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/picture/pattern.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <vector>

#include "decoder/signal/format.h"

namespace bt656 {
namespace {

// A prime, so that no two rows of a frame start at the same place.
constexpr uint64_t kRowStarts = 32749;
constexpr uint64_t kFrameStep = 7919;
constexpr uint64_t kRowStep = 1021;
constexpr std::array<size_t, 3> kPlaneStarts = {0, kMaxWidth, kMaxWidth + kMaxWidth / 2};

// They differ on each of the top eight wires, and no two stuck wires make both of them reserved.
constexpr uint16_t kOneLevel = 0xFC << 2;
constexpr uint16_t kZeroLevel = 0x03 << 2;
constexpr int kNumberBits = kPatternNumberPixels / 2;

std::vector<uint16_t> make_sequence(int depth) {
  std::vector<uint16_t> levels;
  for (uint32_t state = 656; levels.size() < kRowStarts + 2 * kMaxWidth;) {
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    if (const uint32_t top = state >> 24; top != 0x00 && top != 0xFF) {
      levels.push_back(static_cast<uint16_t>(state >> (32 - depth) << (10 - depth)));
    }
  }
  return levels;
}

const std::vector<uint16_t>& sequence_for(int depth) {
  if (depth == 8) {
    static const std::vector<uint16_t> narrow = make_sequence(8);
    return narrow;
  }
  static const std::vector<uint16_t> wide = make_sequence(10);
  return wide;
}

uint32_t with_check_byte(uint32_t frame) {
  return frame << 8 | ((frame ^ frame >> 8 ^ frame >> 16 ^ 0xA5U) & 0xFFU);
}

// Where the four samples of a quad are.
std::array<uint8_t*, 4> samples_of(const Picture& picture, int row, size_t quad) {
  return {picture.row(0, row) + quad * 4, picture.row(0, row) + quad * 4 + 2,
          picture.row(1, row) + quad * 2, picture.row(2, row) + quad * 2};
}

}  // namespace

void write_pattern_row(uint32_t frame, int row, int depth, const Picture& target, int target_row) {
  frame %= kPatternFrames;
  const uint64_t start = (frame * kFrameStep + row * kRowStep) % kRowStarts;
  for (int plane = 0; plane < 3; ++plane) {
    std::memcpy(target.row(plane, target_row), &sequence_for(depth)[start + kPlaneStarts[plane]],
                row_bytes(PixelFormat::kI422_10le, plane, target.width));
  }
  const uint32_t word = with_check_byte(frame);
  for (int bit = 0; bit < std::min(kNumberBits, target.width / 2); ++bit) {
    const uint16_t level = (word << bit >> (kNumberBits - 1)) != 0 ? kOneLevel : kZeroLevel;
    for (uint8_t* sample : samples_of(target, target_row, bit)) {
      std::memcpy(sample, &level, sizeof level);
    }
  }
}

std::optional<uint32_t> read_pattern_number(const Picture& picture, int row) {
  constexpr int kVotes = 4 * 8;
  // Noise agrees with the nearer level in about 57% of its bits.
  constexpr int kLeastAgreement = kNumberBits * kVotes * 2 / 3;
  if (picture.width < kPatternNumberPixels) {
    return std::nullopt;
  }
  uint32_t word = 0;
  int agreement = 0;
  for (int bit = 0; bit < kNumberBits; ++bit) {
    int ones = 0;
    for (const uint8_t* sample : samples_of(picture, row, bit)) {
      uint16_t level = 0;
      std::memcpy(&level, sample, sizeof level);
      ones += std::popcount((level ^ kZeroLevel) & 0x3FCU);
    }
    word = word << 1 | (ones > kVotes / 2 ? 1U : 0U);
    agreement += std::max(ones, kVotes - ones);
  }
  const uint32_t frame = word >> 8;
  if (agreement < kLeastAgreement || with_check_byte(frame) != word) {
    return std::nullopt;
  }
  return frame;
}

}  // namespace bt656
