// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/accounts/parallel_accounts.h"

#include <algorithm>
#include <map>

#include "decoder/wiring/evidence/commonest.h"

namespace bt656 {
namespace {

using FaultType = WiringFault::Kind;

constexpr int kCostOfExchange = 12;
constexpr int kCostOfDeadLane = 13;
constexpr int kCostOfStuckLine = 14;
constexpr int kCostOfBridge = 16;
constexpr int kCostOfScrambling = 22;
constexpr int kCostOfOneMoreLine = 2;
constexpr int kMostExchanges = 2;
constexpr int kMostLostLines = 3;

// Fits the lines to one pinout.
class PinoutFitter {
 public:
  PinoutFitter(const BusEvidence& evidence, const FitTable& table, const Pinout& pinout)
      : evidence_(evidence),
        table_(table),
        pinout_(pinout),
        form_(evidence.form()),
        word_(form_.word_bits()),
        count_(form_.line_count()),
        origin_(pinout.origin + usual_delay() * word_) {}

  std::optional<Account> fit() {
    account_.cost = pinout_.cost;
    for (int line = 0; line < count_; ++line) {
      if (has_pin(line)) {
        take(line, best_in_column(line, pin_of(line)));
      }
    }
    note_dead_lanes();
    // Lines with a code have the fewest wires to choose from.
    for (const bool coded : {true, false}) {
      for (int line = 0; line < count_; ++line) {
        if (!lines_[line].placed && is_coded(line) == coded && !place_elsewhere(line)) {
          return std::nullopt;
        }
      }
    }
    note_order();
    note_inversions();
    note_delays();
    fill_wires();
    return std::move(account_);
  }

  [[nodiscard]] const Columns& used() const { return used_; }

 private:
  struct Line {
    bool placed = false;
    bool lost = false;
    int place = 0;
    bool inverted = false;
  };

  [[nodiscard]] bool has_pin(int line) const { return pinout_.offsets[line] != Pinout::kAnywhere; }
  [[nodiscard]] int pin_of(int line) const { return origin_ + pinout_.offsets[line]; }
  [[nodiscard]] bool is_coded(int line) const { return form_.has_code(form_.line(line).lane); }
  [[nodiscard]] int column_of(int place) const { return floor_modulo(place, word_); }
  [[nodiscard]] bool on_own_pin(int line) const {
    return has_pin(line) && column_of(lines_[line].place) == column_of(pin_of(line));
  }
  [[nodiscard]] int delay_of(int line, int place) const {
    const bool own = has_pin(line) && column_of(place) == column_of(pin_of(line));
    return floor_divide(place - (own ? pin_of(line) : origin_), word_);
  }

  [[nodiscard]] int usual_delay() const {
    std::map<int, int> counts;
    for (int line = 0; line < count_; ++line) {
      const bool pinned = has_pin(line);
      for (int column = 0; is_coded(line) && column < (pinned ? 1 : word_); ++column) {
        const int from = pinout_.origin + (pinned ? pinout_.offsets[line] : 0);
        for (const FitTable::Fit& fit : table_.in_column(line, from + column)) {
          counts[floor_divide(fit.place - from, word_)] += pinned ? word_ : 1;
        }
      }
    }
    return counts.empty() ? 0 : commonest(counts);
  }

  [[nodiscard]] std::optional<FitTable::Fit> best_in_column(int line, int column) const {
    std::optional<FitTable::Fit> best;
    int least = is_coded(line) ? 5 : 3;
    for (const FitTable::Fit& fit : table_.in_column(line, column)) {
      if (const int delay = std::abs(delay_of(line, fit.place)); delay < least) {
        least = delay;
        best = fit;
      }
    }
    return best;
  }

  void take(int line, const std::optional<FitTable::Fit>& fit) {
    if (fit) {
      lines_[line] = {.placed = true, .place = fit->place, .inverted = fit->inverted};
      used_.set(column_of(fit->place));
    }
  }

  void lose(int line, bool inverted = false) {
    lines_[line] = {.placed = true, .lost = true, .place = pin_of(line), .inverted = inverted};
    used_.set(column_of(pin_of(line)));
  }

  void add_fault(WiringFault fault, int cost) {
    account_.faults.push_back(std::move(fault));
    account_.cost += cost;
  }

  void note_stuck(int line, bool level) {
    lose(line, pinout_.inverted[line]);
    add_fault({.kind = FaultType::kStuck, .lines = {form_.line(line)}, .level = level ? 1 : 0},
              kCostOfStuckLine);
  }

  // A line without a code that never changes fits either way up: if at the wrong level, it is
  // stuck.
  void note_dead_lanes() {
    for (int first = 0; first < count_ && !pinout_.orderless; first += form_.depth) {
      std::array<int, 2> at_level{};
      std::vector<int> wrong;
      for (int line = first; line < first + form_.depth; ++line) {
        const auto level = has_pin(line) ? evidence_.constant_level(pin_of(line)) : std::nullopt;
        at_level[level.value_or(false) ? 1 : 0] += level ? 1 : 0;
        if (level && lines_[line].placed && lines_[line].inverted != pinout_.inverted[line]) {
          wrong.push_back(line);
        }
      }
      if (std::ranges::max(at_level) == form_.depth && form_.codes == CodePlacement::kBothLanes) {
        for (int line = first; line < first + form_.depth; ++line) {
          lose(line);
        }
        add_fault({.kind = FaultType::kDead,
                   .lane = form_.line(first).lane,
                   .level = at_level[1] != 0 ? 1 : 0},
                  kCostOfDeadLane);
      } else if (wrong.size() <= 2) {
        for (const int line : wrong) {
          note_stuck(line, evidence_.constant_level(pin_of(line)).value_or(false));
        }
      }
    }
  }

  // Of a wire that some line already has.
  [[nodiscard]] bool is_copy(int place) const {
    return std::ranges::any_of(lines_, [&](const Line& line) {
      return line.placed && evidence_.same_in_codes(place, line.place) &&
             evidence_.same_in_picture(place, line.place);
    });
  }

  [[nodiscard]] std::optional<FitTable::Fit> best_unused(int line) const {
    std::optional<FitTable::Fit> best;
    int least = INT_MAX;
    for (int offset = 0; offset < word_; ++offset) {
      const auto fit = used_[column_of(origin_ + offset)] ? std::nullopt
                                                          : best_in_column(line, origin_ + offset);
      const bool idle = fit && !is_coded(line) && evidence_.constant_level(fit->place);
      if (!fit || (idle && has_pin(line))) {
        continue;
      }
      // Before a steady picture, a high XY looks like another line's preamble three clocks late.
      const int delay = std::abs(delay_of(line, fit->place));
      const int stillness = evidence_.toggles_in_picture(fit->place) ? 0 : 8;
      const int rank = (idle ? 16 : stillness) + (fit->inverted ? 4 : 0) +
                       (delay > 2 ? 32 : delay) + (stillness == 0 && is_copy(fit->place) ? 12 : 0);
      if (rank < least) {
        least = rank;
        best = fit;
      }
    }
    return best;
  }

  bool place_elsewhere(int line) {
    take(line, best_unused(line));
    if (lines_[line].placed || !has_pin(line) || ++lost_lines_ > kMostLostLines) {
      return lines_[line].placed;
    }
    if (const std::optional<bool> level = evidence_.constant_level(pin_of(line))) {
      note_stuck(line, *level);
      return true;
    }
    for (int other = 0; other < count_; ++other) {
      if (other != line && has_pin(other) && evidence_.same_in_codes(pin_of(line), pin_of(other)) &&
          evidence_.same_in_picture(pin_of(line), pin_of(other)) && may_be_bridged(line, other)) {
        lose(line);
        lose(other);
        add_fault({.kind = FaultType::kBridged,
                   .lines = {form_.line(std::min(line, other)), form_.line(std::max(line, other))}},
                  kCostOfBridge + std::abs(pin_of(line) - pin_of(other)) / 4);
        return true;
      }
    }
    return false;
  }

  // Of several lines that a flat picture leaves alike, one that misfits too is the partner.
  [[nodiscard]] bool may_be_bridged(int line, int other) const {
    if (!lines_[other].placed) {
      return true;
    }
    for (int third = 0; third < count_; ++third) {
      if (third != line && !lines_[third].placed) {
        return false;
      }
    }
    return evidence_.toggles_in_picture(pin_of(line));
  }

  void note_order() {
    if (pinout_.reversed[0] || pinout_.reversed[1]) {
      const bool bus = !form_.two_lanes || pinout_.reversed[0] == pinout_.reversed[1];
      const Lane lane = pinout_.reversed[0] ? Lane::kY : Lane::kC;
      add_fault({.kind = FaultType::kReversed, .lane = bus ? std::nullopt : std::optional(lane)},
                kCostOfFault + (bus ? 0 : 1));
    }
    std::vector<DataLine> moved;
    std::vector<WiringFault> exchanges;
    for (int line = 0; line < count_; ++line) {
      if (!has_pin(line) || on_own_pin(line)) {
        continue;
      }
      moved.push_back(form_.line(line));
      for (int other = line + 1; other < count_; ++other) {
        if (has_pin(other) && column_of(lines_[line].place) == column_of(pin_of(other)) &&
            column_of(lines_[other].place) == column_of(pin_of(line))) {
          exchanges.push_back(
              {.kind = FaultType::kExchanged, .lines = {form_.line(line), form_.line(other)}});
        }
      }
    }
    if (pinout_.orderless) {
      add_fault({.kind = FaultType::kScrambled}, 0);
    } else if (exchanges.size() * 2 == moved.size() && exchanges.size() <= kMostExchanges) {
      for (WiringFault& exchange : exchanges) {
        add_fault(std::move(exchange), kCostOfExchange);
      }
    } else {
      const int cost = kCostOfScrambling + 6 * static_cast<int>(moved.size());
      add_fault({.kind = FaultType::kScrambled, .lines = std::move(moved)}, cost);
    }
  }

  // Names the bus or a lane where the fault is on all of its lines.
  template <typename Test>
  void note_lines(WiringFault fault, Test has_fault) {
    std::array<int, 2> spared{};
    for (int line = 0; line < count_; ++line) {
      if (lines_[line].lost) {
        continue;
      }
      if (has_fault(line)) {
        fault.lines.push_back(form_.line(line));
      } else {
        ++spared[line / form_.depth];
      }
    }
    if (fault.lines.empty()) {
      return;
    }
    const Lane lane = fault.lines[0].lane;
    if (spared[0] + spared[1] == 0) {
      fault.lines.clear();
    } else if (spared[static_cast<size_t>(lane)] == 0 && fault.lines.back().lane == lane) {
      fault.lane = lane;
      fault.lines.clear();
    }
    const int cost = kCostOfFault + kCostOfOneMoreLine * static_cast<int>(fault.lines.size());
    add_fault(std::move(fault), cost);
  }

  void note_inversions() {
    note_lines({.kind = FaultType::kInverted},
               [&](int line) { return lines_[line].inverted != pinout_.inverted[line]; });
  }

  void note_delays() {
    const auto delay = [&](int line) { return delay_of(line, lines_[line].place); };
    int earliest = 0;
    int latest = 0;
    for (int line = 0; line < count_; ++line) {
      earliest = std::min(earliest, delay(line));
      latest = std::max(latest, delay(line));
    }
    for (int clocks = earliest + 1; clocks <= latest; ++clocks) {
      note_lines({.kind = FaultType::kLate, .amount = clocks - earliest},
                 [&](int line) { return delay(line) == clocks; });
    }
  }

  void fill_wires() {
    account_.origin = origin_;
    account_.lvds = pinout_.lvds;
    account_.gapped = pinout_.gapped;
    for (int index = 0; index < count_; ++index) {
      const DataLine data = form_.line(index);
      const Line& line = lines_[index];
      const bool reversed = pinout_.reversed[static_cast<size_t>(data.lane)];
      const int mirror = index + form_.depth - 1 - 2 * data.bit;
      const int pin = has_pin(index) ? pin_of(reversed ? mirror : index)
                                     : origin_ + column_of(line.place - origin_);
      for (int clock = 0; clock < form_.clocks_in_quad(); ++clock) {
        const int sample = form_.sample_of(data.lane, clock);
        account_.wires[sample][data.bit] = {form_.address_of(line.place + clock * word_),
                                            line.inverted, line.lost};
        account_.sound[sample][data.bit] = {form_.address_of(pin + clock * word_),
                                            pinout_.inverted[index]};
      }
    }
  }

  const BusEvidence& evidence_;
  const FitTable& table_;
  const Pinout& pinout_;
  BusForm form_;
  int word_;
  int count_;
  int origin_;
  std::array<Line, 20> lines_{};
  Columns used_;
  int lost_lines_ = 0;
  Account account_;
};

}  // namespace

std::vector<Account> parallel_accounts(const BusEvidence& evidence, const FitTable& table,
                                       const SpareBitCheck& spare,
                                       const std::vector<Pinout>& pinouts, int ceiling) {
  constexpr size_t kMostFitted = 48;
  const BusForm& form = evidence.form();
  std::vector<std::pair<int, const Pinout*>> promising;
  for (const Pinout& pinout : pinouts) {
    if (const int cost = least_cost(pinout, table, form); cost < ceiling) {
      Columns pins;
      for (const int offset : std::span(pinout.offsets).first(form.line_count())) {
        if (offset != Pinout::kAnywhere) {
          pins.set(floor_modulo(pinout.origin + offset, form.word_bits()));
        }
      }
      // The last resort is always tried.
      promising.emplace_back(
          pinout.orderless ? 0 : cost + kCostOfSpareBit * spare.count_unused(pins), &pinout);
    }
  }
  const size_t count = std::min(promising.size(), kMostFitted);
  std::partial_sort(promising.begin(), promising.begin() + static_cast<ptrdiff_t>(count),
                    promising.end());
  std::vector<Account> accounts;
  for (const auto& [cost, pinout] : std::span(promising).first(count)) {
    PinoutFitter fitter(evidence, table, *pinout);
    if (std::optional<Account> account = fitter.fit(); account && account->cost < ceiling) {
      account->cost += kCostOfSpareBit * spare.count_unused(fitter.used());
      accounts.push_back(std::move(*account));
    }
  }
  keep_cheapest(accounts);
  return accounts;
}

}  // namespace bt656
