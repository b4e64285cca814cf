// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/unpacker.h"

#include <algorithm>
#include <cstring>

#include "decoder/kernels/repack.h"

namespace bt656 {

Unpacker::Unpacker(const Storage& storage, uint64_t offset)
    : storage_(storage), start_(offset), offset_(offset) {
  const uint64_t group = packing_info(storage.packing).stored_bytes;
  const uint64_t payload = storage.padding.payload_before(offset);
  to_skip_ = (storage.phase + group - payload % group) % group;
  first_group_ = payload + to_skip_;
}

std::span<const uint8_t> Unpacker::push(std::span<const uint8_t> bytes) {
  if (storage_.plain()) {
    return bytes;
  }
  const PackingInfo& info = packing_info(storage_.packing);
  output_.resize(std::max(output_.size(), (bytes.size() / info.stored_bytes + 1) * info.bus_bytes));
  filled_ = 0;
  const Padding& padding = storage_.padding;
  while (!bytes.empty()) {
    uint64_t size = bytes.size();
    bool payload = true;
    if (padding.size != 0) {
      const uint64_t place = (offset_ + padding.period - padding.offset) % padding.period;
      payload = place >= padding.size;
      size = std::min(size, (payload ? padding.period : padding.size) - place);
    }
    if (payload) {
      take_payload(bytes.first(size));
    }
    bytes = bytes.subspan(size);
    offset_ += size;
  }
  return {output_.data(), filled_};
}

void Unpacker::take_payload(std::span<const uint8_t> bytes) {
  const size_t group = packing_info(storage_.packing).stored_bytes;
  const size_t skipped = std::min(to_skip_, bytes.size());
  to_skip_ -= skipped;
  bytes = bytes.subspan(skipped);
  if (!partial_group_.empty()) {
    const std::span rest = bytes.first(std::min(bytes.size(), group - partial_group_.size()));
    partial_group_.insert(partial_group_.end(), rest.begin(), rest.end());
    bytes = bytes.subspan(rest.size());
    if (partial_group_.size() < group) {
      return;
    }
    unpack_groups(partial_group_.data(), 1);
  }
  unpack_groups(bytes.data(), bytes.size() / group);
  const std::span rest = bytes.last(bytes.size() % group);
  partial_group_.assign(rest.begin(), rest.end());
}

void Unpacker::unpack_groups(const uint8_t* groups, size_t count) {
  const PackingInfo& info = packing_info(storage_.packing);
  if (count == 0) {
    return;
  }
  uint8_t* output = &output_[filled_];
  filled_ += count * info.bus_bytes;
  if (storage_.packing == Packing::kNone) {
    std::memcpy(output, groups, count);
  } else if (storage_.packing == Packing::kV210) {
    unpack_v210(groups, count, output);
  } else if (storage_.packing == Packing::kMipiRaw10) {
    unpack_raw10(groups, count, output);
  } else {
    reverse_words(groups, count * info.stored_bytes, info.swapped_bytes, info.stored_bytes, output);
  }
}

uint64_t Unpacker::capture_offset(uint64_t bus_offset) const {
  const PackingInfo& info = packing_info(storage_.packing);
  const uint64_t distance = bus_offset - std::min(bus_offset, start_);
  return storage_.padding.offset_of(first_group_ + distance * info.stored_bytes / info.bus_bytes);
}

uint64_t Unpacker::bus_offset(uint64_t capture_offset) const {
  const PackingInfo& info = packing_info(storage_.packing);
  const uint64_t payload = std::max(storage_.padding.payload_before(capture_offset), first_group_);
  return start_ +
         ((payload - first_group_) * info.bus_bytes + info.stored_bytes - 1) / info.stored_bytes;
}

}  // namespace bt656
