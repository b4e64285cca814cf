// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/evidence/bus_evidence.h"

#include <algorithm>

namespace bt656 {
namespace {

// The level at all the places of `mask`, if it is steady and the same at each.
std::optional<bool> one_level(const Signature& signature, uint32_t mask) {
  const uint32_t high = signature.high & mask;
  if ((signature.steady & mask) != mask || (high != 0 && high != mask)) {
    return std::nullopt;
  }
  return high != 0;
}

}  // namespace

unsigned SourceForm::active_kinds() const {
  unsigned kinds = 0;
  for (int kind = 0; kind < kLineKinds; ++kind) {
    kinds |= flags[kind].vertical ? 0 : 1U << kind;
  }
  return kinds;
}

BusEvidence::BusEvidence(const LineFold& fold, const std::vector<Signature>& signatures,
                         const PictureSample& picture, const BusForm& form,
                         const SourceForm& source)
    : fold_(&fold), signatures_(&signatures), picture_(&picture), form_(form), source_(source) {
  const Blanking blanking = source.blanking;
  if (blanking == Blanking::kEverywhere || blanking == Blanking::kBeforeSav) {
    in_blanking_ = Signature::kBeforeSav;
  }
  for (int kind = 0; kind < kLineKinds; ++kind) {
    if (fold.lines_of(kind) == 0) {
      continue;
    }
    for (int quad = 0; quad < (is_serial(form.codes) ? 1 : 2); ++quad) {
      in_quad_[quad] |=
          Signature::in_code(kind, false, quad) | Signature::in_code(kind, true, quad);
    }
    if (source.flags[kind].vertical &&
        (blanking == Blanking::kEverywhere || blanking == Blanking::kInBlankLines)) {
      in_blanking_ |= Signature::in_mid_line(kind);
    }
  }
  for (int sample = 0; sample < 4; ++sample) {
    for (int bit = 0; bit < form.depth; ++bit) {
      expected_[sample][bit] = expect(sample, bit);
    }
  }
}

Signature BusEvidence::expect(int sample, int bit) const {
  const int top_eight = bit - (form_.depth - 8);
  const auto has = [&](unsigned word) { return top_eight >= 0 && (word >> top_eight & 1U) != 0; };
  const bool rests_high = has(sample % 2 == 0 ? 0x80 : 0x10);
  Signature expected = {in_blanking_, rests_high ? in_blanking_ : 0};
  for (int quad = 0; quad < 2; ++quad) {
    const int word = code_word(form_.codes, quad, sample);
    if (word == kNotCode) {
      const bool shows = (in_blanking_ & Signature::kBeforeSav) != 0;
      expected.steady |= shows ? in_quad_[quad] : 0;
      expected.high |= shows && rests_high ? in_quad_[quad] : 0;
      continue;
    }
    expected.steady |= in_quad_[quad];
    expected.high |= word == 0 ? in_quad_[quad] : 0;
    for (int code = 0; code < 2 * kLineKinds && word == kXyWord; ++code) {
      CodeFlags flags = source_.flags[code / 2];
      flags.eav = code % 2 == 1;
      if (has(encode_xy(flags, source_.protection) | source_.channel)) {
        expected.high |= Signature::in_code(code / 2, flags.eav, quad) & in_quad_[quad];
      }
    }
  }
  return expected;
}

Signature BusEvidence::at(int place, int clock) const {
  return at(form_.address_of(place + clock * form_.word_bits()));
}

bool BusEvidence::is_allowed_by_picture(int sample, int bit, int address) const {
  const std::set<int>& proved = proved_[sample][bit];
  return proved.empty() || proved.contains(address);
}

bool BusEvidence::allows(int sample, int bit, const Wire& wire) const {
  const Signature& expected = expected_[sample][bit];
  const Signature seen = at(wire.address);
  return ((seen.high ^ expected.high ^ (wire.inverted ? ~0U : 0)) & seen.steady &
          expected.steady) == 0 &&
         is_allowed_by_picture(sample, bit, wire.address);
}

int BusEvidence::lines_without_wire(Lane lane, const SignatureCounts& counts) const {
  int most = 0;
  for (int clock = 0; clock < form_.clocks_in_quad(); ++clock) {
    const auto& expected = expected_[form_.sample_of(lane, clock)];
    int missing = 0;
    for (int bit = 0; bit < form_.depth; ++bit) {
      ptrdiff_t wires = -std::count(expected.begin(), expected.begin() + bit, expected[bit]);
      for (const auto& [seen, count] : counts) {
        if (one_level({seen.steady, seen.high ^ expected[bit].high}, expected[bit].steady)) {
          wires += count;
        }
      }
      missing += wires > 0 ? 0 : 1;
    }
    most = std::max(most, missing);
  }
  return most;
}

void BusEvidence::restrict_to(int sample, int bit, std::set<int> addresses) {
  proved_[sample][bit] = std::move(addresses);
}

std::optional<bool> BusEvidence::rest_level(const Wire& wire) const {
  const std::optional<bool> level = one_level(at(wire.address), in_blanking_);
  return level ? std::optional(*level != wire.inverted) : std::nullopt;
}

std::optional<bool> BusEvidence::level_before_sav(const Wire& wire) const {
  const std::optional<bool> level = one_level(at(wire.address), Signature::kBeforeSav);
  return level ? std::optional(*level != wire.inverted) : std::nullopt;
}

std::optional<bool> BusEvidence::level_in_codes(const Wire& wire) const {
  const std::optional<bool> level = one_level(at(wire.address), in_quad_[0]);
  return level ? std::optional(*level != wire.inverted) : std::nullopt;
}

std::optional<bool> BusEvidence::constant_level_in_clock(int place) const {
  const std::optional<bool> level =
      one_level(at(place, 0), in_quad_[0] | in_quad_[1] | in_blanking_);
  return level && !picture_->ever(form_.address_of(place), !*level) ? level : std::nullopt;
}

std::optional<bool> BusEvidence::constant_level(int place) const {
  const std::optional<bool> level = constant_level_in_clock(place);
  for (int clock = 1; level && clock < form_.clocks_in_quad(); ++clock) {
    if (constant_level_in_clock(place + clock * form_.word_bits()) != level) {
      return std::nullopt;
    }
  }
  return level;
}

bool BusEvidence::has_preamble(int place) const {
  const auto level = [&](int clock) { return one_level(at(place, clock), in_quad_[0]); };
  const std::optional<bool> first = level(0);
  return first && level(1) == !*first && level(2) == !*first &&
         (at(place, 3).steady & in_quad_[0]) == in_quad_[0];
}

bool BusEvidence::rests_outside_picture(int place) const {
  const uint32_t everywhere = in_quad_[0] | in_quad_[1] | in_blanking_;
  return in_blanking_ != 0 && one_level(at(place, 0), everywhere) &&
         one_level(at(place, 1), everywhere);
}

bool BusEvidence::moves_with_codes(int place) const {
  if (rests_outside_picture(place)) {
    return !constant_level(place);
  }
  bool pulses = false;
  for (int clock = 0; clock < form_.clocks_in_quad(); ++clock) {
    const Signature seen = at(place, clock);
    const std::optional<bool> rest = one_level(seen, Signature::kBeforeSav);
    if (!rest || (seen.steady & in_quad_[0]) != in_quad_[0]) {
      return false;
    }
    pulses = pulses || one_level(seen, in_quad_[0]) == !*rest;
  }
  return pulses;
}

bool BusEvidence::toggles_in_picture(int place) const {
  return picture_->toggles(form_.address_of(place)) ||
         picture_->toggles(form_.address_of(place + form_.word_bits()));
}

bool BusEvidence::same_in_picture(int place, int other) const {
  const auto print = [&](int at) {
    const int address = form_.address_of(at);
    const bool inside = address >= fold_->first_address() && address < fold_->end_address();
    return inside ? picture_->fingerprint(address) : static_cast<uint64_t>(address);
  };
  return print(place) == print(other) &&
         print(place + form_.word_bits()) == print(other + form_.word_bits());
}

bool BusEvidence::same_in_codes(int place, int other) const {
  const uint32_t everywhere = in_quad_[0] | in_quad_[1] | in_blanking_;
  std::optional<bool> opposite;
  for (int clock = 0; clock < form_.clocks_in_quad(); ++clock) {
    const Signature one = at(place, clock);
    const Signature two = at(other, clock);
    const auto now = one_level({one.steady & two.steady, one.high ^ two.high}, everywhere);
    if (!now || opposite.value_or(*now) != *now) {
      return false;
    }
    opposite = now;
  }
  return true;
}

}  // namespace bt656
