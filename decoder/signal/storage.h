// SPDX-License-Identifier: LGPL-2.1-or-later
// What a capture's storage does to the bus words beyond placing their bits: packing and padding.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace bt656 {

// The values are those of the elements' `packing` enum.
enum class Packing {
  kNone,
  kV210,
  kMipiRaw10,
  kSwap8In16,
  kSwap8In32,
  kSwap8In64,
  kSwap16In32,
  kSwap16In64,
  kSwap32In64,
};

// A group of stored bytes becomes a group of bus bytes. Ten-bit samples become 16-bit words.
struct PackingInfo {
  const char* name;
  const char* description;
  int stored_bytes;
  int bus_bytes;
  int swapped_bytes = 0;  // The size of the words whose order is reversed.
};

inline constexpr std::array<PackingInfo, 9> kPackings = {{
    {"none", "The bus words as they come", 1, 1},
    {"v210", "v210: three 10-bit samples in 32 bits", 4, 6},
    {"raw10", "MIPI RAW10: four 10-bit samples in five bytes", 5, 8},
    {"swap-8in16", "16-bit DMA words with their bytes in reverse order", 2, 2, 1},
    {"swap-8in32", "32-bit DMA words with their bytes in reverse order", 4, 4, 1},
    {"swap-8in64", "64-bit DMA words with their bytes in reverse order", 8, 8, 1},
    {"swap-16in32", "32-bit DMA words with their 16-bit halves in reverse order", 4, 4, 2},
    {"swap-16in64", "64-bit DMA words with their 16-bit parts in reverse order", 8, 8, 2},
    {"swap-32in64", "64-bit DMA words with their 32-bit halves in reverse order", 8, 8, 4},
}};

constexpr const PackingInfo& packing_info(Packing packing) {
  return kPackings.at(static_cast<size_t>(packing));
}

// Bytes that are not the bus's: `size` of them at `offset` in every `period` of the capture.
struct Padding {
  uint64_t size = 0;
  uint64_t period = 0;
  uint64_t offset = 0;

  // How many of the capture's bytes before `end` are not padding.
  [[nodiscard]] uint64_t payload_before(uint64_t end) const;
  // Where the capture has the byte that has `payload` such bytes before it.
  [[nodiscard]] uint64_t offset_of(uint64_t payload) const;

  bool operator==(const Padding&) const = default;
};

// "12/16380+0": size, period and offset. Empty for none.
std::string padding_text(const Padding& padding);
// The offset may be left out. Throws std::invalid_argument, worded for users.
Padding parse_padding(std::string_view text);

struct Storage {
  Packing packing = Packing::kNone;
  int phase = 0;  // The bytes before the first whole group, padding not counted.
  Padding padding;

  [[nodiscard]] bool plain() const { return packing == Packing::kNone && padding.size == 0; }
  // The capture's bytes for each byte of the bus.
  [[nodiscard]] double expansion() const;
  // For the bytes from `offset` on, if `lost` bytes before them are missing and not counted.
  [[nodiscard]] Storage after_loss(uint64_t offset, uint64_t lost) const;

  bool operator==(const Storage&) const = default;
};

// For users. Empty if it is plain.
std::string storage_text(const Storage& storage);

}  // namespace bt656
