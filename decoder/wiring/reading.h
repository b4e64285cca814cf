// SPDX-License-Identifier: LGPL-2.1-or-later
// How to read a capture, and what is wrong with the wiring that made it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "decoder/signal/format.h"
#include "decoder/signal/storage.h"

namespace bt656 {

// The only lane of a one-lane bus counts as Y, as it does in `y-bits`.
enum class Lane { kY, kC };

struct DataLine {
  Lane lane = Lane::kY;
  int bit = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied 0 for a pointer.
  auto operator<=>(const DataLine&) const = default;
};

struct WiringFault {
  enum class Kind {
    kStuck,      // One line, at `level`.
    kDead,       // A lane, or `pairs`, at `level`.
    kBridged,    // Two lines.
    kInverted,   // Lines, a lane, the bus, or `pairs`.
    kSlipped,    // `pairs` are taken `amount` bit times late; early if negative.
    kExchanged,  // Two lines, or `pairs` that have changed places.
    kReversed,   // The bits of a lane, of the bus, or of `pairs`.
    kScrambled,  // The lines are in no usual order.
    kLate,       // Lines, a lane or `pairs`, by `amount` clocks.
    kDoubled,    // Every sample is there twice.
  };

  Kind kind = Kind::kScrambled;
  std::vector<DataLine> lines;  // Where single lines are meant.
  std::optional<Lane> lane;     // Where one whole lane is.
  std::string pairs;            // LVDS pairs, a letter each: A to D, and in double mode E to H.
  int amount = 0;
  int level = 0;
  bool uncertain = false;  // Other faults would give the same bits with so plain a picture.
  std::string message;     // What is wrong, and what to do.

  // Whether the pictures are wrong for all that a reader can do.
  [[nodiscard]] bool loses_bits() const { return kind <= Kind::kBridged; }
  bool operator==(const WiringFault&) const = default;
};

struct Reading {
  Storage storage;
  // Of the bytes that an Unpacker gives. It undoes the faults, and is named `custom` unless a named
  // layout reads the same bits.
  LineFormat line;
  // The same bus without the faults.
  Layout sound_layout;
  std::vector<WiringFault> faults;
  // Neither the codes nor the picture tell the lines of each group apart. They are taken in the
  // simplest order.
  std::vector<std::vector<DataLine>> doubts;
  // A late first lane looks just like the other lane order in a capture that starts in mid-word.
  // This is the fault for the case that the capture holds whole words.
  std::optional<WiringFault> skew_if_aligned;

  bool operator==(const Reading&) const = default;
};

// "Y3", or "D3" on a bus with one lane.
std::string line_name(const Layout& layout, DataLine line);

// A sentence on the doubts and how to settle them. Empty if there are none.
std::string doubt_text(const Reading& reading);

// All the faults and doubts in one message. Empty if there is no fault.
std::string fault_warning(const Reading& reading);

}  // namespace bt656
