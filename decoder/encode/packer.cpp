// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/encode/packer.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "decoder/encode/raster_choice.h"
#include "decoder/signal/catalogue.h"

namespace bt656 {

void Packer::pack_group(const uint8_t* words, uint8_t* stored) const {
  const PackingInfo& info = packing_info(storage_.packing);
  const auto sample = [&](size_t index) {
    return (words[index * 2] | words[index * 2 + 1] << 8) & 0x3FFU;
  };
  if (storage_.packing == Packing::kV210) {
    const uint32_t word = sample(0) | sample(1) << 10 | sample(2) << 20;
    for (int byte = 0; byte < info.stored_bytes; ++byte) {
      stored[byte] = static_cast<uint8_t>(word >> byte * 8);
    }
  } else if (storage_.packing == Packing::kMipiRaw10) {
    stored[4] = 0;
    for (size_t index = 0; index < 4; ++index) {
      stored[index] = static_cast<uint8_t>(sample(index) >> 2);
      stored[4] |= (sample(index) & 3U) << index * 2;
    }
  } else {
    for (int byte = 0; byte < info.stored_bytes; ++byte) {
      stored[byte] = words[byte ^ (info.stored_bytes - info.swapped_bytes)];
    }
  }
}

void Packer::add_padded(std::span<const uint8_t> bytes) {
  const Padding& padding = storage_.padding;
  output_.clear();
  while (true) {
    const uint64_t place = (offset_ + padding.period - padding.offset) % padding.period;
    const bool pads = place < padding.size;
    if (bytes.empty() && !pads) {
      return;
    }
    const size_t size =
        pads ? padding.size - place : std::min(bytes.size(), padding.period - place);
    if (pads) {
      output_.resize(output_.size() + size);
    } else {
      output_.insert(output_.end(), bytes.data(), bytes.data() + size);
      bytes = bytes.subspan(size);
    }
    offset_ += size;
  }
}

std::span<const uint8_t> Packer::push(std::span<const uint8_t> bytes) {
  if (storage_.packing != Packing::kNone) {
    const PackingInfo& info = packing_info(storage_.packing);
    waiting_.insert(waiting_.end(), bytes.begin(), bytes.end());
    const size_t groups = waiting_.size() / info.bus_bytes;
    packed_.resize(groups * info.stored_bytes);
    for (size_t group = 0; group < groups; ++group) {
      pack_group(&waiting_[group * info.bus_bytes], &packed_[group * info.stored_bytes]);
    }
    waiting_.erase(waiting_.begin(),
                   waiting_.begin() + static_cast<ptrdiff_t>(groups * info.bus_bytes));
    bytes = packed_;
  }
  if (storage_.padding.size == 0) {
    return bytes;
  }
  add_padded(bytes);
  return output_;
}

Layout layout_to_pack(const std::vector<Layout>& given, const Standard& standard, Packing packing) {
  const PackingInfo& info = packing_info(packing);
  const bool ten_bits = info.stored_bytes != info.bus_bytes;
  if (given.empty()) {
    const Layout& usual = usual_layout(standard);
    return ten_bits ? *find_layout(usual.name + "-10le") : usual;
  }
  const Layout& layout = given.front();
  const auto fits = [&](const auto& sample) {
    return std::all_of(sample.begin(), sample.begin() + layout.depth,
                       [](int place) { return place % 16 < 10; });
  };
  if (ten_bits && (layout.quad_bytes % 8 != 0 || !std::ranges::all_of(layout.bits, fits))) {
    throw std::invalid_argument(fmt::format(
        "packing={} holds 10-bit samples: give it a layout that has them low in 16 bits, "
        "such as bt656-10le or bt1120-cy-10le",
        info.name));
  }
  return layout;
}

}  // namespace bt656
