// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/accounts/lvds_accounts.h"

#include <algorithm>
#include <map>
#include <set>

namespace bt656 {
namespace {

constexpr int kPairBits = 7;
constexpr int kLinkPairs = 4;
constexpr int kLinkBits = 32;
constexpr int kCostOfMovedPair = 5;
constexpr int kCostOfDeadPair = 16;
constexpr int kCostsKeptAboveBest = 25;
constexpr int kMostClocksAway = 3;

// How the pairs' bits are stored.
struct LinkStorage {
  int origin = 0;
  int links = 1;  // 2 in double mode.
  int pitch = kPairBits;
  int first_bit = 0;
  bool big_endian = false;
  int cost = 0;
};

// How one pair arrives.
struct PairState {
  int slot = 0;
  int lateness = 0;  // The bit times by which its words are taken late.
  bool reversed = false;
  bool inverted = false;
  std::optional<bool> dead_level;
  int idle_bits = 0;
  int cost = 0;  // Whatever the other pairs do.
};

// What all pairs are taken to have in common.
struct LinkState {
  int lateness = 0;
  bool reversed = false;
  bool inverted = false;
  bool pairs_reversed = false;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied 0 for a pointer.
  auto operator<=>(const LinkState&) const = default;
  [[nodiscard]] int slip() const { return floor_modulo(lateness, kPairBits); }
  [[nodiscard]] int slot_of(int pair) const { return pairs_reversed ? pair ^ 3 : pair; }
};

// A and C carry bits 0 to 6 of a lane, and B and D its bit 7 first.
int data_bits_of(int pair) {
  return pair % 2 == 0 ? kPairBits : 1;
}

DataLine line_of(int pair, int bit) {
  return {pair % kLinkPairs < 2 ? Lane::kY : Lane::kC, pair % 2 == 0 ? bit : kPairBits};
}

// Where each data bit of each pair fits: 1 as it is, 2 inverted.
class PairFits {
 public:
  PairFits(const BusEvidence& evidence, int links)
      : first_(evidence.fold().first_address()), places_(evidence.fold().end_address() - first_) {
    for (int pair = 0; pair < kLinkPairs * links; ++pair) {
      for (int bit = 0; bit < data_bits_of(pair); ++bit) {
        const DataLine line = line_of(pair, bit);
        const int sample = evidence.form().sample_of(line.lane, pair / kLinkPairs);
        for (int place = first_; place < first_ + places_; ++place) {
          const std::optional<Wire> wire =
              links == 1 ? evidence.fit(line, place) : evidence.fit(sample, line.bit, place);
          fits_[pair][bit].push_back(!wire ? 0 : wire->inverted ? 2 : 1);
        }
        lacks_bit_[pair] = lacks_bit_[pair] || std::ranges::max(fits_[pair][bit]) == 0;
      }
    }
  }

  [[nodiscard]] int at(int pair, int bit, int place) const {
    return place >= first_ && place < first_ + places_ ? fits_[pair][bit][place - first_] : 0;
  }

  // One of its data bits fits nowhere.
  [[nodiscard]] bool lacks_bit(int pair) const { return lacks_bit_[pair]; }

 private:
  int first_;
  int places_;
  std::array<std::array<std::vector<uint8_t>, kPairBits>, size_t{2} * kLinkPairs> fits_;
  std::array<bool, size_t{2} * kLinkPairs> lacks_bit_{};
};

class LinkFitter {
 public:
  LinkFitter(const BusEvidence& evidence, const PairFits& fits, const LinkStorage& storage)
      : evidence_(evidence),
        fits_(fits),
        form_(evidence.form()),
        storage_(storage),
        pairs_(kLinkPairs * storage.links),
        clock_bits_(form_.word_bits() * storage.links) {}

  void add_accounts(std::vector<Account>& accounts, int& ceiling) {
    for (int pair = 0; pair < pairs_; ++pair) {
      states_.push_back(states_of(pair));
      if (states_.back().empty()) {
        return;
      }
    }
    std::set<LinkState> links;
    for (int pair = 0; pair < pairs_; pair += 2) {
      for (const PairState& state : states_[pair]) {
        if (form_.has_code(line_of(pair, 0).lane) && !state.dead_level) {
          links.insert({state.lateness});
          links.insert({state.lateness, state.reversed, state.inverted, state.slot != pair});
          links.insert({state.lateness, state.reversed, false, false});
        }
      }
    }
    // Pair A may be the only one that is not where the codes say.
    for (const PairState& state : states_[1]) {
      if (form_.codes == CodePlacement::kLumaOnly && state.slot == 1 && !state.dead_level) {
        links.insert({state.lateness});
      }
    }
    if (form_.codes == CodePlacement::kStrobes) {
      links = {{}};
    }
    for (const LinkState& link : links) {
      if (std::optional<Account> account = fit(link, ceiling)) {
        ceiling = std::min(ceiling, account->cost + kCostsKeptAboveBest);
        accounts.push_back(std::move(*account));
      }
    }
  }

 private:
  [[nodiscard]] int slot_place(int slot, int position) const {
    const int bit = storage_.first_bit + slot % kLinkPairs * storage_.pitch + position;
    return storage_.origin + slot / kLinkPairs * kLinkBits + (storage_.big_endian ? bit ^ 24 : bit);
  }

  // A word taken late has this clock's last bits at its top, and the next clock's first below.
  [[nodiscard]] int place_of(const PairState& state, int bit) const {
    const int time = bit + state.lateness;
    const int position = floor_modulo(time, kPairBits);
    return slot_place(state.slot, state.reversed ? kPairBits - 1 - position : position) -
           floor_divide(time, kPairBits) * clock_bits_;
  }

  [[nodiscard]] std::optional<bool> constant_level(int place) const {
    return storage_.links == 1 ? evidence_.constant_level(place)
                               : evidence_.constant_level_in_clock(place);
  }

  bool complete(int pair, PairState& state) const {
    for (int bit = 0; bit < data_bits_of(pair); ++bit) {
      const int fit = fits_.at(pair, bit, place_of(state, bit));
      if (fit == 0 || (bit > 0 && (fit == 2) != state.inverted)) {
        return false;
      }
      state.inverted = fit == 2;
    }
    // Without a code, an idle pair fits too.
    if (!form_.has_code(line_of(pair, 0).lane)) {
      int idle = 0;
      for (int bit = 0; bit < data_bits_of(pair); ++bit) {
        idle += constant_level(place_of(state, bit)) ? 1 : 0;
      }
      state.idle_bits = idle;
    }
    return true;
  }

  [[nodiscard]] std::vector<PairState> states_of(int pair) const {
    std::vector<PairState> states;
    int fewest_idle = kPairBits;
    for (int slot = 0; slot < pairs_; ++slot) {
      for (int lateness = -kPairBits * kMostClocksAway;
           !fits_.lacks_bit(pair) && lateness < kPairBits * (kMostClocksAway + 1); ++lateness) {
        for (const bool reversed : {false, true}) {
          if (PairState state = {slot, lateness, reversed}; complete(pair, state)) {
            states.push_back(state);
            fewest_idle = std::min(fewest_idle, state.idle_bits);
          }
        }
      }
      const std::optional<bool> level = constant_level(slot_place(slot, 0));
      const bool has_only_code = form_.codes == CodePlacement::kLumaOnly && pair % kLinkPairs == 0;
      bool dead = level && !has_only_code && (slot == pair || slot == (pair ^ 3));
      for (int position = 1; dead && position < kPairBits; ++position) {
        dead = constant_level(slot_place(slot, position)) == level;
      }
      if (dead) {
        states.push_back({.slot = slot, .dead_level = level, .cost = kCostOfDeadPair});
      }
    }
    // What is idle in the best place says nothing against it.
    for (PairState& state : states) {
      if (!state.dead_level) {
        const bool might_be_dead = state.inverted && state.idle_bits == data_bits_of(pair);
        state.cost = (data_bits_of(pair) > 1 ? 3 : 1) * (state.idle_bits - fewest_idle) +
                     (might_be_dead ? kPairBits : 0);
      }
    }
    return states;
  }

  [[nodiscard]] std::optional<int> cost_of(int pair, const PairState& state,
                                           const LinkState& link) const {
    const int moved = state.slot != link.slot_of(pair) ? kCostOfMovedPair : 0;
    if (state.dead_level) {
      return state.cost + moved;
    }
    const int departures = (state.lateness != link.lateness ? kCostOfFault : 0) +
                           (state.reversed != link.reversed ? kCostOfFault + 1 : 0) +
                           (state.inverted != link.inverted ? kCostOfFault : 0) + moved;
    // DE and VSYNC were found in their own places.
    const bool pinned = form_.codes == CodePlacement::kStrobes && pair % kLinkPairs == 1;
    if (std::abs(state.lateness - link.lateness) > kPairBits || (pinned && departures != 0)) {
      return std::nullopt;
    }
    return state.cost + departures;
  }

  [[nodiscard]] std::optional<Account> fit(const LinkState& link, int ceiling) const {
    Account account = {.lvds = true, .cost = storage_.cost};
    for (const bool fault : {link.slip() != 0, link.reversed, link.inverted, link.pairs_reversed}) {
      account.cost += fault ? kCostOfFault : 0;
    }
    std::vector<PairState> chosen(pairs_);
    unsigned taken = 0;
    int dead = 0;
    // The pairs with the most to show choose first.
    for (const int first : {0, 2, 1, 3}) {
      for (int pair = first; pair < pairs_; pair += kLinkPairs) {
        std::optional<int> least;
        for (const PairState& state : states_[pair]) {
          const auto cost =
              (taken >> state.slot & 1U) != 0 ? std::nullopt : cost_of(pair, state, link);
          if (cost && (!least || *cost < *least)) {
            least = cost;
            chosen[pair] = state;
          }
        }
        if (!least || account.cost + *least >= ceiling) {
          return std::nullopt;
        }
        taken |= 1U << chosen[pair].slot;
        account.cost += *least;
        if (chosen[pair].dead_level) {
          ++dead;
          chosen[pair].lateness = link.lateness;
        }
      }
    }
    if (dead > storage_.links) {
      return std::nullopt;
    }
    fill_wires(account, chosen, link);
    name_faults(account, chosen, link);
    return account;
  }

  void fill_wires(Account& account, const std::vector<PairState>& chosen,
                  const LinkState& link) const {
    const int whole_clocks = link.lateness - link.slip();
    account.origin = storage_.origin - whole_clocks / kPairBits * clock_bits_;
    for (int clock = 0; clock < 2; ++clock) {
      for (int index = 0; index < kLinkPairs; ++index) {
        const int pair = storage_.links == 1 ? index : clock * kLinkPairs + index;
        const int later = storage_.links == 1 ? clock * clock_bits_ : 0;
        const PairState& state = chosen[pair];
        for (int bit = 0; bit < data_bits_of(pair); ++bit) {
          const DataLine line = line_of(pair, bit);
          const int sample = form_.sample_of(line.lane, clock);
          account.wires[sample][line.bit] = {place_of(state, bit) + later, state.inverted,
                                             state.dead_level.has_value()};
          account.sound[sample][line.bit] = {place_of({pair, whole_clocks}, bit) + later};
        }
      }
    }
  }

  // The pairs are named after the receiver's inputs, where the fault has to be mended.
  void name_faults(Account& account, const std::vector<PairState>& chosen,
                   const LinkState& link) const {
    using Type = WiringFault::Kind;
    std::map<std::pair<Type, int>, std::string> groups;
    for (int pair = 0; pair < pairs_; ++pair) {
      const PairState& state = chosen[pair];
      const auto add = [&](bool present, Type type, int amount = 0) {
        if (present) {
          groups[{type, amount}] += static_cast<char>('A' + state.slot);
        }
      };
      const int slip = link.slip() + state.lateness - link.lateness;
      const bool alive = !state.dead_level;
      add(!alive, Type::kDead, state.dead_level.value_or(false) ? 1 : 0);
      add(state.slot != pair, Type::kExchanged);
      add(state.inverted, Type::kInverted);
      add(state.reversed, Type::kReversed);
      add(alive && slip % kPairBits != 0, Type::kSlipped, slip);
      add(alive && slip != 0 && slip % kPairBits == 0, Type::kLate, -slip / kPairBits);
    }
    for (auto& [key, pairs] : groups) {
      std::ranges::sort(pairs);
      const bool dead = key.first == Type::kDead;
      account.faults.push_back({.kind = key.first,
                                .pairs = pairs,
                                .amount = dead ? 0 : key.second,
                                .level = dead ? key.second : 0});
    }
  }

  const BusEvidence& evidence_;
  const PairFits& fits_;
  BusForm form_;
  LinkStorage storage_;
  int pairs_;
  int clock_bits_;
  std::vector<std::vector<PairState>> states_;
};

std::vector<LinkStorage> link_storages(const BusForm& form, int aligned_origin) {
  std::vector<LinkStorage> storages;
  for (int links = 1; links <= (form.word_bits() == kLinkBits ? 2 : 1); ++links) {
    if (form.codes == CodePlacement::kStrobes) {
      storages.push_back({.links = links, .cost = links - 1});
      continue;
    }
    for (int origin = 0; origin < form.word_bits() * links; origin += 8) {
      const int cost = links - 1 + (origin % kLinkBits == aligned_origin % kLinkBits ? 0 : 2);
      for (const bool big_endian : {false, true}) {
        const int order_cost = cost + (big_endian ? 1 : 0);
        storages.push_back({origin, links, kPairBits, 0, big_endian, order_cost});
        storages.push_back({origin, links, kPairBits, 4, big_endian, order_cost + 3});
        storages.push_back({origin, links, 8, 0, big_endian, order_cost + 1});
        storages.push_back({origin, links, 8, 1, big_endian, order_cost + 3});
      }
    }
  }
  return storages;
}

}  // namespace

std::vector<Account> lvds_accounts(const BusEvidence& evidence, const SpareBitCheck& spare,
                                   int aligned_origin, int ceiling) {
  const BusForm& form = evidence.form();
  std::vector<Account> accounts;
  if (form.line_count() != 16 || form.word_bits() % kLinkBits != 0 || is_serial(form.codes)) {
    return accounts;
  }
  std::map<int, PairFits> fits;
  for (const LinkStorage& storage : link_storages(form, aligned_origin)) {
    if (storage.cost < ceiling) {
      const auto entry = fits.try_emplace(storage.links, evidence, storage.links).first;
      LinkFitter(evidence, entry->second, storage).add_accounts(accounts, ceiling);
    }
  }
  for (Account& account : accounts) {
    account.cost += kCostOfSpareBit * spare.count_unused(spare.columns_of(account));
  }
  keep_cheapest(accounts);
  return accounts;
}

}  // namespace bt656
