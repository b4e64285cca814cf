// SPDX-License-Identifier: LGPL-2.1-or-later
// One way to explain a capture's bits.
#pragma once

#include <array>
#include <vector>

#include "decoder/wiring/evidence/bus_evidence.h"

namespace bt656 {

// By sample and bit.
using Wires = std::array<std::array<Wire, 10>, 4>;

// Costs rank the accounts that fit. Every sound one costs less than any fault.
inline constexpr int kCostOfFault = 10;
inline constexpr int kCostOfSplit = 3;
inline constexpr int kCostOfUnchecked = 30;  // The codes fit, and no more is known.
inline constexpr int kCostOfUnaccounted = 1000;
inline constexpr int kNoCeiling = 2000;

struct Account {
  Wires wires{};
  Wires sound{};   // Where they would be without the faults.
  int origin = 0;  // The address of a word of `sound`.
  bool lvds = false;
  bool gapped = false;              // Its lanes are in order, but in no pinout that is known.
  std::vector<WiringFault> faults;  // Without their messages.
  int cost = 0;

  [[nodiscard]] bool is_scrambled() const;
};

// Keeps the cheapest few, in order.
void keep_cheapest(std::vector<Account>& accounts);

struct PlacedLayout {
  Layout layout;
  int offset = 0;  // Bytes from a mark to its code.
};

// With its name, if it has one. None if the wires lie too far apart.
std::optional<PlacedLayout> layout_of(const Wires& wires, int origin, const BusForm& form);

std::optional<DataLine> line_with(const Wires& wires, const BusForm& form, int clock, int address);

// The address at which a word begins, if the capture began with one. The sample is at `offset`.
int aligned_origin(const BusEvidence& evidence, uint64_t offset);

BusForm form_of(const Layout& layout);
// With marks at the codes' first bytes.
Account account_of(const Layout& layout);

constexpr int floor_divide(int value, int divisor) {
  return value >= 0 ? value / divisor : -((divisor - 1 - value) / divisor);
}
constexpr int floor_modulo(int value, int divisor) {
  return value - floor_divide(value, divisor) * divisor;
}

}  // namespace bt656
