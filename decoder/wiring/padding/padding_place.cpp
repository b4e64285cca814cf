// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/padding/padding_place.h"

#include <algorithm>
#include <bit>
#include <climits>
#include <cmath>
#include <numeric>

namespace bt656 {
namespace {

constexpr size_t kWeighedPaddings = 128;

// Whether this byte of the code at `code` could as well come from `other`.
bool same_in_code(const CodedLines& lines, int64_t code, int64_t other, int64_t index) {
  if (std::min(code, other) + index < 0 || std::max(code, other) + index >= lines.size) {
    return true;
  }
  // A lane without codes was not looked at, so where it is not black it may be filler.
  const uint8_t byte = lines.sample[code + index];
  const uint8_t uncoded = lines.uncoded_mask[index];
  const bool black = ((byte ^ lines.black.value[index % lines.quad]) & uncoded) == 0;
  return ((byte ^ lines.sample[other + index]) & lines.code_mask[index] & ~(black ? 0 : uncoded)) ==
         0;
}

// The bytes from `begin` on, with black in place of the codes.
std::vector<uint8_t> without_codes(const CodedLines& lines, int64_t begin, int64_t count) {
  const int64_t margin = std::ssize(lines.code_mask);
  std::vector<uint8_t> bytes(count + 2 * margin);
  for (int64_t at = std::max<int64_t>(begin, 0); at < std::min(begin + count, lines.size); ++at) {
    bytes[margin + at - begin] = lines.sample[at];
  }
  for (auto span = std::ranges::lower_bound(lines.spans, begin - margin, {}, &CodeSpan::begin);
       span != lines.spans.end() && span->begin < begin + count; ++span) {
    for (int64_t quad = 0; quad < lines.code; quad += lines.quad) {
      lines.layout.write(lines.layout.blanking(), &bytes[margin + span->begin - begin + quad]);
    }
  }
  return {bytes.begin() + margin, bytes.end() - margin};
}

int byte_distance(uint8_t one, uint8_t other) {
  return one == other ? 0 : std::bit_width(static_cast<unsigned>(std::abs(one - other))) + 1;
}

// For each of `count` bytes from `first` on, how many in a row have its value.
std::vector<int64_t> run_lengths(const CodedLines& lines, int64_t first, int64_t count) {
  std::vector<int64_t> runs(count, 1);
  for (int64_t index = std::min(count, lines.size - first) - 2; index >= 0; --index) {
    const bool same = lines.sample[first + index] == lines.sample[first + index + 1];
    runs[index] += same ? runs[index + 1] : 0;
  }
  return runs;
}

// How far a byte is from the nearest of those above and below it, on either side of a padding.
int distance_from_rows(const CodedLines& lines, int64_t at, int64_t size) {
  const int64_t line = lines.line();
  if (at < line + size || at + line + size >= lines.size) {
    return 0;
  }
  int least = INT_MAX;
  for (const int64_t step : {-line - size, -line, line, line + size}) {
    least = std::min(least, byte_distance(lines.sample[at], lines.sample[at + step]));
  }
  return least;
}

}  // namespace

int64_t last_place_before(const CodedLines& lines, int64_t code, int64_t size) {
  int64_t index = 0;
  while (index < std::ssize(lines.code_mask) && same_in_code(lines, code, code - size, index)) {
    ++index;
  }
  return code - size + index;
}

int64_t first_place_after(const CodedLines& lines, int64_t code, int64_t size) {
  // The preamble is all that was looked at: an XY may be mended, or on one lane only.
  int64_t end = lines.preamble_size;
  while (end > 0 && same_in_code(lines, code, code + size, end - 1)) {
    --end;
  }
  return code + end;
}

std::optional<Leeway> places_inside_code(const CodedLines& lines, int64_t code, int64_t size) {
  const BytePattern preamble = preamble_pattern(lines.layout);
  const int64_t reach = std::ssize(lines.code_mask);
  std::optional<Leeway> places;
  for (int64_t cut = 1; cut < reach && code + size + reach <= lines.size; ++cut) {
    std::vector<uint8_t> joined(&lines.sample[code], &lines.sample[code + cut]);
    const Sample rest = lines.sample.subspan(code + cut + size, reach - cut);
    joined.insert(joined.end(), rest.begin(), rest.end());
    if (preamble.matches(joined.data()) &&
        read_xy(lines.layout, joined.data(), lines.protection).state == CodeState::kExact) {
      places = {places ? places->first : code + cut, code + cut};
    }
  }
  return places;
}

Recurrence weigh_places(const CodedLines& lines, int64_t size, int64_t period, const Leeway& leeway,
                        int64_t until) {
  constexpr double kWeightOfAlignment = 3;
  constexpr double kWeightOfConstancy = 40;
  constexpr int64_t kLongFiller = 16;
  const int64_t places = std::max<int64_t>(leeway.last - leeway.first + 1, 0);
  const int64_t count = (std::max(until, leeway.last + 1) - leeway.first - 1) / period + 1;
  const int64_t step = count / static_cast<int64_t>(kWeighedPaddings) | 1;
  std::vector<double> edges(places);
  std::vector<double> repeated(places);
  std::vector<double> foreign(places);
  std::vector<int> raw(places + size + lines.quad + 1);
  std::vector<int> seam(raw.size());
  std::vector<int> alike(raw.size());
  std::vector<int> unlike_rows(raw.size());
  const bool sparse = period > 3 * lines.line() + size && 2 * size < lines.line();
  int weighed = 0;
  for (int64_t base = leeway.first; base < leeway.first + count * period; base += step * period) {
    const int64_t twin = base + period + places + size <= lines.size ? period : -period;
    const int64_t lead = lines.quad + size;
    const std::vector<uint8_t> bytes = without_codes(lines, base - lead, lead + std::ssize(raw));
    const std::vector<uint8_t> twins = without_codes(lines, base + twin, std::ssize(raw));
    for (int64_t index = 0; index + 1 < std::ssize(raw); ++index) {
      const uint8_t byte = bytes[lead + index];
      raw[index + 1] = raw[index] + byte_distance(byte, bytes[size + index]);
      seam[index + 1] = seam[index] + byte_distance(byte, bytes[index]);
      alike[index + 1] = alike[index] + (byte == twins[index] ? 1 : 0);
      unlike_rows[index + 1] =
          unlike_rows[index] + (sparse ? distance_from_rows(lines, base + index, size) : 0);
    }
    for (int64_t place = 0; place < places; ++place) {
      const int64_t end = place + size;
      repeated[place] += alike[end] - alike[place];
      foreign[place] += unlike_rows[end] - unlike_rows[place];
      const int cut = seam[end + lines.quad] - seam[end];
      edges[place] += raw[std::min(place + lines.quad, end)] - raw[place] + raw[end + lines.quad] -
                      raw[end] - 2 * cut;
    }
    ++weighed;
  }
  const auto after = std::ranges::upper_bound(lines.spans, leeway.first, {}, &CodeSpan::begin);
  const int64_t code = (after == lines.spans.begin() ? after : after - 1)->begin;
  const std::vector<int64_t> runs = run_lengths(lines, leeway.first, places + size);
  Recurrence best = {size, period, leeway.first, -1e9};
  double best_merit = best.score;
  for (int64_t place = 0; place < places; ++place) {
    const int64_t first = leeway.first + place;
    const int64_t start = (lines.offset + first) % period;
    const bool aligned = start == 0 || start + size == period;
    const bool constant =
        size >= kLongFiller && repeated[place] >= static_cast<double>(size) * weighed;
    const bool filled = size >= kLongFiller && runs[place] >= size;
    // Beside bytes that happen to equal the filler, only this decides.
    const bool between_words = (first - code) % std::gcd<int64_t>(lines.quad, 4) == 0;
    const double score =
        (edges[place] + 2 * repeated[place]) / weighed +
        (aligned ? kWeightOfAlignment * static_cast<double>(lines.quad) / std::sqrt(weighed) : 0) +
        (constant ? kWeightOfConstancy : 0) + (filled ? kWeightOfConstancy : 0) +
        (between_words ? 0.5 : 0);
    // Not every period has rows to compare, so they count only among the places of one.
    const double merit = score + foreign[place] / 2 / weighed;
    if (first % lines.granule == 0 && merit > best_merit) {
      best_merit = merit;
      best.first = first;
      best.score = score;
      best.alike = repeated[place] / weighed / static_cast<double>(size);
      best.edges = edges[place] / weighed;
    }
  }
  return best;
}

Padding place_within_group(Sample stored, uint64_t offset, Padding padding, int group, int lag) {
  const auto size = static_cast<int64_t>(padding.size);
  const auto period = static_cast<int64_t>(padding.period);
  const int64_t first = (padding.offset + period - offset % period) % period;
  const int64_t end = std::min<int64_t>(std::ssize(stored) - size - group - lag,
                                        first + period * int64_t{kWeighedPaddings});
  const auto roughness = [&](int shift) {
    int64_t sum = 0;
    for (int64_t seam = first + (first < group + lag ? period : 0); seam < end; seam += period) {
      const auto kept = [&](int index) {
        return stored[seam + index + (index < shift ? 0 : size)];
      };
      for (int index = -group; index < group + lag; ++index) {
        sum += byte_distance(kept(index), kept(index - lag));
      }
    }
    return sum;
  };
  int best = 0;
  int64_t least = roughness(0) * 9 / 10;
  for (int shift = 1 - group; shift < group; ++shift) {
    if (const int64_t sum = roughness(shift); sum < least) {
      least = sum;
      best = shift;
    }
  }
  padding.offset = (padding.offset + period + best) % period;
  return padding;
}

}  // namespace bt656
