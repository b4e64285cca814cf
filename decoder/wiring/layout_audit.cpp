// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/layout_audit.h"

#include <algorithm>

#include "decoder/wiring/accounts/pattern_proof.h"
#include "decoder/wiring/accounts/spare_bits.h"
#include "decoder/wiring/evidence/source_forms.h"

namespace bt656 {
namespace {

constexpr size_t kQuadsToAudit = 8'000;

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
    solution->cost = kCostOfUnchecked;
    return {Audit::kCodesFit, std::move(*solution)};
  }
  const bool refuted = pattern ? !allows_all(evidence, account.wires)
                               : find_better_picture(evidence, picture).has_value();
  return {refuted ? Audit::kRefuted : Audit::kPassed, std::move(*solution)};
}

}  // namespace bt656
