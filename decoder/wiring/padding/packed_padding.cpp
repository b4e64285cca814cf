// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/padding/packed_padding.h"

#include <algorithm>
#include <numeric>

#include "decoder/signal/catalogue.h"
#include "decoder/wiring/padding/padding_place.h"
#include "decoder/wiring/padding/padding_search.h"
#include "decoder/wiring/unpacker.h"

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

// Those beside the paddings of `seams`.
int64_t count_exact_codes(Sample sample, uint64_t offset, const Storage& storage,
                          const Padding& seams, const LineFormat& format) {
  constexpr uint64_t kMostSeams = 1000;
  constexpr uint64_t kReach = 64;
  const uint64_t first = (seams.offset + seams.period - offset % seams.period) % seams.period;
  const uint64_t end = std::min<uint64_t>(sample.size(), kMostSeams * seams.period);
  int64_t count = 0;
  for (uint64_t seam = first; seam < end; seam += seams.period) {
    const uint64_t begin = seam - std::min(seam, kReach);
    const Sample part = sample.first(std::min(end, seam + seams.size + kReach)).subspan(begin);
    Unpacker unpacker(storage, offset + begin);
    count += std::ranges::count_if(
        find_codes(unpacker.push(part), format.layout, format.protection),
        [](const FoundCode& found) { return found.code.state == CodeState::kExact; });
  }
  return count;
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

Padding find_padding_among_groups(Sample sample, uint64_t offset, const LineFormat& format) {
  constexpr int kLargestGroup = 8;
  const std::optional<Padding> found =
      find_padding(sample, offset, format.layout, format.protection);
  return found ? place_within_group(sample, offset, *found, kLargestGroup,
                                    std::lcm(format.layout.quad_bytes, kLargestGroup))
               : Padding{};
}

Storage with_stored_padding(Sample sample, uint64_t offset, const Storage& packed,
                            const Padding& found, const LineFormat& format) {
  const PackingInfo& info = packing_info(packed.packing);
  const auto stored = [&](uint64_t size) { return size / info.bus_bytes * info.stored_bytes; };
  const Padding between = {stored(found.size), stored(found.period),
                           (stored(found.offset) + packed.phase) % stored(found.period)};
  const auto storage_with = [&](const Padding& padding) {
    const uint64_t group = between.offset + between.size + info.stored_bytes;
    return Storage{packed.packing,
                   static_cast<int>(padding.payload_before(group) % info.stored_bytes), padding};
  };
  const Padding within = place_within_group(
      sample, offset, between, info.stored_bytes,
      static_cast<int>(stored(std::lcm(format.layout.quad_bytes, info.bus_bytes))));
  // A seam is smoother too without the code beside it.
  const bool moves = within != between &&
                     count_exact_codes(sample, offset, storage_with(within), between, format) >=
                         count_exact_codes(sample, offset, storage_with(between), between, format);
  return storage_with(moves ? within : between);
}

}  // namespace bt656
