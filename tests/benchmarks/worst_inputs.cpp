// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/benchmarks/worst_inputs.h"

#include <algorithm>
#include <random>

#include "tests/benchmarks/odd_captures.h"
#include "tests/rasters/raster.h"

namespace benchmarks {
namespace {

using rasters::Bytes;
using rasters::operator+;

constexpr size_t kRandomBytes = 4 << 20;
constexpr size_t kHdLineBytes = 4400;

Bytes hd_frame(const char* layout = "bt1120-cy") {
  return rasters::Stream(rasters::standard("1080p60"), layout, 1).bytes();
}

Bytes small_frames(int width, int height, const char* layout, int frames) {
  return rasters::Stream(rasters::progressive(width, height), layout, frames).bytes();
}

Bytes odd_frame(std::string_view name) {
  const std::vector<OddCapture> captures = odd_captures();
  const auto capture = std::ranges::find(captures, name, &OddCapture::name);
  return capture->make(hd_frame(capture->layout));
}

Bytes drawn_from(const std::vector<Bytes>& pieces) {
  std::mt19937 random(1);
  Bytes bytes;
  while (bytes.size() < kRandomBytes) {
    const Bytes& piece = pieces[random() % pieces.size()];
    bytes.insert(bytes.end(), piece.begin(), piece.end());
  }
  return bytes;
}

Bytes codes_without_raster(size_t longest_gap) {
  std::vector<Bytes> pieces;
  for (size_t gap = 0; gap < longest_gap; gap += 1 + longest_gap / 64) {
    for (const uint8_t xy : {0x80, 0x9D, 0xAB, 0xB6}) {
      pieces.push_back(Bytes{0xFF, 0xFF, 0, 0, 0, 0, xy, xy} + Bytes(gap * 4, 0x40));
    }
  }
  return drawn_from(pieces);
}

// A few bytes are lost after about every `period`.
Bytes with_slips(const Bytes& sound, size_t period) {
  std::mt19937 random(1);
  Bytes bytes;
  for (size_t begin = 0; begin < sound.size();) {
    const size_t end = std::min(begin + period / 2 + random() % period, sound.size());
    bytes.insert(bytes.end(), sound.data() + begin, sound.data() + end);
    begin = end + 1 + random() % 9;
  }
  return bytes;
}

Bytes with_bit_errors(Bytes bytes, size_t period) {
  std::mt19937 random(1);
  for (size_t count = bytes.size() / period; count > 0; --count) {
    bytes[random() % bytes.size()] ^= 1U << random() % 8;
  }
  return bytes;
}

// Some bits of the bus are inverted, and others after every `period`.
Bytes with_changing_wiring(Bytes bytes, size_t period) {
  const Bytes masks = rasters::noise(bytes.size() / period * 2 + 2, 1);
  for (size_t index = 0; index < bytes.size(); ++index) {
    bytes[index] ^= masks[index / period * 2 + index % 2];
  }
  return bytes;
}

Bytes changing_layouts(int width, int height) {
  Bytes bytes;
  for (const char* layout : {"bt656", "bt1120-cy-10le", "lvds", "bt1120-yc", "bt656-reversed"}) {
    bytes = bytes + small_frames(width, height, layout, 2);
  }
  return bytes;
}

Bytes changing_widths(int height) {
  Bytes bytes;
  for (int width = 64; width < 96; width += 2) {
    bytes = bytes + small_frames(width, height, "bt1120-cy", 2);
  }
  return bytes;
}

Bytes in_bursts(Bytes bytes, size_t period) {
  for (size_t index = 0; index < bytes.size(); ++index) {
    bytes[index] = index / period % 2 == 0 ? bytes[index] : 0;
  }
  return bytes;
}

std::vector<WorstInput> inputs_without_raster() {
  return {{"two-lane-preambles", [] { return Bytes{0xFF, 0xFF, 0, 0, 0, 0}; }},
          {"10-bit-preambles", [] { return Bytes{0xFF, 3, 0, 0, 0, 0}; }},
          {"random-00-and-ff",
           [] {
             return drawn_from({{0}, {0xFF}});
           }},
          {"random-code-bytes",
           [] {
             return drawn_from({{0xFF, 0, 0}, {0x80}, {0x9D}, {0xAB}, {0xB6}});
           }},
          {"random-strobes",
           [] {
             return drawn_from({Bytes(256, 0), Bytes(128, 4), Bytes(64, 7)});
           }},
          {"dense-codes-without-raster", [] { return codes_without_raster(16); }},
          {"sparse-codes-without-raster", [] { return codes_without_raster(1000); }},
          {"one-line-of-noise", [] { return rasters::noise(kHdLineBytes, 1); }},
          {"sav-only",
           [] {
             return Bytes{0xFF, 0, 0, 0x80} + rasters::noise(1436, 1);
           }},
          {"bursts-of-noise", [] { return in_bursts(rasters::noise(kRandomBytes, 1), 1 << 18); }}};
}

std::vector<WorstInput> inputs_that_break_the_lock() {
  return {
      {"slip-every-2-lines", [] { return with_slips(hd_frame(), 2 * kHdLineBytes); }},
      {"slip-every-20-lines", [] { return with_slips(hd_frame(), 20 * kHdLineBytes); }},
      {"slips-in-short-lines", [] { return with_slips(small_frames(32, 64, "bt656", 99), 1000); }},
      {"slips-in-scattered", [] { return with_slips(odd_frame("16-scattered-in-32"), 200'000); }},
      {"slips-in-usb-headers", [] { return with_slips(odd_frame("usb-headers"), 500'000); }},
      {"slips-in-v210", [] { return with_slips(odd_frame("v210"), 500'000); }},
      {"bit-errors", [] { return with_bit_errors(hd_frame(), 16); }},
      {"bursts-of-signal", [] { return in_bursts(hd_frame(), 100'000); }},
      {"new-wiring-every-20-lines",
       [] { return with_changing_wiring(hd_frame(), 20 * kHdLineBytes); }},
      {"new-wiring-every-200-lines",
       [] { return with_changing_wiring(hd_frame(), 200 * kHdLineBytes); }},
      {"new-layout-every-4-kb", [] { return changing_layouts(32, 16); }},
      {"new-layout-every-400-kb", [] { return changing_layouts(320, 240); }},
      {"new-width-every-4-kb", [] { return changing_widths(8); }},
      {"smallest-frames", [] { return small_frames(16, 2, "bt656", 1); }}};
}

}  // namespace

std::vector<WorstInput> worst_inputs() {
  std::vector<WorstInput> inputs;
  for (const auto& worst : rasters::worst_cases()) {
    inputs.push_back({worst.first, [=] { return worst.second; }});
  }
  return inputs + inputs_without_raster() + inputs_that_break_the_lock();
}

}  // namespace benchmarks
