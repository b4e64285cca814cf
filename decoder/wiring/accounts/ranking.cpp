// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/accounts/ranking.h"

#include <algorithm>

#include "decoder/wiring/accounts/lvds_accounts.h"
#include "decoder/wiring/accounts/parallel_accounts.h"

namespace bt656 {
namespace {

constexpr int kDearestLink = 55;

// Two dead lanes, two that are one lane's two clocks, or a lane pieced together of idle or repeated
// bits.
bool is_fiction(const BusEvidence& evidence, const Account& account) {
  const BusForm& form = evidence.form();
  const auto is_dead_lane = [](const WiringFault& fault) {
    return fault.kind == WiringFault::Kind::kDead && fault.pairs.empty();
  };
  if (std::ranges::count_if(account.faults, is_dead_lane) > 1) {
    return true;
  }
  if (form.is_split()) {
    const int distance = account.wires[1][0].address - account.wires[0][0].address;
    return account.gapped || (account.faults.empty() && distance == form.word_bits() / 2);
  }
  if (!account.gapped && !account.is_scrambled()) {
    return false;
  }
  const auto toggles = [&](const Wire& wire) { return evidence.toggles_in_picture(wire.address); };
  const std::span lane = std::span(account.wires[0]).first(form.depth);
  const auto repeats_lowest = [&](const Wire& wire) {
    return evidence.same_in_picture(wire.address, lane[0].address);
  };
  if (form.depth == 10 && account.gapped && toggles(lane[0]) &&
      std::ranges::count_if(lane, repeats_lowest) == 2) {
    return true;
  }
  return !form.has_code(Lane::kC) && std::ranges::none_of(lane.first(form.depth - 1), toggles);
}

}  // namespace

std::vector<Account> rank_accounts(const BusEvidence& evidence, const BusQuestion& question,
                                   int ceiling) {
  const BusForm& form = evidence.form();
  const std::span<const Layout> expected = question.expected;
  // The lanes of a split code show too little to tell a fault from another bus.
  const bool split = form.is_split();
  if (split && expected.empty()) {
    ceiling = std::min(ceiling, 2 * kCostOfFault);
  }
  std::vector<Pinout> pinouts;
  bool lvds = expected.empty() && question.lvds;
  for (const Layout& layout : expected) {
    const std::vector<Pinout> more = pinouts_of(layout, form);
    pinouts.insert(pinouts.end(), more.begin(), more.end());
    lvds = lvds || (layout.lvds && !more.empty());
  }
  if (form.codes == CodePlacement::kStrobes) {
    pinouts.resize(std::min<size_t>(pinouts.size(), 4));  // DE shows where the words begin.
  }
  if (!expected.empty() && pinouts.empty()) {
    return {};
  }
  const FitTable table(evidence);
  if (!table.has_coded_lane() && !(lvds && form.may_have_two_links())) {
    return {};
  }
  const int origin = aligned_origin(evidence, question.offset);
  const SpareBitCheck spare_check(evidence);
  std::vector<Account> accounts;
  if (table.has_coded_lane()) {
    accounts = parallel_accounts(
        evidence, table, spare_check,
        expected.empty() ? usual_pinouts(evidence, table, origin, ceiling) : pinouts, ceiling);
  }
  for (Account& account : lvds ? lvds_accounts(evidence, spare_check, origin,
                                               std::min(ceiling + kCostOfFault, kDearestLink))
                               : std::vector<Account>()) {
    accounts.push_back(std::move(account));
  }
  std::erase_if(accounts, [&](const Account& account) {
    return split && expected.empty() &&
           !std::ranges::all_of(account.faults, &WiringFault::loses_bits);
  });
  std::erase_if(accounts, [&](const Account& account) { return is_fiction(evidence, account); });
  for (Account& account : accounts) {
    const SpareBits spare = spare_check.examine(account);
    account.cost += (split ? kCostOfSplit : 0) -
                    kCostOfSpareBit * spare_check.count_unused(spare_check.columns_of(account));
    if (spare.doubled) {
      account.faults.push_back({.kind = WiringFault::Kind::kDoubled});
    }
    account.cost += spare.doubled ? kCostOfFault : spare.cost();
    if (!spare.are_explained(account.lvds && form.codes == CodePlacement::kBothLanes) ||
        (split && (spare.unexplained != 0 || spare.idle >= form.depth))) {
      account.cost += kCostOfUnaccounted;
    }
  }
  // One fault of a link is likelier than a board that has just these gaps.
  if (std::ranges::any_of(accounts, [](const Account& account) {
        return account.lvds && account.cost < 2 * kCostOfFault;
      })) {
    for (Account& account : accounts) {
      account.cost += account.gapped ? kCostOfFault : 0;
    }
  }
  keep_cheapest(accounts);
  return accounts;
}

}  // namespace bt656
