// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/padding/raw10_padding.h"

#include <algorithm>

#include "decoder/signal/catalogue.h"
#include "decoder/wiring/padding/padding_search.h"

namespace bt656 {
namespace {

constexpr int kGroupSamples = 4;
constexpr int kGroupBytes = 5;

// Reads the samples' top bytes where they are stored, if a quad begins `skipped` samples into a
// group.
Layout as_stored(Layout layout, int skipped) {
  layout.quad_bytes = kGroupBytes;
  for (auto& sample : layout.bits) {
    for (uint16_t& bit : sample) {
      bit += bit / 8 + skipped >= kGroupSamples ? 8 : 0;
    }
  }
  return layout;
}

}  // namespace

std::vector<Storage> find_raw10_paddings(Sample sample, uint64_t offset, Sample part) {
  constexpr size_t kFewestCodes = 6;
  std::vector<Storage> storages;
  for (const char* const bus : {"bt656", "bt1120-cy", "bt1120-yc", "ycodes-cy", "ycodes-yc"}) {
    for (int skipped = 0; skipped < kGroupSamples; ++skipped) {
      const Layout layout = as_stored(*find_layout(bus), skipped);
      const std::optional<Padding> padding =
          find_codes(part, layout, Protection::kPresent).size() >= kFewestCodes
              ? find_padding(sample, offset, layout, Protection::kPresent)
              : std::nullopt;
      if (!padding || padding->size % kGroupBytes == 0) {
        continue;
      }
      for (int phase = 0; phase < kGroupBytes; ++phase) {
        const Storage storage = {Packing::kMipiRaw10, phase, *padding};
        if (std::ranges::count(storages, storage) == 0) {
          storages.push_back(storage);
        }
      }
    }
  }
  return storages;
}

}  // namespace bt656
