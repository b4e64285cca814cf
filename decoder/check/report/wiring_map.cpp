// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/report/wiring_map.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "decoder/check/bus_word.h"

namespace bt656::check {
namespace {

constexpr int kCell = 26;
constexpr int kBoxHeight = 20;
constexpr int kBitsTop = 18;
constexpr int kSignalsTop = 118;
constexpr int kMapHeight = 166;
constexpr int kLvdsPairBits = 7;
constexpr int kLvdsPairs = 4;

int sample_of(const Layout& layout, DataLine line, int clock) {
  if (layout.two_lanes) {
    return 2 * clock + (line.lane == Lane::kY ? 1 : 0);
  }
  return layout.codes == CodePlacement::kSerialLumaFirst ? clock ^ 1 : clock;
}

bool repeats_after(const Layout& layout, int clocks) {
  const int bits = layout.quad_bytes * 8 * clocks / clocks_in_quad(layout);
  bool alike = bits % 8 == 0;
  for (int clock = clocks; clock < clocks_in_quad(layout); ++clock) {
    for (const DataLine line : lines_in(bus_mask(layout))) {
      const int now = sample_of(layout, line, clock);
      const int before = sample_of(layout, line, clock - clocks);
      alike = alike && layout.inverted[now] == layout.inverted[before] &&
              layout.bits[now][line.bit] == layout.bits[before][line.bit] + bits;
    }
  }
  return alike;
}

// One clock if the next is wired alike, or else as many as it takes to repeat.
int clocks_to_draw(const Layout& layout) {
  int clocks = 1;
  while (clocks < clocks_in_quad(layout) && !repeats_after(layout, clocks)) {
    clocks *= 2;
  }
  return clocks;
}

class WiringMap {
 public:
  WiringMap(const Reading& reading, const std::vector<Finding>& findings)
      : reading_(reading),
        findings_(findings),
        layout_(reading.line.layout),
        clocks_(clocks_to_draw(layout_)),
        word_bits_(layout_.quad_bytes * 8 * clocks_ / clocks_in_quad(layout_)) {
    for (int clock = 0; clock < clocks_; ++clock) {
      for (const DataLine line : lines_in(bus_mask(layout_))) {
        signals_.push_back(signal_of(line, clock));
      }
    }
    // In the order of a sound board, whose lines then do not cross.
    std::ranges::stable_sort(signals_, {}, &Signal::sound_place);
    const int earliest = std::ranges::min(signals_, {}, &Signal::place).place / word_bits_;
    for (Signal& signal : signals_) {
      signal.place -= earliest * word_bits_;
    }
  }

  [[nodiscard]] std::string html() const {
    const int width = word_bits_ * kCell;
    std::string drawing = pair_labels();
    for (int bit = 0; bit < word_bits_; ++bit) {
      if (std::ranges::none_of(signals_,
                               [&](auto& one) { return one.place % word_bits_ == bit; })) {
        drawing +=
            fmt::format("<g class=idle>{}</g>", box(centre(bit), kBitsTop, std::to_string(bit)));
      }
    }
    for (size_t index = 0; index < signals_.size(); ++index) {
      drawing += connection(signals_[index], signal_centre(index));
    }
    return fmt::format(
        "<h2>From captured bits to signals</h2><svg class=map role=img aria-label=\"The wiring\" "
        "viewBox=\"0 0 {} {}\" style=\"max-width:{}px\">{}</svg><small>Above, the bits of {}{}; "
        "below, what each carries. Red is miswired, and dashed is in doubt. ~ is inverted, and @1 "
        "comes a word later.</small>\n",
        width, kMapHeight, width * 4 / 3, drawing,
        clocks_ == 1 ? "one captured word" : fmt::format("{} clocks (#1 is the first)", clocks_),
        reading_.storage.packing == Packing::kNone ? "" : ", unpacked");
  }

 private:
  struct Signal {
    DataLine line;
    int clock = 0;
    int place = 0;
    int sound_place = 0;
    bool inverted = false;
    bool lost = false;
    bool blamed = false;
  };

  [[nodiscard]] Signal signal_of(DataLine line, int clock) const {
    const int sample = sample_of(layout_, line, clock);
    Signal signal = {.line = line,
                     .clock = clock,
                     .place = layout_.bits[sample][line.bit],
                     .sound_place = reading_.sound_layout.bits[sample][line.bit] % word_bits_,
                     .inverted = (layout_.inverted[sample] >> line.bit & 1) != 0,
                     .lost = (layout_.unreliable[sample] >> line.bit & 1) != 0};
    signal.blamed =
        signal.inverted || signal.lost || signal.place % word_bits_ != signal.sound_place;
    for (const Finding& finding : findings_) {
      const WiringFault fault = finding.wiring.value_or(WiringFault{});
      const auto pair = static_cast<char>('A' + signal.sound_place % 32 / kLvdsPairBits);
      const bool named =
          std::ranges::count(fault.lines, line) != 0 || fault.lane == line.lane ||
          (layout_.lvds && fault.lines.empty() && fault.pairs.find(pair) != std::string::npos);
      signal.blamed = signal.blamed || named;
      signal.lost = signal.lost || (named && fault.loses_bits());
    }
    return signal;
  }

  // The most significant bit is on the left.
  [[nodiscard]] int centre(int bit) const { return (word_bits_ - bit) * kCell - kCell / 2; }

  // Under its bit on a sound board, unless two would lie in one place.
  [[nodiscard]] int signal_centre(size_t index) const {
    const bool apart =
        std::ranges::adjacent_find(signals_, {}, &Signal::sound_place) == signals_.end();
    return centre(apart ? signals_[index].sound_place : static_cast<int>(index));
  }

  static std::string box(int x, int top, const std::string& label) {
    return fmt::format("<rect x={} y={} width={} height={} rx=2 /><text x={} y={}>{}</text>",
                       x - kCell / 2 + 1, top, kCell - 2, kBoxHeight, x, top + 14, label);
  }

  [[nodiscard]] std::string connection(const Signal& signal, int x) const {
    const bool in_doubt = std::ranges::any_of(reading_.doubts, [&](const auto& lines) {
      return std::ranges::count(lines, signal.line) != 0;
    });
    const int bit = signal.place % word_bits_;
    const int late = signal.place / word_bits_;
    const int middle = (kBitsTop + kBoxHeight + kSignalsTop) / 2;
    const std::string marks =
        signal.lost ? "lost"
                    : (signal.inverted ? "~" : "") + (late != 0 ? fmt::format("@{}", late) : "");
    return fmt::format(
        "<g class=\"{}{}\">{}<path d=\"M{x} {}C{x} {m} {} {m} {} {}\"/>{}<text x={x} y={}>{}</text>"
        "<text x={x} y={}>{}</text></g>",
        signal.blamed                  ? "bad"
        : signal.line.lane == Lane::kY ? "y"
                                       : "c",
        in_doubt ? " doubt" : "", box(centre(bit), kBitsTop, std::to_string(bit)), kSignalsTop,
        centre(bit), centre(bit), kBitsTop + kBoxHeight,
        box(x, kSignalsTop, line_name(layout_, signal.line)), kSignalsTop + kBoxHeight + 12, marks,
        kSignalsTop + kBoxHeight + 24, clocks_ == 1 ? "" : fmt::format("#{}", signal.clock + 1),
        fmt::arg("x", x), fmt::arg("m", middle));
  }

  [[nodiscard]] std::string pair_labels() const {
    std::string labels;
    const bool in_sevens =
        reading_.sound_layout.lvds && reading_.sound_layout.name.starts_with("lvds");
    for (int pair = 0; in_sevens && pair < kLvdsPairs * clocks_; ++pair) {
      const int first = pair / kLvdsPairs * 32 + pair % kLvdsPairs * kLvdsPairBits;
      labels += fmt::format(
          "<g class=idle><path d=\"M{} 15v-3H{}v3\"/><text x={} y=9>pair {}</text></g>",
          centre(first) + kCell / 2 - 2, centre(first + kLvdsPairBits - 1) - kCell / 2 + 2,
          centre(first + kLvdsPairBits / 2), static_cast<char>('A' + pair));
    }
    return labels;
  }

  const Reading& reading_;
  const std::vector<Finding>& findings_;
  const Layout& layout_;
  int clocks_;
  int word_bits_;
  std::vector<Signal> signals_;
};

}  // namespace

std::string wiring_map_html(const Result& result) {
  return result.reading ? WiringMap(*result.reading, result.findings).html() : "";
}

}  // namespace bt656::check
