// SPDX-License-Identifier: LGPL-2.1-or-later
// SAV and EAV codes: the XY word, and a whole code's bytes in a layout.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "decoder/signal/layout.h"

namespace bt656 {

struct CodeFlags {
  bool field = false;     // F
  bool vertical = false;  // V: the line is blanking.
  bool eav = false;       // H

  bool operator==(const CodeFlags&) const = default;
};

enum class Protection { kPresent, kAbsent };

// From best to worst.
enum class CodeState { kExact, kCorrected, kUncorrectable, kMissing };

struct Code {
  CodeState state = CodeState::kMissing;
  CodeFlags flags;

  [[nodiscard]] bool present() const { return state != CodeState::kMissing; }
  [[nodiscard]] bool readable() const { return state <= CodeState::kCorrected; }
};

uint8_t encode_xy(CodeFlags flags, Protection protection = Protection::kPresent);
Code decode_xy(uint8_t xy, Protection protection = Protection::kPresent);
// Weighs the copies from both lanes.
Code decode_xy(uint8_t first, uint8_t second, Protection protection = Protection::kPresent);

inline constexpr int kNotCode = -1;
inline constexpr int kXyWord = 3;
// Which of a code's four words this sample of this quad carries.
int code_word(CodePlacement codes, int quad, int sample);

// Writes layout.code_quads() quads. A lane without the code gets the blanking level.
void write_code(const Layout& layout, uint8_t xy, uint8_t* bytes);

// Bytes with don't-care bits.
struct BytePattern {
  static constexpr size_t kCapacity = kLongestQuadSpan;

  std::array<uint8_t, kCapacity> mask{};
  std::array<uint8_t, kCapacity> value{};
  size_t size = 0;

  [[nodiscard]] bool matches(const uint8_t* bytes) const;
  [[nodiscard]] int fixed_bits() const;
  bool operator==(const BytePattern&) const = default;
};

// These fix the top `bits` bits of each word. Eight is enough to find a code, and lets in the 8-bit
// sources that send 3FC for 3FF.
BytePattern preamble_pattern(const Layout& layout, int bits = 8);
BytePattern code_pattern(const Layout& layout, uint8_t xy);

// One black quad.
BytePattern blanking_pattern(const Layout& layout);

// Reads the XY word or words of the code at `bytes`, without a look at its preamble.
Code read_xy(const Layout& layout, const uint8_t* bytes, Protection protection);

// Whether the first two words are a preamble's, as in a code that was broken after them.
bool starts_like_code(const Layout& layout, const uint8_t* bytes);

}  // namespace bt656
