// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/diagnosis/sampling_faults.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <set>

#include "decoder/check/bus_word.h"

namespace bt656::check {
namespace {

std::optional<Finding> find_uneven_lines(const std::vector<FoundCode>& codes, uint64_t offset) {
  constexpr size_t kFewestLines = 6;
  std::vector<size_t> lengths;
  std::optional<size_t> last_eav;
  for (size_t index = 1; index < codes.size(); ++index) {
    if (codes[index].code.flags.eav && !codes[index - 1].code.flags.eav) {
      if (last_eav) {
        lengths.push_back(codes[index].offset - *last_eav);
      }
      last_eav = codes[index].offset;
    }
  }
  if (lengths.size() < kFewestLines) {
    return std::nullopt;
  }
  const size_t seen = lengths.size();
  std::ranges::sort(lengths);
  const size_t median = lengths[seen / 2];
  std::erase_if(lengths,
                [&](size_t length) { return length * 8 < median * 7 || length * 8 > median * 9; });
  const auto usual = static_cast<size_t>(std::ranges::count(lengths, median));
  if (lengths.size() * 4 < seen * 3 || usual * 2 > lengths.size()) {
    return std::nullopt;
  }
  return Finding{
      .kind = Kind::kLineLength,
      .cause = "uneven-lines",
      .message = fmt::format(
          "Samples are dropped or doubled in most lines: the codes are whole, but {} lines measure "
          "from {} to {} bytes. Check the pixel clock for ringing, and the FIFO for overflow.",
          lengths.size(), lengths.front(), lengths.back()),
      .count = lengths.size() - usual,
      .places = {{offset + codes[0].offset}},
      .root_cause = true};
}

// With a bad phase, a bit is wrong only where the word before or after has it at the other level.
class ClockPhaseMeter {
 public:
  ClockPhaseMeter(const TraceWindow& window, const Layout& layout, Protection protection)
      : window_(window),
        layout_(layout),
        protection_(protection),
        clocks_(clocks_in_code(layout)) {}

  // F and V seldom change, so a broken code most likely has those of the last whole one.
  void add_due_code(int64_t place, CodeFlags flags) {
    const auto before = quad_at(window_.bytes, layout_, place - layout_.quad_bytes);
    const auto after =
        quad_at(window_.bytes, layout_, place + static_cast<int64_t>(layout_.code_bytes()));
    if (!before || !after) {
      return;
    }
    const BusWords seen = read_code_words(layout_, &window_.bytes[place]);
    const BusWords sent = sent_code_words(layout_, encode_xy(flags, protection_));
    BusWords wrong{};
    for (int clock = 0; clock < clocks_; ++clock) {
      wrong[clock] = (seen[clock] ^ sent[clock]) & code_mask(layout_);
    }
    // Codes with hardly a word left were overwritten, and say nothing of the clock.
    const auto right_words = std::count(wrong.begin(), wrong.begin() + clocks_, 0U);
    if (right_words == clocks_ || right_words * 2 < clocks_ || seen == BusWords{} ||
        is_shifted(seen, sent)) {
      return;
    }
    for (int clock = 0; clock < clocks_; ++clock) {
      add_word(
          clock, wrong[clock], sent[clock],
          {clock == 0 ? to_words(layout_, *before)[clocks_in_quad(layout_) - 1] : sent[clock - 1],
           clock + 1 == clocks_ ? to_words(layout_, *after)[0] : sent[clock + 1]});
    }
    preambles_ += right_words + (wrong[clocks_ - 1] != 0 ? 1 : 0) < clocks_ ? 1 : 0;
    places_.push_back({window_.offset + place});
  }

  [[nodiscard]] std::optional<Finding> finding(size_t whole_codes) const {
    constexpr int kFewestPreambles = 4;
    constexpr int kFewestBits = 12;
    const bool late = borrowed_[1] >= borrowed_[0];
    const int borrowed = borrowed_[late ? 1 : 0];
    if (preambles_ < kFewestPreambles || bits_ < kFewestBits || hit_clocks_.size() < 2 ||
        borrowed * 10 < bits_ * 9) {
      return std::nullopt;
    }
    return Finding{
        .kind = Kind::kCodeMissing,
        .cause = "clock-phase",
        .message = fmt::format(
            "Bad clock phase: the bus is sampled too {}, while it changes. {} of {} codes are "
            "broken though they come on time, and {} of their {} wrong bits have the level of the "
            "{} word. {}",
            late ? "late" : "early", places_.size(), places_.size() + whole_codes, borrowed, bits_,
            late ? "next" : "previous", advice()),
        .count = places_.size(),
        .places = places_,
        .root_cause = true};
  }

 private:
  // A code that is whole but a clock early or late comes from a slip.
  [[nodiscard]] bool is_shifted(const BusWords& seen, const BusWords& sent) const {
    BusWord if_early = 0;
    BusWord if_late = 0;
    for (int clock = 1; clock < clocks_; ++clock) {
      if_early |= seen[clock - 1] ^ sent[clock];
      if_late |= seen[clock] ^ sent[clock - 1];
    }
    return (if_early & code_mask(layout_)) == 0 || (if_late & code_mask(layout_)) == 0;
  }

  void add_word(int clock, BusWord wrong, BusWord sent, const std::array<BusWord, 2>& neighbours) {
    bits_ += std::popcount(wrong);
    lines_ |= wrong;
    for (size_t side = 0; side < neighbours.size(); ++side) {
      borrowed_[side] += std::popcount(wrong & (sent ^ neighbours[side]));
    }
    if (wrong != 0) {
      hit_clocks_.insert(clock);
    }
  }

  [[nodiscard]] std::string advice() const {
    if (std::popcount(lines_) > 2) {
      return "Shift the sampling clock's phase, or sample on its other edge.";
    }
    std::vector<std::string> names;
    for (const DataLine line : lines_in(lines_)) {
      names.push_back(line_name(layout_, line));
    }
    return fmt::format("Only {} is affected: check its trace length and input delay.",
                       fmt::join(names, " or "));
  }

  const TraceWindow& window_;
  const Layout& layout_;
  Protection protection_;
  int clocks_;
  int bits_ = 0;
  std::array<int, 2> borrowed_{};  // From the previous word, and from the next.
  int preambles_ = 0;
  BusWord lines_ = 0;
  std::set<int> hit_clocks_;
  std::vector<Place> places_;
};

std::optional<Finding> find_bad_clock_phase(const TraceWindow& window, const Layout& layout,
                                            Protection protection,
                                            const std::vector<FoundCode>& whole) {
  constexpr size_t kMostLinesBroken = 8;
  const CodeSpacing spacing = measure_spacing({&window, 1}, layout, protection);
  ClockPhaseMeter meter(window, layout, protection);
  for (size_t index = 1; index < whole.size() && spacing.line() != 0; ++index) {
    CodeFlags flags = whole[index - 1].code.flags;
    const size_t distance = whole[index].offset - whole[index - 1].offset;
    const size_t on_time = flags.eav == whole[index].code.flags.eav ? 0 : spacing.after(flags);
    // Otherwise bytes were lost, or the signal was.
    if (distance % spacing.line() != on_time || distance > kMostLinesBroken * spacing.line()) {
      continue;
    }
    for (size_t place = whole[index - 1].offset + spacing.after(flags); place < whole[index].offset;
         place += spacing.after(flags)) {
      flags.eav = !flags.eav;
      meter.add_due_code(static_cast<int64_t>(place), flags);
    }
  }
  return meter.finding(whole.size());
}

}  // namespace

std::optional<Finding> find_sampling_fault(const TraceWindow& window, const Layout& layout,
                                           Protection protection) {
  std::vector<FoundCode> whole = list_codes(window.bytes, layout, protection);
  std::erase_if(whole, [](const FoundCode& one) { return one.code.state != CodeState::kExact; });
  const std::optional<Finding> uneven = find_uneven_lines(whole, window.offset);
  return uneven ? uneven : find_bad_clock_phase(window, layout, protection, whole);
}

}  // namespace bt656::check
