// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/wires/explanation.h"

#include <algorithm>
#include <map>

namespace bt656::check {
namespace {

constexpr int kMostStuckWires = 4;

class Explainer {
 public:
  explicit Explainer(const Evidence& evidence)
      : evidence_(evidence), layout_(evidence.layout), coded_(coded_wires(layout_)) {
    for (size_t index = 0; index < evidence.codes.size(); ++index) {
      ++counts_[on_coded_wires(evidence.codes[index].words)][index % 2];
    }
    for (const Protection protection : {Protection::kPresent, Protection::kAbsent}) {
      for (unsigned fvh = 0; fvh < kFlagCombinations; ++fvh) {
        sent_[protection].push_back(sent_code(layout_, encode_xy(flags_of(fvh), protection)));
      }
    }
  }

  [[nodiscard]] Explanation without_fault() const { return with_either_protection({}); }

  [[nodiscard]] Explanation best() const {
    Explanation sound = without_fault();
    if (sound.codes_explained == evidence_.codes.size() && sound.blanking_explained) {
      return sound;
    }
    std::vector<Explanation> better;
    for (const Explanation& explanation : all_faults()) {
      if (improves_on(explanation, sound) && !roughens(explanation)) {
        better.push_back(explanation);
      }
    }
    return better.empty() ? sound : choose(std::move(better));
  }

 private:
  using Decoding = std::vector<std::pair<BusWords, CodeFlags>>;

  static Decoding::const_iterator look_up(const Decoding& codes, const BusWords& words) {
    return std::find_if(codes.begin(), codes.end(),
                        [&](auto& code) { return code.first == words; });
  }

  [[nodiscard]] BusWords on_coded_wires(BusWords words) const {
    for (BusWord& word : words) {
      word &= coded_;
    }
    return words;
  }

  [[nodiscard]] BusWords through(const WireFault& fault, BusWords words, int clocks) const {
    for (int clock = 0; clock < clocks; ++clock) {
      words[clock] = fault.apply(words[clock], layout_.depth);
    }
    return words;
  }

  // The codes that were seen and that the fault accounts for.
  [[nodiscard]] Decoding decoding(const WireFault& fault, Protection protection) const {
    constexpr BusWord kLowTwoBits = 3 | 3 << kLaneShift;
    Decoding result;
    for (unsigned fvh = 0; fvh < kFlagCombinations; ++fvh) {
      BusWords words = sent_.at(protection)[fvh];
      for (int depth = layout_.depth; depth >= 8; depth -= 2) {
        const BusWords seen = on_coded_wires(through(fault, words, clocks_in_code(layout_)));
        if (counts_.contains(seen) && look_up(result, seen) == result.end()) {
          result.emplace_back(seen, flags_of(fvh));
        }
        words[0] &= ~kLowTwoBits;  // An 8-bit source sends 3FC for 3FF.
      }
    }
    return result;
  }

  [[nodiscard]] Explanation test(const WireFault& fault, Protection protection) const {
    std::array<size_t, 2> by_eav_slot{};
    for (const auto& code : decoding(fault, protection)) {
      const std::array<size_t, 2>& seen = counts_.at(code.first);
      by_eav_slot[0] += seen[code.second.eav ? 0 : 1];
      by_eav_slot[1] += seen[code.second.eav ? 1 : 0];
    }
    const size_t slot = by_eav_slot[1] > by_eav_slot[0] ? 1 : 0;
    const BusWords blanking =
        through(fault, to_words(layout_, layout_.blanking()), clocks_in_quad(layout_));
    return {fault, protection, slot, by_eav_slot[slot], evidence_.lead_in[1 - slot] == blanking};
  }

  [[nodiscard]] Explanation with_either_protection(const WireFault& fault) const {
    const Explanation present = test(fault, Protection::kPresent);
    const Explanation absent = test(fault, Protection::kAbsent);
    return absent.codes_explained > present.codes_explained ? absent : present;
  }

  // A line that never changes is stuck only if the codes or the blanking needed it to.
  [[nodiscard]] Explanation fewest_stuck() const {
    const auto stuck = [&](BusWord wires) {
      return with_either_protection(
          {WireFault::Type::kStuck, wires, evidence_.all_words[0] & wires});
    };
    Explanation result = stuck(bus_mask(layout_) & ~evidence_.changing);
    for (const Wire wire : wires_in(result.fault.wires)) {
      const Explanation fewer = stuck(result.fault.wires & ~wire.mask());
      if (fewer.codes_explained >= result.codes_explained &&
          fewer.blanking_explained >= result.blanking_explained) {
        result = fewer;
      }
    }
    return result;
  }

  [[nodiscard]] std::vector<Explanation> all_faults() const {
    std::vector<WireFault> faults = exchanges_among(bus_mask(layout_));
    for (const BusWord pair : equal_pairs(evidence_.all_words, bus_mask(layout_))) {
      const std::vector<WireFault> bridges = bridges_of(pair);
      faults.insert(faults.end(), bridges.begin(), bridges.end());
    }
    std::vector<Explanation> all = {
        with_either_protection({WireFault::Type::kReversed, bus_mask(layout_)})};
    for (const Lane lane : lanes_of(layout_)) {
      faults.push_back({WireFault::Type::kReversed, lane_mask(layout_, lane)});
    }
    const Explanation stuck = fewest_stuck();
    if (stuck.fault.wires != 0 && stuck.fault.wire_count() <= kMostStuckWires) {
      all.push_back(stuck);
    }
    for (const WireFault& fault : faults) {
      all.push_back(test(fault, Protection::kPresent));
    }
    return all;
  }

  [[nodiscard]] bool improves_on(const Explanation& faulty, const Explanation& sound) const {
    if (faulty.codes_explained > sound.codes_explained) {
      const size_t gain = faulty.codes_explained - sound.codes_explained;
      return gain >= 3 && gain * 2 > evidence_.codes.size() - sound.codes_explained;
    }
    // Blanking is no evidence where it repeats the picture, or where the bus may have one lane.
    const bool split = layout_.two_lanes && layout_.codes == CodePlacement::kSerial;
    return !split && faulty.codes_explained == sound.codes_explained && faulty.blanking_explained &&
           !sound.blanking_explained && evidence_.lead_in[0] != evidence_.lead_in[1];
  }

  [[nodiscard]] double roughness_after(const Explanation& explanation) const {
    return roughness(evidence_.runs[1 - explanation.eav_slot], layout_,
                     explanation.fault.loses_bits() ? WireFault{} : explanation.fault);
  }

  // A source that gets its protection bits wrong looks like an exchange, but for its picture.
  [[nodiscard]] bool roughens(const Explanation& explanation) const {
    return explanation.fault.type == WireFault::Type::kExchanged && has_detail(explanation) &&
           roughness_after(explanation) > 2 * roughness_after({.eav_slot = explanation.eav_slot});
  }

  [[nodiscard]] bool has_detail(const Explanation& explanation) const {
    constexpr size_t kManyWords = 100;
    return count_different(evidence_.runs[1 - explanation.eav_slot]) >= kManyWords;
  }

  // The eight codes are symmetric: one exchange gives the same set as another, with F and V
  // mixed up. But in a real raster F changes only during V, and both change only at an EAV.
  [[nodiscard]] int raster_oddities(const Explanation& explanation) const {
    constexpr size_t kMoreThanAnyBlanking = 256;
    const Decoding flags = decoding(explanation.fault, explanation.protection);
    int oddities = 0;
    std::optional<CodeFlags> previous;
    size_t blanking = 0;
    size_t second_field = 0;
    for (const SeenCode& code : evidence_.codes) {
      const auto found = look_up(flags, on_coded_wires(code.words));
      if (found == flags.end()) {
        continue;
      }
      const CodeFlags now = found->second;
      if (previous) {
        const bool field_edge = now.field != previous->field;
        oddities += field_edge && !(now.vertical && previous->vertical) ? 1 : 0;
        oddities += !now.eav && (field_edge || now.vertical != previous->vertical) ? 1 : 0;
      }
      blanking += now.vertical ? 1 : 0;
      second_field += now.field ? 1 : 0;
      previous = now;
    }
    const size_t codes = evidence_.codes.size();
    if (codes >= kMoreThanAnyBlanking && blanking * 2 > codes) {
      ++oddities;
    }
    return oddities + (blanking > 0 && blanking < codes && second_field == codes ? 1 : 0);
  }

  [[nodiscard]] Explanation choose(std::vector<Explanation> list) const {
    const auto keep_least = [&](auto cost, double slack) {
      std::vector<double> costs;
      std::transform(list.begin(), list.end(), std::back_inserter(costs), cost);
      const double least = *std::min_element(costs.begin(), costs.end());
      std::vector<Explanation> kept;
      for (size_t index = 0; index < list.size(); ++index) {
        if (costs[index] <= least * slack) {
          kept.push_back(list[index]);
        }
      }
      list = kept;
    };
    keep_least([&](auto& one) { return evidence_.codes.size() - one.codes_explained; }, 1);
    keep_least([](auto& one) { return one.blanking_explained ? 0 : 1; }, 1);
    keep_least([&](auto& one) { return raster_oddities(one); }, 1);
    keep_least([](auto& one) { return is_pair(one.fault) ? 1 : 0; }, 1);
    if (has_detail(list[0])) {
      keep_least([&](auto& one) { return roughness_after(one); }, 1.25);
    }
    Explanation chosen = list[0];
    for (size_t index = 1; index < list.size() && is_pair(chosen.fault); ++index) {
      if (list[index].fault.wires != list[index - 1].fault.wires) {
        chosen.alternatives.push_back(list[index].fault);
      }
    }
    return chosen;
  }

  static bool is_pair(const WireFault& fault) {
    return fault.type == WireFault::Type::kBridged || fault.type == WireFault::Type::kExchanged;
  }

  const Evidence& evidence_;
  const Layout& layout_;
  BusWord coded_;
  std::map<BusWords, std::array<size_t, 2>> counts_;  // By slot.
  std::map<Protection, std::vector<BusWords>> sent_;  // By FVH.
};

}  // namespace

Explanation explain(const Evidence& evidence, bool try_faults) {
  const Explainer explainer(evidence);
  return try_faults ? explainer.best() : explainer.without_fault();
}

BusWord coded_wires(const Layout& layout) {
  return layout.codes == CodePlacement::kLumaOnly ? lane_mask(layout, Lane::kY) : bus_mask(layout);
}

BusWords sent_code(const Layout& layout, uint8_t xy) {
  std::array<uint8_t, 2 * BytePattern::kCapacity> bytes{};
  write_code(layout, xy, bytes.data());
  return read_code_words(layout, bytes.data());
}

CodeFlags flags_of(unsigned fvh) {
  return {.field = (fvh & 4U) != 0, .vertical = (fvh & 2U) != 0, .eav = (fvh & 1U) != 0};
}

}  // namespace bt656::check
