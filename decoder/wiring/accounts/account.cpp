// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/accounts/account.h"

#include <algorithm>
#include <climits>

#include "decoder/signal/catalogue.h"

namespace bt656 {
namespace {

// The bytes by which `named` starts later, if it reads the same bits.
std::optional<int> shift_to(const Layout& named, const Layout& layout) {
  const int shift = layout.bits[0][0] - named.bits[0][0];
  if (named.depth != layout.depth || named.quad_bytes != layout.quad_bytes ||
      named.codes != layout.codes || named.inverted != layout.inverted || shift % 8 != 0) {
    return std::nullopt;
  }
  for (int sample = 0; sample < 4; ++sample) {
    for (int bit = 0; bit < layout.depth; ++bit) {
      if (layout.bits[sample][bit] - named.bits[sample][bit] != shift) {
        return std::nullopt;
      }
    }
  }
  return shift / 8;
}

PlacedLayout with_name(const PlacedLayout& placed) {
  std::optional<PlacedLayout> best;
  for (const Layout& named : all_candidates()) {
    const std::optional<int> shift = shift_to(named, placed.layout);
    if (shift && (!best || *shift == 0)) {
      best = {named, placed.offset + *shift};
      best->layout.two_lanes = placed.layout.two_lanes;
      best->layout.unreliable = placed.layout.unreliable;
    }
  }
  return best.value_or(placed);
}

}  // namespace

bool Account::is_scrambled() const {
  return std::ranges::count(faults, WiringFault::Kind::kScrambled, &WiringFault::kind) != 0;
}

void keep_cheapest(std::vector<Account>& accounts) {
  constexpr size_t kKeptAccounts = 12;
  std::ranges::stable_sort(accounts, {}, &Account::cost);
  accounts.resize(std::min(accounts.size(), kKeptAccounts));
}

std::optional<PlacedLayout> layout_of(const Wires& wires, int origin, const BusForm& form) {
  int lowest = INT_MAX;
  int highest = INT_MIN;
  for (const auto& sample : wires) {
    for (const Wire& wire : std::span(sample).first(form.depth)) {
      lowest = std::min(lowest, wire.address);
      highest = std::max(highest, wire.address);
    }
  }
  const int word = form.word_bits() % 8 == 0 ? form.word_bits() : 8;
  origin = floor_divide(origin, 8) * 8;
  origin += floor_divide(lowest - origin, word) * word;
  Layout layout = custom_layout(form.depth, form.quad_bytes, form.two_lanes);
  layout.codes = form.codes;
  if ((highest - origin) / 8 + layout.code_bytes() >= BytePattern::kCapacity) {
    return std::nullopt;
  }
  for (int sample = 0; sample < 4; ++sample) {
    for (int bit = 0; bit < form.depth; ++bit) {
      const Wire& wire = wires[sample][bit];
      layout.bits[sample][bit] = static_cast<uint16_t>(wire.address - origin);
      layout.inverted[sample] |= wire.inverted ? 1U << bit : 0;
      layout.unreliable[sample] |= wire.unreliable ? 1U << bit : 0;
    }
  }
  return with_name({layout, origin / 8});
}

std::optional<DataLine> line_with(const Wires& wires, const BusForm& form, int clock, int address) {
  for (int index = 0; index < form.line_count(); ++index) {
    const DataLine line = form.line(index);
    if (wires[form.sample_of(line.lane, clock)][line.bit].address == address) {
      return line;
    }
  }
  return std::nullopt;
}

int aligned_origin(const BusEvidence& evidence, uint64_t offset) {
  const uint64_t mark = (offset + evidence.fold().grid().lines[0].sav) * 8;
  const int word = evidence.form().word_bits();
  return floor_modulo(-static_cast<int>(mark % word), word);
}

BusForm form_of(const Layout& layout) {
  BusForm form = {layout.quad_bytes, layout.two_lanes, layout.codes, layout.depth};
  const int next = layout.two_lanes ? 2 : 1;
  const auto follows = [&](int bit) {
    return layout.bits[next][bit] - layout.bits[0][bit] == form.word_bits();
  };
  form.top_bit_first = form.word_bits() % 8 != 0 && !(follows(0) && follows(1) && follows(2));
  return form;
}

Account account_of(const Layout& layout) {
  Account account = {.lvds = layout.lvds};
  for (int sample = 0; sample < 4; ++sample) {
    for (int bit = 0; bit < layout.depth; ++bit) {
      account.wires[sample][bit] = {layout.bits[sample][bit],
                                    (layout.inverted[sample] >> bit & 1U) != 0,
                                    (layout.unreliable[sample] >> bit & 1U) != 0};
    }
  }
  account.sound = account.wires;
  return account;
}

}  // namespace bt656
