// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/signals/excerpt.h"

#include <algorithm>
#include <array>
#include <utility>

namespace bt656::input {
namespace {

bool is_xy_word(uint8_t word) {
  // With the protection bits, and without.
  constexpr std::array<uint8_t, 7> kWords = {0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1};
  return (word & 0x8F) == 0x80 || std::find(kWords.begin(), kWords.end(), word) != kWords.end();
}

struct LaneValue {
  uint8_t word = 0;
  double start = 0;
};

std::vector<LaneValue> lane_values(const Waveform& bus, int shift, const Ruler& ruler) {
  std::vector<LaneValue> values;
  for (const Change& change : bus) {
    const auto word = static_cast<uint8_t>(change.value.bits >> shift);
    if (values.empty() || word != values.back().word) {
      values.push_back({word, ruler.at(change.row)});
    }
  }
  return values;
}

// Around each 00. A fast analyser sees the wires arrive one by one on either side of it.
CodeCount count_lane_codes(const std::vector<LaneValue>& values) {
  constexpr size_t kWires = 8;
  CodeCount count;
  for (size_t zero = 1; zero + 1 < values.size(); ++zero) {
    if (values[zero].word != 0) {
      continue;
    }
    const double from = values[zero].start;
    const double to = values[zero + 1].start;
    const double settling = 0.3 * (to - from);
    size_t first = zero - 1;
    while (first > 0 && zero - first < kWires && values[first].word != 0xFF &&
           from - values[first].start <= settling) {
      --first;
    }
    size_t last = zero + 1;
    while (last + 1 < values.size() && last - zero < kWires &&
           values[last + 1].start - to <= settling) {
      ++last;
    }
    if (values[first].word != 0xFF || !is_xy_word(values[last].word)) {
      continue;
    }
    const double ones = from - values[first].start;
    const double zeros = values[last].start - from;
    count.collapsed += zeros == 1 ? 1 : 0;
    if (zeros >= 1.5 * ones && zeros <= 4 * ones) {
      ++count.shapes;
      count.exact += ones == 1 && zeros == 2 ? 1 : 0;
      count.length += ((ones + zeros) / 3 - count.length) / static_cast<double>(count.shapes);
    }
  }
  return count;
}

}  // namespace

bool Excerpt::seam_between(size_t row, size_t later_row) const {
  const auto next = std::upper_bound(window_starts.begin(), window_starts.end(), row);
  return next != window_starts.end() && *next <= later_row;
}

void Excerpt::drop_rows(size_t count) {
  times.erase(times.begin(), times.begin() + static_cast<ptrdiff_t>(count));
  std::vector<bool> still(rows(), true);
  for (Waveform& waveform : waveforms) {
    const auto later = std::find_if(waveform.begin(), waveform.end(),
                                    [&](const Change& change) { return change.row > count; });
    waveform.erase(waveform.begin(), later == waveform.begin() ? later : later - 1);
    for (Change& change : waveform) {
      change.row -= std::min(change.row, count);
      still[change.row] = false;
    }
  }
  still_rows = std::count(still.begin(), still.end(), true);
  std::erase_if(window_starts, [&](size_t row) { return row <= count; });
  for (size_t& row : window_starts) {
    row -= count;
  }
}

Waveform Excerpt::joined(const Probes& probes, const ProbeList& list) const {
  Waveform bus;
  std::vector<size_t> passed(list.size());
  for (size_t row = 0; row < rows();) {
    size_t next_row = rows();
    Logic word;
    int shift = 0;
    for (size_t part = 0; part < list.size() && shift < 64; ++part) {
      const Waveform& waveform = waveforms[list[part]];
      size_t& count = passed[part];
      count += count < waveform.size() && waveform[count].row == row ? 1 : 0;
      next_row = count < waveform.size() ? std::min(next_row, waveform[count].row) : next_row;
      const int bits = probes[list[part]].bits;
      const Logic value = count == 0 ? Logic{.unknown = low_bits(bits)} : waveform[count - 1].value;
      word.bits |= value.bits << shift;
      word.unknown |= value.unknown << shift;
      shift += bits;
    }
    bus.push_back({row, word});
    row = next_row;
  }
  return bus;
}

bool is_idle_before(const Waveform& waveform, size_t row) {
  constexpr size_t kChangesInReset = 3;
  return waveform.size() <= kChangesInReset || waveform[kChangesInReset].row >= row;
}

int total_bits(const Probes& probes, const ProbeList& list) {
  int bits = 0;
  for (const size_t index : list) {
    bits += std::min(probes[index].bits, 1024);
  }
  return bits;
}

CodeCount count_codes(const Waveform& bus, int bits, const Ruler& ruler) {
  CodeCount best;
  // The top eight bits of a low lane of eight or ten, and of a high lane.
  for (const int shift : {0, 2, std::clamp(bits - 8, 0, 56)}) {
    const CodeCount count = count_lane_codes(lane_values(bus, shift, ruler));
    best = std::pair(count.shapes, count.collapsed) > std::pair(best.shapes, best.collapsed) ? count
                                                                                             : best;
  }
  return best;
}

}  // namespace bt656::input
