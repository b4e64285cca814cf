// SPDX-License-Identifier: LGPL-2.1-or-later
// Which bits of a capture behave as which data lines would, on a bus of a given form.
#pragma once

#include <array>
#include <optional>
#include <set>
#include <vector>

#include "decoder/wiring/evidence/picture_sample.h"
#include "decoder/wiring/reading.h"

namespace bt656 {

struct BusForm {
  int quad_bytes = 4;
  bool two_lanes = false;
  CodePlacement codes = CodePlacement::kSerial;
  int depth = 8;
  bool top_bit_first = false;  // Packed samples that fill each byte from its top.

  [[nodiscard]] int clocks_in_quad() const { return two_lanes ? 2 : 4; }
  [[nodiscard]] int word_bits() const { return quad_bytes * 8 / clocks_in_quad(); }
  [[nodiscard]] int line_count() const { return depth * (two_lanes ? 2 : 1); }
  // Y first, then C.
  [[nodiscard]] DataLine line(int index) const {
    return {index < depth ? Lane::kY : Lane::kC, index % depth};
  }
  [[nodiscard]] int sample_of(Lane lane, int clock) const {
    if (two_lanes) {
      return clock * 2 + (lane == Lane::kY ? 1 : 0);
    }
    return codes == CodePlacement::kSerialLumaFirst ? clock ^ 1 : clock;
  }
  [[nodiscard]] bool is_split() const { return two_lanes && is_serial(codes); }
  // As in double mode.
  [[nodiscard]] bool may_have_two_links() const {
    return word_bits() == 32 && line_count() == 16 && !is_serial(codes);
  }
  [[nodiscard]] bool has_code(Lane lane) const {
    return codes != CodePlacement::kStrobes &&
           (codes != CodePlacement::kLumaOnly || lane == Lane::kY);
  }
  // A place counts bits in the order in which they were sent.
  [[nodiscard]] int address_of(int place) const { return top_bit_first ? place ^ 7 : place; }
};

// Where the blanking levels are taken to show.
enum class Blanking { kEverywhere, kBeforeSav, kInBlankLines, kNowhere };

// What the source is taken to send.
struct SourceForm {
  std::array<CodeFlags, kLineKinds> flags{};  // By kind of line.
  Protection protection = Protection::kPresent;
  uint8_t channel = 0;
  Blanking blanking = Blanking::kEverywhere;

  [[nodiscard]] unsigned active_kinds() const;
};

// Where a bit of a quad is found.
struct Wire {
  int address = 0;
  bool inverted = false;
  bool unreliable = false;

  bool operator==(const Wire&) const = default;
};

class BusEvidence {
 public:
  // `signatures` are the fold's for this form's quad. All three must outlive this.
  BusEvidence(const LineFold& fold, const std::vector<Signature>& signatures,
              const PictureSample& picture, const BusForm& form, const SourceForm& source);

  [[nodiscard]] const LineFold& fold() const { return *fold_; }
  [[nodiscard]] const PictureSample& picture() const { return *picture_; }
  [[nodiscard]] const BusForm& form() const { return form_; }
  [[nodiscard]] const SourceForm& source() const { return source_; }

  // The wire at this address, if it does all that this bit of the sample would.
  [[nodiscard]] std::optional<Wire> fit(int sample, int bit, int address) const;
  // Weaker: it is never steadily at the wrong level.
  [[nodiscard]] bool allows(int sample, int bit, const Wire& wire) const;
  // The same in every clock of the quad, from `place` on.
  [[nodiscard]] std::optional<Wire> fit(DataLine line, int place) const;

  // Quick: how many of the lane's lines can have no wire, wherever they are looked for.
  [[nodiscard]] int lines_without_wire(Lane lane, const SignatureCounts& counts) const;

  // What the picture has proved: only these addresses fit from now on.
  void restrict_to(int sample, int bit, std::set<int> addresses);

  // In the blanking, if it is steady.
  [[nodiscard]] std::optional<bool> rest_level(const Wire& wire) const;
  [[nodiscard]] std::optional<bool> level_before_sav(const Wire& wire) const;
  // If it is the same in the first quad from every code's mark.
  [[nodiscard]] std::optional<bool> level_in_codes(const Wire& wire) const;
  [[nodiscard]] std::optional<bool> constant_level_in_clock(int place) const;
  // These look at every clock of the quad, from `place` on.
  [[nodiscard]] std::optional<bool> constant_level(int place) const;
  [[nodiscard]] bool has_preamble(int place) const;
  // It leaves its level in the blanking for the codes, or for the picture.
  [[nodiscard]] bool moves_with_codes(int place) const;
  [[nodiscard]] bool toggles_in_picture(int place) const;
  [[nodiscard]] bool same_in_picture(int place, int other) const;
  [[nodiscard]] bool same_in_codes(int place, int other) const;

 private:
  [[nodiscard]] bool is_allowed_by_picture(int sample, int bit, int address) const;
  [[nodiscard]] bool rests_outside_picture(int place) const;
  [[nodiscard]] Signature at(int address) const;
  [[nodiscard]] Signature at(int place, int clock) const;
  [[nodiscard]] Signature expect(int sample, int bit) const;

  const LineFold* fold_;
  const std::vector<Signature>* signatures_;
  const PictureSample* picture_;
  BusForm form_;
  SourceForm source_;
  std::array<uint32_t, 2> in_quad_{};  // Both codes of every kind that was seen.
  uint32_t in_blanking_ = 0;
  std::array<std::array<Signature, 10>, 4> expected_{};
  std::array<std::array<std::set<int>, 10>, 4> proved_;
};

// The search spends most of its time in these, so they are inline.

inline Signature BusEvidence::at(int address) const {
  const auto index = static_cast<size_t>(address - fold_->first_address());
  return index < signatures_->size() ? (*signatures_)[index] : Signature{};
}

inline std::optional<Wire> BusEvidence::fit(int sample, int bit, int address) const {
  const Signature& expected = expected_[sample][bit];
  const Signature seen = at(address);
  const uint32_t opposite = (seen.high ^ expected.high) & expected.steady;
  if ((seen.steady & expected.steady) != expected.steady ||
      (opposite != 0 && opposite != expected.steady) || address < fold_->first_address() ||
      address >= fold_->end_address() || !is_allowed_by_picture(sample, bit, address)) {
    return std::nullopt;
  }
  return Wire{address, opposite != 0};
}

inline std::optional<Wire> BusEvidence::fit(DataLine line, int place) const {
  const std::optional<Wire> first =
      fit(form_.sample_of(line.lane, 0), line.bit, form_.address_of(place));
  for (int clock = 1; first && clock < form_.clocks_in_quad(); ++clock) {
    const std::optional<Wire> later = fit(form_.sample_of(line.lane, clock), line.bit,
                                          form_.address_of(place + clock * form_.word_bits()));
    if (!later || later->inverted != first->inverted) {
      return std::nullopt;
    }
  }
  return first;
}

}  // namespace bt656
