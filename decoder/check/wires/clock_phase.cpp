// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/wires/clock_phase.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <set>

#include "decoder/check/wires/explanation.h"

namespace bt656::check {
namespace {

struct BrokenCode {
  const SeenCode* seen = nullptr;
  BusWords sent{};
  BusWords wrong{};
};

int wrong_bits(const BusWords& wrong) {
  return std::popcount(wrong[0]) + std::popcount(wrong[1]) + std::popcount(wrong[2]) +
         std::popcount(wrong[3]);
}

// A code that is whole but a clock early or late comes from a slip.
bool is_shifted(const BrokenCode& code, int clocks, BusWord wires) {
  bool early = true;
  bool late = true;
  for (int clock = 1; clock < clocks; ++clock) {
    early = early && ((code.seen->words[clock - 1] ^ code.sent[clock]) & wires) == 0;
    late = late && ((code.seen->words[clock] ^ code.sent[clock - 1]) & wires) == 0;
  }
  return early || late;
}

// Codes with hardly a word left were overwritten, and say nothing of the clock.
std::vector<BrokenCode> broken_codes(const Evidence& evidence, size_t eav_slot) {
  const Layout& layout = evidence.layout;
  const BusWord low_bits = layout.depth == 10 ? 3 | 3 << kLaneShift : 0;
  const BusWord wires = coded_wires(layout) & ~low_bits;
  std::vector<BusWords> sent(kFlagCombinations);
  for (unsigned fvh = 0; fvh < kFlagCombinations; ++fvh) {
    sent[fvh] = sent_code(layout, encode_xy(flags_of(fvh)));
  }
  std::vector<BrokenCode> broken;
  unsigned last_fv = 0;
  for (size_t index = 0; index < evidence.codes.size(); ++index) {
    BrokenCode code{&evidence.codes[index]};
    bool exact = false;
    const unsigned h = index % 2 == eav_slot ? 1 : 0;
    // F and V seldom change, so a broken code most likely has those of the last whole one.
    for (const unsigned fv : {0U, 2U, 4U, 6U, last_fv}) {
      code.sent = sent[fv | h];
      for (size_t clock = 0; clock < code.wrong.size(); ++clock) {
        code.wrong[clock] = (code.seen->words[clock] ^ code.sent[clock]) & wires;
      }
      if (wrong_bits(code.wrong) == 0) {
        exact = true;
        last_fv = fv;
        break;
      }
    }
    const int clocks = clocks_in_code(layout);
    const auto right_words = std::count(code.wrong.begin(), code.wrong.begin() + clocks, 0U);
    if (!exact && right_words * 2 >= clocks && !is_shifted(code, clocks, wires)) {
      broken.push_back(code);
    }
  }
  return broken;
}

// How many wrong bits have the level of the word `step` clocks on.
int borrowed_bits(const BrokenCode& code, int clocks, int step) {
  int count = 0;
  for (int clock = 0; clock < clocks; ++clock) {
    const int other = clock + step;
    const BusWord neighbour = other < 0         ? code.seen->before
                              : other == clocks ? code.seen->after
                                                : code.sent[other];
    count += std::popcount(code.wrong[clock] & (code.sent[clock] ^ neighbour));
  }
  return count;
}

std::string phase_advice(const Layout& layout, BusWord wires) {
  if (std::popcount(wires) > 2) {
    return "Shift the sampling clock's phase, or sample on its other edge.";
  }
  std::vector<std::string> names;
  for (const Wire wire : wires_in(wires)) {
    names.push_back(wire_name(layout, wire));
  }
  return fmt::format("Only {} is affected: check its trace length and input delay.",
                     fmt::join(names, " or "));
}

}  // namespace

std::optional<Finding> find_bad_clock_phase(const Evidence& evidence, size_t eav_slot,
                                            uint64_t offset) {
  constexpr size_t kFewestCodes = 4;
  constexpr int kFewestBits = 12;
  const int clocks = clocks_in_code(evidence.layout);
  Finding finding{.kind = Kind::kCodeMissing, .cause = "clock-phase", .count = 0};
  int bits = 0;
  int from_next = 0;
  int from_previous = 0;
  size_t preambles = 0;
  BusWord wires = 0;
  std::set<int> hit_clocks;
  for (const BrokenCode& code : broken_codes(evidence, eav_slot)) {
    bits += wrong_bits(code.wrong);
    from_next += borrowed_bits(code, clocks, 1);
    from_previous += borrowed_bits(code, clocks, -1);
    for (int clock = 0; clock < clocks; ++clock) {
      wires |= code.wrong[clock];
      if (code.wrong[clock] != 0) {
        hit_clocks.insert(clock);
      }
    }
    preambles += wrong_bits(code.wrong) > std::popcount(code.wrong[clocks - 1]) ? 1 : 0;
    ++finding.count;
    finding.places.push_back({offset + code.seen->offset});
  }
  const int borrowed = std::max(from_next, from_previous);
  if (preambles < kFewestCodes || bits < kFewestBits || hit_clocks.size() < 2 ||
      borrowed * 10 < bits * 9) {
    return std::nullopt;
  }
  finding.root_cause = true;
  finding.message = fmt::format(
      "Bad clock phase: the bus is sampled {}, while it changes. {} of {} codes are broken though "
      "they come on time, and {} of their {} wrong bits have the level of the {} word. {}",
      from_next >= from_previous ? "too late" : "too early", finding.count, evidence.codes.size(),
      borrowed, bits, from_next >= from_previous ? "next" : "previous",
      phase_advice(evidence.layout, wires));
  return finding;
}

}  // namespace bt656::check
