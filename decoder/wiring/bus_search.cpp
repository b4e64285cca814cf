// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/bus_search.h"

#include <algorithm>
#include <map>
#include <utility>

#include "decoder/signal/catalogue.h"
#include "decoder/wiring/accounts/lost_bits.h"
#include "decoder/wiring/accounts/lvds_accounts.h"
#include "decoder/wiring/accounts/parallel_accounts.h"
#include "decoder/wiring/accounts/pattern_proof.h"
#include "decoder/wiring/evidence/source_forms.h"
#include "decoder/wiring/fault_text.h"

namespace bt656 {
namespace {

constexpr size_t kQuadsToSolve = 48'000;
constexpr size_t kQuadsToAudit = 8'000;
constexpr int kCostOfUnaccounted = 1000;
constexpr int kCostOfIgnoringBlanking = 20;
constexpr int kDearestLink = 55;
constexpr int kCostOfBusyBlankLines = 6;
constexpr int kDearestLoss = 48;
constexpr int kCostOfSplit = 3;
constexpr int kNearCost = 3;
constexpr int64_t kWorkOfSource = 3'000;
constexpr int64_t kWorkOfWordBit = 5'000;
constexpr int64_t kWorkOfPicture = 3'000'000;
constexpr int kBitsOfAnotherVideo = 6;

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

int aligned_origin(const BusEvidence& evidence, uint64_t offset) {
  const uint64_t mark = (offset + evidence.fold().grid().lines[0].sav) * 8;
  const int word = evidence.form().word_bits();
  return floor_modulo(-static_cast<int>(mark % word), word);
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

bool may_have_two_links(const BusForm& form) {
  return form.word_bits() == 32 && form.line_count() == 16 && !is_serial(form.codes);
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

// Two lanes that are one lane's two clocks, or a lane pieced together of idle or repeated bits.
bool is_fiction(const BusEvidence& evidence, const Account& account) {
  const BusForm& form = evidence.form();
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

// The cheapest first.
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
  if (!table.has_coded_lane() && !(lvds && may_have_two_links(form))) {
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
        (split && spare.unexplained != 0)) {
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

std::optional<DecodedPicture> find_better_picture(const BusEvidence& evidence,
                                                  const DecodedPicture& picture) {
  const BusForm& form = evidence.form();
  if (!picture.is_rich(Lane::kY) && !picture.is_rich(Lane::kC)) {
    return std::nullopt;
  }
  for (const DecodedPicture::Clocks clocks : {DecodedPicture::kAllClocks, 1U, 2U}) {
    if (const Wires wires = smoothest_wires(evidence, picture, clocks); wires != picture.wires()) {
      if (DecodedPicture better(evidence, wires); refutes(better, picture, form, clocks)) {
        return better;
      }
    }
    if (!may_have_two_links(form)) {
      break;
    }
  }
  return std::nullopt;
}

// Lanes that lie in different words of the capture.
std::optional<WiringFault> skew_if_aligned(const BusForm& form, const Wires& wires, int origin) {
  if (!form.two_lanes || is_serial(form.codes) || form.word_bits() % 8 != 0) {
    return std::nullopt;
  }
  std::array<int, 2> words{};
  for (const Lane lane : {Lane::kY, Lane::kC}) {
    const auto& lines = wires[form.sample_of(lane, 0)];
    const auto word_of = [&](const Wire& wire) {
      return floor_divide(wire.address - origin, form.word_bits());
    };
    words[static_cast<size_t>(lane)] = word_of(lines[0]);
    if (word_of(lines[0]) != word_of(lines[form.depth - 1])) {
      return std::nullopt;
    }
  }
  if (words[0] == words[1]) {
    return std::nullopt;
  }
  return WiringFault{.kind = WiringFault::Kind::kLate,
                     .lane = words[0] > words[1] ? Lane::kY : Lane::kC,
                     .amount = 1};
}

// A stuck top bit is all that shows of a dead pair B or D.
void name_dead_pairs(const BusEvidence& evidence, Account& account) {
  for (WiringFault& fault : account.faults) {
    if (!account.lvds || fault.kind != WiringFault::Kind::kStuck || fault.lines[0].bit != 7) {
      continue;
    }
    const int first = account.sound[evidence.form().sample_of(fault.lines[0].lane, 0)][7].address;
    bool dead = true;
    for (int place = first; place < first + 7; ++place) {
      dead = dead && evidence.constant_level(place) == (fault.level != 0);
    }
    if (dead) {
      fault.pairs = fault.lines[0].lane == Lane::kY ? "B" : "D";
    }
  }
}

// Where DE is all there is to go by, VSYNC at least must keep still within a row.
bool strobes_rest(const BusEvidence& evidence) {
  return evidence.form().codes != CodePlacement::kStrobes ||
         !evidence.toggles_in_picture(kLvdsVsyncBit);
}

std::optional<BusSolution> conclude(const BusEvidence& evidence, Account account,
                                    const DecodedPicture& picture, uint64_t offset, bool pattern) {
  const BusForm& form = evidence.form();
  const LineGrid& grid = evidence.fold().grid();
  std::optional<PlacedLayout> placed = layout_of(account.wires, account.origin, form);
  const std::optional<PlacedLayout> sound = layout_of(account.sound, account.origin, form);
  const size_t code_bytes = (is_serial(form.codes) ? size_t{1} : 2) * form.quad_bytes;
  if (!placed || !sound || grid.sav_to_eav <= code_bytes) {
    return std::nullopt;
  }
  name_dead_pairs(evidence, account);
  if (std::ranges::none_of(account.faults, &WiringFault::loses_bits)) {
    if (std::optional<WiringFault> lost = find_lost_bits(evidence, picture, account.lvds)) {
      account.faults.push_back(std::move(*lost));
    }
  }
  const auto rests_low = [&](const std::array<Wire, 10>& sample) {
    return evidence.source().blanking != Blanking::kNowhere &&
           std::all_of(sample.begin(), sample.begin() + form.depth,
                       [&](const Wire& wire) { return evidence.rest_level(wire) == false; });
  };
  placed->layout.channel = evidence.source().channel;
  BusSolution solution = {
      .reading = {.line = {placed->layout, evidence.source().protection,
                           grid.sav_to_eav - code_bytes, grid.line_bytes()},
                  .sound_layout = sound->layout,
                  .faults = std::move(account.faults)},
      .cost = account.cost,
      .accounted = account.cost < kCostOfUnaccounted && strobes_rest(evidence),
      .luma_only = is_luma_only(evidence, picture),
      .rich_picture = picture.is_rich(Lane::kY),
      .blanking_unseen = evidence.source().blanking == Blanking::kNowhere,
      .blanking_is_zero = std::ranges::all_of(account.wires, rests_low),
      .shared = SpareBitCheck(evidence).examine(account).unrelated >= kBitsOfAnotherVideo,
      .pattern = pattern,
      .share_reserved = picture.share_reserved(),
      .roughness = roughness_of_rows(picture, form.depth)};
  Reading& reading = solution.reading;
  // A code that fills half of a DMA word survives the exchange.
  if (code_bytes == 4 && seems_out_of_order(picture, reading.line.width(), form.depth)) {
    solution.out_of_order = true;
    solution.cost += kCostOfFault / 2;
  }
  if (!pattern) {
    reading.doubts = lines_in_doubt(evidence, picture);
    solution.plain_picture = !reading.doubts.empty() && !picture.is_rich(Lane::kY);
  }
  if (reading.faults.empty()) {
    reading.skew_if_aligned =
        skew_if_aligned(form, account.wires, aligned_origin(evidence, offset));
  }
  word_faults(reading);
  return solution;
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
          question_.strobes || split || (question_.lvds && may_have_two_links(form));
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
    if (ceiling <= 0 || work_ > kMostWorkOnBus ||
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
      if (!order_shows && account.cost >= kCostOfUnaccounted) {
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

bool allows_all(const BusEvidence& evidence, const Wires& wires) {
  const int depth = evidence.form().depth;
  for (int sample = 0; sample < 4; ++sample) {
    for (int bit = 0; bit < depth; ++bit) {
      const Wire& wire = wires[sample][bit];
      // An 8-bit source sends 3FC for 3FF.
      const auto idle = [&](int low) {
        return evidence.constant_level_in_clock(
                   evidence.form().address_of(wires[sample][low].address)) == false;
      };
      if (!wire.unreliable && !evidence.allows(sample, bit, wire) &&
          !(bit < depth - 8 && idle(0) && idle(1))) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace

std::optional<BusSolution> solve_bus(const LineFold& fold, const BusQuestion& question,
                                     int64_t& work) {
  if (question.strobes && question.expected.empty()) {
    return solve_bus(fold, {question.offset, {find_layout("lvds-de"), 1}, true}, work);
  }
  return BusSearch(fold, question, work).solve();
}

AuditResult audit_layout(const LineFold& fold, uint64_t offset, const LineFormat& format) {
  const BusForm form = form_of(format.layout);
  const Account account = account_of(format.layout);
  SourceForm source = {.protection = format.protection, .channel = format.layout.channel};
  for (int kind = 0; kind < kLineKinds; ++kind) {
    source.flags[kind] = {.field = kind >= 2, .vertical = kind % 2 == 1};
  }
  const std::vector<Signature> signatures = fold.signatures(form.quad_bytes);
  const PictureSample sample(fold, form.quad_bytes, source.active_kinds(), kQuadsToAudit);
  const auto evidence_with = [&](Blanking blanking) {
    source.blanking = blanking;
    return BusEvidence(fold, signatures, sample, form, source);
  };
  const std::vector<Blanking> choices = steady_blanking(fold, signatures, form, source);
  const auto black = std::ranges::find_if(
      choices, [&](Blanking choice) { return allows_all(evidence_with(choice), account.wires); });
  BusEvidence evidence = evidence_with(black != choices.end() ? *black : choices.back());
  const SpareBits spare = SpareBitCheck(evidence).examine(account);
  if (!allows_all(evidence_with(Blanking::kNowhere), account.wires) || spare.doubled ||
      spare.coded > 0 || spare.codes_as_video) {
    return {};
  }
  const bool pattern = restrict_to_pattern(evidence, account.wires);
  const DecodedPicture picture(evidence, account.wires);
  std::optional<BusSolution> solution = conclude(evidence, account, picture, offset, pattern);
  if (!solution) {
    return {};
  }
  solution->cost += form.is_split() ? kCostOfSplit : 0;
  solution->cost += format.layout.reversed ? kCostOfFault : 0;
  solution->reading.line = format;
  solution->reading.sound_layout = format.layout;
  // So it is when V has F's wire.
  const int first_field = fold.lines_of(0);
  const int second_field = fold.lines_of(2);
  const bool odd_fields = fold.lines_of(1) + fold.lines_of(3) == 0 && second_field > 0 &&
                          second_field * 3 < first_field;
  // Without a code, only its edges and the word's other bits show that a lane is out of place.
  const auto is_steady = [&](int sample) {
    for (int bit = 0; bit < form.depth; ++bit) {
      if (!evidence.fit(sample, bit, account.wires[sample][bit].address)) {
        return false;
      }
    }
    return true;
  };
  const bool odd_chroma =
      form.codes == CodePlacement::kLumaOnly && !pattern &&
      (spare.unexplained > 0 || spare.idle > 1 || !is_steady(0) || !is_steady(2));
  if (black == choices.end() || odd_fields || odd_chroma) {
    solution->cost = kCostOfIgnoringBlanking + kCostOfFault;
    return {Audit::kCodesFit, std::move(*solution)};
  }
  const bool refuted = pattern ? !allows_all(evidence, account.wires)
                               : find_better_picture(evidence, picture).has_value();
  return {refuted ? Audit::kRefuted : Audit::kPassed, std::move(*solution)};
}

}  // namespace bt656
