// SPDX-License-Identifier: LGPL-2.1-or-later
// What bad wiring does to every word on the bus.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "decoder/check/finding.h"
#include "decoder/check/wires/bus.h"

namespace bt656::check {

struct WireFault {
  enum class Type { kNone, kStuck, kBridged, kExchanged, kReversed, kLate };

  Type type = Type::kNone;
  BusWord wires = 0;  // Two for a bridge or an exchange; whole lanes if reversed or late.
  // kStuck: those that are high. kBridged: those whose high level wins, or with none, low wins.
  BusWord high = 0;
  int clocks = 0;  // kLate.

  // A late lane is not a change to the word: read it through undo().
  [[nodiscard]] BusWord apply(BusWord word, int depth) const;

  // The layout that reads the samples as they were sent. Stuck and bridged lines stay as they are.
  [[nodiscard]] Layout undo(const Layout& layout) const;

  [[nodiscard]] bool loses_bits() const { return type == Type::kStuck || type == Type::kBridged; }
  [[nodiscard]] int wire_count() const;
};

// Every exchange of two of these lines.
std::vector<WireFault> exchanges_among(BusWord wires);

// Each way in which a bridged pair can settle.
std::vector<WireFault> bridges_of(BusWord pair);

// The pairs of lines that change, and agree in every one of the words.
std::vector<BusWord> equal_pairs(std::span<const BusWord> words, BusWord wires);

// The lines that are not the same in all of the words.
BusWord changing_wires(std::span<const BusWord> words);

// One finding for each stuck line, and otherwise one. `evidence` is a sentence on how it shows.
std::vector<Finding> describe(const WireFault& fault, const Layout& layout,
                              const std::string& evidence, uint64_t offset);

// "Y3 and Y4 are exchanged"
std::string summarise_pair(const WireFault& fault, const Layout& layout);

}  // namespace bt656::check
