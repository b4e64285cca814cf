// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/accounts/spare_bits.h"

#include <algorithm>

namespace bt656 {

namespace {

template <typename Level>
std::optional<int> top_byte(const std::array<Wire, 10>& sample, int depth, Level level_of) {
  int value = 0;
  for (int bit = depth - 1; bit >= depth - 8; --bit) {
    const std::optional<bool> level = level_of(sample[bit]);
    if (!level || sample[bit].unreliable) {
      return std::nullopt;
    }
    value = value * 2 + (*level ? 1 : 0);
  }
  return value;
}

}  // namespace

int SpareBits::cost() const {
  constexpr int kCostOfUnexplainedBit = 8;
  return kCostOfSpareBit * idle + kCostOfUnexplainedBit * unexplained;
}

bool SpareBits::are_explained(bool link) const {
  return !codes_as_video &&
         (doubled || (link ? coded <= 2 && unexplained <= 4 : coded == 0 && unexplained <= 2));
}

SpareBitCheck::SpareBitCheck(const BusEvidence& evidence)
    : evidence_(evidence), word_bits_(evidence.form().word_bits()) {
  for (int place = -3 * word_bits_; place < 4 * word_bits_; ++place) {
    const int column = floor_modulo(place, word_bits_);
    coded_[column] = coded_[column] || evidence.has_preamble(place);
    in_step_[column] = in_step_[column] || evidence.moves_with_codes(place);
  }
  in_step_ |= coded_;
}

int SpareBitCheck::count_unused(const Columns& used) const {
  return static_cast<int>((in_step_ & ~used).count());
}

Columns SpareBitCheck::columns_of(const Account& account) const {
  const BusForm& form = evidence_.form();
  Columns used;
  for (const auto& sample : account.wires) {
    for (const Wire& wire : std::span(sample).first(form.depth)) {
      used.set(floor_modulo(form.address_of(wire.address), word_bits_));
    }
  }
  return used;
}

// In the first clock.
std::vector<int> SpareBitCheck::places_of(const Account& account) const {
  const BusForm& form = evidence_.form();
  std::vector<int> places;
  for (int index = 0; index < form.line_count(); ++index) {
    const DataLine line = form.line(index);
    places.push_back(
        form.address_of(account.wires[form.sample_of(line.lane, 0)][line.bit].address));
  }
  return places;
}

bool SpareBitCheck::repeats(int place, int original) const {
  return evidence_.same_in_codes(place, original) && evidence_.same_in_picture(place, original);
}

bool SpareBitCheck::is_doubled(const Account& account, const Columns& used) const {
  const std::vector<int> places = places_of(account);
  for (int distance = 8; distance <= word_bits_ / 2; distance += 8) {
    const auto has_twin = [&](int place) {
      return std::ranges::any_of(std::array{place - distance, place + distance}, [&](int twin) {
        return !used[floor_modulo(twin, word_bits_)] && repeats(twin, place);
      });
    };
    if (count_unused(used) >= evidence_.form().depth && std::ranges::all_of(places, has_twin)) {
      return true;
    }
  }
  return false;
}

bool SpareBitCheck::takes_codes_for_video(const Account& account) const {
  constexpr int kTellingLines = 4;
  const BusForm& form = evidence_.form();
  int coded = 0;
  for (const Wire& wire : std::span(account.wires[0]).first(form.depth)) {
    coded += coded_[floor_modulo(wire.address, word_bits_)] ? 1 : 0;
  }
  if (!form.has_code(Lane::kC) && coded >= kTellingLines) {
    return true;
  }
  // Blanking may well be all zeros, but not just beside the codes.
  const int code_quads = is_serial(form.codes) ? 1 : 2;
  const bool roomy = evidence_.fold().grid().eav_to_sav >= size_t{4} * form.quad_bytes;
  return roomy && std::ranges::any_of(account.wires, [&](const auto& sample) {
           const auto value_at = [&](int quads, auto level_of) {
             return top_byte(sample, form.depth, [&](Wire wire) {
               wire.address += quads * form.quad_bytes * 8;
               return (evidence_.*level_of)(wire);
             });
           };
           const std::optional<int> usual = value_at(-1, &BusEvidence::level_before_sav);
           const auto is_odd = [&](std::optional<int> value) {
             return usual && value && *value != *usual && (*value == 0 || *value == 0xFF);
           };
           return is_odd(value_at(0, &BusEvidence::level_before_sav)) ||
                  is_odd(value_at(code_quads, &BusEvidence::level_in_codes));
         });
}

SpareBits SpareBitCheck::examine(const Account& account) const {
  const Columns used = columns_of(account);
  const std::vector<int> places = places_of(account);
  SpareBits spare = {.doubled = is_doubled(account, used),
                     .codes_as_video = takes_codes_for_video(account)};
  for (int column = 0; column < word_bits_; ++column) {
    if (used[column]) {
      continue;
    }
    if (!in_step_[column]) {
      spare.unrelated += evidence_.constant_level(column) ? 0 : 1;
      continue;
    }
    const bool toggles = evidence_.toggles_in_picture(column);
    const auto is_repeated = [&](int original) {
      if (coded_[column] && !evidence_.has_preamble(original)) {
        return false;
      }
      const int nearest = original + floor_modulo(column - original, word_bits_);
      return std::ranges::any_of(std::array{0, -1, 1, -2, 2, -3}, [&](int clocks) {
        const int twin = nearest + clocks * word_bits_;
        // Only a picture can show that a late line is a copy.
        return (toggles || std::abs(twin - original) < word_bits_) && repeats(twin, original);
      });
    };
    const bool repeated = (toggles || coded_[column]) && std::ranges::any_of(places, is_repeated);
    if (!repeated || !toggles) {
      ++(toggles ? spare.unexplained : spare.idle);
    }
    spare.coded += coded_[column] && !repeated ? 1 : 0;
  }
  return spare;
}

}  // namespace bt656
