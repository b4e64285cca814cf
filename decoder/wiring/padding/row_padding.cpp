// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/padding/row_padding.h"

#include <algorithm>
#include <map>

#include "decoder/wiring/evidence/commonest.h"

namespace bt656 {
namespace {

bool is_black(const CodedLines& lines, int64_t at) {
  return at + lines.reach <= lines.size && lines.black.matches(&lines.sample[at]);
}

// The first quad that is not black, from `at` on in steps of `step`.
int64_t end_of_black(const CodedLines& lines, int64_t at, int64_t limit, int64_t step) {
  while ((step > 0 ? at + lines.quad <= limit : at >= limit) && is_black(lines, at)) {
    at += step;
  }
  return at;
}

bool leaves_black(const CodedLines& lines, const CodeSpan& span, const Recurrence& padding) {
  const int64_t count =
      (span.end + lines.reach - lines.quad - padding.first - padding.size) / padding.period + 1;
  const int64_t size = span.size() - lines.code - count * padding.size;
  if (padding.first + padding.size > span.end + lines.reach - lines.quad ||
      size % lines.quad != 0 || size < 2 * lines.quad) {
    return false;
  }
  const int64_t lead = padding.first - span.begin - lines.code;
  const int64_t payload = padding.period - padding.size;
  for (int64_t quad = std::max<int64_t>(lead - lines.reach, 0) / lines.quad * lines.quad;
       quad < size; quad += lines.quad) {
    for (int64_t index = 0; index < lines.reach; ++index) {
      const int64_t place = quad + index;
      const int64_t passed = place < lead ? 0 : (place - lead) / payload + 1;
      const int64_t at = span.begin + lines.code + place + passed * padding.size;
      if (at >= lines.size ||
          (lines.sample[at] & lines.black.mask[index]) != lines.black.value[index]) {
        return false;
      }
    }
  }
  return true;
}

// Ancillary packets and data services are in the blanking only. Padding is in the picture too,
// with the same bytes, or else with bytes that no two blank lines share.
bool is_filler(const CodedLines& lines, const Recurrence& padding, bool in_blanking) {
  constexpr size_t kLinesCompared = 200;
  const Sample example = lines.sample.subspan(padding.first, padding.size);
  const int64_t place =
      padding.first -
      std::prev(std::ranges::upper_bound(lines.spans, padding.first, {}, &CodeSpan::begin))->begin;
  std::array<size_t, 2> bytes{};
  std::array<size_t, 2> same{};
  for (size_t index = 0; index < lines.spans.size();
       index += lines.spans.size() / kLinesCompared | 1) {
    const CodeSpan& span = lines.spans[index];
    if (span.flags.eav != in_blanking || lines.excess_of(span) != 0 ||
        span.begin + place + padding.size > lines.size) {
      continue;
    }
    for (int64_t byte = 0; byte < padding.size; ++byte) {
      same[span.flags.vertical ? 1 : 0] +=
          lines.sample[span.begin + place + byte] == example[byte] ? 1 : 0;
    }
    bytes[span.flags.vertical ? 1 : 0] += padding.size;
  }
  const bool off_grid = padding.size % lines.quad != 0;
  if (!in_blanking) {
    return off_grid || same[0] * 2 > bytes[0] ||
           (bytes[0] > 0 && same[1] * 2 < bytes[1] && padding.size * 2 < lines.line());
  }
  unsigned reserved = 0;
  for (int64_t at = padding.first / lines.quad * lines.quad;
       at < padding.first + padding.size && at + lines.quad + lines.reach <= lines.size;
       at += lines.quad) {
    for (const uint16_t value :
         lines.layout.read(&lines.sample[at + (padding.first - place) % lines.quad])) {
      const int top = value >> (lines.layout.depth - 8);
      reserved |= top == 0 ? 1U : top == 0xFF ? 2U : 0;
    }
  }
  return off_grid || ((same[0] + same[1]) * 4 > (bytes[0] + bytes[1]) * 3 && reserved != 3);
}

// Of several pieces in a line, those in the blanking may only be a late lane's codes.
bool shows_at_each_place(const CodedLines& lines, const Recurrence& padding) {
  for (int64_t first = padding.first + padding.period; first < padding.first + lines.line();
       first += padding.period) {
    const Recurrence piece =
        weigh_places(lines, padding.size, lines.line(), {first, first}, lines.spans.back().end);
    if (piece.edges < kClearEdges) {
      return false;
    }
  }
  return true;
}

}  // namespace

std::optional<Recurrence> find_row_padding(const CodedLines& lines, bool in_blanking) {
  constexpr size_t kLinesLookedAt = 12;
  // The black quads after the first code and before the second.
  std::map<std::pair<int64_t, int64_t>, size_t> counts;
  std::map<std::pair<int64_t, int64_t>, const CodeSpan*> examples;
  size_t line_count = 0;
  for (const CodeSpan& span : lines.spans) {
    if (span.whole && span.flags.eav == in_blanking && span.flags.vertical &&
        lines.excess_of(span) == 0 && line_count++ < kLinesLookedAt) {
      const std::pair key = {
          end_of_black(lines, span.begin + lines.code, span.end, lines.quad) - span.begin,
          end_of_black(lines, span.end - lines.quad, span.begin + lines.code, -lines.quad) +
              lines.quad - span.begin};
      ++counts[key];
      examples[key] = &span;
    }
  }
  if (line_count < 2) {
    return std::nullopt;
  }
  const auto [dirty, clean] = commonest(counts);
  const CodeSpan& span = *examples.at({dirty, clean});
  if (counts.at({dirty, clean}) * 2 <= std::min(line_count, kLinesLookedAt) ||
      dirty == span.size()) {
    return std::nullopt;
  }
  // Black between two pieces means that a line has several.
  int64_t period = lines.line();
  int64_t resumes = clean;
  for (int64_t at = dirty + 1; at + 8 * lines.quad < clean && period == lines.line(); ++at) {
    const int64_t next = end_of_black(lines, span.begin + at, span.end, lines.quad) - span.begin;
    if (next >= at + 4 * lines.quad) {
      resumes = at;
      period = lines.line() /
               std::max<int64_t>((2 * lines.line() + next - dirty) / (2 * (next - dirty)), 2);
    }
  }
  const int64_t extent = resumes - dirty;
  for (int64_t size = std::max<int64_t>(extent - 2 * lines.reach, 1);
       size <= extent + 2 * lines.quad && size < period && lines.line() % period == 0; ++size) {
    std::optional<Leeway> leeway;
    const int64_t from = span.begin + std::max(dirty - lines.quad, lines.code);
    for (int64_t first = from;
         first <= span.begin + dirty + lines.reach && size % lines.granule == 0; ++first) {
      if (leaves_black(lines, span, {size, period, first})) {
        leeway = {leeway ? leeway->first : first, first};
      }
    }
    if (leeway) {
      const Recurrence found = weigh_places(lines, size, period, *leeway, lines.spans.back().end);
      return is_filler(lines, found, in_blanking) && shows_at_each_place(lines, found)
                 ? std::optional(found)
                 : std::nullopt;
    }
  }
  return std::nullopt;
}

}  // namespace bt656
