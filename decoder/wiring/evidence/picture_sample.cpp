// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/evidence/picture_sample.h"

#include <algorithm>
#include <set>
#include <string_view>

namespace bt656 {

PictureSample::PictureSample(const LineFold& fold, int quad_bytes, unsigned active_kinds,
                             size_t most_quads)
    : quad_bytes_(quad_bytes),
      first_quad_(4),
      ever_high_(quad_bytes),
      ever_low_(quad_bytes),
      toggles_(quad_bytes) {
  constexpr size_t kQuadsAtEnd = 3;
  const LineGrid& grid = fold.grid();
  const size_t quad = quad_bytes;
  if (active_kinds == 0 || grid.sav_to_eav / quad < first_quad_ + kQuadsAtEnd + 2) {
    return;
  }
  quads_ = grid.sav_to_eav / quad - first_quad_ - kQuadsAtEnd;
  std::vector<const uint8_t*> active;
  for (size_t index = 0; index < grid.lines.size(); ++index) {
    const GridLine& line = grid.lines[index];
    const int kind = fold.kinds()[index];
    if (kind != kNoKind && (active_kinds >> kind & 1U) != 0 && grid.is_usual(line) &&
        line.sav >= static_cast<size_t>(-fold.first_address() / 8) &&
        line.end + fold.end_address() / 8 <= fold.sample().size()) {
      active.push_back(&fold.sample()[line.sav]);
    }
  }
  const size_t wanted = std::min(active.size(), most_quads / quads_ + 1);
  std::set<std::string_view> seen;
  for (size_t index = 0; index < wanted; ++index) {
    const uint8_t* mark = active[(2 * index + 1) * active.size() / (2 * wanted)];
    const uint8_t* pixels = mark + first_quad_ * quad;
    if (!seen.emplace(reinterpret_cast<const char*>(pixels), quads_ * quad).second) {
      continue;
    }
    rows_.push_back(mark);
    for (size_t byte = 0; byte < quad; ++byte) {
      uint8_t high = 0;
      uint8_t low = 0;
      for (size_t at = byte; at < quads_ * quad; at += quad) {
        high |= pixels[at];
        low |= ~pixels[at];
      }
      ever_high_[byte] |= high;
      ever_low_[byte] |= low;
      toggles_[byte] |= high & low;
    }
  }
}

bool PictureSample::in_quad(const std::vector<uint8_t>& bits, int address) const {
  const int quad = quad_bytes_ * 8;
  return level_at(bits.data(), (address % quad + quad) % quad);
}

bool PictureSample::ever(int address, bool level) const {
  return in_quad(level ? ever_high_ : ever_low_, address);
}

bool PictureSample::toggles(int address) const {
  return in_quad(toggles_, address);
}

uint64_t PictureSample::fingerprint(int address) const {
  constexpr size_t kQuadsCompared = 4096;
  const auto [entry, fresh] = fingerprints_.try_emplace(address, 0);
  if (fresh && !rows_.empty()) {
    const auto level = [&](const uint8_t* row, size_t quad) {
      return level_at(row + (first_quad_ + quad) * quad_bytes_, address);
    };
    const bool first = level(rows_[0], 0);
    const size_t step = rows_.size() * quads_ / kQuadsCompared + 1;
    for (size_t index = 0; index < rows_.size(); ++index) {
      for (size_t quad = index % step; quad < quads_; quad += step) {
        entry->second = entry->second * 0x9E3779B97F4A7C15 + (level(rows_[index], quad) != first);
        entry->second ^= entry->second >> 29;
      }
    }
  }
  return entry->second;
}

}  // namespace bt656
