// SPDX-License-Identifier: LGPL-2.1-or-later
// Turns storages that no Layout can describe into ones that it can.
#pragma once

#include <cstddef>
#include <cstdint>

namespace bt656 {

// v210: three 10-bit samples in bits 0-29 of each little-endian 32-bit word. Writes them as
// little-endian 16-bit words, 6 bytes for 4.
void unpack_v210(const uint8_t* in, size_t words32, uint8_t* out);

// MIPI RAW10: the top eight bits of four samples, then a byte of their low bits, with the first
// sample's lowest. Writes them as little-endian 16-bit words, 8 bytes for 5.
void unpack_raw10(const uint8_t* in, size_t groups, uint8_t* out);

// Reverses the order of the words, of 1, 2 or 4 bytes, in each group of 2, 4 or 8 bytes. Bytes
// after the last whole group are not written. `out` may be `in`.
void reverse_words(const uint8_t* in, size_t bytes, int word_bytes, int group_bytes, uint8_t* out);

}  // namespace bt656
