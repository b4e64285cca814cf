// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/signals/bus_candidate.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <string>

#include "decoder/check/input/text/fields.h"

namespace bt656::input {
namespace {

// As in the blanking of a bus with one lane.
bool alternates(const Waveform& waveform) {
  constexpr size_t kShortestBlanking = 16;
  size_t run = 0;
  for (size_t index = 2; index < waveform.size() && run < kShortestBlanking; ++index) {
    run = waveform[index].value == waveform[index - 2].value ? run + 1 : 0;
  }
  return run == kShortestBlanking;
}

// Whether `later`, from its change `start` on, repeats `first` from `first_start` at a fixed delay.
bool repeats_from(const Waveform& first, size_t first_start, const Waveform& later, size_t start,
                  const Ruler& ruler) {
  const auto delay_at = [&](size_t step) {
    return ruler.at(later[start + step].row) - ruler.at(first[first_start + step].row);
  };
  for (size_t step = 0; first_start + step < first.size() && start + step < later.size(); ++step) {
    if (first[first_start + step].value != later[start + step].value ||
        std::abs(delay_at(step) - delay_at(0)) > 0.01 * std::abs(delay_at(0))) {
      return false;
    }
  }
  return true;
}

// The first changes are those of the reset, which may differ.
bool is_delayed(const Waveform& one, const Waveform& other, const Ruler& ruler) {
  constexpr size_t kMostStages = 8;
  const size_t fewer = std::min(one.size(), other.size());
  if (fewer < 8 * kMostStages || std::max(one.size(), other.size()) > fewer + 2 * kMostStages) {
    return false;
  }
  for (size_t start = kMostStages; start <= 3 * kMostStages; ++start) {
    if (repeats_from(other, 2 * kMostStages, one, start, ruler)) {
      return true;
    }
  }
  return false;
}

Waveform slice_of(const Waveform& waveform, int shift, int bits, size_t end_row) {
  Waveform slice;
  for (const Change& change : waveform) {
    if (change.row >= end_row) {
      break;
    }
    const Logic value{change.value.bits >> shift & low_bits(bits),
                      change.value.unknown >> shift & low_bits(bits)};
    if (slice.empty() || slice.back().value != value) {
      slice.push_back({change.row, value});
    }
  }
  return slice;
}

// Without the bit range.
std::string lane_name(const Probes& probes, const BusCandidate& lane) {
  const std::string& whole = probes[lane.probes[0]].name;
  const std::string name = lane.probes.size() > 1 ? split_index(whole).stem : lower_case(whole);
  return name.substr(0, name.rfind('['));
}

// What the chroma would be called, if this is the luma: "vid_c" for "vid_y", "cin" for "yin".
std::vector<std::string> chroma_names(const std::string& name) {
  std::vector<std::string> names;
  for (const std::string_view luma : {"y", "luma"}) {
    for (size_t at = name.find(luma, leaf_start(name)); at != name.npos && names.size() < 64;
         at = name.find(luma, at + 1)) {
      for (const char* chroma : {"c", "chroma", "cbcr", "crcb", "uv"}) {
        names.push_back(std::string(name).replace(at, luma.size(), chroma));
      }
    }
  }
  return names;
}

// The row in which the first horizontal blanking starts, if it starts at this level.
std::optional<size_t> blanking_row(const BusCandidate& lane, uint8_t level) {
  const Waveform& waveform = lane.waveform;
  const auto top = [&](size_t index) { return waveform[index].value.bits >> (lane.bits - 8); };
  const bool one_of_two =
      lane.codes > 0 && (lane.bits == 8 || lane.bits == 10) && !alternates(waveform);
  for (size_t index = 3; one_of_two && index < waveform.size(); ++index) {
    if (top(index - 3) == 0xFF && top(index - 2) == 0 && (top(index - 1) & 0x90) == 0x90) {
      return top(index) == level ? std::optional(waveform[index].row) : std::nullopt;
    }
  }
  return std::nullopt;
}

}  // namespace

bool BusCandidate::is_counter() const {
  size_t steps = 0;
  for (size_t index = 1; index < waveform.size(); ++index) {
    const uint64_t step = waveform[index].value.bits - waveform[index - 1].value.bits;
    steps += step == 1 || step + 1 == 0 ? 1 : 0;
  }
  return steps > 0 && (steps + 2) * 10 >= waveform.size() * 9;
}

// The wires may fall one by one.
bool BusCandidate::has_preamble_on_every_wire() const {
  uint64_t high = 0;  // Since all were.
  for (const Change& change : waveform) {
    const uint64_t now = change.value.bits;
    if (now == 0 && high != 0) {
      return true;
    }
    high = now == low_bits(bits) || (now & ~high) == 0 ? now : 0;
  }
  return false;
}

bool BusCandidate::is_copy_of(const BusCandidate& other, const Excerpt& excerpt,
                              const Ruler& ruler) const {
  if (bits == other.bits && waveform == other.waveform) {
    return true;
  }
  // One lane of two is no bus by itself.
  if (codes == 0 || other.codes == 0 ||
      (bits != other.bits &&
       (bits < 2 * other.bits || (other.bits < 16 && !alternates(other.waveform))))) {
    return false;
  }
  // After a seam, a delayed copy has words that the original has not.
  const size_t end = excerpt.window_starts.empty() ? excerpt.rows() : excerpt.window_starts[0];
  const Waveform original = slice_of(other.waveform, 0, other.bits, end);
  const auto repeats_at = [&](int shift) {
    return is_delayed(slice_of(waveform, shift, other.bits, end), original, ruler);
  };
  return repeats_at(0) || (bits != other.bits && repeats_at(std::min(bits, 64) - other.bits));
}

bool BusCandidate::rivals(const BusCandidate& coded) const {
  return bits == coded.bits && waveform.size() > 2 &&
         (!alternates(coded.waveform) || alternates(waveform));
}

std::vector<LanePair> find_lane_pairs(const Probes& probes,
                                      const std::vector<BusCandidate>& candidates) {
  std::map<std::string, size_t> by_name;
  std::map<size_t, size_t> chroma_by_row;
  for (size_t index = 0; index < candidates.size(); ++index) {
    by_name.emplace(lane_name(probes, candidates[index]), index);
    if (const std::optional<size_t> row = blanking_row(candidates[index], 0x80)) {
      chroma_by_row.emplace(*row, index);
    }
  }
  std::vector<LanePair> pairs;
  for (size_t luma = 0; luma < candidates.size(); ++luma) {
    for (const std::string& name : chroma_names(lane_name(probes, candidates[luma]))) {
      if (const auto chroma = by_name.find(name); chroma != by_name.end()) {
        pairs.push_back({chroma->second, luma});
      }
    }
  }
  for (size_t luma = 0; luma < candidates.size(); ++luma) {
    const std::optional<size_t> row = blanking_row(candidates[luma], 0x10);
    if (row && chroma_by_row.contains(*row)) {
      pairs.push_back({chroma_by_row[*row], luma});
    }
  }
  std::erase_if(pairs, [&](const LanePair& pair) {
    const BusCandidate& luma = candidates[pair.luma];
    const BusCandidate& chroma = candidates[pair.chroma];
    return luma.bits != chroma.bits || luma.bits > 16 || luma.codes + chroma.codes == 0;
  });
  return pairs;
}

}  // namespace bt656::input
