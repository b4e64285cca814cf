// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/bus_search.h"

#include <algorithm>
#include <map>
#include <utility>

#include "decoder/signal/catalogue.h"
#include "decoder/wiring/accounts/lost_bits.h"
#include "decoder/wiring/accounts/pattern_proof.h"
#include "decoder/wiring/accounts/spare_bits.h"
#include "decoder/wiring/evidence/source_forms.h"

namespace bt656 {
namespace {

constexpr size_t kQuadsToSolve = 48'000;
constexpr int kCostOfIgnoringBlanking = 20;
constexpr int kCostOfBusyBlankLines = 6;
constexpr int kDearestLoss = 48;
constexpr int kNearCost = 3;
constexpr int64_t kWorkOfSource = 3'000;
constexpr int64_t kWorkOfWordBit = 5'000;
constexpr int64_t kWorkOfPicture = 3'000'000;

std::vector<BusForm> forms_with(int quad_bytes, bool strobes) {
  using enum CodePlacement;
  if (strobes) {
    return quad_bytes == 8 ? std::vector<BusForm>{{8, true, kStrobes}} : std::vector<BusForm>();
  }
  std::vector<BusForm> forms;
  for (const auto& [two_lanes, codes] : {std::pair(true, kBothLanes),
                                         {false, kSerial},
                                         {true, kLumaOnly},
                                         {false, kSerialLumaFirst},
                                         {true, kSerial}}) {
    for (const int depth : {10, 8}) {
      const BusForm form = {quad_bytes, two_lanes, codes, depth};
      const bool packed = quad_bytes == 5 && depth == 10;
      if (packed) {
        forms.push_back({quad_bytes, two_lanes, codes, depth, true});
      }
      const bool too_wide = two_lanes && codes == kSerial && form.word_bits() > 32;
      if (packed || (!too_wide && quad_bytes % form.clocks_in_quad() == 0 &&
                     form.word_bits() >= form.line_count() && form.word_bits() <= 128)) {
        forms.push_back(form);
      }
    }
  }
  return forms;
}

int cost_of_blanking(const LineFold& fold, const SourceForm& source) {
  bool blank_lines = false;
  for (int kind = 0; kind < kLineKinds; ++kind) {
    blank_lines = blank_lines || (fold.lines_of(kind) > 0 && source.flags[kind].vertical);
  }
  if (source.blanking == Blanking::kNowhere) {
    return kCostOfIgnoringBlanking;
  }
  return source.blanking == Blanking::kBeforeSav && blank_lines ? kCostOfBusyBlankLines : 0;
}

// Whether enough bits of the word have a preamble, whatever the source.
bool shows_preamble(const BusEvidence& evidence) {
  const BusForm& form = evidence.form();
  Columns coded;
  for (int place = evidence.fold().first_address(); place < evidence.fold().end_address();
       ++place) {
    if (evidence.has_preamble(place)) {
      coded.set(floor_modulo(place, form.word_bits()));
    }
  }
  return static_cast<int>(coded.count()) >= form.depth - 3;
}

// A whole lane or pair may be dead, if the other lane has the codes.
int least_cost_of_loss(const BusEvidence& evidence, const SignatureCounts& counts) {
  constexpr int kMostMissingLines = 3;
  const BusForm& form = evidence.form();
  const int luma = evidence.lines_without_wire(Lane::kY, counts);
  const int chroma = form.two_lanes ? evidence.lines_without_wire(Lane::kC, counts) : 0;
  if (form.codes == CodePlacement::kBothLanes && std::min(luma, chroma) == 0) {
    return luma + chroma == 0 ? 0 : kCostOfFault;
  }
  const bool split = form.is_split();
  return luma + chroma > (split ? 1 : kMostMissingLines) ? kNoCeiling
                                                         : (luma + chroma + 1) / 2 * kCostOfFault;
}

// What was said of a wire holds for the line that has it now.
void scramble(Account& account, const BusForm& form, const Wires& wires) {
  using Kind = WiringFault::Kind;
  std::erase_if(account.faults, [](const WiringFault& fault) {
    return fault.kind == Kind::kScrambled || fault.kind == Kind::kExchanged;
  });
  for (WiringFault& fault : account.faults) {
    for (DataLine& line : fault.lines) {
      const int address = account.wires[form.sample_of(line.lane, 0)][line.bit].address;
      line = line_with(wires, form, 0, address).value_or(line);
    }
    std::ranges::sort(fault.lines);
  }
  account.faults.push_back({.kind = Kind::kScrambled});
  account.cost += account.wires != wires ? kCostOfFault : 0;
  account.wires = wires;
}

bool loses_more(const Account& one, const Account& other) {
  return std::ranges::count_if(one.faults, &WiringFault::loses_bits) >
         std::ranges::count_if(other.faults, &WiringFault::loses_bits);
}

class BusSearch {
 public:
  BusSearch(const LineFold& fold, const BusQuestion& question, int64_t& work)
      : fold_(fold), question_(question), work_(work) {}

  std::optional<BusSolution> solve() {
    for (const bool blanking : {true, false}) {
      for (const int strides : {2, 4, 1}) {
        try_quad(fold_.grid().stride * strides, blanking);
      }
      // What is steady in blank lines alone may be a stale row.
      if (question_.strobes || (best_ && best_cost_ < kCostOfUnaccounted &&
                                best_->source().blanking < Blanking::kInBlankLines)) {
        break;
      }
    }
    std::optional<BusSolution> solution = best_ ? settle(*best_) : std::nullopt;
    if (solution) {
      solution->oddity = oddity_;
    }
    return solution;
  }

 private:
  void try_quad(int quad_bytes, bool blanking) {
    std::vector<BusForm> forms = forms_with(quad_bytes, question_.strobes);
    std::erase_if(forms, [&](const BusForm& form) {
      return question_.stride_is_word && form.word_bits() != 8 * fold_.grid().stride;
    });
    if (forms.empty()) {
      return;
    }
    auto [entry, fresh] = signatures_.try_emplace(quad_bytes);
    std::vector<Signature>& signatures = entry->second;
    if (fresh) {
      signatures = fold_.signatures(quad_bytes);
    }
    counts_ = count_signatures(signatures);
    const std::array sources = {likely_sources(fold_, signatures, false),
                                likely_sources(fold_, signatures, true)};
    const PictureSample no_picture(fold_, quad_bytes, 0, 0);
    for (const BusForm& form : forms) {
      const bool split = form.is_split();
      const bool uneven =
          question_.strobes || split || (question_.lvds && form.may_have_two_links());
      if (!uneven && !shows_preamble({fold_, signatures, no_picture, form, {}})) {
        continue;
      }
      for (LikelySource likely : question_.strobes ? std::vector<LikelySource>(1)
                                                   : sources[is_serial(form.codes) ? 1 : 0]) {
        // Decoder chips number their channels on plain buses.
        if (likely.source.channel != 0 &&
            (split || !form.has_code(Lane::kC) || form.word_bits() >= 2 * form.line_count() + 8)) {
          continue;
        }
        const std::vector<Blanking> choices =
            steady_blanking(fold_, signatures, form, likely.source);
        for (const Blanking choice : blanking ? choices : std::vector{Blanking::kNowhere}) {
          likely.source.blanking = choice;
          if (blanking && choice == Blanking::kNowhere && !question_.strobes) {
            continue;
          }
          try_source({fold_, signatures, no_picture, form, likely.source}, likely.oddity,
                     likely.cost + cost_of_blanking(fold_, likely.source));
        }
      }
    }
  }

  // `bare` has no picture.
  void try_source(const BusEvidence& bare, int oddity, int cost) {
    const BusForm& form = bare.form();
    const SourceForm& source = bare.source();
    const bool order_shows = source.blanking != Blanking::kNowhere;
    const int ceiling = std::min(best_cost_ - oddity, question_.ceiling) - cost;
    work_ += kWorkOfSource;
    if (ceiling <= 0 ||
        (!order_shows &&
         (!form.has_code(Lane::kC) || form.codes == CodePlacement::kSerialLumaFirst)) ||
        least_cost_of_loss(bare, counts_) >= ceiling) {
      return;
    }
    const auto key = std::pair(form.quad_bytes, source.active_kinds());
    const PictureSample& picture =
        pictures_.try_emplace(key, fold_, key.first, key.second, kQuadsToSolve).first->second;
    const BusEvidence evidence(fold_, signatures_.at(form.quad_bytes), picture, form, source);
    std::vector<Account> accounts = rank_accounts(evidence, question_, ceiling + kNearCost);
    work_ += kWorkOfWordBit * form.word_bits();
    // Give up enough lines or evidence, and an ordinary picture fits.
    std::erase_if(accounts, [&](const Account& account) {
      if (question_.strobes) {
        return !account.lvds || account.faults.size() > 1 ||
               (!account.faults.empty() && (!order_shows || account.is_scrambled()));
      }
      if (!order_shows &&
          account.cost >= (account.faults.empty() ? kCostOfFault : kCostOfUnaccounted)) {
        return true;
      }
      const auto losses = std::ranges::count_if(account.faults, &WiringFault::loses_bits);
      return losses > 0 && (!order_shows || account.cost > kDearestLoss || account.is_scrambled() ||
                            std::ssize(account.faults) > losses + 1);
    });
    if (!accounts.empty() && accounts[0].cost < ceiling) {
      best_cost_ = oddity + cost + accounts[0].cost;
      source_cost_ = cost;
      oddity_ = oddity;
      best_ = evidence;
      accounts_ = std::move(accounts);
    }
  }

  // Without the blanking, only the picture tells Y from C.
  void choose_lane_order(const BusEvidence& evidence) {
    const int cheapest = accounts_[0].cost;
    std::erase_if(accounts_, [&](const Account& one) { return one.cost > cheapest + kNearCost; });
    accounts_ = {std::ranges::min(accounts_, {}, [&](const Account& account) {
      return lane_oddity(DecodedPicture(evidence, account.wires), evidence.form().depth);
    })};
  }

  bool rank_again(const BusEvidence& evidence) {
    std::vector<Account> accounts = rank_accounts(evidence, question_, kNoCeiling);
    if (accounts.empty()) {
      return false;
    }
    accounts_ = std::move(accounts);
    return true;
  }

  // Lets the picture choose among the accounts that the codes allow.
  std::optional<BusSolution> settle(BusEvidence evidence) {
    constexpr int kRounds = 3;
    if (evidence.source().blanking == Blanking::kNowhere) {
      choose_lane_order(evidence);
    }
    const bool pattern = restrict_to_pattern(evidence, accounts_[0].wires) && rank_again(evidence);
    Account account = accounts_[0];
    DecodedPicture picture(evidence, account.wires);
    for (int round = 1; !pattern; ++round) {
      if (account.is_scrambled()) {
        picture = {evidence, smoothest_wires(evidence, picture, DecodedPicture::kAllClocks)};
      }
      const std::optional<DecodedPicture> better =
          picture.wires() != account.wires ? picture : find_better_picture(evidence, picture);
      if (!better) {
        break;
      }
      BusEvidence proved = evidence;
      restrict_to_proved(proved, *better);
      if (round == kRounds || !rank_again(proved) || accounts_[0].wires == account.wires ||
          accounts_[0].cost >= kCostOfUnaccounted || loses_more(accounts_[0], account)) {
        picture = *better;
        scramble(account, evidence.form(), picture.wires());
        break;
      }
      account = accounts_[0];
      picture = {evidence, account.wires};
    }
    account.cost += source_cost_;
    work_ += kWorkOfPicture;
    return conclude(evidence, std::move(account), picture, question_.offset, pattern);
  }

  const LineFold& fold_;
  const BusQuestion& question_;
  int64_t& work_;
  std::map<int, std::vector<Signature>> signatures_;
  std::map<std::pair<int, unsigned>, PictureSample> pictures_;
  SignatureCounts counts_;  // For the quad that is being tried.
  std::optional<BusEvidence> best_;
  int best_cost_ = kNoCeiling;  // With the oddity of its source's lines.
  int source_cost_ = 0;
  int oddity_ = 0;
  std::vector<Account> accounts_;
};

}  // namespace

std::optional<BusSolution> solve_bus(const LineFold& fold, const BusQuestion& question,
                                     int64_t& work) {
  if (question.strobes && question.expected.empty()) {
    return solve_bus(fold, {question.offset, {find_layout("lvds-de"), 1}, true}, work);
  }
  return BusSearch(fold, question, work).solve();
}

}  // namespace bt656
