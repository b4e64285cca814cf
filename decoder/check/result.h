// SPDX-License-Identifier: LGPL-2.1-or-later
// All that a check has found out, for the reports to show.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "decoder/check/diagnosis/code_list.h"
#include "decoder/check/finding.h"
#include "decoder/wiring/wiring_properties.h"

namespace bt656::check {

// What was not seen is empty. Lines are numbered as in the nearest standard.
struct Timing {
  std::optional<int> width;
  std::optional<int> clocks_per_line;
  std::optional<int> blanking_clocks;  // With the codes. A short trace may show only this.
  std::optional<int> height;
  std::optional<int> total_lines;
  std::optional<bool> interlaced;
  // By F.
  std::array<std::optional<int>, 2> first_active_line;
  std::array<std::optional<int>, 2> last_active_line;
  std::array<std::optional<int>, 2> first_field_line;
};

struct WireActivity {
  DataLine wire;
  bool changes = false;  // Anywhere in the picture.
  // Shares of a sample of the picture's clocks.
  double high = 0;
  double toggles = 0;
};

struct WireErrors {
  DataLine wire;
  uint64_t errors = 0;
};

struct PatternResult {
  uint64_t bits_per_wire = 0;
  std::vector<WireErrors> wires;
  std::optional<uint64_t> first_frame;
  std::optional<uint64_t> last_frame;
  uint64_t dropped = 0;
  uint64_t repeated = 0;
  uint64_t out_of_order = 0;

  [[nodiscard]] double error_rate(const WireErrors& wire) const {
    return bits_per_wire == 0
               ? 0
               : static_cast<double>(wire.errors) / static_cast<double>(bits_per_wire);
  }
};

struct Image {
  int width = 0;
  int height = 0;
  std::vector<uint8_t> rgb;
};

// A fault's place in the raster, in shares of its width (from the EAV) and height.
struct RasterMark {
  Kind kind = Kind::kCodeMissing;
  double x = 0;
  double y = 0;
};

// Faults in equal parts of the capture.
struct Timeline {
  uint64_t bytes_per_step = 1024;
  std::vector<uint64_t> faults;
};

// What a capture card's driver said of its buffers.
struct BufferCounts {
  uint64_t received = 0;
  uint64_t dropped = 0;
  uint64_t flagged = 0;  // Received, but marked as corrupt.
};

struct Result {
  uint64_t bytes = 0;
  uint64_t frames = 0;
  uint64_t damaged_frames = 0;
  uint64_t lines = 0;
  uint64_t codes = 0;
  bool complete = true;  // The input was read to its end.
  std::optional<BufferCounts> buffers;

  // Its layout undoes the faults, and has the sound one's name unless it has one of its own.
  std::optional<Reading> reading;
  WiringProperties properties;         // Those of bt656parse that select the reading.
  std::vector<FoundCode> first_codes;  // Of a trace that is too short for a lock.
  Timing timing;
  const Standard* standard = nullptr;  // The expected one, or else the nearest.

  std::vector<Finding> findings;  // The likely cause first.
  std::vector<std::string> notes;
  std::vector<WireActivity> activity;
  std::optional<PatternResult> pattern;
  Timeline timeline;

  bool playable = false;  // Whether bt656parse gets the pictures from the capture.

  Image picture;
  Image raster;
  std::vector<RasterMark> marks;

  [[nodiscard]] const Layout& layout() const { return reading.value().line.layout; }
  [[nodiscard]] bool passed() const { return findings.empty(); }
};

}  // namespace bt656::check
