// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/padding_search.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

#include "decoder/wiring/evidence/commonest.h"

namespace bt656 {
namespace {

constexpr size_t kFewestSpans = 6;
constexpr size_t kWeighedPaddings = 64;
constexpr int64_t kMostPaddingsInLine = 72;

// From one code to the next.
struct CodeSpan {
  int64_t begin = 0;
  int64_t end = 0;
  CodeFlags flags;     // Of the first.
  bool whole = false;  // The next is of the other kind, so none is missing between them.

  [[nodiscard]] int64_t size() const { return end - begin; }
};

// In the sample's own offsets.
struct Recurrence {
  int64_t size = 0;
  int64_t period = 0;
  int64_t first = 0;
  double score = 0;
  double alike = 0;  // The share of its bytes that are the same each time.
  double edges = 0;  // The roughness that goes with each piece.
};

// Padding may begin at these offsets and at those between.
struct Leeway {
  int64_t first = 0;
  int64_t last = 0;
};

class PaddingSearch {
 public:
  PaddingSearch(Sample sample, uint64_t offset, const Layout& layout, Protection protection,
                size_t granule)
      : sample_(sample),
        size_(std::ssize(sample)),
        offset_(static_cast<int64_t>(offset)),
        layout_(layout),
        quad_(layout.quad_bytes),
        code_(static_cast<int64_t>(layout.code_bytes())),
        reach_(static_cast<int64_t>(layout.span(1))),
        granule_(static_cast<int64_t>(granule)),
        preamble_size_(static_cast<int64_t>(preamble_pattern(layout).size)),
        black_(blanking_pattern(layout)),
        code_mask_(layout.span(layout.code_quads())) {
    for (int64_t quad = 0; quad < code_; quad += quad_) {
      for (const auto& sample_bits : layout.bits) {
        for (const uint16_t bit : std::span(sample_bits).first(layout.depth)) {
          code_mask_[quad + bit / 8] |= 1U << bit % 8;
        }
      }
    }
    std::vector<FoundCode> codes = find_codes(sample, layout, protection);
    // Padding in the place of an XY can pass for a spoilt one.
    const auto is_spoilt = [](const FoundCode& one) { return one.code.state != CodeState::kExact; };
    if (std::ranges::count_if(codes, is_spoilt) * 8 < std::ssize(codes)) {
      std::erase_if(codes, is_spoilt);
    }
    for (size_t index = 1; index < codes.size(); ++index) {
      const FoundCode& first = codes[index - 1];
      spans_.push_back({static_cast<int64_t>(first.offset),
                        static_cast<int64_t>(codes[index].offset), first.code.flags,
                        first.code.flags.eav != codes[index].code.flags.eav});
    }
  }

  std::optional<Recurrence> find() {
    if (spans_.size() < kFewestSpans || !measure_lines()) {
      return std::nullopt;
    }
    if (const int64_t size = usual_excess(); size != 0) {
      if (const std::optional<Recurrence> found = find_drifting(size)) {
        return found;
      }
    }
    const std::optional<Recurrence> in_picture = find_in_every_line(false);
    return in_picture ? in_picture : find_in_every_line(true);
  }

 private:
  [[nodiscard]] int64_t line() const { return shortest_[0] + shortest_[1]; }
  [[nodiscard]] int64_t excess_of(const CodeSpan& span) const {
    return span.size() - (span.whole ? shortest_[span.flags.eav ? 1 : 0] : line());
  }

  // The shortest lengths that are too common to be damage.
  bool measure_lines() {
    for (const bool eav : {false, true}) {
      std::map<int64_t, size_t> counts;
      size_t total = 0;
      for (const CodeSpan& span : spans_) {
        if (span.whole && span.flags.eav == eav) {
          ++counts[span.size()];
          ++total;
        }
      }
      if (total == 0) {
        return false;
      }
      const int64_t usual = commonest(counts);
      const auto common = std::ranges::find_if(counts, [&](const auto& entry) {
        return entry.first == usual || (entry.second >= 2 && entry.second * 400 >= total);
      });
      shortest_[eav ? 1 : 0] = common->first;
      varies_[eav ? 1 : 0] = std::next(common) != counts.end();
    }
    return true;
  }

  [[nodiscard]] int64_t usual_excess() const {
    std::map<int64_t, size_t> counts;
    for (const CodeSpan& span : spans_) {
      if (excess_of(span) > 0) {
        ++counts[excess_of(span)];
      }
    }
    return counts.empty() ? 0 : commonest(counts);
  }

  // Padding that makes some lines longer than others.
  [[nodiscard]] std::optional<Recurrence> find_drifting(int64_t size) const {
    std::vector<const CodeSpan*> longer;
    int64_t extra = 0;
    for (const CodeSpan& span : spans_) {
      if (excess_of(span) > 0 && excess_of(span) % size == 0) {
        longer.push_back(&span);
        extra += excess_of(span) / size;
      }
    }
    std::vector<int64_t> periods = sparse_periods(longer, size);
    // Every line may have some, and then the longer ones have one more.
    const int64_t extent = spans_.back().end - spans_[0].begin;
    const double lines = static_cast<double>(extent - extra * size) / static_cast<double>(line());
    for (int64_t each = 0; each <= kMostPaddingsInLine && each * size < line(); ++each) {
      const double count = static_cast<double>(extra) + static_cast<double>(each) * lines;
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
      if (period > size + code_ && period % granule_ == 0) {
        keep_better(best, place_drifting(size, period, *longer[0]));
      }
    }
    return best;
  }

  // For padding that is lines apart. Seen only once or twice, it could as well be damage, unless
  // it keeps step with the frames.
  [[nodiscard]] std::vector<int64_t> sparse_periods(const std::vector<const CodeSpan*>& longer,
                                                    int64_t size) const {
    constexpr int64_t kMostPeriods = 4000;
    const CodeSpan& first = *longer[0];
    std::vector<int64_t> periods;
    if (longer.size() <= 2) {
      const int64_t lines = (longer.size() == 2 ? longer[1]->begin - first.begin - size
                                                : offset_ + first.begin - size) /
                            line();
      for (int64_t count = std::max<int64_t>(lines, 1); count <= lines + 2; ++count) {
        if (is_frame(count)) {
          periods.push_back(count * line() + size);
        }
      }
      return periods;
    }
    int64_t least = 0;
    int64_t most = INT64_MAX;
    for (int64_t index = 1; index < std::ssize(longer); ++index) {
      least = std::max(least, (longer[index]->begin - (first.end - size) - code_) / index);
      most = std::min(most, (longer[index]->end - size + code_ - first.begin) / index + 1);
    }
    if (const int64_t in_step = (most - size) / line() * line() + size; in_step >= least) {
      periods.push_back(in_step);
      if (is_frame((in_step - size) / line())) {
        return periods;
      }
    }
    for (int64_t period = least; period <= most && most - least < kMostPeriods; ++period) {
      periods.push_back(period);
    }
    return periods;
  }

  // Whether the flags repeat after this many lines, or as far as can be seen begin to.
  [[nodiscard]] bool is_frame(int64_t lines) const {
    const auto step = static_cast<size_t>(2 * lines);
    bool changes = false;
    for (size_t index = 2; index + step < spans_.size(); ++index) {
      if (spans_[index].flags != spans_[index + step].flags) {
        return false;
      }
      changes = changes || spans_[index].flags != spans_[index - 2].flags;
    }
    return changes;
  }

  [[nodiscard]] std::optional<Recurrence> place_drifting(int64_t size, int64_t period,
                                                         const CodeSpan& longer) const {
    std::optional<Recurrence> best;
    // What even the shortest lines have of it.
    const auto always_in = [&](size_t kind) {
      return (shortest_[kind] + (varies_[kind] ? 0 : period / 2)) / period;
    };
    const std::array always = {always_in(0), always_in(1)};
    if ((shortest_[0] - always[0] * size) % quad_ != 0) {
      return best;
    }
    Leeway leeway = {first_place_after(longer.begin, size),
                     std::min(last_place_before(longer.end, size), longer.begin + code_ + period)};
    const int64_t first_count = excess_of(longer) / size + always[longer.flags.eav ? 1 : 0];
    int64_t end = longer.end;
    int64_t index = 0;  // Of the next padding, from the first in `longer`.
    const auto from = static_cast<size_t>(&longer - spans_.data());
    for (const CodeSpan& span : std::span(spans_).subspan(from)) {
      if (excess_of(span) < -size || excess_of(span) % size != 0) {
        // Lost bytes have moved it. What came before must do.
        if (index < 8 * std::max<int64_t>(first_count, 1)) {
          return best;
        }
        break;
      }
      index += excess_of(span) / size +
               (span.whole ? always[span.flags.eav ? 1 : 0] : always[0] + always[1]);
      const Leeway allowed = {
          std::max(leeway.first, first_place_after(span.end, size) - index * period),
          std::min(leeway.last, last_place_before(span.end, size) - (index - 1) * period)};
      if (allowed.first > allowed.last) {
        return best;
      }
      leeway = allowed;
      end = span.end;
    }
    // None may be due among the lines before.
    if (period > line() && leeway.first - period > spans_[0].begin + line() + code_) {
      return best;
    }
    Recurrence found = weigh(size, period, leeway, end);
    // Lost bytes too make lines of two lengths, so where it is frequent its own bytes must show it.
    constexpr double kClearEdges = 3;
    const bool unbroken = end == spans_.back().end && index >= 30 && always[0] + always[1] == 0;
    if ((period < 8 * line() || always[0] + always[1] > 0) && !(unbroken && period != line()) &&
        (found.edges < kClearEdges || found.alike < 0.5)) {
      return best;
    }
    const bool once = found.first + period + size > spans_.back().end;
    const int64_t start = (offset_ + found.first) % period;
    return once && start != 0 && start + size != period ? best : found;
  }

  [[nodiscard]] bool same_in_code(int64_t one, int64_t other, int64_t index) const {
    return std::min(one, other) + index < 0 || std::max(one, other) + index >= size_ ||
           ((sample_[one + index] ^ sample_[other + index]) & code_mask_[index]) == 0;
  }

  // A code that was found may have some of the padding's bytes for its own, where they are alike.
  [[nodiscard]] int64_t last_place_before(int64_t code, int64_t size) const {
    int64_t index = 0;
    while (index < std::ssize(code_mask_) && same_in_code(code, code - size, index)) {
      ++index;
    }
    return code - size + index;
  }

  [[nodiscard]] int64_t first_place_after(int64_t code, int64_t size) const {
    // The preamble is all that was looked at: an XY may be mended, or on one lane only.
    int64_t end = preamble_size_;
    while (end > 0 && same_in_code(code, code + size, end - 1)) {
      --end;
    }
    return code + end;
  }

  // The bytes from `begin` on, with black in place of the codes.
  [[nodiscard]] std::vector<uint8_t> without_codes(int64_t begin, int64_t count) const {
    const int64_t margin = std::ssize(code_mask_);
    std::vector<uint8_t> bytes(count + 2 * margin);
    for (int64_t at = std::max<int64_t>(begin, 0); at < std::min(begin + count, size_); ++at) {
      bytes[margin + at - begin] = sample_[at];
    }
    for (auto span = std::ranges::lower_bound(spans_, begin - margin, {}, &CodeSpan::begin);
         span != spans_.end() && span->begin < begin + count; ++span) {
      for (int64_t quad = 0; quad < code_; quad += quad_) {
        layout_.write(layout_.blanking(), &bytes[margin + span->begin - begin + quad]);
      }
    }
    return {bytes.begin() + margin, bytes.end() - margin};
  }

  static void keep_better(std::optional<Recurrence>& best, const std::optional<Recurrence>& other) {
    if (other && (!best || other->score > best->score)) {
      best = other;
    }
  }

  static int distance(uint8_t one, uint8_t other) {
    return one == other ? 0 : std::bit_width(static_cast<unsigned>(std::abs(one - other))) + 1;
  }

  // The place where cutting leaves the least roughness, and takes what is most alike each time.
  [[nodiscard]] Recurrence weigh(int64_t size, int64_t period, const Leeway& leeway,
                                 int64_t until) const {
    constexpr double kWeightOfAlignment = 3;
    const int64_t places = std::max<int64_t>(leeway.last - leeway.first + 1, 0);
    const int64_t count = (std::max(until, leeway.last + 1) - leeway.first - 1) / period + 1;
    const int64_t step = count / static_cast<int64_t>(kWeighedPaddings) | 1;
    std::vector<double> scores(places);
    std::vector<double> edges(places);
    std::vector<double> repeated(places);
    std::vector<int> raw(places + size + quad_ + 1);
    std::vector<int> seam(raw.size());
    std::vector<int> alike(raw.size());
    int weighed = 0;
    for (int64_t base = leeway.first; base < leeway.first + count * period; base += step * period) {
      const int64_t twin = base + period + places + size <= size_ ? period : -period;
      const int64_t lead = quad_ + size;
      const std::vector<uint8_t> bytes = without_codes(base - lead, lead + std::ssize(raw));
      const std::vector<uint8_t> twins = without_codes(base + twin, std::ssize(raw));
      for (int64_t index = 0; index + 1 < std::ssize(raw); ++index) {
        const uint8_t byte = bytes[lead + index];
        raw[index + 1] = raw[index] + distance(byte, bytes[size + index]);
        seam[index + 1] = seam[index] + distance(byte, bytes[index]);
        alike[index + 1] = alike[index] + (byte == twins[index] ? 1 : 0);
      }
      for (int64_t place = 0; place < places; ++place) {
        const int64_t end = place + size;
        repeated[place] += alike[end] - alike[place];
        const int cut = seam[end + quad_] - seam[end];
        scores[place] += raw[end + quad_] - raw[place] - cut + 2 * (alike[end] - alike[place]);
        edges[place] +=
            raw[std::min(place + quad_, end)] - raw[place] + raw[end + quad_] - raw[end] - 2 * cut;
      }
      ++weighed;
    }
    Recurrence best = {size, period, leeway.first, -1e9};
    for (int64_t place = 0; place < places; ++place) {
      const int64_t first = leeway.first + place;
      const int64_t start = (offset_ + first) % period;
      const bool aligned = start == 0 || start + size == period;
      const double score =
          (scores[place] + (aligned ? kWeightOfAlignment * std::sqrt(weighed) * quad_ : 0)) /
          weighed;
      if (first % granule_ == 0 && score > best.score) {
        best.first = first;
        best.score = score;
        best.alike = repeated[place] / weighed / static_cast<double>(size);
        best.edges = edges[place] / weighed;
      }
    }
    return best;
  }

  [[nodiscard]] bool is_black(int64_t at) const {
    return at + reach_ <= size_ && black_.matches(&sample_[at]);
  }

  // The first quad that is not black, from `at` on in steps of `step`.
  [[nodiscard]] int64_t end_of_black(int64_t at, int64_t limit, int64_t step) const {
    while ((step > 0 ? at + quad_ <= limit : at >= limit) && is_black(at)) {
      at += step;
    }
    return at;
  }

  // Padding at the same place in every line shows where the line should be black.
  [[nodiscard]] std::optional<Recurrence> find_in_every_line(bool in_blanking) const;
  [[nodiscard]] bool leaves_black(const CodeSpan& span, const Recurrence& padding) const;
  [[nodiscard]] bool is_filler(const Recurrence& padding, bool in_blanking) const;

  Sample sample_;
  int64_t size_;
  int64_t offset_;
  const Layout& layout_;
  int64_t quad_;
  int64_t code_;
  int64_t reach_;
  int64_t granule_;
  int64_t preamble_size_;
  BytePattern black_;
  std::vector<uint8_t> code_mask_;
  std::vector<CodeSpan> spans_;
  std::array<int64_t, 2> shortest_{};  // From a SAV, and from an EAV.
  std::array<bool, 2> varies_{};
};

std::optional<Recurrence> PaddingSearch::find_in_every_line(bool in_blanking) const {
  constexpr size_t kLinesLookedAt = 12;
  // The black quads after the first code and before the second.
  std::map<std::pair<int64_t, int64_t>, size_t> counts;
  std::map<std::pair<int64_t, int64_t>, const CodeSpan*> examples;
  size_t lines = 0;
  for (const CodeSpan& span : spans_) {
    if (span.whole && span.flags.eav == in_blanking && span.flags.vertical &&
        excess_of(span) == 0 && lines++ < kLinesLookedAt) {
      const std::pair key = {
          end_of_black(span.begin + code_, span.end, quad_) - span.begin,
          end_of_black(span.end - quad_, span.begin + code_, -quad_) + quad_ - span.begin};
      ++counts[key];
      examples[key] = &span;
    }
  }
  if (lines < 2) {
    return std::nullopt;
  }
  const auto [dirty, clean] = commonest(counts);
  const CodeSpan& span = *examples.at({dirty, clean});
  if (counts.at({dirty, clean}) * 2 <= std::min(lines, kLinesLookedAt) || dirty == span.size()) {
    return std::nullopt;
  }
  // Black between two pieces means that a line has several.
  int64_t period = line();
  int64_t resumes = clean;
  for (int64_t at = dirty + 1; at + 8 * quad_ < clean && period == line(); ++at) {
    const int64_t next = end_of_black(span.begin + at, span.end, quad_) - span.begin;
    if (next >= at + 4 * quad_) {
      resumes = at;
      period = line() / std::max<int64_t>((2 * line() + next - dirty) / (2 * (next - dirty)), 2);
    }
  }
  const int64_t extent = resumes - dirty;
  for (int64_t size = std::max<int64_t>(extent - 2 * reach_, 1);
       size <= extent + 2 * quad_ && size < period && line() % period == 0; ++size) {
    std::optional<Leeway> leeway;
    const int64_t from = span.begin + std::max(dirty - quad_, code_);
    for (int64_t first = from; first <= span.begin + dirty + reach_ && size % granule_ == 0;
         ++first) {
      if (leaves_black(span, {size, period, first})) {
        leeway = {leeway ? leeway->first : first, first};
      }
    }
    if (leeway) {
      const Recurrence found = weigh(size, period, *leeway, spans_.back().end);
      return is_filler(found, in_blanking) ? std::optional(found) : std::nullopt;
    }
  }
  return std::nullopt;
}

bool PaddingSearch::leaves_black(const CodeSpan& span, const Recurrence& padding) const {
  const int64_t count =
      (span.end + reach_ - quad_ - padding.first - padding.size) / padding.period + 1;
  const int64_t size = span.size() - code_ - count * padding.size;
  if (padding.first + padding.size > span.end + reach_ - quad_ || size % quad_ != 0 ||
      size < 2 * quad_) {
    return false;
  }
  const int64_t lead = padding.first - span.begin - code_;
  const int64_t payload = padding.period - padding.size;
  for (int64_t quad = std::max<int64_t>(lead - reach_, 0) / quad_ * quad_; quad < size;
       quad += quad_) {
    for (int64_t index = 0; index < reach_; ++index) {
      const int64_t place = quad + index;
      const int64_t passed = place < lead ? 0 : (place - lead) / payload + 1;
      const int64_t at = span.begin + code_ + place + passed * padding.size;
      if (at >= size_ || (sample_[at] & black_.mask[index]) != black_.value[index]) {
        return false;
      }
    }
  }
  return true;
}

// Ancillary packets and data services are in the blanking only. Padding is in the picture too,
// with the same bytes, or else with bytes that no two blank lines share.
bool PaddingSearch::is_filler(const Recurrence& padding, bool in_blanking) const {
  constexpr size_t kLinesCompared = 200;
  const Sample example = sample_.subspan(padding.first, padding.size);
  const int64_t place =
      padding.first -
      std::prev(std::ranges::upper_bound(spans_, padding.first, {}, &CodeSpan::begin))->begin;
  std::array<size_t, 2> bytes{};
  std::array<size_t, 2> same{};
  for (size_t index = 0; index < spans_.size(); index += spans_.size() / kLinesCompared | 1) {
    const CodeSpan& span = spans_[index];
    if (span.flags.eav != in_blanking || excess_of(span) != 0 ||
        span.begin + place + padding.size > size_) {
      continue;
    }
    for (int64_t byte = 0; byte < padding.size; ++byte) {
      same[span.flags.vertical ? 1 : 0] +=
          sample_[span.begin + place + byte] == example[byte] ? 1 : 0;
    }
    bytes[span.flags.vertical ? 1 : 0] += padding.size;
  }
  const bool off_grid = padding.size % quad_ != 0;
  if (!in_blanking) {
    return off_grid || same[0] * 2 > bytes[0] ||
           (bytes[0] > 0 && same[1] * 2 < bytes[1] && padding.size * 2 < line());
  }
  unsigned reserved = 0;
  for (int64_t at = padding.first / quad_ * quad_;
       at < padding.first + padding.size && at + quad_ + reach_ <= size_; at += quad_) {
    for (const uint16_t value : layout_.read(&sample_[at + (padding.first - place) % quad_])) {
      const int top = value >> (layout_.depth - 8);
      reserved |= top == 0 ? 1U : top == 0xFF ? 2U : 0;
    }
  }
  return off_grid || ((same[0] + same[1]) * 4 > (bytes[0] + bytes[1]) * 3 && reserved != 3);
}

}  // namespace

std::optional<Padding> find_padding(Sample sample, uint64_t offset, const Layout& layout,
                                    Protection protection, size_t granule) {
  if (layout.codes == CodePlacement::kStrobes) {
    return std::nullopt;
  }
  const std::optional<Recurrence> found =
      PaddingSearch(sample, offset, layout, protection, granule).find();
  if (!found || found->size % static_cast<int64_t>(granule) != 0) {
    return std::nullopt;
  }
  const auto period = static_cast<uint64_t>(found->period);
  return Padding{static_cast<uint64_t>(found->size), period, (offset + found->first) % period};
}

}  // namespace bt656
