// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "control/models/packet_pattern.h"
#include "control/settings/id.h"

namespace fcb {

// One number in a packet. Several properties can show one cell: zoom-ratio and zoom-position both
// show Id::kZoomPosition, and shutter shows Id::kShutterPosition.
struct RawField {
  Id cell;
  Raw raw;

  bool operator==(const RawField&) const = default;
};
using RawFields = std::vector<RawField>;

// What is known of a camera, in its own numbers: most switches are kRawOn or kRawOff.
class RawState {
 public:
  std::optional<Raw> get(Id cell) const { return cells_.at(static_cast<size_t>(cell)); }
  void set(Id cell, Raw raw) { cells_.at(static_cast<size_t>(cell)) = raw; }
  void forget(Id cell) { cells_.at(static_cast<size_t>(cell)).reset(); }
  void apply(std::span<const RawField> fields) {
    for (const RawField& field : fields) {
      set(field.cell, field.raw);
    }
  }

  bool operator==(const RawState&) const = default;

 private:
  std::array<std::optional<Raw>, kIdCount> cells_;
};

inline constexpr Raw kRawOn = 2;
inline constexpr Raw kRawOff = 3;
inline constexpr Raw kRawOnInColor = 4;  // of the night modes

// Id::kDirectMove: the "direct" commands under way, for the mode conditions.
inline constexpr Raw kNoDirectMove = 0;
inline constexpr Raw kZoomDirectMove = 1;
inline constexpr Raw kFocusDirectMove = 2;  // may be or-ed with kZoomDirectMove
inline constexpr Raw kZoomFocusDirectMove = 4;

}  // namespace fcb
