// SPDX-License-Identifier: LGPL-2.1-or-later
// Reads the codes of one layout, and what lies around them.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>

#include "decoder/signal/code.h"
#include "decoder/signal/format.h"

namespace bt656 {

// A BytePattern that compares eight bytes at a time, and so may read up to seven more.
class WordPattern {
 public:
  WordPattern() = default;
  explicit WordPattern(const BytePattern& pattern);

  [[nodiscard]] bool matches(const uint8_t* bytes) const {
    for (size_t index = 0; index < words_; ++index) {
      uint64_t word = 0;
      std::memcpy(&word, bytes + index * sizeof word, sizeof word);
      if ((word & mask_[index]) != value_[index]) {
        return false;
      }
    }
    return true;
  }

 private:
  std::array<uint64_t, BytePattern::kCapacity / 8> mask_{};
  std::array<uint64_t, BytePattern::kCapacity / 8> value_{};
  size_t words_ = 0;
};

class CodeReader {
 public:
  explicit CodeReader(const LineFormat& format);

  [[nodiscard]] Code read(const uint8_t* bytes) const;
  // Whether `code`, read from `bytes`, can be the SAV or EAV that is due there.
  [[nodiscard]] bool fits(const Code& code, const uint8_t* bytes, bool eav) const;

  [[nodiscard]] const BytePattern& preamble() const { return preamble_; }
  [[nodiscard]] const WordPattern& exact(CodeFlags flags) const {
    return exact_[(flags.field ? 4 : 0) + (flags.vertical ? 2 : 0) + (flags.eav ? 1 : 0)];
  }

 private:
  Layout layout_;
  Layout reversed_;
  Protection protection_;
  BytePattern preamble_;
  std::array<WordPattern, 8> exact_;
};

// Whether the chroma beside a code that is on Y alone is at its blanking level.
bool has_blank_chroma(const Layout& layout, const uint8_t* code);

// The samples whose top eight bits are 00 or FF.
int count_reserved(const LineFormat& format, const uint8_t* pixels);

}  // namespace bt656
