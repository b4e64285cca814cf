// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/evidence/line_fold.h"

#include <algorithm>
#include <map>

namespace bt656 {
namespace {

constexpr size_t kFoldedLines = 64;

// A byte's bits, each in a byte of its own, so that one addition counts all eight.
uint64_t spread_bits(uint8_t byte) {
  constexpr uint64_t kLowBits = 0x0101010101010101;
  return (((byte * kLowBits) & 0x8040201008040201) + 0x7F7F7F7F7F7F7F7F) >> 7 & kLowBits;
}

// Counts of each of a byte's bits.
class BitCounts {
 public:
  void add(uint8_t byte) {
    for (int bit = 0; byte != 0; ++bit, byte >>= 1) {
      counts_[bit] += byte & 1U;
    }
  }
  template <typename Test>
  [[nodiscard]] uint8_t where(Test test) const {
    unsigned bits = 0;
    for (int bit = 0; bit < 8; ++bit) {
      bits |= test(counts_[bit]) ? 1U << bit : 0;
    }
    return static_cast<uint8_t>(bits);
  }

 private:
  std::array<size_t, 8> counts_{};
};

// XY bits that follow F or V. A strobe does too, but does not rest in the preamble before it.
uint8_t flag_bits_at(Sample sample, const LineGrid& grid, size_t offset) {
  BitCounts changes;
  BitCounts disagreements;
  BitCounts high_before;
  BitCounts lasting_high;
  BitCounts lasting_low;
  size_t lines = 0;
  uint8_t last = 0;
  for (const GridLine& line : grid.lines) {
    if (line.sav + offset >= sample.size() || line.sav < static_cast<size_t>(grid.stride)) {
      continue;
    }
    const uint8_t now = sample[line.sav + offset];
    const uint8_t in_eav = sample[line.eav + offset];
    if (lines++ > 0) {
      changes.add(now ^ last);
      lasting_high.add(now & in_eav & last);
      lasting_low.add(~(now | in_eav | last));
    }
    disagreements.add(now ^ in_eav);
    high_before.add(sample[line.sav + offset - grid.stride]);
    last = now;
  }
  const auto lasts = [&](size_t count) { return count > lines / 100; };
  return changes.where([&](size_t count) { return count * 3 <= lines; }) &
         disagreements.where([&](size_t count) { return count * 5 <= lines; }) &
         high_before.where(
             [&](size_t count) { return std::min(count, lines - count) * 50 <= lines; }) &
         lasting_high.where(lasts) & lasting_low.where(lasts);
}

std::vector<size_t> thin_out(const std::vector<size_t>& marks) {
  std::vector<size_t> kept;
  for (size_t index = 0; index < std::min(marks.size(), kFoldedLines); ++index) {
    kept.push_back(marks[index * std::max(marks.size(), kFoldedLines) / kFoldedLines]);
  }
  return kept;
}

}  // namespace

std::vector<int> sort_into_kinds(Sample sample, const LineGrid& grid) {
  std::vector<uint64_t> keys(grid.lines.size());
  for (size_t offset = 1; offset < size_t{7} * grid.stride; ++offset) {
    const uint8_t bits = flag_bits_at(sample, grid, offset);
    for (size_t index = 0; index < keys.size() && bits != 0; ++index) {
      const size_t at = std::min(grid.lines[index].sav + offset, sample.size() - 1);
      keys[index] = keys[index] * 1'000'003 + (sample[at] & bits);
    }
  }
  // A spoilt XY does not last for two lines.
  std::map<uint64_t, int> counts;
  for (size_t index = 1; index < keys.size(); ++index) {
    if (keys[index] == keys[index - 1]) {
      ++counts[keys[index]];
    }
  }
  std::vector<std::pair<uint64_t, int>> usual(counts.begin(), counts.end());
  std::stable_sort(usual.begin(), usual.end(),
                   [](const auto& one, const auto& other) { return one.second > other.second; });
  usual.resize(std::min<size_t>(usual.size(), kLineKinds));
  std::vector<int> kinds;
  for (const uint64_t key : keys) {
    const auto found = std::ranges::find(usual, key, &std::pair<uint64_t, int>::first);
    kinds.push_back(found == usual.end() ? kNoKind : static_cast<int>(found - usual.begin()));
  }
  return kinds;
}

SignatureCounts count_signatures(const std::vector<Signature>& signatures) {
  std::map<Signature, int> counts;
  for (const Signature& signature : signatures) {
    ++counts[signature];
  }
  return {counts.begin(), counts.end()};
}

LineFold::LineFold(Sample sample, LineGrid grid, std::vector<int> kinds)
    : sample_(sample), grid_(std::move(grid)), kinds_(std::move(kinds)) {
  std::vector<size_t> all_savs;
  for (int kind = 0; kind < kLineKinds; ++kind) {
    std::vector<size_t> savs;
    std::vector<size_t> eavs;
    std::vector<size_t> middles;
    // Some sources change F and V at the SAV, so the first line of a kind is left out.
    for (size_t index = 0; index < kinds_.size(); ++index) {
      if (kinds_[index] == kind && (index == 0 || kinds_[index - 1] == kind)) {
        const GridLine& line = grid_.lines[index];
        savs.push_back(line.sav);
        eavs.push_back(line.eav);
        middles.push_back(line.sav + grid_.sav_to_eav / 2);
      }
    }
    lines_[kind] = static_cast<int>(savs.size());
    codes_[kind] = {fold(savs), fold(eavs)};
    middles_[kind] = fold(middles);
    all_savs.insert(all_savs.end(), savs.begin(), savs.end());
  }
  savs_ = fold(all_savs);
}

LineFold::Levels LineFold::fold(const std::vector<size_t>& marks) const {
  const size_t size = bytes_before() + bytes_after();
  const std::vector<size_t> kept = thin_out(marks);
  Levels levels = {std::vector<uint8_t>(size), std::vector<uint8_t>(size)};
  for (size_t index = 0; index < size; ++index) {
    uint64_t sums = 0;
    unsigned lines = 0;
    for (const size_t mark : kept) {
      if (const size_t at = mark + index - bytes_before(); at < sample_.size()) {
        sums += spread_bits(sample_[at]);
        ++lines;
      }
    }
    for (int bit = 0; bit < 8 && lines > 0; ++bit) {
      const unsigned high = sums >> (bit * 8) & 0xFF;
      levels.steady[index] |= std::min(high, lines - high) * 6 <= lines ? 1U << bit : 0;
      levels.high[index] |= high * 2 > lines ? 1U << bit : 0;
    }
  }
  return levels;
}

std::vector<Signature> LineFold::signatures(int quad_bytes) const {
  const int quad = quad_bytes * 8;
  const int middle = static_cast<int>(grid_.sav_to_eav / 2 % quad_bytes) * 8;
  std::vector<Signature> signatures(end_address() - first_address());
  for (int address = first_address(); address < end_address(); ++address) {
    Signature& signature = signatures[address - first_address()];
    const auto take = [&](const Levels& levels, int at, uint32_t flag) {
      const int index = at + bytes_before() * 8;
      if ((levels.steady[index / 8] >> (index % 8) & 1U) != 0) {
        signature.steady |= flag;
        signature.high |= (levels.high[index / 8] >> (index % 8) & 1U) != 0 ? flag : 0;
      }
    };
    take(savs_, address - quad, Signature::kBeforeSav);
    for (int kind = 0; kind < kLineKinds; ++kind) {
      take(middles_[kind], ((address - middle) % quad + quad) % quad, Signature::in_mid_line(kind));
      for (const bool eav : {false, true}) {
        take(codes_[kind][eav ? 1 : 0], address, Signature::in_code(kind, eav, 0));
        take(codes_[kind][eav ? 1 : 0], address + quad, Signature::in_code(kind, eav, 1));
      }
    }
  }
  return signatures;
}

}  // namespace bt656
