// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/accounts/pinouts.h"

#include <algorithm>
#include <numeric>

namespace bt656 {
namespace {

constexpr int kMostMisfitsInLane = 4;
constexpr size_t kMostRunsOfLane = 6;
constexpr int kCostOfMisfit = 6;
constexpr int kCostOfUnalignedWord = 2;
constexpr int kCostOfOddPinout = 3;
constexpr int kCostOfAnyOrder = 60;
constexpr int kLvdsChromaBit = 14;

// Where a word's bytes are stored: as they are, reversed, or with 16-bit parts of either kind.
struct ByteOrder {
  int word_bytes;
  bool reversed = false;
  int flip = 0;

  [[nodiscard]] int place(int bit) const {
    const int byte = (reversed ? word_bytes - 1 - bit / 8 : bit / 8) ^ flip;
    return byte * 8 + bit % 8;
  }
  [[nodiscard]] bool usual() const { return !reversed && flip == 0; }
};

std::vector<ByteOrder> byte_orders(int word_bits) {
  const int bytes = word_bits / 8;
  std::vector<ByteOrder> orders = {{bytes}};
  if (word_bits % 8 == 0 && bytes > 1) {
    orders.push_back({bytes, true});
  }
  for (int flip = 1; (bytes == 4 || bytes == 8) && flip < bytes - 1; ++flip) {
    orders.push_back({bytes, false, flip});
  }
  return orders;
}

int origin_step(const BusForm& form) {
  return form.word_bits() % 8 == 0 ? 8 : 2;
}

struct LaneRun {
  int start;
  bool reversed;
  int cost = 0;  // At least.
};

class PinoutSearch {
 public:
  PinoutSearch(const BusEvidence& evidence, const FitTable& table, int ceiling)
      : table_(table), form_(evidence.form()), word_(form_.word_bits()), ceiling_(ceiling) {
    for (int column = 0; column < 2 * word_; ++column) {
      levels_.push_back(column < word_ ? evidence.constant_level(column) : levels_[column - word_]);
    }
  }

  void add_all(int origin, bool aligned) {
    const int cost_of_flip = form_.has_code(Lane::kC) ? 2 : 4;
    for (const ByteOrder& order : byte_orders(word_)) {
      const Pinout base = {.origin = origin,
                           .cost = (aligned ? 0 : kCostOfUnalignedWord) + (order.reversed ? 1 : 0) +
                                   (order.flip != 0 ? cost_of_flip : 0)};
      add_contiguous(base, order, aligned);
      add_thc63lvd1024(base, order);
      add_ascending(base, order, Lane::kY);
      if (form_.two_lanes) {
        add_ascending(base, order, Lane::kC);
      }
    }
    Pinout any = {.origin = origin,
                  .orderless = true,
                  .cost = kCostOfAnyOrder + (aligned ? 0 : kCostOfFault)};
    any.offsets.fill(Pinout::kAnywhere);
    pinouts.push_back(any);
  }

  std::vector<Pinout> pinouts;

 private:
  [[nodiscard]] int first_line(Lane lane) const { return lane == Lane::kY ? 0 : form_.depth; }

  void place_lane(Pinout& pinout, const ByteOrder& order, Lane lane, const LaneRun& run) const {
    for (int bit = 0; bit < form_.depth; ++bit) {
      pinout.offsets[first_line(lane) + bit] = order.place(
          run.start + (run.reversed != form_.top_bit_first ? form_.depth - 1 - bit : bit));
    }
    pinout.reversed[static_cast<size_t>(lane)] = run.reversed;
  }

  [[nodiscard]] int misfits(const Pinout& pinout, Lane lane) const {
    int count = 0;
    for (int line = first_line(lane); line < first_line(lane) + form_.depth; ++line) {
      const int offset = pinout.offsets[line];
      count += offset != Pinout::kAnywhere && table_.polarities(line, pinout.origin + offset) == 0;
    }
    return count;
  }

  [[nodiscard]] bool is_dead(const Pinout& pinout, Lane lane) const {
    const auto level = [&](int offset) { return levels_[pinout.origin + offset]; };
    const std::span offsets = std::span(pinout.offsets).subspan(first_line(lane), form_.depth);
    return level(offsets[0]) &&
           std::ranges::all_of(offsets, [&](int one) { return level(one) == level(offsets[0]); });
  }

  [[nodiscard]] std::vector<LaneRun> runs_of(Pinout pinout, const ByteOrder& order,
                                             Lane lane) const {
    std::vector<LaneRun> runs;
    for (int start = 0; start + form_.depth <= word_; ++start) {
      for (const bool reversed : {false, true}) {
        place_lane(pinout, order, lane, {start, reversed});
        const int misfit = misfits(pinout, lane);
        const bool dead = !reversed && misfit > 0 && is_dead(pinout, lane);
        const int cost =
            (reversed || dead ? kCostOfFault : 0) + (dead ? 0 : misfit * kCostOfMisfit);
        if ((misfit <= kMostMisfitsInLane || dead) && pinout.cost + cost < ceiling_) {
          runs.push_back({start, reversed, cost});
        }
      }
    }
    // A line without a code fits nearly anywhere.
    if (form_.has_code(lane)) {
      std::ranges::stable_sort(runs, {}, &LaneRun::cost);
      runs.resize(std::min(runs.size(), kMostRunsOfLane));
    }
    return runs;
  }

  void add_contiguous(const Pinout& base, const ByteOrder& order, bool aligned) {
    const std::vector<LaneRun> luma_runs = runs_of(base, order, Lane::kY);
    const std::vector<LaneRun> chroma_runs = form_.two_lanes && !luma_runs.empty()
                                                 ? runs_of(base, order, Lane::kC)
                                                 : std::vector<LaneRun>();
    for (const LaneRun& luma : luma_runs) {
      Pinout pinout = base;
      place_lane(pinout, order, Lane::kY, luma);
      if (!form_.two_lanes) {
        pinouts.push_back(pinout);
      }
      for (const LaneRun& chroma : chroma_runs) {
        const int distance = std::abs(luma.start - chroma.start);
        if (distance < form_.depth || std::max(luma.cost, chroma.cost) + base.cost >= ceiling_) {
          continue;
        }
        place_lane(pinout, order, Lane::kC, chroma);
        pinout.lvds = form_.depth == 8 && luma.start % 32 == 0 &&
                      chroma.start - luma.start == kLvdsChromaBit && word_ >= 32;
        const bool adjacent = distance == form_.depth || pinout.lvds;
        const bool tidy = adjacent || distance == 10 || distance % 8 == 0;
        // Shifted by a few bytes, any late lane looks like some sound wiring.
        pinout.cost = base.cost + (adjacent ? 0 : 1) + (tidy ? 0 : aligned ? 1 : kCostOfFault);
        pinout.gapped = !tidy;
        pinouts.push_back(pinout);
      }
    }
  }

  // Its pins in the order of their names, with eight or ten for each colour. C4 to C6 come out on
  // the pins for the strobes, which a board may put anywhere.
  void add_thc63lvd1024(const Pinout& base, const ByteOrder& order) {
    for (const int colour_bits : {8, 10}) {
      const int chroma = 2 * colour_bits + 2;
      for (int start = 0; form_.line_count() == 16 && start + chroma + 4 <= word_; ++start) {
        // Without codes, nothing would show where else they are.
        for (const bool last : {true, false}) {
          const int strobes = last ? chroma + 6 : -3;
          if (last ? start + strobes + 3 > word_ : !form_.has_code(Lane::kC)) {
            continue;
          }
          const std::array<int, 16> pins = {0,       1,           2,           3,
                                            4,       5,           colour_bits, colour_bits + 1,
                                            chroma,  chroma + 1,  chroma + 2,  chroma + 3,
                                            strobes, strobes + 1, strobes + 2, 6};
          Pinout pinout = base;
          pinout.cost += kCostOfOddPinout;
          pinout.gapped = !order.usual();
          std::ranges::transform(pins, pinout.offsets.begin(), [&](int pin) {
            return pin < 0 ? Pinout::kAnywhere : order.place(start + pin);
          });
          if (misfits(pinout, Lane::kY) + misfits(pinout, Lane::kC) <= (last ? 0 : 2)) {
            pinouts.push_back(pinout);
          }
        }
      }
    }
  }

  // One lane after the other, each in order but with gaps.
  void add_ascending(Pinout pinout, const ByteOrder& order, Lane first) {
    int bit = 0;
    for (int count = 0; count < form_.line_count(); ++count, ++bit) {
      const int line = (first_line(first) + count) % form_.line_count();
      const DataLine data = form_.line(line);
      const auto takes = [&](int place) {
        return table_.polarities(line, place) != 0 &&
               (form_.has_code(data.lane) || !levels_[place] || data.bit == form_.depth - 1);
      };
      while (bit < word_ && !takes(pinout.origin + order.place(bit))) {
        ++bit;
      }
      if (bit >= word_) {
        return;
      }
      pinout.offsets[line] = order.place(bit);
    }
    pinout.cost += kCostOfOddPinout + 1;
    pinout.gapped = true;
    pinouts.push_back(pinout);
  }

  const FitTable& table_;
  BusForm form_;
  int word_;
  int ceiling_;
  std::vector<std::optional<bool>> levels_;
};

}  // namespace

FitTable::FitTable(const BusEvidence& evidence)
    : word_bits_(evidence.form().word_bits()),
      fits_(static_cast<size_t>(evidence.form().line_count()) * word_bits_) {
  const BusForm& form = evidence.form();
  std::vector<int> everywhere(evidence.fold().end_address() - evidence.fold().first_address());
  std::iota(everywhere.begin(), everywhere.end(), evidence.fold().first_address());
  std::vector<int> preambles = everywhere;
  if (!form.is_split() && form.codes != CodePlacement::kStrobes) {
    std::erase_if(preambles, [&](int place) { return !evidence.has_preamble(place); });
  }
  std::array<int, 2> found{};
  for (int line = 0; line < form.line_count(); ++line) {
    const Lane lane = form.line(line).lane;
    if (lane == Lane::kC && !form.has_code(lane) && form.has_code(Lane::kY) && !has_coded_lane_) {
      return;
    }
    bool any = false;
    for (const int place : form.has_code(lane) ? preambles : everywhere) {
      if (const std::optional<Wire> wire = evidence.fit(form.line(line), place)) {
        const int column = floor_modulo(place, word_bits_);
        fits_[line * word_bits_ + column].push_back({place, wire->inverted});
        polarities_[line][column + word_bits_] = polarities_[line][column] |=
            wire->inverted ? 2 : 1;
        any = true;
      }
    }
    found[static_cast<size_t>(lane)] += any ? 1 : 0;
    has_coded_lane_ = has_coded_lane_ || found[static_cast<size_t>(lane)] >= form.depth - 2;
  }
}

int least_cost(const Pinout& pinout, const FitTable& table, const BusForm& form) {
  std::array<int, 2> misfits{};
  bool inverted = false;
  for (int line = 0; line < form.line_count(); ++line) {
    if (pinout.offsets[line] != Pinout::kAnywhere) {
      const unsigned polarities = table.polarities(
          line, floor_modulo(pinout.origin + pinout.offsets[line], form.word_bits()));
      misfits[line < form.depth ? 0 : 1] += polarities == 0 ? 1 : 0;
      inverted = inverted || polarities == (pinout.inverted[line] ? 1U : 2U);
    }
  }
  int cost = pinout.cost + (pinout.reversed[0] || pinout.reversed[1] ? kCostOfFault : 0);
  for (const int count : misfits) {
    cost += count == form.depth ? kCostOfFault : count * kCostOfMisfit;
  }
  return cost + (inverted && misfits[0] + misfits[1] == 0 ? kCostOfFault : 0);
}

std::vector<Pinout> usual_pinouts(const BusEvidence& evidence, const FitTable& table,
                                  int aligned_origin, int ceiling) {
  const BusForm& form = evidence.form();
  PinoutSearch search(evidence, table, ceiling);
  for (int origin = 0; origin < form.word_bits(); origin += origin_step(form)) {
    search.add_all(origin, form.word_bits() % 8 != 0 || origin == aligned_origin);
  }
  return std::move(search.pinouts);
}

std::vector<Pinout> pinouts_of(const Layout& layout, const BusForm& form) {
  const BusForm own = form_of(layout);
  if (std::tie(own.quad_bytes, own.two_lanes, own.codes, own.depth, own.top_bit_first) !=
      std::tie(form.quad_bytes, form.two_lanes, form.codes, form.depth, form.top_bit_first)) {
    return {};
  }
  Pinout pinout = {.lvds = layout.lvds};
  for (int line = 0; line < form.line_count(); ++line) {
    const DataLine data = form.line(line);
    const int sample = form.sample_of(data.lane, 0);
    pinout.offsets[line] = form.address_of(layout.bits[sample][data.bit]);
    pinout.inverted[line] = (layout.inverted[sample] >> data.bit & 1U) != 0;
  }
  std::vector<Pinout> pinouts;
  for (; pinout.origin < form.word_bits(); pinout.origin += origin_step(form)) {
    for (const unsigned lanes : {0U, 1U, 2U, 3U}) {
      Pinout variant = pinout;
      for (int lane = 0; lane < 2; ++lane) {
        variant.reversed[lane] = (lanes >> lane & 1U) != 0;
        if (variant.reversed[lane]) {
          std::ranges::reverse(std::span(variant.offsets).subspan(lane * form.depth, form.depth));
        }
      }
      if (form.two_lanes || lanes < 2) {
        pinouts.push_back(variant);
      }
    }
  }
  return pinouts;
}

}  // namespace bt656
