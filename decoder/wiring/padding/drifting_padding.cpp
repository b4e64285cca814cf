// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/padding/drifting_padding.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "decoder/wiring/evidence/commonest.h"

namespace bt656 {
namespace {

constexpr int64_t kMostPaddingsInLine = 72;

int64_t usual_excess(const CodedLines& lines) {
  std::map<int64_t, size_t> counts;
  for (const CodeSpan& span : lines.spans) {
    if (lines.excess_of(span) > 0) {
      ++counts[lines.excess_of(span)];
    }
  }
  return counts.empty() ? 0 : commonest(counts);
}

// Whether the flags repeat after this many lines, or as far as can be seen begin to.
bool is_frame(const CodedLines& lines, int64_t line_count) {
  const auto step = static_cast<size_t>(2 * line_count);
  bool changes = false;
  for (size_t index = 2; index + step < lines.spans.size(); ++index) {
    if (lines.spans[index].flags != lines.spans[index + step].flags) {
      return false;
    }
    changes = changes || lines.spans[index].flags != lines.spans[index - 2].flags;
  }
  return changes;
}

// For padding that is lines apart. Seen only once or twice, it could as well be damage, unless
// it keeps step with the frames.
std::vector<int64_t> sparse_periods(const CodedLines& lines,
                                    const std::vector<const CodeSpan*>& longer, int64_t size) {
  constexpr int64_t kMostPeriods = 4000;
  const CodeSpan& first = *longer[0];
  std::vector<int64_t> periods;
  if (longer.size() <= 2) {
    const int64_t line_count = (longer.size() == 2 ? longer[1]->begin - first.begin - size
                                                   : lines.offset + first.begin - size) /
                               lines.line();
    for (int64_t count = std::max<int64_t>(line_count, 1); count <= line_count + 2; ++count) {
      if (is_frame(lines, count)) {
        periods.push_back(count * lines.line() + size);
      }
    }
    return periods;
  }
  int64_t least = 0;
  int64_t most = INT64_MAX;
  for (int64_t index = 1; index < std::ssize(longer); ++index) {
    least = std::max(least, (longer[index]->begin - (first.end - size) - lines.code) / index);
    most = std::min(most, (longer[index]->end - size + lines.code - first.begin) / index + 1);
  }
  if (const int64_t in_step = (most - size) / lines.line() * lines.line() + size;
      in_step >= least) {
    periods.push_back(in_step);
    if (in_step % lines.granule == 0 && is_frame(lines, (in_step - size) / lines.line())) {
      return periods;
    }
  }
  for (int64_t period = least; period <= most && most - least < kMostPeriods; ++period) {
    periods.push_back(period);
  }
  return periods;
}

std::optional<Recurrence> place_drifting(const CodedLines& lines, int64_t size, int64_t period,
                                         const CodeSpan& longer) {
  std::optional<Recurrence> best;
  // What even the shortest lines have of it.
  const auto always_in = [&](size_t kind) {
    return (lines.shortest[kind] + (lines.varies[kind] ? 0 : period / 2)) / period;
  };
  const std::array always = {always_in(0), always_in(1)};
  if ((lines.shortest[0] - always[0] * size) % lines.quad != 0) {
    return best;
  }
  Leeway leeway = {
      first_place_after(lines, longer.begin, size),
      std::min(last_place_before(lines, longer.end, size), longer.begin + lines.code + period)};
  // A lone padding that has cost its line a code lies inside that code.
  if (!longer.whole && lines.excess_of(longer) == size && always[0] + always[1] == 0) {
    const int64_t due = longer.begin + lines.shortest[longer.flags.eav ? 1 : 0];
    leeway = places_inside_code(lines, due, size).value_or(leeway);
  }
  const int64_t first_count = lines.excess_of(longer) / size + always[longer.flags.eav ? 1 : 0];
  int64_t end = longer.end;
  int64_t index = 0;  // Of the next padding, from the first in `longer`.
  const auto from = static_cast<size_t>(&longer - lines.spans.data());
  for (const CodeSpan& span : std::span(lines.spans).subspan(from)) {
    if (lines.excess_of(span) < -size || lines.excess_of(span) % size != 0) {
      // Lost bytes have moved it. What came before must do.
      if (index < 8 * std::max<int64_t>(first_count, 1)) {
        return best;
      }
      break;
    }
    index += lines.excess_of(span) / size +
             (span.whole ? always[span.flags.eav ? 1 : 0] : always[0] + always[1]);
    const Leeway allowed = {
        std::max(leeway.first, first_place_after(lines, span.end, size) - index * period),
        std::min(leeway.last, last_place_before(lines, span.end, size) - (index - 1) * period)};
    if (allowed.first > allowed.last) {
      return best;
    }
    leeway = allowed;
    end = span.end;
  }
  // None may be due among the lines before.
  if (period > lines.line() &&
      leeway.first - period > lines.spans[0].begin + lines.line() + lines.code) {
    return best;
  }
  Recurrence found = weigh_places(lines, size, period, leeway, end);
  // Lost bytes too make lines of two lengths, so where it is frequent its own bytes must show it.
  const bool unbroken = end == lines.spans.back().end && index >= 30 && always[0] + always[1] == 0;
  const bool frequent = period < 8 * lines.line() || always[0] + always[1] > 0;
  // And so where it is as long as whole lines, which may only have lost their codes.
  const bool must_show =
      (frequent && !(unbroken && period != lines.line())) || size % lines.line() == 0;
  if (must_show && (found.edges < kClearEdges || found.alike < 0.5)) {
    return best;
  }
  const bool once = found.first + period + size > lines.spans.back().end;
  const int64_t start = (lines.offset + found.first) % period;
  return once && start != 0 && start + size != period ? best : found;
}

// Then only its XY was unreadable.
bool has_preamble_when_due(const CodedLines& lines, const CodeSpan& span) {
  const int64_t due = span.begin + lines.shortest[span.flags.eav ? 1 : 0];
  return due + lines.preamble_size <= lines.size &&
         preamble_pattern(lines.layout).matches(&lines.sample[due]);
}

void keep_better(std::optional<Recurrence>& best, const std::optional<Recurrence>& other) {
  if (other && (!best || other->score > best->score)) {
    best = other;
  }
}

}  // namespace

std::optional<Recurrence> find_drifting_padding(const CodedLines& lines) {
  const int64_t size = usual_excess(lines);
  if (size == 0) {
    return std::nullopt;
  }
  std::vector<const CodeSpan*> longer;
  int64_t extra = 0;
  for (const CodeSpan& span : lines.spans) {
    if (lines.excess_of(span) > 0 && lines.excess_of(span) % size == 0) {
      longer.push_back(&span);
      extra += lines.excess_of(span) / size;
    }
  }
  if (size % lines.line() == 0 && has_preamble_when_due(lines, *longer[0])) {
    return std::nullopt;
  }
  std::vector<int64_t> periods = sparse_periods(lines, longer, size);
  // Every line may have some, and then the longer ones have one more.
  const int64_t extent = lines.spans.back().end - lines.spans[0].begin;
  const double line_count =
      static_cast<double>(extent - extra * size) / static_cast<double>(lines.line());
  for (int64_t each = 0; each <= kMostPaddingsInLine && each * size < lines.line(); ++each) {
    const double count = static_cast<double>(extra) + static_cast<double>(each) * line_count;
    const double period = static_cast<double>(extent) / count;
    const int64_t margin = std::min<int64_t>(std::lround(2 * period / count) + 1, 64);
    for (int64_t step = -margin; step <= margin && count >= 8; ++step) {
      periods.push_back(std::lround(period) + step);
    }
  }
  std::ranges::sort(periods);
  periods.erase(std::unique(periods.begin(), periods.end()), periods.end());
  std::optional<Recurrence> best;
  for (const int64_t period : periods) {
    if (period > size + lines.code && period % lines.granule == 0) {
      keep_better(best, place_drifting(lines, size, period, *longer[0]));
    }
  }
  return best;
}

}  // namespace bt656
