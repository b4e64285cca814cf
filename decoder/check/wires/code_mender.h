// SPDX-License-Identifier: LGPL-2.1-or-later
// Puts back the codes that stuck or bridged lines broke, so that the parser can measure the rest.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "decoder/check/wires/explanation.h"
#include "decoder/signal/format.h"

namespace bt656::check {

class CodeMender {
 public:
  CodeMender(const LineFormat& line, const WireFault& fault);

  // Returns the stream so far, less a tail that may be the start of a code. The result is valid
  // until the next call.
  std::span<const uint8_t> push(std::span<const uint8_t> bytes);
  std::span<const uint8_t> finish();

 private:
  void mend_at(uint8_t* bytes) const;

  BytePattern broken_preamble_;
  size_t telling_byte_ = 0;  // The preamble's byte with the most ones.
  std::array<BytePattern, kFlagCombinations> broken_;
  std::array<BytePattern, kFlagCombinations> mended_;
  std::vector<uint8_t> buffer_;
  size_t delivered_ = 0;
};

}  // namespace bt656::check
