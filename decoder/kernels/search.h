// SPDX-License-Identifier: LGPL-2.1-or-later
// Searches, in the best instruction set that the processor has. Each returns an index into `bytes`,
// or its size where there is none.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "decoder/signal/code.h"

namespace bt656 {

// The first place where the whole pattern lies.
size_t find_pattern(std::span<const uint8_t> bytes, const BytePattern& pattern);

// Fills `places`, which is not empty, with the first such places, and returns how many there are.
size_t find_patterns(std::span<const uint8_t> bytes, const BytePattern& pattern,
                     std::span<size_t> places);

// A sync hint is a 00 with another 00 or an FF close by. The preambles of all named layouts hold
// one, and noise has one in about 11,000 bytes, so that one pass serves them all.
inline constexpr size_t kHintBytesBefore = 2;
inline constexpr size_t kHintBytesAfter = 4;
size_t find_sync_hint(std::span<const uint8_t> bytes);

// The first little-endian 32-bit word whose bits under `mask` differ from those of `value`.
size_t find_other_word(std::span<const uint8_t> bytes, uint32_t mask, uint32_t value);

}  // namespace bt656
