// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/bus_inference.h"

#include <fmt/core.h>

#include <algorithm>
#include <climits>
#include <functional>

#include "decoder/signal/catalogue.h"
#include "decoder/sync/hunter.h"
#include "decoder/wiring/accounts/account.h"
#include "decoder/wiring/evidence/layout_fold.h"
#include "decoder/wiring/fault_text.h"
#include "decoder/wiring/layout_audit.h"
#include "decoder/wiring/padding/padding_search.h"
#include "decoder/wiring/unpacker.h"

namespace bt656 {
namespace {

constexpr size_t kRegionBytes = 1 << 18;
// In nanoseconds.
constexpr int64_t kMostWorkOnJunk = 200'000'000;
constexpr int64_t kMostWorkOnRaster = 700'000'000;
constexpr int64_t kWorkOfAudit = 300'000;
constexpr int64_t kWorkOfFolding = 100;  // For each line, and each byte of its stride.

// Whether two frames have begun, so that all kinds of line have been seen, or the signal has ended.
// In packed samples a slip cannot be examined later, so it is given a frame more to come again.
bool has_seen_all(const LineFold& fold, bool packed) {
  constexpr int kLinesIntoFrame = 4;
  constexpr size_t kLinesOfLongFrame = 1250;
  const LineGrid& grid = fold.grid();
  const bool slipped = (grid.lines.back().eav - grid.lines[0].eav) % grid.line_bytes() != 0;
  const int frames = packed && slipped ? 3 : 2;
  int usual = 0;
  for (int kind = 0; kind < kLineKinds; ++kind) {
    usual = fold.lines_of(kind) > fold.lines_of(usual) ? kind : usual;
  }
  int entries = 0;
  int since_entry = 0;
  int before = usual;
  for (const int kind : fold.kinds()) {
    const bool enters = kind == usual && before != usual;
    entries += enters ? 1 : 0;
    since_entry = enters && entries <= frames ? 0 : since_entry + 1;
    before = kind == kNoKind ? before : kind;
  }
  return (entries >= frames && since_entry >= kLinesIntoFrame) ||
         grid.lines.size() >= frames * kLinesOfLongFrame ||
         grid.lines.back().end + 300 * grid.line_bytes() < fold.sample().size();
}

bool has_steady_rhythm(const LineGrid& grid, const Layout& layout) {
  const auto usual = static_cast<size_t>(
      std::ranges::count_if(grid.lines, [&](const GridLine& line) { return grid.is_usual(line); }));
  return grid.sav_to_eav % layout.quad_bytes == 0 &&
         (layout.codes == CodePlacement::kStrobes ||
          usual * grid.line_bytes() * 10 >= (grid.lines.back().end - grid.lines[0].eav) * 7);
}

// A fault may spoil the XY of just the field that comes next.
bool goes_on_unreadable(const LineFold& fold, const LineFormat& format) {
  constexpr size_t kTellingLines = 4;
  const Layout& layout = format.layout;
  const Sample sample = fold.sample();
  for (size_t line = 2; line < 2 + kTellingLines; ++line) {
    const size_t sav = fold.grid().lines.back().sav + line * format.line_bytes;
    if (layout.codes == CodePlacement::kStrobes ||
        sav + layout.span(layout.code_quads()) > sample.size() ||
        !preamble_pattern(layout).matches(&sample[sav]) ||
        read_xy(layout, &sample[sav], format.protection).readable()) {
      return false;
    }
  }
  return true;
}

// A picture's own texture can pass for codes, but not for those of a whole raster.
bool is_convincing(const BusSolution& solution, const LineFold& fold) {
  const bool flags_change = fold.lines_of(1) > 0;
  const bool sound = solution.reading.faults.empty();
  return (flags_change ? 1 : 0) + (sound ? 1 : 0) + (solution.blanking_unseen ? 0 : 1) >= 2 ||
         (!solution.blanking_unseen && solution.cost < 2 * kCostOfFault);
}

// A named layout in reverse is a fault, unless the user named it.
void note_reversal(Reading& reading) {
  const Layout& layout = reading.line.layout;
  if (layout.reversed) {
    reading.sound_layout = *find_layout(layout.name.substr(0, layout.name.rfind('-')));
    reading.faults.push_back({.kind = WiringFault::Kind::kReversed});
    word_faults(reading);
  }
}

int rank_of(const BusSolution& solution) {
  return solution.cost + solution.oddity;
}

struct Guess {
  LineGrid grid;
  bool stride_is_word = false;
  int asked_below = 0;
  int changes = 0;
  std::optional<LineFold> fold;
};

class BusInferrer {
 public:
  explicit BusInferrer(const BusTask& task) : task_(task), expected_(*task.expected) {}

  BusInference run() {
    std::optional<AuditResult> audit;
    if (task_.named) {
      const LineFormat& format = task_.named->format;
      std::optional<LineFormat> solved;
      const auto is_good = [&](const BusInference& stripped) {
        if (stripped.solution && stripped.solution->cost < kCostOfFault) {
          solved = stripped.solution->reading.line;
        }
        return stripped.audited || stripped.luma_only;
      };
      const auto is_solved = [](const BusInference& stripped) {
        return stripped.solution.has_value();
      };
      if (strip_padding(format, false, is_good) ||
          (solved && strip_padding(*solved, true, is_solved))) {
        return std::move(result_);
      }
      audit = check_named(*task_.named);
      if (result_.solution || result_.luma_only) {
        return std::move(result_);
      }
    }
    if (!task_.named_only) {
      search_codes();
    }
    if (result_.waits) {
      return std::move(result_);
    }
    if (!result_.solution && strobe_fold_ && !result_.lines && !audit->solution.blanking_is_zero) {
      solve(*strobe_fold_, {.strobes = true});
    }
    if (!result_.solution && audit && audit->verdict == Audit::kCodesFit &&
        std::ranges::none_of(audit->solution.reading.faults, &WiringFault::loses_bits) &&
        (!strobe_fold_ || audit->solution.blanking_is_zero)) {
      result_.solution = std::move(audit->solution);
    }
    if (result_.solution && result_.solution->luma_only) {
      refuse_luma();
    }
    if (task_.trusted && result_.solution && !reads_as_expected(result_.solution->reading)) {
      result_.solution.reset();
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool packed() const { return task_.granule > 1; }

  static bool reads_as_expected(const Reading& reading) {
    return std::ranges::all_of(reading.faults, [](const WiringFault& fault) {
      return fault.loses_bits() || fault.kind == WiringFault::Kind::kDoubled;
    });
  }

  std::optional<AuditResult> check_named(const Lock& lock) {
    const LineFormat& format = lock.format;
    const bool strobes = format.layout.codes == CodePlacement::kStrobes;
    const BusSolution unchecked = {{.line = format, .sound_layout = format.layout}, 0, true};
    if (task_.trusted && (!strobes || expected_.size() == 1)) {
      accept_named(unchecked);
      return std::nullopt;
    }
    std::optional<LineFold> fold = fold_on_layout(task_.sample, format, lock.first_line);
    if (!fold) {
      if (strobes ||
          task_.sample.size() > lock.first_line + 2 * kFlywheelLines * format.line_bytes) {
        return std::nullopt;
      }
      // Too few lines to say more of.
      AuditResult audit = {Audit::kCodesFit, unchecked};
      audit.solution.cost = kCostOfUnchecked;
      return audit;
    }
    result_.work += kWorkOfAudit;
    result_.complete = result_.seen_all = has_seen_all(*fold, packed());
    AuditResult audit = audit_layout(*fold, task_.offset, format);
    if (expected_.empty() && audit.verdict != Audit::kFailed) {
      note_reversal(audit.solution.reading);
    }
    // Lines may be missing for a fault that spoils their XY, and a word may have a dead lane.
    const bool room_for_lane = format.layout.quad_bytes >= format.layout.depth;
    if (audit.verdict == Audit::kPassed &&
        (!has_steady_rhythm(fold->grid(), format.layout) || goes_on_unreadable(*fold, format))) {
      audit.verdict = Audit::kCodesFit;
      audit.solution.cost = kCostOfUnchecked;
    }
    if (audit.solution.luma_only && !room_for_lane) {
      refuse_luma();
    } else if (audit.verdict == Audit::kPassed && !(strobes && audit.solution.blanking_unseen)) {
      accept_named(audit.solution);
      // A fault can spoil just the codes of the blank lines.
      constexpr size_t kLinesWithoutBlank = 600;
      result_.complete = strobes || result_.seen_all ||
                         (!packed() && (fold->lines_of(1) + fold->lines_of(3) > 0 ||
                                        fold->grid().lines.size() > kLinesWithoutBlank));
    } else if (strobes) {
      strobe_fold_ = std::move(fold);
    }
    return audit;
  }

  void accept_named(const BusSolution& solution) {
    result_.solution = solution;
    result_.audited = result_.complete = result_.lines = true;
  }

  void refuse_luma() {
    result_.solution.reset();
    result_.luma_only = result_.complete = true;
    result_.measured =
        "There is luma only: the blanking is 10 in every clock, and no chroma lies between the "
        "luma samples. Capture the C lane too; on a bus that uses both clock edges, sample on "
        "both.";
  }

  void search_codes() {
    const Sample sample = task_.sample;
    const size_t first = task_.named ? task_.named->first_line / 64 * 64 : 0;
    // The signal may begin late.
    for (size_t start = first; start < sample.size() && !result_.solution && !result_.lines;
         start = std::max(2 * start, start + kRegionBytes)) {
      const Sample region = sample.subspan(start, std::min(kRegionBytes, sample.size() - start));
      const PreambleSearch search = find_preamble_marks(region, task_.word_sizes);
      result_.work += static_cast<int64_t>(region.size()) * (task_.word_sizes.empty() ? 20 : 2);
      result_.work += search.work;
      result_.pulses = result_.pulses || search.pulses;
      if (!search.marks.empty()) {
        try_marks(search.marks);
      }
    }
  }

  void try_marks(const std::vector<Mark>& marks) {
    std::vector<Guess> guesses;
    for (const Mark& mark : marks) {
      for (LineGrid& grid : grids_from_marks(find_marks(task_.sample, mark.pattern), mark.stride)) {
        guesses.push_back({std::move(grid)});
      }
    }
    if (task_.more_to_come && !guesses.empty() && has_one_kind_so_far(guesses[0].grid)) {
      result_.waits = result_.lines = true;
      result_.complete = false;
      return;
    }
    // A mark of one size can find the codes of words of another.
    const size_t own = std::min<size_t>(task_.word_sizes.empty() ? 2 : 0, guesses.size());
    for (const int size : kAllWordSizes) {
      for (size_t index = 0; index < own; ++index) {
        const LineGrid& grid = guesses[index].grid;
        if (size != grid.stride && grid.sav_to_eav % (size_t{2} * size) == 0 &&
            grid.eav_to_sav != grid.sav_to_eav) {
          guesses.push_back({grid, true});
          guesses.back().grid.stride = size;
        }
      }
    }
    sort_by_rhythm(guesses);
    // Simple accounts are quick to rule out, so the two likeliest grids are first asked for those.
    for (size_t index = 0; index < std::min<size_t>(guesses.size(), 2); ++index) {
      if (task_.ceiling > 2 * kCostOfFault && try_guess(guesses[index], 2 * kCostOfFault)) {
        return;
      }
    }
    for (Guess& guess : guesses) {
      if (guess.asked_below < ceiling() && try_guess(guess, task_.ceiling)) {
        return;
      }
    }
  }

  // The blanking repeats after two words. Padding can make a line of any length, and so none is
  // ruled out.
  void sort_by_rhythm(std::vector<Guess>& guesses) const {
    constexpr int kBitsOfNoise = 8;
    int fewest = INT_MAX;
    for (Guess& guess : guesses) {
      guess.changes = changes_in_blanking(task_.sample, guess.grid);
      fewest = std::min(fewest, guess.changes);
    }
    std::ranges::stable_sort(guesses, {}, [&](const Guess& guess) {
      const LineGrid& grid = guess.grid;
      return std::pair(grid.sav_to_eav % grid.stride != 0 || grid.eav_to_sav == grid.sav_to_eav,
                       guess.changes > fewest + fewest / 4 + kBitsOfNoise);
    });
  }

  bool try_guess(Guess& guess, int most_cost) {
    if (result_.work > most_work_) {
      return true;
    }
    if (!guess.fold) {
      guess.fold.emplace(task_.sample, guess.grid, sort_into_kinds(task_.sample, guess.grid));
      result_.work += kWorkOfFolding * guess.grid.stride * std::ssize(guess.grid.lines);
    }
    if (guess.fold->lines_of(1) > 0 && guess.fold->lines_of(0) >= kFlywheelLines &&
        guess.grid.eav_to_sav != guess.grid.sav_to_eav && task_.word_sizes.empty()) {
      most_work_ = kMostWorkOnRaster;
    }
    guess.asked_below = std::min(most_cost, ceiling());
    return solve(*guess.fold,
                 {.stride_is_word = guess.stride_is_word, .ceiling = guess.asked_below});
  }

  // Only a cheaper account than this is of use.
  [[nodiscard]] int ceiling() const {
    return result_.solution
               ? std::min(rank_of(*result_.solution), result_.solution->cost + kCostOfFault / 2)
               : task_.ceiling;
  }

  // Such lines leave much open, and are slow to solve.
  [[nodiscard]] bool has_one_kind_so_far(const LineGrid& grid) const {
    const LineFold fold(task_.sample, grid, sort_into_kinds(task_.sample, grid));
    return grid.eav_to_sav != grid.sav_to_eav && fold.lines_of(1) == 0 &&
           !has_seen_all(fold, packed()) &&
           grid.lines.size() * grid.line_bytes() * 2 > task_.sample.size() - grid.lines[0].eav;
  }

  // True if there is no more to look for.
  bool solve(const LineFold& fold, BusQuestion question) {
    const LineGrid& grid = fold.grid();
    const bool strobes = question.strobes;
    question.offset = task_.offset;
    question.expected = expected_;
    question.lvds = task_.word_sizes.empty();
    result_.work += kWorkOfAudit;
    std::optional<BusSolution> solution = solve_bus(fold, question, result_.work);
    if (!solution) {
      note_measure(grid);
      return false;
    }
    const LineFormat& format = solution->reading.line;
    // A usual layout may have lost many of its codes to noise.
    const bool steady = has_steady_rhythm(grid, format.layout);
    const bool usual = format.layout.name != kCustomLayout && solution->cost < kCostOfFault &&
                       fold.lines_of(1) > 0;
    const bool accounts =
        solution->accounted && (steady || usual) && (strobes || is_convincing(*solution, fold));
    solution->cost = steady ? solution->cost : std::max(solution->cost, kCostOfUnchecked);
    const int cost = std::min(accounts ? solution->cost : kNoCeiling, ceiling());
    if (strip_padding(format, true, [&](const BusInference& stripped) {
          return stripped.luma_only ||
                 (stripped.solution && stripped.solution->cost <= cost &&
                  (!accounts ||
                   stripped.solution->reading.line.layout.codes == format.layout.codes));
        })) {
      return result_.luma_only || result_.solution->reading.faults.empty();
    }
    result_.lines = true;
    if (!accounts) {
      result_.complete = has_seen_all(fold, packed());
      note_measure(grid);
      return false;
    }
    if (!result_.solution || rank_of(*solution) < rank_of(*result_.solution)) {
      result_.padding = {};
      result_.solution = std::move(solution);
      result_.complete = result_.seen_all = strobes || has_seen_all(fold, packed());
    }
    return steady && result_.solution->reading.faults.empty();
  }

  void note_measure(const LineGrid& grid) {
    constexpr size_t kTellingLines = 16;
    if (result_.measured.empty() && grid.lines.size() >= kTellingLines &&
        std::min(grid.eav_to_sav, grid.sav_to_eav) * 100 < grid.line_bytes() * 49) {
      result_.measured = fmt::format(
          "Something like a preamble comes twice in every {} bytes, {} and {} bytes apart, in {} "
          "lines. But no wiring accounts for all the bits that move in step with it. It may be a "
          "picture's own edges, on a bus without codes: an FCB-EH sends none until sync-codes=true "
          "is set on fcbcontrol.",
          grid.line_bytes(), grid.eav_to_sav, grid.sav_to_eav, grid.lines.size());
    }
  }

  // A code on the C lane that is out of step with Y's looks like padding in every line.
  [[nodiscard]] bool may_be_code(const Padding& padding) const {
    const LineFormat& format = task_.named->format;
    if (format.layout.codes != CodePlacement::kLumaOnly || padding.period != format.line_bytes ||
        padding.size > format.layout.code_bytes()) {
      return false;
    }
    const std::optional<LineFold> fold =
        fold_on_layout(task_.sample, format, task_.named->first_line);
    return fold && audit_layout(*fold, task_.offset, format).verdict == Audit::kFailed;
  }

  // True if there is padding, and what comes of the bytes without it is good enough.
  bool strip_padding(const LineFormat& format, bool format_is_solved,
                     const std::function<bool(const BusInference&)>& good) {
    const std::optional<Padding> padding =
        task_.granule == 0 ? std::nullopt
                           : find_padding(task_.sample, task_.offset, format.layout,
                                          format.protection, task_.granule);
    if (!padding || (!format_is_solved && may_be_code(*padding))) {
      return false;
    }
    Unpacker unpacker({.padding = *padding}, task_.offset);
    BusTask task = task_;
    task.sample = unpacker.push(task_.sample);
    task.offset = padding->payload_before(task_.offset);
    task.granule = 0;
    // Under a wrong layout, a late lane looks like padding in every line.
    task.named_only =
        task_.named_only || (!format_is_solved && padding->period == format.line_bytes);
    task.named = find_named_lines(task.sample, expected_);
    BusInference stripped = infer_bus(task);
    stripped.work += result_.work + static_cast<int64_t>(task_.sample.size());
    if (!good(stripped)) {
      result_.work = stripped.work;
      return false;
    }
    stripped.padding = *padding;
    // A few lines may fit another period.
    constexpr size_t kTellingPaddings = 100;
    stripped.complete =
        stripped.complete && (stripped.seen_all || padding->period == format.line_bytes ||
                              task_.sample.size() > kTellingPaddings * padding->period);
    result_ = std::move(stripped);
    return true;
  }

  const BusTask& task_;
  const std::vector<Layout>& expected_;
  std::optional<LineFold> strobe_fold_;
  int64_t most_work_ = kMostWorkOnJunk;
  BusInference result_;
};

}  // namespace

BusInference infer_bus(const BusTask& task) {
  return BusInferrer(task).run();
}

int rate_preamble(Sample sample, std::span<const int> word_sizes) {
  const std::vector<Mark> marks = find_preamble_marks(sample, word_sizes).marks;
  int best = 0;
  for (const Mark& mark : marks) {
    const std::vector<LineGrid> grids = grids_from_marks(find_marks(sample, mark.pattern), 1);
    // Most likely only one of a line's two codes has that shape.
    const bool even = grids.empty() || grids[0].eav_to_sav == grids[0].sav_to_eav;
    best = std::max(best, even ? 1 : mark.pattern.fixed_bits());
  }
  return best;
}

std::optional<Lock> find_named_lines(Sample sample, const std::vector<Layout>& layouts) {
  Hunter hunter(layouts.empty() ? all_candidates() : layouts);
  hunter.start(0);
  return hunter.run({sample.data(), 0, sample.size(), true}, nullptr);
}

}  // namespace bt656
