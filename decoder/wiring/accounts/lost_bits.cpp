// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/accounts/lost_bits.h"

#include <algorithm>
#include <bit>
#include <bitset>
#include <cmath>
#include <functional>
#include <set>

namespace bt656 {
namespace {

using LaneValues = std::bitset<1024>;
using LostKind = WiringFault::Kind;

constexpr size_t kRichValues = 48;

class ValueHistogram {
 public:
  ValueHistogram(const BusEvidence& evidence, const DecodedPicture& picture)
      : evidence_(evidence), form_(evidence.form()), picture_(picture) {
    for (int sample = 0; sample < 4; ++sample) {
      for (const uint16_t value : picture.samples(sample)) {
        values_[sample].set(value);
      }
    }
  }

  // Pair C low leaves only 00 and 80. Pair D high turns 7F into FF.
  [[nodiscard]] std::optional<WiringFault> dead_chroma(bool lvds) const {
    const size_t top = size_t{1} << (form_.depth - 1);
    std::array<bool, 2> low{};
    std::array<bool, 2> high{};
    for (size_t link = 0; link < 2 && form_.two_lanes && !form_.has_code(Lane::kC); ++link) {
      const LaneValues& values = values_[link * 2];
      low[link] = values[0] && values.count() == (values[top] ? 2U : 1U);
      high[link] = values[top] && values[2 * top - 1] && (values << (1024 - top)).none();
    }
    const auto pairs = [&](const std::array<bool, 2>& links, char letter) {
      return lvds ? std::string(1, static_cast<char>(letter + (links[0] ? 0 : 4))) : "";
    };
    if (lvds && (low[0] || low[1])) {
      return WiringFault{.kind = LostKind::kDead, .pairs = pairs(low, 'C')};
    }
    if (high[0] || high[1]) {
      return WiringFault{.kind = LostKind::kStuck,
                         .lines = {{Lane::kC, form_.depth - 1}},
                         .pairs = pairs(high, 'D'),
                         .level = 1};
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<WiringFault> stuck() const {
    for (int first = 0; first < form_.line_count(); first += form_.depth) {
      const Lane lane = form_.line(first).lane;
      std::vector<DataLine> idle;
      for (int bit = unused_bits(lane); bit < form_.depth; ++bit) {
        if (evidence_.constant_level(place_of({lane, bit}))) {
          idle.push_back({lane, bit});
        }
      }
      for (const DataLine line : idle) {
        if (wraps_below(line) || fills_range_below(line)) {
          const int level = picture_.samples(form_.sample_of(lane, 0))[0] >> line.bit & 1;
          return WiringFault{.kind = LostKind::kStuck, .lines = {line}, .level = level};
        }
      }
      // A made-up ramp may well go in steps of two.
      if (idle.size() != 1 || (idle[0].bit == unused_bits(lane) && !is_noisy())) {
        continue;
      }
      const unsigned level = picture_.samples(form_.sample_of(lane, 0))[0] >> idle[0].bit & 1U;
      if (has_gaps(lane, [&](unsigned value) { return (value >> idle[0].bit & 1U) == level; })) {
        return WiringFault{
            .kind = LostKind::kStuck, .lines = idle, .level = static_cast<int>(level)};
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<WiringFault> bridged() const {
    std::vector<std::vector<DataLine>> pairs;
    for (int one = 0; one < form_.line_count(); ++one) {
      for (int other = one + 1; other < form_.line_count(); ++other) {
        const int place = place_of(form_.line(one));
        // Among a few values, a lane's own lines agree anyway.
        const Lane lane = form_.line(one).lane;
        if ((lane != form_.line(other).lane || values_of(lane).count() >= kRichValues) &&
            evidence_.toggles_in_picture(place) &&
            evidence_.same_in_codes(place, place_of(form_.line(other))) &&
            always_equal(form_.line(one), form_.line(other))) {
          pairs.push_back({form_.line(one), form_.line(other)});
        }
      }
    }
    if (pairs.size() != 1) {
      return std::nullopt;
    }
    const DataLine one = pairs[0][0];
    const DataLine other = pairs[0][1];
    const auto passes = [&](unsigned value) {
      return (value >> one.bit & 1U) == (value >> other.bit & 1U);
    };
    const bool rich =
        std::min(values_of(Lane::kY).count(), values_of(Lane::kC).count()) >= kRichValues;
    const bool evident = one.lane == other.lane
                             ? has_gaps(one.lane, passes)
                             : changes_often(one) && (rich || lanes_vary_apart());
    return evident ? std::optional(WiringFault{.kind = LostKind::kBridged, .lines = pairs[0]})
                   : std::nullopt;
  }

 private:
  [[nodiscard]] int place_of(DataLine line) const {
    return form_.address_of(picture_.wires()[form_.sample_of(line.lane, 0)][line.bit].address);
  }

  [[nodiscard]] LaneValues values_of(Lane lane) const {
    LaneValues values;
    for (int clock = 0; clock < form_.clocks_in_quad(); ++clock) {
      values |= values_[form_.sample_of(lane, clock)];
    }
    return values;
  }

  // Eight-bit video on ten lines.
  [[nodiscard]] int unused_bits(Lane lane) const {
    const LaneValues values = values_of(lane);
    for (size_t value = 0; value < values.size() && form_.depth == 10; ++value) {
      if (values[value] && value % 4 != 0) {
        return 0;
      }
    }
    return form_.depth - 8;
  }

  // Whether the bits below a line run over, up and down, as if it took their carry.
  [[nodiscard]] bool wraps_below(DataLine line) const {
    constexpr size_t kTellingWraps = 6;
    const int range = 1 << line.bit;
    // By direction. One from end to end is less likely to be an edge, and counts twice.
    std::array<std::set<std::tuple<int, int, bool>>, 2> wraps;
    size_t steps = 0;
    size_t long_steps = 0;
    size_t wrapping_steps = 0;
    for (int clock = 0; clock < form_.clocks_in_quad() && line.bit >= form_.depth - 4; ++clock) {
      const std::vector<uint16_t>& values = picture_.samples(form_.sample_of(line.lane, clock));
      for (size_t index = 1; index < values.size(); ++index, ++steps) {
        const int step = values[index] % range - values[index - 1] % range;
        if (std::abs(step) * 4 > range * 3) {
          ++wrapping_steps;
          for (const bool whole : {false, std::abs(step) * 8 > range * 7}) {
            wraps[step > 0 ? 1 : 0].emplace(values[index - 1], values[index], whole);
          }
        } else if (std::abs(step) * 4 > range) {
          ++long_steps;
        }
      }
    }
    const auto [few, many] = std::minmax({wraps[0].size(), wraps[1].size()});
    return few >= kTellingWraps && few * 3 >= many && long_steps * 50 < steps &&
           long_steps < std::max(4 * few, wrapping_steps);
  }

  // A scene that fills the range of the bits below a line, to both ends, would also go beyond it.
  [[nodiscard]] bool fills_range_below(DataLine line) const {
    const LaneValues values = values_of(line.lane);
    const size_t range = size_t{1} << line.bit;
    const size_t step = size_t{1} << unused_bits(line.lane);
    for (size_t first = 0; first < values.size() && line.bit >= form_.depth - 3; first += range) {
      if ((values >> first << (values.size() - range)).count() * step == range) {
        return true;
      }
    }
    return false;
  }

  // Neither lane follows from the other, as it may in a made-up picture.
  [[nodiscard]] bool lanes_vary_apart() const {
    std::set<std::pair<uint16_t, uint16_t>> pairs;
    const size_t enough = 3 * std::max(values_[0].count(), values_[1].count());
    for (size_t index = 0; index < picture_.samples(0).size() && pairs.size() < enough; ++index) {
      pairs.emplace(picture_.samples(0)[index], picture_.samples(1)[index]);
    }
    return pairs.size() == enough;
  }

  [[nodiscard]] bool is_noisy() const {
    constexpr size_t kNoisyPairs = 1024;
    std::bitset<1 << 14> pairs;
    for (size_t index = 0; index < picture_.samples(0).size(); ++index) {
      pairs.set((picture_.samples(0)[index] * 521U + picture_.samples(1)[index]) % pairs.size());
    }
    return pairs.count() >= kNoisyPairs;
  }

  [[nodiscard]] bool always_equal(DataLine one, DataLine other) const {
    for (int clock = 0; clock < form_.clocks_in_quad(); ++clock) {
      if (!std::ranges::equal(picture_.samples(form_.sample_of(one.lane, clock)),
                              picture_.samples(form_.sample_of(other.lane, clock)),
                              [&](unsigned first, unsigned second) {
                                return (first >> one.bit & 1U) == (second >> other.bit & 1U);
                              })) {
        return false;
      }
    }
    return true;
  }

  [[nodiscard]] bool changes_often(DataLine line) const {
    constexpr size_t kManyChanges = 100;
    const std::vector<uint16_t>& values = picture_.samples(form_.sample_of(line.lane, 0));
    size_t changes = 0;
    for (size_t index = 1; index < values.size(); ++index) {
      changes += (values[index] ^ values[index - 1]) >> line.bit & 1U;
    }
    return changes >= kManyChanges;
  }

  // Whether the picture has nearly every value that the fault lets through, and gaps between them
  // just where it lets none through.
  [[nodiscard]] bool has_gaps(Lane lane, const std::function<bool(unsigned)>& lets_through) const {
    const LaneValues values = values_of(lane);
    const size_t count = values.count();
    size_t possible = 0;
    size_t possible_within = 0;
    size_t seen = 0;
    int gaps = 0;
    bool in_gap = false;
    const unsigned step = 1U << unused_bits(lane);
    for (unsigned value = 0; value < 1U << form_.depth; value += step) {
      const bool passes = lets_through(value);
      const bool within = (seen > 0 || values[value]) && seen < count;
      seen += values[value] ? 1 : 0;
      possible += passes ? 1 : 0;
      possible_within += passes && within ? 1 : 0;
      gaps += within && !passes && !in_gap ? 1 : 0;
      in_gap = !passes;
    }
    return count >= kRichValues && ((gaps >= 3 && count * 4 >= possible_within * 3) ||
                                    (gaps >= 1 && count * 20 >= possible * 19));
  }

  const BusEvidence& evidence_;
  BusForm form_;
  const DecodedPicture& picture_;
  std::array<LaneValues, 4> values_;
};

double mean_distance(const std::vector<uint16_t>& one, const std::vector<uint16_t>& other) {
  int64_t sum = 0;
  for (size_t index = 0; index < one.size(); ++index) {
    sum += std::abs(one[index] - other[index]);
  }
  return static_cast<double>(sum) / static_cast<double>(one.size() + 1);
}

}  // namespace

std::optional<WiringFault> find_lost_bits(const BusEvidence& evidence,
                                          const DecodedPicture& picture, const Account& account) {
  if (picture.samples(0).empty()) {
    return std::nullopt;
  }
  const ValueHistogram histogram(evidence, picture);
  std::optional<WiringFault> fault = histogram.dead_chroma(account.lvds);
  fault = fault ? fault : histogram.stuck();
  // Among lines in no order, two that agree may be a wire and its copy.
  return fault || account.is_scrambled() ? fault : histogram.bridged();
}

bool is_luma_only(const BusEvidence& evidence, const DecodedPicture& picture) {
  const BusForm& form = evidence.form();
  if (form.two_lanes) {
    return false;
  }
  const Wires& wires = picture.wires();
  for (int sample = 0; sample < 4; ++sample) {
    for (int bit = form.depth - 8; bit < form.depth; ++bit) {
      if (evidence.level_before_sav(wires[sample][bit]) != (bit == form.depth - 4)) {
        return false;
      }
    }
  }
  return mean_distance(picture.samples(1), picture.samples(2)) <=
         1.5 * mean_distance(picture.samples(1), picture.samples(3)) + 1;
}

bool quads_alternate(const DecodedPicture& picture) {
  const std::vector<uint16_t>& first = picture.samples(1);
  const std::vector<uint16_t>& second = picture.samples(3);
  // From a quad's last luma to the first of the next, and of the one before.
  std::array<double, 2> forwards{};
  std::array<double, 2> gains{};
  std::array<double, 2> squares{};
  for (size_t row = 0; row < first.size(); row += picture.row_quads()) {
    for (size_t quad = row + 1; quad < row + picture.row_quads(); ++quad) {
      const int forward = std::abs(second[quad - 1] - first[quad]);
      const int gain = forward - std::abs(second[quad] - first[quad - 1]);
      forwards[(quad - row) % 2] += forward;
      gains[(quad - row) % 2] += gain;
      squares[(quad - row) % 2] += gain * gain;
    }
  }
  // A few rows of noise are smoother either way by chance.
  constexpr double kTellingDeviations = 4;
  for (size_t half = 0; half < 2; ++half) {
    if (gains[half] >
        std::max(forwards[half] / 10, kTellingDeviations * std::sqrt(squares[half]))) {
      return true;
    }
  }
  return false;
}

bool is_black(const DecodedPicture& picture, int depth) {
  return std::ranges::all_of(picture.samples(1),
                             [&](int luma) { return luma >> (depth - 8) == 16; });
}

double roughness_of_rows(const DecodedPicture& picture, int depth) {
  constexpr size_t kMostQuads = 4096;
  const size_t quads = picture.samples(0).size();
  const size_t stride = quads / kMostQuads | 1;
  int sum = 0;
  int count = 0;
  for (size_t quad = 1; quad < quads; quad += stride, count += 4) {
    const auto step = [&](int sample, int other, size_t back) {
      const int size =
          std::abs(picture.samples(sample)[quad] - picture.samples(other)[quad - back]);
      return static_cast<int>(std::bit_width(static_cast<unsigned>(size >> (depth - 8))));
    };
    sum += step(0, 0, 1) + step(2, 2, 1) + step(1, 3, 1) + step(3, 1, 0);
  }
  return static_cast<double>(sum) / std::max(count, 1);
}

double lane_oddity(const DecodedPicture& picture, int depth) {
  const std::vector<uint16_t> grey(picture.samples(0).size(), 1U << (depth - 1));
  return mean_distance(picture.samples(1), picture.samples(3)) +
         (mean_distance(picture.samples(0), grey) + mean_distance(picture.samples(2), grey)) / 4;
}

}  // namespace bt656
