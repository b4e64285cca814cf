// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/kernels/nibble_plan.h"

#include <algorithm>
#include <bitset>
#include <stdexcept>

namespace bt656 {
namespace {

// The fewest that cover every byte in use.
std::vector<size_t> windows_of(const Layout& layout) {
  std::bitset<kLongestQuad> used;
  for (const auto& sample : layout.bits) {
    for (int bit = 0; bit < layout.depth; ++bit) {
      used.set(sample[bit] / 8 % layout.quad_bytes);
    }
  }
  std::vector<size_t> windows;
  for (size_t byte = 0; byte < used.size(); ++byte) {
    if (used[byte] && (windows.empty() || byte >= windows.back() + NibblePlan::kWindowBytes)) {
      windows.push_back(byte);
    }
  }
  return windows;
}

size_t place_in_planes(const NibblePlan& plan, size_t source_bit) {
  const size_t byte = source_bit / 8 % plan.quad_bytes;
  const size_t window =
      std::upper_bound(plan.windows.begin(), plan.windows.end(), byte) - plan.windows.begin() - 1;
  const size_t plane =
      window * NibblePlan::kWindowPlanes + (byte - plan.windows[window]) * 2 + source_bit / 4 % 2;
  return plane * NibblePlan::kPlaneBytes + source_bit / 8 / plan.quad_bytes;
}

NibbleLookup& lookup_at(std::vector<NibbleLookup>& lookups, size_t place) {
  const auto found = std::find_if(lookups.begin(), lookups.end(), [&](const NibbleLookup& lookup) {
    return lookup.place == place;
  });
  return found != lookups.end() ? *found : lookups.emplace_back(NibbleLookup{.place = place});
}

}  // namespace

NibblePlan::NibblePlan(const Layout& layout, const std::array<uint8_t, 4>& samples, int depth)
    : quad_bytes(layout.quad_bytes), quad_span(layout.span(1)), bytes(depth > 8 ? 8 : 4) {
  if (quad_bytes < 4 || quad_bytes > kLongestQuad || quad_span > kLongestQuadSpan) {
    throw std::invalid_argument("the layout's bits lie too far apart, or too close together");
  }
  late_quads = (quad_span - 1) / quad_bytes;
  windows = windows_of(layout);
  for (size_t index = 0; index < samples.size(); ++index) {
    for (int bit = std::max(0, layout.depth - depth); bit < layout.depth; ++bit) {
      const size_t source_bit = layout.bits[samples[index]][bit];
      const unsigned inverted = (layout.inverted[samples[index]] >> bit) & 1U;
      const int target_bit = bit + depth - layout.depth;
      NibbleLookup& lookup = lookup_at(bytes[index * bytes.size() / 4 + target_bit / 8],
                                       place_in_planes(*this, source_bit));
      for (unsigned nibble = 0; nibble < lookup.table.size(); ++nibble) {
        lookup.table[nibble] |= (((nibble >> (source_bit % 4)) & 1U) ^ inverted)
                                << (target_bit % 8);
      }
    }
  }
}

}  // namespace bt656
