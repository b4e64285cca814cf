// SPDX-License-Identifier: LGPL-2.1-or-later
// How samples and codes lie in a capture's bytes. The parser, the encoder and the checker all work
// from this one description.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>

namespace bt656 {

// Two pixels: Cb, Y, Cr, Y.
using Quad = std::array<uint16_t, 4>;

enum class CodePlacement {
  kSerial,     // Four samples in a row, as in BT.656. On two lanes, the code is split over them.
  kBothLanes,  // A copy on each lane, as in BT.1120.
  kLumaOnly,
  kStrobes,          // No codes: DE and VSYNC frame the picture.
  kSerialLumaFirst,  // As kSerial, on a lane that sends Y Cb Y Cr.
};

constexpr bool is_serial(CodePlacement codes) {
  return codes == CodePlacement::kSerial || codes == CodePlacement::kSerialLumaFirst;
}

// The FCB's LVDS word, which is the only layout with strobes.
inline constexpr int kLvdsWordBytes = 4;
inline constexpr int kLvdsHsyncBit = 8;
inline constexpr int kLvdsVsyncBit = 9;
inline constexpr int kLvdsDataEnableBit = 10;

// Eight bytes a sample, each taken twice.
inline constexpr int kLongestQuad = 64;
// From a quad's first byte to the last that holds a bit of it.
inline constexpr int kLongestQuadSpan = 128;

struct Layout {
  std::string name;
  std::string description;
  int depth = 8;       // 8 or 10.
  int quad_bytes = 4;  // From one quad to the next.
  // bits[s][b] is where bit b of sample s lies in its quad: byte * 8 + bit, 0 the least
  // significant. A line that is late lies beyond quad_bytes.
  std::array<std::array<uint16_t, 10>, 4> bits{};
  Quad inverted{};      // The bits of each sample that arrive inverted.
  Quad unreliable{};    // Those that are stuck or bridged, which codes are read without.
  uint8_t channel = 0;  // What stands in XY's low bits if the protection bits do not.
  CodePlacement codes = CodePlacement::kSerial;
  bool two_lanes = false;  // Y and C have their own wires.
  bool reversed = false;   // `bits` undoes a bus that was wired in reverse.
  bool lvds = false;       // Each pixel is an LVDS word.
  int word_bytes = 1;  // A capture that starts on a bus word has its codes at multiples of this.

  // The bytes that `quads` quads in a row touch. Packed samples can reach into one byte more, and
  // the last bytes of a word may be unused.
  [[nodiscard]] size_t span(size_t quads) const;
  [[nodiscard]] int code_quads() const;
  [[nodiscard]] size_t code_bytes() const { return static_cast<size_t>(code_quads()) * quad_bytes; }
  [[nodiscard]] int pixels_in(size_t bytes) const {
    return static_cast<int>(bytes * 2 / static_cast<size_t>(quad_bytes));
  }
  [[nodiscard]] Quad blanking() const;

  // One bit at a time: the reference for the kernels, and fast enough for codes.
  [[nodiscard]] Quad read(const uint8_t* quad) const;
  void write(const Quad& samples, uint8_t* quad) const;  // Leaves other bits as they are.

  [[nodiscard]] Layout with_reversed_bits() const;
  [[nodiscard]] Layout with_swapped_chroma() const;

  bool operator==(const Layout&) const = default;
};

}  // namespace bt656
