// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/wires/code_grid.h"

#include <algorithm>
#include <cstring>
#include <map>
#include <utility>

namespace bt656::check {
namespace {

constexpr size_t kSearchBytes = size_t{144} << 10;  // Over three of the longest lines.
constexpr size_t kMostHits = 192;
constexpr size_t kShortestPeriod = 32;
constexpr size_t kShortestGap = 4;
constexpr size_t kMostGridLines = 1400;
constexpr size_t kLinesCarried = 6;

// By offset: how much like a preamble the bytes there are.
using Hits = std::map<size_t, int>;
using Votes = std::map<size_t, int64_t>;

Hits find_hits(std::span<const uint8_t> sample, size_t start, const LoosePreamble& preamble) {
  Hits hits;
  const size_t end = std::min(start + kSearchBytes, sample.size() - BytePattern::kCapacity);
  for (size_t offset = start; offset < end && hits.size() < kMostHits; ++offset) {
    if (const std::optional<int> distance = preamble.distance(sample.data() + offset)) {
      hits[offset] = preamble.tolerance() + 1 - *distance;
    }
  }
  return hits;
}

std::optional<size_t> elect(const Votes& votes) {
  const auto best = std::max_element(
      votes.begin(), votes.end(), [](auto& one, auto& other) { return one.second < other.second; });
  return best == votes.end() ? std::nullopt : std::optional(best->first);
}

std::optional<size_t> find_period(const Hits& hits) {
  constexpr int kNeighbours = 24;
  Votes votes;
  for (auto hit = hits.begin(); hit != hits.end(); ++hit) {
    auto later = std::next(hit);
    for (int count = 0; count < kNeighbours && later != hits.end(); ++count, ++later) {
      if (later->first - hit->first >= kShortestPeriod) {
        votes[later->first - hit->first] += int64_t{hit->second} * later->second;
      }
    }
  }
  // Where codes are missing at random, a multiple of the period can win.
  const std::optional<size_t> best = elect(votes);
  for (size_t divisor = 4; best && divisor > 1; --divisor) {
    const auto part = votes.find(*best / divisor);
    if (*best % divisor == 0 && part != votes.end() && part->second * 10 > votes[*best] * 7) {
      return part->first;
    }
  }
  return best;
}

std::optional<CodeGrid> find_first_line(Hits hits, size_t period) {
  const Hits all = hits;
  std::erase_if(hits, [&](const auto& hit) {
    return !all.contains(hit.first + period) && !all.contains(hit.first - period);
  });
  Votes votes;
  for (auto hit = hits.begin(); hit != hits.end(); ++hit) {
    for (auto later = std::next(hit); later != hits.end(); ++later) {
      const size_t gap = later->first - hit->first;
      if (gap * 2 > period) {
        break;
      }
      if (gap >= kShortestGap) {
        votes[gap] += int64_t{hit->second} * later->second;
      }
    }
  }
  const std::optional<size_t> gap = elect(votes);
  if (!gap) {
    return std::nullopt;
  }
  const auto first = std::find_if(hits.begin(), hits.end(),
                                  [&](const auto& hit) { return hits.contains(hit.first + *gap); });
  return CodeGrid{.period = period, .gap = *gap, .lines = {first->first}};
}

// Steps over broken codes, and picks the rhythm up again after a slip.
void follow_grid(std::span<const uint8_t> sample, const LoosePreamble& preamble, CodeGrid& grid) {
  const auto fits = [&](size_t offset) {
    return offset + grid.gap + CodeGrid::kMargin <= sample.size();
  };
  const auto codes_at = [&](size_t offset) {
    return (preamble.distance(sample.data() + offset) ? 1 : 0) +
           (preamble.distance(sample.data() + offset + grid.gap) ? 1 : 0);
  };
  size_t offset = grid.lines[0];
  for (size_t back = 1; back <= kLinesCarried && grid.lines[0] >= back * grid.period; ++back) {
    const size_t earlier = grid.lines[0] - back * grid.period;
    offset = fits(earlier) && codes_at(earlier) != 0 ? earlier : offset;
  }
  grid.lines.clear();
  size_t carried = 0;
  while (fits(offset) && grid.lines.size() < kMostGridLines) {
    carried = codes_at(offset) == 0 ? carried + 1 : 0;
    grid.lines.push_back(offset);
    offset += grid.period;
    if (carried == kLinesCarried) {
      grid.lines.resize(grid.lines.size() - std::exchange(carried, 0));
      offset = grid.lines.back() + grid.gap + kShortestGap;
      const size_t limit = offset + 4 * grid.period;
      while (offset < limit && fits(offset) && codes_at(offset) < 2) {
        ++offset;
      }
      if (offset == limit) {
        break;
      }
    }
  }
  grid.lines.resize(grid.lines.size() - carried);
  std::erase_if(grid.lines, [](size_t line) { return line < CodeGrid::kMargin; });
}

}  // namespace

LoosePreamble::LoosePreamble(const Layout& layout) {
  const BytePattern pattern = preamble_pattern(layout);
  std::memcpy(mask_.data(), pattern.mask.data(), sizeof(mask_));
  std::memcpy(value_.data(), pattern.value.data(), sizeof(value_));
  tolerance_ = pattern.fixed_bits() / 6;
}

std::optional<int> LoosePreamble::distance(const uint8_t* bytes) const {
  int wrong = 0;
  for (size_t index = 0; index < mask_.size(); ++index) {
    uint64_t word = 0;
    std::memcpy(&word, bytes + index * sizeof(word), sizeof(word));
    wrong += __builtin_popcountll((word & mask_[index]) ^ value_[index]);
    if (wrong > tolerance_) {
      return std::nullopt;
    }
  }
  return wrong;
}

std::optional<CodeGrid> find_code_grid(std::span<const uint8_t> sample, size_t start,
                                       const LoosePreamble& preamble) {
  if (sample.size() < start + 2 * CodeGrid::kMargin) {
    return std::nullopt;
  }
  const Hits hits = find_hits(sample, start, preamble);
  const std::optional<size_t> period = find_period(hits);
  std::optional<CodeGrid> grid = period ? find_first_line(hits, *period) : std::nullopt;
  if (grid) {
    follow_grid(sample, preamble, *grid);
  }
  return grid && grid->lines.size() >= 2 ? grid : std::nullopt;
}

}  // namespace bt656::check
