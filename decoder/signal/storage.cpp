// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/signal/storage.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <stdexcept>

namespace bt656 {
namespace {

constexpr uint64_t kLongestPaddingPeriod = uint64_t{1} << 30;

// Counted from the end of the last padding before the capture's start, or across it.
uint64_t payload_since_padding(const Padding& padding, uint64_t distance) {
  const uint64_t payload = padding.period - padding.size;
  return distance / padding.period * payload + std::min(distance % padding.period, payload);
}

uint64_t lead_of(const Padding& padding) {
  return padding.period - (padding.offset + padding.size) % padding.period;
}

}  // namespace

uint64_t Padding::payload_before(uint64_t end) const {
  if (size == 0) {
    return end;
  }
  const uint64_t lead = lead_of(*this);
  return payload_since_padding(*this, lead + end) - payload_since_padding(*this, lead);
}

uint64_t Padding::offset_of(uint64_t payload) const {
  if (size == 0) {
    return payload;
  }
  const uint64_t lead = lead_of(*this);
  const uint64_t count = payload + payload_since_padding(*this, lead);
  return count / (period - size) * period + count % (period - size) - lead;
}

std::string padding_text(const Padding& padding) {
  return padding.size == 0 ? ""
                           : fmt::format("{}/{}+{}", padding.size, padding.period, padding.offset);
}

Padding parse_padding(std::string_view text) {
  Padding padding;
  if (text.empty()) {
    return padding;
  }
  const char* at = text.data();
  const char* const end = at + text.size();
  const auto number = [&](uint64_t& value) {
    const auto result = std::from_chars(at, end, value);
    at = result.ptr;
    return result.ec == std::errc();
  };
  const auto sign = [&](char wanted) { return at != end && *at++ == wanted; };
  const bool read = number(padding.size) && sign('/') && number(padding.period) &&
                    (at == end || (sign('+') && number(padding.offset) && at == end));
  if (!read || padding.size == 0 || padding.size >= padding.period ||
      padding.offset >= padding.period || padding.period > kLongestPaddingPeriod) {
    throw std::invalid_argument(fmt::format(
        "padding=\"{}\" is not SIZE/PERIOD+OFFSET in bytes, with the size and the offset below "
        "the period: 12/16380+0 is a header of 12 bytes at the start of every 16380",
        text));
  }
  return padding;
}

double Storage::expansion() const {
  const PackingInfo& info = packing_info(packing);
  const double padded = padding.size == 0 ? 1
                                          : static_cast<double>(padding.period) /
                                                static_cast<double>(padding.period - padding.size);
  return padded * info.stored_bytes / info.bus_bytes;
}

Storage Storage::after_loss(uint64_t offset, uint64_t lost) const {
  Storage later = *this;
  if (padding.size != 0) {
    later.padding.offset =
        (padding.offset + padding.period - lost % padding.period) % padding.period;
  }
  const uint64_t group = packing_info(packing).stored_bytes;
  const uint64_t into_group = (padding.payload_before(offset + lost) + group - phase) % group;
  later.phase =
      static_cast<int>((later.padding.payload_before(offset) + group - into_group) % group);
  return later;
}

std::string storage_text(const Storage& storage) {
  std::string text;
  if (storage.packing != Packing::kNone) {
    text = packing_info(storage.packing).description;
  }
  if (const Padding& padding = storage.padding; padding.size != 0) {
    text += fmt::format("{}{} bytes of padding or header in every {}, first at byte {}",
                        text.empty() ? "" : "; ", padding.size, padding.period, padding.offset);
  }
  return text;
}

}  // namespace bt656
