// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "control/models/packet_pattern.h"
#include "control/settings/setting.h"

namespace fcb {

struct ScalePoint {
  Raw raw;
  double value;

  bool operator==(const ScalePoint&) const = default;
};

struct ScaleName {
  Raw raw;
  const char* name;

  bool operator==(const ScaleName& other) const {
    return raw == other.raw && std::string_view(name) == other.name;
  }
};

// Maps between a camera's numbers and users' values.
struct Scale {
  enum class Kind : uint8_t {
    kNone,
    kSwitch,         // `first` is off and `last` is on
    kLinear,         // offset + step * raw, for raw from `first` to `last`
    kZeroOrRange,    // the number itself: 0, or `first` to `last`
    kSignMagnitude,  // `first` to `last`, with the sign in bit 8
    kNames,
    kExact,     // only the values in `points`
    kNearest,   // the nearest of `points`
    kStops,     // the nearest of `points` by ratio; a point of value 0 stands apart
    kShutter,   // as kStops, and `points` hold denominators
    kDistance,  // as kStops, and a position between two `points` reads as the nearer
    kCurve,     // interpolates between `points`
    kRatio,     // interpolates magnifications between `points`
    kLetter,    // one of the masks A to X
    kLetters,   // one bit for each of the masks A to X
    kWindow,    // left,top,right,bottom: a byte each, within `first` by `last`
    kCorners,   // as kWindow, from any corner to the opposite one
    kText,      // packets are made by a function of their own
  };

  Kind kind = Kind::kNone;
  Raw first = 0;
  Raw last = 0;
  double offset = 0;
  double step = 1;
  int signed_bits = 0;                      // the width of a two's complement number
  std::span<const ScalePoint> points = {};  // for interpolating, in rising order of `raw`
  std::span<const ScaleName> names = {};
  Raw grain = 1;                    // the camera holds only multiples of this
  std::optional<Raw> also_on = {};  // a switch's third number, which reads as true

  // Empty where the value is out of range.
  std::optional<Raw> to_raw(const Value& value) const;
  // Empty where the number has no meaning.
  std::optional<Value> to_value(ValueType type, Raw raw) const;
  bool accepts(Raw raw) const;
  // The greatest number that a packet has to hold.
  Raw greatest_raw() const;
  // Moves by whole steps, and stops at either end.
  Raw stepped(Raw raw, int steps) const;
  // What is allowed: "1x to 360x", "auto, manual".
  std::string describe(const Setting& setting) const;
};

}  // namespace fcb
