// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/wires/wire_fault.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace bt656::check {
namespace {

BusWord reverse_lanes(BusWord word, BusWord lanes, int depth) {
  BusWord result = word & ~lanes;
  for (const Wire wire : wires_in(word & lanes)) {
    result |= Wire{wire.lane, depth - 1 - wire.bit}.mask();
  }
  return result;
}

std::vector<Finding> describe_stuck(const WireFault& fault, const Layout& layout, Finding finding) {
  finding.kind = Kind::kStuckBit;
  const std::vector<Wire> wires = wires_in(fault.wires);
  if (fault.wires == lane_mask(layout, wires[0].lane)) {
    finding.cause = "dead-lane";
    finding.lane = wires[0].lane;
    finding.level = fault.high != 0 ? 1 : 0;
    finding.message = fmt::format(
        "The whole {} lane is stuck {}. {} Check that the source sends on two lanes, and that the "
        "lane's buffer is enabled.",
        lane_name(wires[0].lane), fault.high != 0 ? "high" : "low", finding.message);
    return {finding};
  }
  std::vector<Finding> findings(wires.size(), finding);
  for (size_t index = 0; index < wires.size(); ++index) {
    const bool high = (fault.high & wires[index].mask()) != 0;
    Finding& one = findings[index];
    one.cause = "stuck";
    one.lane = wires[index].lane;
    one.wire = wires[index];
    one.level = high ? 1 : 0;
    one.message = fmt::format(
        "Data line {} is stuck {}. {} Look for an open pin, a short to {}, or a wrong pin "
        "assignment.",
        wire_name_and_place(layout, wires[index]), high ? "high" : "low", finding.message,
        high ? "the supply" : "ground");
  }
  return findings;
}

Finding describe_pair(const WireFault& fault, const Layout& layout, Finding finding) {
  const bool bridged = fault.type == WireFault::Type::kBridged;
  const std::vector<Wire> wires = wires_in(fault.wires);
  finding.kind = bridged ? Kind::kStuckBit : Kind::kBitOrder;
  finding.cause = bridged ? "bridged" : "exchanged";
  finding.lane = wires[0].lane;
  finding.wire = wires[0];
  finding.other_wire = wires[1];
  finding.message =
      fmt::format("Data lines {}. {} {}", summarise_pair(fault, layout), finding.message,
                  bridged ? "Look for a solder bridge, or one pin assigned twice."
                          : "Check the pin assignment.");
  return finding;
}

Finding describe_lanes(const WireFault& fault, const Layout& layout, Finding finding) {
  if (fault.wires != bus_mask(layout)) {
    finding.lane = wires_in(fault.wires)[0].lane;
  }
  const std::string subject =
      finding.lane ? fmt::format("The {} lane", lane_name(*finding.lane)) : "The bus";
  if (fault.type == WireFault::Type::kReversed) {
    finding.kind = Kind::kBitOrder;
    finding.cause = "reversed";
    finding.message =
        fmt::format("{} is wired in reverse: bit 0 arrives as bit {}. {} Check the pin assignment.",
                    subject, layout.depth - 1, finding.message);
    return finding;
  }
  finding.kind = Kind::kLaneSkew;
  finding.clocks_late = fault.clocks;
  finding.message = fmt::format(
      "{} is {} late. {} Give both lanes the same number of register stages.", subject,
      fault.clocks == 1 ? "one clock" : fmt::format("{} clocks", fault.clocks), finding.message);
  return finding;
}

}  // namespace

BusWord WireFault::apply(BusWord word, int depth) const {
  const BusWord levels = word & wires;
  const bool differ = levels != 0 && levels != wires;
  switch (type) {
    case Type::kStuck:
      return (word & ~wires) | high;
    case Type::kBridged:
      return !differ ? word : (levels & high) != 0 ? word | wires : word & ~wires;
    case Type::kExchanged:
      return differ ? word ^ wires : word;
    case Type::kReversed:
      return reverse_lanes(word, wires, depth);
    default:
      return word;
  }
}

Layout WireFault::undo(const Layout& layout) const {
  Layout result = layout;
  if (loses_bits()) {
    return result;
  }
  for (int sample = 0; sample < 4; ++sample) {
    for (int bit = 0; bit < layout.depth; ++bit) {
      const Wire sent{lane_of_sample(layout, sample), bit};
      const int index = std::countr_zero(apply(sent.mask(), layout.depth));
      const int source = layout.two_lanes ? (sample & 2) + (index < kLaneShift ? 1 : 0) : sample;
      const int delay = (wires & sent.mask()) != 0 ? clocks * layout.word_bytes * 8 : 0;
      result.bits[sample][bit] = layout.bits[source][index % kLaneShift] + delay;
    }
  }
  return result;
}

int WireFault::wire_count() const {
  return type == Type::kStuck ? std::popcount(wires) : type != Type::kNone ? 1 : 0;
}

std::vector<WireFault> exchanges_among(BusWord wires) {
  std::vector<WireFault> faults;
  const std::vector<Wire> list = wires_in(wires);
  for (size_t first = 0; first < list.size(); ++first) {
    for (size_t second = first + 1; second < list.size(); ++second) {
      faults.push_back({WireFault::Type::kExchanged, list[first].mask() | list[second].mask()});
    }
  }
  return faults;
}

std::vector<WireFault> bridges_of(BusWord pair) {
  constexpr WireFault::Type kType = WireFault::Type::kBridged;
  const BusWord upper = std::bit_floor(pair);
  return {{kType, pair, 0}, {kType, pair, pair}, {kType, pair, upper}, {kType, pair, pair ^ upper}};
}

BusWord changing_wires(std::span<const BusWord> words) {
  BusWord changing = 0;
  for (const BusWord word : words) {
    changing |= word ^ words[0];
  }
  return changing;
}

std::vector<BusWord> equal_pairs(std::span<const BusWord> words, BusWord wires) {
  std::vector<BusWord> pairs;
  for (const WireFault& exchange : exchanges_among(wires & changing_wires(words))) {
    const BusWord pair = exchange.wires;
    if (std::all_of(words.begin(), words.end(),
                    [&](BusWord word) { return (word & pair) == 0 || (word & pair) == pair; })) {
      pairs.push_back(pair);
    }
  }
  return pairs;
}

std::string summarise_pair(const WireFault& fault, const Layout& layout) {
  const std::vector<Wire> wires = wires_in(fault.wires);
  return fmt::format("{} and {} are {}", wire_name(layout, wires[0]), wire_name(layout, wires[1]),
                     fault.type == WireFault::Type::kBridged ? "bridged" : "exchanged");
}

std::vector<Finding> describe(const WireFault& fault, const Layout& layout,
                              const std::string& evidence, uint64_t offset) {
  const Finding finding{.message = evidence, .places = {{offset}}, .root_cause = true};
  switch (fault.type) {
    case WireFault::Type::kNone:
      return {};
    case WireFault::Type::kStuck:
      return describe_stuck(fault, layout, finding);
    case WireFault::Type::kBridged:
    case WireFault::Type::kExchanged:
      return {describe_pair(fault, layout, finding)};
    default:
      return {describe_lanes(fault, layout, finding)};
  }
}

}  // namespace bt656::check
