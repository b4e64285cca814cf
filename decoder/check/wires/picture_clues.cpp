// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/wires/picture_clues.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <bitset>

#include "decoder/check/wires/evidence.h"

namespace bt656::check {
namespace {

constexpr size_t kRichLane = 48;        // Different values.
constexpr size_t kNoisyPicture = 1024;  // Different words.

using ValueSet = std::bitset<1024>;

ValueSet values_on(std::span<const BusWord> words, Lane lane) {
  ValueSet values;
  for (const BusWord word : words) {
    values.set(lane_value(word, lane));
  }
  return values;
}

// Whether the picture has nearly every value that the fault lets through, and gaps between them
// just where it lets none through.
bool has_gaps_of(const WireFault& fault, const ValueSet& values, Lane lane, int depth,
                 BusWord unused) {
  if (values.count() < kRichLane) {
    return false;
  }
  const int shift = Wire{lane, 0}.index();
  int possible = 0;
  int possible_within = 0;
  int gaps = 0;
  size_t seen = 0;
  bool in_gap = false;
  for (BusWord value = 0; value < BusWord{1} << depth; ++value) {
    if ((value << shift & unused) != 0) {
      continue;
    }
    const bool passes = fault.apply(value << shift, depth) == value << shift;
    const bool within = (seen > 0 || values[value]) && seen < values.count();
    seen += values[value] ? 1 : 0;
    possible += passes ? 1 : 0;
    possible_within += passes && within ? 1 : 0;
    gaps += within && !passes && !in_gap ? 1 : 0;
    in_gap = !passes;
  }
  const auto count = static_cast<int>(values.count());
  return (gaps >= 3 && count * 4 >= possible_within * 3) ||
         (gaps >= 1 && count * 20 >= possible * 19);
}

class PictureReader {
 public:
  PictureReader(const PictureSample& sample, const Layout& layout)
      : sample_(sample), layout_(layout), all_(sample.runs) {
    all_.insert(all_.end(), sample.others.begin(), sample.others.end());
    const BusWord in_picture = changing_wires(sample.runs);
    for (const Lane lane : lanes_of(layout)) {
      values_.push_back(values_on(sample.runs, lane));
      // Eight-bit video on ten lines.
      const BusWord low_two = BusWord{3} << Wire{lane, 0}.index();
      if (layout.depth == 10 && ((in_picture | sample.runs[0]) & low_two) == 0) {
        unused_ |= low_two;
      }
    }
  }

  [[nodiscard]] WireFault stuck() const {
    const BusWord idle = bus_mask(layout_) & ~sample_.changing & ~changing_wires(all_) & ~unused_;
    for (const Lane lane : lanes_of(layout_)) {
      const BusWord wires = idle & lane_mask(layout_, lane);
      const WireFault fault{WireFault::Type::kStuck, wires, all_[0] & wires};
      // A made-up ramp may well go in steps of two.
      const bool lowest = ((wires - 1) & lane_mask(layout_, lane) & ~unused_) == 0;
      if (std::popcount(wires) == 1 && has_gaps(fault, lane) &&
          (!lowest || (wires == idle && count_different(sample_.runs) >= kNoisyPicture))) {
        return fault;
      }
    }
    return {};
  }

  [[nodiscard]] WireFault bridged() const {
    const std::vector<BusWord> pairs = equal_pairs(all_, changing_wires(sample_.runs));
    if (pairs.size() != 1) {
      return {};
    }
    const WireFault fault{WireFault::Type::kBridged, pairs[0]};
    const std::vector<Wire> wires = wires_in(pairs[0]);
    const bool evident = wires[0].lane == wires[1].lane ? has_gaps(fault, wires[0].lane)
                                                        : changes_often(wires[0].mask());
    return evident ? fault : WireFault{};
  }

  // Only an exchange that leaves the codes and the blanking alone is still open.
  [[nodiscard]] WireFault exchanged() const {
    const double as_captured = roughness(sample_.runs, layout_, {});
    double least = 0.6 * as_captured;
    WireFault best;
    const std::vector<BusWord>& others = sample_.others;
    for (const WireFault& fault : exchanges_among(changing_wires(sample_.runs))) {
      const std::vector<Wire> wires = wires_in(fault.wires);
      const auto untouched = [&](BusWord word) { return fault.apply(word, layout_.depth) == word; };
      if (wires[0].lane != wires[1].lane ||
          values_[lane_index(wires[0].lane)].count() < kRichLane ||
          !std::all_of(others.begin(), others.end(), untouched)) {
        continue;
      }
      const double undone = roughness(sample_.runs, layout_, fault);
      if (undone < least && carries_well(fault, wires[0].lane)) {
        least = undone;
        best = fault;
      }
    }
    return best;
  }

 private:
  static size_t lane_index(Lane lane) { return static_cast<size_t>(lane); }

  [[nodiscard]] bool has_gaps(const WireFault& fault, Lane lane) const {
    return has_gaps_of(fault, values_[lane_index(lane)], lane, layout_.depth, unused_);
  }

  [[nodiscard]] bool changes_often(BusWord wire) const {
    constexpr size_t kManyChanges = 1000;
    size_t changes = 0;
    for (size_t index = 1; index < sample_.runs.size(); ++index) {
      changes += ((sample_.runs[index] ^ sample_.runs[index - 1]) & wire) != 0 ? 1 : 0;
    }
    return changes >= kManyChanges && values_[0].count() >= kRichLane &&
           values_[1].count() >= kRichLane;
  }

  // In a true slope, the upper line changes by a carry from below, in a step smaller than its
  // weight. A texture that merely gets fainter by the exchange does not do that.
  [[nodiscard]] bool carries_well(const WireFault& fault, Lane lane) const {
    constexpr size_t kFewestCarries = 50;
    const Wire upper = wires_in(fault.wires)[1];
    const auto step = static_cast<size_t>(clocks_in_quad(layout_));
    size_t changes = 0;
    size_t carries = 0;
    for (size_t index = 0; index < sample_.runs.size(); ++index) {
      if (index % kRunClocks < step) {
        continue;
      }
      const BusWord word = fault.apply(sample_.runs[index], layout_.depth);
      const BusWord before = fault.apply(sample_.runs[index - step], layout_.depth);
      if (((word ^ before) & upper.mask()) != 0) {
        ++changes;
        const int rise = std::abs(lane_value(word, lane) - lane_value(before, lane));
        carries += rise * 4 <= 3 << upper.bit ? 1 : 0;
      }
    }
    return carries >= kFewestCarries && carries * 2 > changes;
  }

  const PictureSample& sample_;
  const Layout& layout_;
  std::vector<BusWord> all_;
  std::vector<ValueSet> values_;  // By lane.
  BusWord unused_ = 0;
};

}  // namespace

std::vector<Finding> find_picture_clues(const PictureSample& sample, const Layout& layout,
                                        uint64_t offset) {
  if (sample.runs.empty()) {
    return {};
  }
  const PictureReader reader(sample, layout);
  if (const WireFault fault = reader.stuck(); fault.wires != 0) {
    return describe(fault, layout,
                    "It never changes, and the picture lacks just the values that need it.",
                    offset);
  }
  if (const WireFault fault = reader.bridged(); fault.wires != 0) {
    return describe(fault, layout,
                    "They agree in every sample of a picture that is rich in values.", offset);
  }
  return describe(reader.exchanged(), layout,
                  "The picture's slopes are jagged, and smooth with the two changed back.", offset);
}

}  // namespace bt656::check
