// SPDX-License-Identifier: LGPL-2.1-or-later
// A capture to which a test does what a bad board would.
#pragma once

#include <gmock/gmock.h>

#include <functional>
#include <ostream>

#include "decoder/check/bus_word.h"
#include "decoder/check/checker.h"
#include "tests/rasters/raster.h"

namespace bt656::check {

using rasters::Bytes;

// In ten bits, for the quad at pixel `x` of the frame's `line`.
using Scene = std::function<Quad(int x, int line)>;
Quad smooth_scene(int x, int line);
Quad colour_bars(int x, int line);
Scene flat_scene(int luma, int cb, int cr);  // In eight bits.

struct Signal {
  // Its picture is noise.
  explicit Signal(std::string_view layout_name, const Standard& raster = small_progressive(),
                  int frames = 3);
  explicit Signal(const rasters::Stream& source);

  static Standard small_progressive() { return rasters::progressive(128, 40); }
  static Standard small_interlaced() { return rasters::interlaced(128, 40); }

  Signal& paint(const Scene& scene);
  // Each clock's two lanes pass through `change`, from this byte on. One lane counts as `y`.
  Signal& rewire(const std::function<void(uint16_t& y, uint16_t& c)>& change, size_t from = 0);
  Signal& stick(DataLine wire, int level, size_t from = 0);
  Signal& exchange(DataLine one, DataLine other);
  Signal& bridge(DataLine one, DataLine other, bool high_wins);
  Signal& delay(Lane lane, int clocks);
  Signal& edit_quad(size_t offset, const std::function<void(Quad&)>& change);
  // On each lane that has the code. `bits` are those of an eight-bit word.
  Signal& flip_xy(size_t code_offset, int bits);
  Signal& erase(size_t offset, size_t count);
  Signal& repeat(size_t offset, size_t count);

  [[nodiscard]] Result check(CheckOptions options = {}) const;

  rasters::Stream stream;
  Bytes bytes;
};

// These frames of the test pattern.
Signal pattern_signal(const char* layout, const std::vector<uint32_t>& frames,
                      const Standard& raster = rasters::progressive(160, 24));

Result check_bytes(std::span<const uint8_t> bytes, CheckOptions options = {});

std::string notes_of(const Result& result);

void PrintTo(const Result& result, std::ostream* out);

// "kind cause", then the pairs or lines, and the level or the amount: "stuck-bit stuck y3 0".
std::string leading(const Result& result);

MATCHER_P(LeadsWith, expected, std::string("leads with ") + expected) {
  *result_listener << "leads with " << leading(arg);
  return leading(arg) == expected;
}

MATCHER(Passes, "has no finding") {
  return arg.passed();
}

}  // namespace bt656::check
