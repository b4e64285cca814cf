// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/wires/pattern_clues.h"

#include <bit>

#include "decoder/check/wires/evidence.h"

namespace bt656::check {
namespace {

constexpr int kMostClocksBehind = 2;

// Whether, on these lines, nearly every word is what `predict` says for its index.
template <typename Predict>
bool predicts(const PatternSample& sample, BusWord wires, Predict predict) {
  size_t words = 0;
  size_t wrong = 0;
  for (size_t index = 0; index < sample.sent.size(); ++index) {
    const size_t place = index % kRunClocks;
    if (place >= kMostClocksBehind && place < kRunClocks - kMostClocksBehind) {
      ++words;
      wrong += ((sample.received[index] ^ predict(index)) & wires) != 0 ? 1 : 0;
    }
  }
  return words >= 2 * kRunClocks && wrong * 50 <= words;
}

std::vector<WireFault> faults_on(BusWord bad, const Layout& layout) {
  std::vector<WireFault> faults;
  for (const Wire wire : wires_in(bad)) {
    faults.push_back({WireFault::Type::kStuck, wire.mask(), 0});
    faults.push_back({WireFault::Type::kStuck, wire.mask(), wire.mask()});
  }
  for (const Lane lane : lanes_of(layout)) {
    faults.push_back({WireFault::Type::kReversed, lane_mask(layout, lane)});
  }
  for (const WireFault& exchange : exchanges_among(bus_mask(layout))) {
    if ((exchange.wires & bad) != 0) {
      const std::vector<WireFault> bridges = bridges_of(exchange.wires);
      faults.push_back(exchange);
      faults.insert(faults.end(), bridges.begin(), bridges.end());
    }
  }
  return faults;
}

std::vector<Finding> find_chroma_clue(const PatternSample& sample, const Layout& layout,
                                      uint64_t offset) {
  const BusWord chroma = lane_mask(layout, Lane::kC);
  for (int clocks = -kMostClocksBehind; clocks <= kMostClocksBehind; ++clocks) {
    if (predicts(sample, chroma, [&](size_t index) { return sample.sent[index - clocks]; })) {
      const BusWord late = clocks > 0 ? chroma : lane_mask(layout, Lane::kY);
      return describe({WireFault::Type::kLate, late, 0, std::abs(clocks)}, layout,
                      "It carries the test pattern that much after the other lane.", offset);
    }
  }
  return {};
}

}  // namespace

std::vector<Finding> find_pattern_clues(const PatternSample& sample, BusWord bad,
                                        const Layout& layout, uint64_t offset) {
  if (layout.two_lanes && bad == lane_mask(layout, Lane::kC)) {
    if (std::vector<Finding> skew = find_chroma_clue(sample, layout, offset); !skew.empty()) {
      return skew;
    }
  }
  std::vector<Finding> findings;
  for (const WireFault& fault : faults_on(bad, layout)) {
    const auto predict = [&](size_t index) {
      return fault.apply(sample.sent[index], layout.depth);
    };
    if ((fault.wires & bad) != 0 && predicts(sample, fault.wires, predict)) {
      const std::vector<Finding> more =
          describe(fault, layout, "The test pattern arrives just as this would make it.", offset);
      findings.insert(findings.end(), more.begin(), more.end());
      bad &= ~fault.wires;
    }
  }
  return findings;
}

}  // namespace bt656::check
