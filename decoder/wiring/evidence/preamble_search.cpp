// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/evidence/preamble_search.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <map>

#include "decoder/signal/catalogue.h"
#include "decoder/wiring/evidence/commonest.h"

namespace bt656 {
namespace {

// In double mode, and where a code is split over two lanes, a line sees every second word of it.
constexpr std::array kHalfRateStrides = {4, 5, 6, 8, 12, 16};
constexpr size_t kMostPulses = 16384;
constexpr size_t kMarksLookedAt = 256;
constexpr size_t kTriedShapes = 3;
constexpr size_t kKeptMarks = 3;

struct PulseForm {
  size_t stride;
  size_t rest_before;  // Strides at the blanking level.
  size_t rest_after;   // One or two.
  int fewest_lines;
  size_t spread;  // The strides over which late lines may have their pulses.
};

struct Pulse {
  size_t offset;
  uint8_t bits;
};

std::vector<Pulse> find_pulses(Sample region, const PulseForm& form) {
  const auto load = [&](size_t offset) {
    uint64_t bytes = 0;
    std::memcpy(&bytes, &region[offset], sizeof bytes);
    return bytes;
  };
  std::vector<Pulse> pulses;
  for (size_t at = form.rest_before * form.stride;
       at + form.rest_after * form.stride + 8 <= region.size() && pulses.size() < kMostPulses;
       at += 8) {
    const uint64_t rest = load(at - form.stride);
    const auto rests = [&](size_t offset) { return ~(load(offset) ^ rest); };
    uint64_t bits = ~rests(at) & rests(at + form.stride);
    if (bits == 0) {
      continue;
    }
    // On noise, a test after each step would cost more than the steps.
    bits &= rests(at + form.rest_after * form.stride);
    for (size_t step = form.rest_before; step > 1; --step) {
      bits &= rests(at - step * form.stride);
    }
    for (size_t byte = 0; bits != 0; ++byte, bits >>= 8) {
      if ((bits & 0xFF) != 0) {
        pulses.push_back({at + byte, static_cast<uint8_t>(bits)});
      }
    }
  }
  return pulses;
}

// The pulses that start with the first, and the rests after them.
BytePattern shape_of(Sample region, std::span<const Pulse> pulses, const PulseForm& form) {
  BytePattern shape;
  const size_t start = pulses[0].offset;
  for (const Pulse& pulse : pulses) {
    for (size_t step = 0; step <= form.rest_after; ++step) {
      const size_t index = pulse.offset - start + step * form.stride;
      shape.mask[index] |= pulse.bits;
      shape.value[index] |= region[start + index] & pulse.bits;
      shape.size = std::max(shape.size, index + 1);
    }
  }
  return shape;
}

// On one lane, D4 and D7 do not rest in the blanking and so have no pulse. Without them, a dark
// picture's 7F 10 80 has the shape too. This adds every bit that has a preamble at all of `starts`.
BytePattern with_restless_lines(BytePattern shape, Sample region, std::span<const size_t> starts,
                                size_t stride) {
  for (size_t index = 0; index < 2 * stride && starts.back() + 4 * stride <= region.size();
       ++index) {
    const uint8_t first = region[starts[0] + index];
    unsigned bits = 0xFF;
    for (const size_t start : starts) {
      const uint8_t* const at = &region[start + index];
      bits &= ~(at[0] ^ first) & (at[stride] ^ first) & (at[2 * stride] ^ first);
    }
    for (size_t place = index; bits != 0 && place <= index + 2 * stride; place += stride) {
      shape.mask[place] |= bits;
      shape.value[place] |= region[starts[0] + place] & bits;
      shape.size = std::max(shape.size, place + 1);
    }
  }
  return shape;
}

// Those that recur, the strongest first.
std::vector<BytePattern> find_shapes(Sample region, std::span<const Pulse> pulses,
                                     const PulseForm& form) {
  constexpr size_t kFewestRepeats = 3;
  constexpr size_t kTellingRepeats = 6;
  const auto before = [](const BytePattern& one, const BytePattern& other) {
    return std::tie(one.mask, one.value) < std::tie(other.mask, other.value);
  };
  std::map<BytePattern, std::vector<size_t>, decltype(before)> starts(before);
  for (size_t first = 0, end = 0; first < pulses.size();) {
    int lines = 0;
    for (end = first; end < pulses.size() &&
                      pulses[end].offset < pulses[first].offset + form.spread * form.stride;
         ++end) {
      lines += std::popcount(pulses[end].bits);
    }
    if (lines >= form.fewest_lines) {
      starts[shape_of(region, std::span(pulses).subspan(first, end - first), form)].push_back(
          pulses[first].offset);
    }
    first = lines >= form.fewest_lines ? end : first + 1;
  }
  std::multimap<size_t, BytePattern, std::greater<>> ranked;
  for (const auto& [shape, places] : starts) {
    if (places.size() >= kFewestRepeats) {
      ranked.emplace(shape.fixed_bits() * std::min(places.size(), kTellingRepeats), shape);
    }
  }
  std::vector<BytePattern> shapes;
  for (auto next = ranked.begin(); next != ranked.end() && shapes.size() < kTriedShapes; ++next) {
    shapes.push_back(next->second);
  }
  if (!shapes.empty() && form.rest_after == 2 && starts[shapes[0]].size() >= 2 * kTellingRepeats) {
    const BytePattern whole =
        with_restless_lines(shapes[0], region, starts[shapes[0]], form.stride);
    if (whole != shapes[0]) {
      shapes.push_back(whole);
    }
  }
  return shapes;
}

// These also serve where the blanking is too short to rest in.
const std::vector<Mark>& named_marks() {
  static const std::vector<Mark> marks = [] {
    std::vector<Mark> found;
    for (const Layout& layout : all_candidates()) {
      const Mark mark = {preamble_pattern(layout),
                         layout.quad_bytes % 2 == 0 ? layout.quad_bytes / 2 : layout.quad_bytes};
      const auto same = [&](const Mark& other) { return other.pattern == mark.pattern; };
      if (layout.codes != CodePlacement::kStrobes && std::ranges::none_of(found, same)) {
        found.push_back(mark);
      }
    }
    return found;
  }();
  return marks;
}

bool recurs_evenly(const std::vector<size_t>& marks) {
  std::map<size_t, size_t> distances;
  const size_t count = std::min(marks.size(), kMarksLookedAt);
  for (size_t index = 2; index < count; ++index) {
    ++distances[marks[index] - marks[index - 2]];
  }
  return count > 4 && distances[commonest(distances)] * 4 >= std::max<size_t>(count, 8);
}

struct RatedMark {
  Mark mark;
  size_t lines;
  size_t line_bytes;
};

// Of marks that find about as many lines, the one with the most bits is the least likely to be
// chance.
std::vector<Mark> keep_best_marks(std::vector<RatedMark> rated) {
  std::vector<Mark> marks;
  while (!rated.empty() && marks.size() < kKeptMarks) {
    const size_t most = std::ranges::max(rated, {}, &RatedMark::lines).lines;
    const RatedMark best = std::ranges::max(rated, {}, [&](const RatedMark& one) {
      return (one.lines + 1) * 10 >= most * 9 ? one.mark.pattern.fixed_bits() : 0;
    });
    marks.push_back(best.mark);
    std::erase_if(rated, [&](const RatedMark& one) {
      return one.mark.stride == best.mark.stride && one.line_bytes == best.line_bytes;
    });
  }
  return marks;
}

}  // namespace

PreambleSearch find_preamble_marks(Sample region, std::span<const int> word_sizes) {
  constexpr int64_t kWorkOfPulse = 200;
  PreambleSearch search;
  std::vector<Mark> candidates;
  const auto add = [&](const PulseForm& form) {
    const std::vector<Pulse> pulses = find_pulses(region, form);
    search.work += std::ssize(pulses) * kWorkOfPulse;
    for (const BytePattern& shape : find_shapes(region, pulses, form)) {
      candidates.push_back({shape, static_cast<int>(form.stride)});
    }
  };
  for (const size_t size : word_sizes.empty() ? kAllWordSizes : word_sizes) {
    add({.stride = size, .rest_before = 10, .rest_after = 2, .fewest_lines = 3, .spread = 3});
  }
  for (const size_t stride : word_sizes.empty() ? kHalfRateStrides : std::span<const int>()) {
    add({.stride = stride, .rest_before = 6, .rest_after = 1, .fewest_lines = 6, .spread = 1});
  }
  const size_t shapes = candidates.size();
  if (word_sizes.empty()) {
    candidates.insert(candidates.end(), named_marks().begin(), named_marks().end());
  }
  std::vector<RatedMark> rated;
  for (size_t index = 0; index < candidates.size(); ++index) {
    const Mark& mark = candidates[index];
    const std::vector<size_t> places = find_marks(region, mark.pattern, kMarksLookedAt);
    // Noise has some weak shapes more than once.
    search.pulses = search.pulses || (index < shapes && recurs_evenly(places));
    const std::vector<LineGrid> grids = grids_from_marks(places, 1);
    if (!grids.empty()) {
      const size_t searched = places.size() < kMarksLookedAt ? region.size() : places.back();
      rated.push_back(
          {mark, grids[0].lines.size() * region.size() / searched, grids[0].line_bytes()});
    }
  }
  search.marks = keep_best_marks(std::move(rated));
  return search;
}

}  // namespace bt656
