// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/bus_solution.h"

#include <algorithm>

#include "decoder/wiring/accounts/lost_bits.h"
#include "decoder/wiring/accounts/spare_bits.h"
#include "decoder/wiring/evidence/row_ends.h"
#include "decoder/wiring/fault_text.h"

namespace bt656 {
namespace {

constexpr int kBitsOfAnotherVideo = 6;
constexpr size_t kManyLines = 16;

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
      fault.pairs = std::string(1, fault.lines[0].lane == Lane::kY ? 'B' : 'D');
    }
  }
}

// A luma line that is exchanged with a steady chroma line looks stuck.
bool may_hide_in_chroma(const WiringFault& fault) {
  if (!fault.pairs.empty()) {
    return fault.pairs.find_first_of("ABEF") == std::string::npos;
  }
  if (fault.kind == WiringFault::Kind::kStuck) {
    return true;
  }
  const auto is_chroma = [](DataLine line) { return line.lane == Lane::kC; };
  return fault.lines.empty() ? fault.lane == Lane::kC : std::ranges::all_of(fault.lines, is_chroma);
}

// Among many spare bits, some pinout with gaps fits nearly any order, if need be across two words.
// With lines given up for lost, so do many wirings. And without codes, a line that keeps still may
// as well be stuck, inverted or another line.
void mark_uncertain(const BusForm& form, const DecodedPicture& picture, Account& account) {
  using enum WiringFault::Kind;
  const bool loose =
      account.gapped ||
      (account.faults.size() > 1 && std::ranges::any_of(account.faults, &WiringFault::loses_bits));
  for (WiringFault& fault : account.faults) {
    fault.uncertain =
        fault.kind != kDoubled &&
        ((loose && !picture.is_rich(Lane::kY)) || (account.gapped && fault.kind == kLate) ||
         (!form.has_code(Lane::kC) && !picture.is_rich(Lane::kC) && may_hide_in_chroma(fault)));
  }
}

// Whether the blanking is steady up to its last quad before the SAV, which is something else.
bool blanking_ends_early(const BusEvidence& evidence, const Wires& wires) {
  const BusForm& form = evidence.form();
  bool differs = false;
  for (const auto& sample : wires) {
    for (const Wire& wire : std::span(sample).first(form.depth)) {
      const auto usual = evidence.level_before_sav({wire.address - form.quad_bytes * 8});
      if (!usual) {
        return false;
      }
      differs = differs || evidence.level_before_sav({wire.address}) != usual;
    }
  }
  return differs;
}

// Where DE is all there is to go by, VSYNC at least must keep still within a row.
bool strobes_rest(const BusEvidence& evidence) {
  return evidence.form().codes != CodePlacement::kStrobes ||
         !evidence.toggles_in_picture(kLvdsVsyncBit);
}

}  // namespace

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
    if (std::optional<WiringFault> lost = find_lost_bits(evidence, picture, account)) {
      account.faults.push_back(std::move(*lost));
    }
  }
  if (!pattern) {
    mark_uncertain(form, picture, account);
  }
  const auto rests_low = [&](const std::array<Wire, 10>& sample) {
    return evidence.source().blanking != Blanking::kNowhere &&
           std::all_of(sample.begin(), sample.begin() + form.depth,
                       [&](const Wire& wire) { return evidence.rest_level(wire) == false; });
  };
  placed->layout.channel = evidence.source().channel;
  const RowEnds ends = examine_row_ends(evidence, placed->layout, placed->offset);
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
      .few_lines = grid.lines.size() <
                   std::min(kManyLines, evidence.fold().sample().size() / grid.line_bytes() / 4),
      .reserved_ends = ends.reserved,
      .share_reserved = picture.share_reserved(),
      .roughness = roughness_of_rows(picture, form.depth)};
  Reading& reading = solution.reading;
  // A code that fills half of a DMA word survives the exchange. It makes the picture four pixels
  // narrower, or wider by two quads of blanking, which is all that shows in a flat one.
  if (code_bytes == 4 && !pattern) {
    const bool torn = blanking_ends_early(evidence, account.wires) || quads_alternate(picture);
    solution.odd_width =
        !torn && ends.black && reading.line.width() % 16 != 0 && !is_black(picture, form.depth);
    solution.out_of_order = torn || solution.odd_width;
    solution.cost += torn ? kCostOfFault / 2 : solution.odd_width ? kCostOfOddWidth : 0;
  }
  if (!pattern) {
    reading.doubts = lines_in_doubt(evidence, picture);
    solution.plain_picture = !reading.doubts.empty() && !picture.is_rich(Lane::kY);
  }
  if (reading.faults.empty() && (form.has_code(Lane::kC) || picture.is_rich(Lane::kC))) {
    reading.skew_if_aligned =
        skew_if_aligned(form, account.wires, aligned_origin(evidence, offset));
  }
  word_faults(reading);
  return solution;
}

}  // namespace bt656
