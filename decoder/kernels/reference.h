// SPDX-License-Identifier: LGPL-2.1-or-later
// The kernels in plain C++: what they are tested against, and what runs without vectors.
#pragma once

#include "decoder/kernels/search.h"
#include "decoder/kernels/unpack.h"

namespace bt656::reference {

void unpack_to_bytes(const UnpackPlan& plan, const uint8_t* source, size_t quads, uint8_t* row);
void unpack_to_planes(const UnpackPlan& plan, const uint8_t* source, size_t quads,
                      const PlanarRow& row);
void unpack_to_420(const UnpackPlan& plan, const uint8_t* upper, const uint8_t* lower, size_t quads,
                   const Rows420& rows);

void unpack_v210(const uint8_t* in, size_t words32, uint8_t* out);
void unpack_raw10(const uint8_t* in, size_t groups, uint8_t* out);
void reverse_words(const uint8_t* in, size_t bytes, int word_bytes, int group_bytes, uint8_t* out);

size_t find_patterns(std::span<const uint8_t> bytes, const BytePattern& pattern,
                     std::span<size_t> places);
size_t find_sync_hint(std::span<const uint8_t> bytes);
size_t find_other_word(std::span<const uint8_t> bytes, uint32_t mask, uint32_t value);

}  // namespace bt656::reference
