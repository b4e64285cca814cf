// SPDX-License-Identifier: LGPL-2.1-or-later
// A logic analyser that runs on its own clock stretches FF 00 00 XY, and each word with it.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "decoder/signal/code.h"
#include "decoder/wiring/obstacles/obstacle.h"

namespace bt656 {
namespace {

constexpr size_t kOversampledBytes = size_t{384} << 10;  // Some lines, even of wide words.

// The top eight bits of one lane.
struct LaneView {
  std::span<const uint8_t> bytes;
  size_t word_bytes;
  unsigned shift;

  [[nodiscard]] size_t size() const { return bytes.empty() ? 0 : (bytes.size() - 1) / word_bytes; }
  uint8_t operator[](size_t index) const {
    const uint8_t* word = &bytes[index * word_bytes];
    return (word[0] | word[1] << 8) >> shift;
  }
  [[nodiscard]] size_t run_from(size_t index) const {
    size_t end = index;
    while (end < size() && (*this)[end] == (*this)[index]) {
      ++end;
    }
    return end - index;
  }
};

struct LongCode {
  double ratio = 0;  // Samples a clock, to within a half.
  bool eav = false;
  size_t ones = 0;  // The samples of FF.
  size_t xy = 0;
};

// With enough samples in a clock, one may fall on the change between two words.
std::optional<LongCode> read_long_code(const LaneView& lane, size_t start, size_t ones) {
  constexpr size_t kFewestWithGlitch = 2;
  constexpr double kBlankingClocks = 8;
  size_t at = start + ones;
  size_t glitches = 0;
  const auto skip_glitch = [&] {
    if (ones >= kFewestWithGlitch && lane.run_from(at) == 1) {
      ++glitches;
      ++at;
    }
  };
  skip_glitch();
  const size_t zeros = at < lane.size() && lane[at] == 0 ? lane.run_from(at) : 0;
  at += zeros;
  if (zeros > 2 * kFewestWithGlitch) {
    skip_glitch();
  }
  if (zeros < 2 || at >= lane.size()) {
    return std::nullopt;
  }
  const Code code = decode_xy(lane[at]);
  const double ratio = (static_cast<double>(zeros) + static_cast<double>(glitches) / 2) / 2;
  const auto lasts_a_clock = [&](size_t samples) {
    return std::abs(static_cast<double>(samples) - ratio) <= 1 + ratio / 8;
  };
  const size_t xy = lane.run_from(at);
  if (code.state != CodeState::kExact || !lasts_a_clock(ones) ||
      (code.flags.eav && !lasts_a_clock(xy))) {
    return std::nullopt;
  }
  // Two lanes that are read as one have long codes too, but their blanking changes at each sample.
  size_t changes = 0;
  const size_t end = std::min(lane.size(), at + xy + static_cast<size_t>(kBlankingClocks * ratio));
  for (size_t index = at + xy + 1; index < end && code.flags.eav; ++index) {
    changes += lane[index] != lane[index - 1] ? 1 : 0;
  }
  if (static_cast<double>(changes) > kBlankingClocks * (ratio < 3 ? 1.25 : 2.25)) {
    return std::nullopt;
  }
  return LongCode{ratio, code.flags.eav, ones, xy};
}

std::vector<LongCode> long_codes(const LaneView& lane) {
  std::vector<LongCode> codes;
  for (size_t index = 0, end = lane.size(); index < end; ++index) {
    if (lane[index] == 0xFF) {
      const size_t ones = lane.run_from(index);
      if (const std::optional<LongCode> code = read_long_code(lane, index, ones)) {
        codes.push_back(*code);
      }
      index += ones - 1;
    }
  }
  return codes;
}

// The samples in a clock, if the codes agree on it.
std::optional<double> common_ratio(const std::vector<LongCode>& codes, size_t samples) {
  constexpr double kLongestLine = 8192;  // In clocks.
  const auto count = static_cast<double>(codes.size());
  const auto eavs = static_cast<double>(
      std::count_if(codes.begin(), codes.end(), [](const LongCode& code) { return code.eav; }));
  if (eavs == 0 || eavs * 3 < count) {
    return std::nullopt;
  }
  double ratio = 0;
  double ones = 0;
  double xy = 0;  // After a SAV, the picture may go on at its level.
  for (const LongCode& code : codes) {
    ratio += code.ratio / count;
    ones += static_cast<double>(code.ones) / count;
    xy += code.eav ? static_cast<double>(code.xy) / eavs : 0;
  }
  // Idle bytes in a wide word lengthen the zeros alone.
  const double slack = ratio > 2.2 ? 1 + ratio / 8 : (ratio - 1) / 2;
  if (ratio > 1.05 && (std::abs(ones - ratio) > slack || std::abs(xy - ratio) > slack ||
                       (ratio > 2.2 && std::min(ones, xy) < 1.5))) {
    return std::nullopt;
  }
  const bool agreed = std::all_of(codes.begin(), codes.end(), [&](const LongCode& code) {
    return std::abs(code.ratio - ratio) <= 0.75 + ratio / 8;
  });
  const bool in_every_line = static_cast<double>(samples) <= (eavs + 1) * kLongestLine * ratio;
  const bool enough = eavs < 3 ? ratio > 2.2 : eavs < count;
  return agreed && in_every_line && enough ? std::optional(ratio) : std::nullopt;
}

}  // namespace

std::optional<Obstacle> find_oversampling(std::span<const uint8_t> sample) {
  sample = sample.first(std::min(sample.size(), kOversampledBytes));
  for (const size_t word_bytes : {1, 2, 3, 4, 8}) {
    for (size_t place = 0; place < 2 * word_bytes && word_bytes < sample.size(); ++place) {
      const LaneView lane = {sample.subspan(place / 2), word_bytes, place % 2 == 0 ? 0U : 2U};
      const std::vector<LongCode> codes = long_codes(lane);
      const std::optional<double> ratio = common_ratio(codes, lane.size());
      if (!ratio) {
        continue;
      }
      // Once a clock is sound, and exactly twice can be decoded.
      if (*ratio < 1.05 || std::abs(*ratio - 2) < 1e-6) {
        return std::nullopt;
      }
      return Obstacle{
          Obstacle::Cause::kOversampled,
          fmt::format("The bus is oversampled: each clock's word is there about {:.{}f} times, as "
                      "measured on {} code{}. Sample on one edge of the pixel clock, or record "
                      "that clock too and save the trace as CSV or VCD.",
                      *ratio, codes.size() < 6 ? 0 : 1, codes.size(),
                      codes.size() == 1 ? "" : "s")};
    }
  }
  return std::nullopt;
}

}  // namespace bt656
