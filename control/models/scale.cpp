// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/scale.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>

#include "control/settings/name_folding.h"
#include "control/settings/value_text.h"

namespace fcb {
namespace {

using ScaleKind = Scale::Kind;
using ScalePoints = std::span<const ScalePoint>;

constexpr double kSlack = 1e-6;
constexpr int kMaskLetterCount = 24;
constexpr Raw kSignBit = 0x100;

struct Bounds {
  double low;
  double high;

  bool hold(double value) const { return value >= low - kSlack && value <= high + kSlack; }
};

bool is_area(ScaleKind kind) {
  return kind == ScaleKind::kWindow || kind == ScaleKind::kCorners;
}

bool in_stops(const Scale& scale) {
  return scale.kind == ScaleKind::kStops || scale.kind == ScaleKind::kShutter ||
         scale.kind == ScaleKind::kDistance;
}

Bounds bounds_of(const Scale& scale) {
  if (scale.points.empty()) {
    return {scale.offset + scale.step * scale.first, scale.offset + scale.step * scale.last};
  }
  Bounds bounds = {std::numeric_limits<double>::max(), std::numeric_limits<double>::lowest()};
  for (const ScalePoint& point : scale.points) {
    if (point.value != 0 || !in_stops(scale)) {
      bounds = {std::min(bounds.low, point.value), std::max(bounds.high, point.value)};
    }
  }
  return bounds;
}

template <typename Distance>
const ScalePoint& closest_point(ScalePoints points, Distance distance) {
  return *std::min_element(points.begin(), points.end(),
                           [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
}

std::optional<Raw> exact_point(ScalePoints points, double value) {
  for (const ScalePoint& point : points) {
    if (point.value == value) {
      return point.raw;
    }
  }
  return std::nullopt;
}

// A zoom's position is far closer to linear in the picture's width than in its magnification.
double straightened(const Scale& scale, double value) {
  return scale.kind == ScaleKind::kRatio ? 1 / value : value;
}

double interpolate_value(const Scale& scale, Raw raw) {
  size_t upper = 1;
  while (scale.points[upper].raw < raw) {
    ++upper;
  }
  const ScalePoint& a = scale.points[upper - 1];
  const ScalePoint& b = scale.points[upper];
  const double part = static_cast<double>(raw - a.raw) / static_cast<double>(b.raw - a.raw);
  return straightened(scale,
                      std::lerp(straightened(scale, a.value), straightened(scale, b.value), part));
}

Raw interpolate_raw(const Scale& scale, double value) {
  const auto brackets = [&](size_t upper) {
    return (value - scale.points[upper - 1].value) * (value - scale.points[upper].value) <= 0;
  };
  size_t upper = 1;
  while (upper + 1 < scale.points.size() && !brackets(upper)) {
    ++upper;
  }
  const ScalePoint& a = scale.points[upper - 1];
  const ScalePoint& b = scale.points[upper];
  const double start = straightened(scale, a.value);
  const double part = (straightened(scale, value) - start) / (straightened(scale, b.value) - start);
  return a.raw + std::lround(part * static_cast<double>(b.raw - a.raw));
}

Raw sign_extended(const Scale& scale, Raw raw) {
  if (scale.kind == ScaleKind::kSignMagnitude) {
    return (raw & kSignBit) != 0 ? -(raw & ~kSignBit) : raw;
  }
  const Raw modulus = Raw{1} << scale.signed_bits;
  return scale.signed_bits != 0 && raw >= modulus / 2 ? raw - modulus : raw;
}

Raw sign_packed(const Scale& scale, Raw number) {
  if (scale.kind == ScaleKind::kSignMagnitude) {
    return number < 0 ? kSignBit - number : number;
  }
  return scale.signed_bits != 0 ? number & ((Raw{1} << scale.signed_bits) - 1) : number;
}

std::optional<Raw> number_to_raw(const Scale& scale, double value) {
  if (value == 0 && scale.kind == ScaleKind::kZeroOrRange) {
    return 0;
  }
  if (scale.kind == ScaleKind::kExact || (value == 0 && in_stops(scale))) {
    return exact_point(scale.points, value);
  }
  if (scale.kind == ScaleKind::kShutter) {
    value = 1 / value;
  }
  const Bounds bounds = bounds_of(scale);
  if (!bounds.hold(value)) {
    return std::nullopt;
  }
  value = std::clamp(value, bounds.low, bounds.high);
  switch (scale.kind) {
    case ScaleKind::kNearest:
      return closest_point(scale.points, [&](auto& p) { return std::abs(p.value - value); }).raw;
    case ScaleKind::kStops:
    case ScaleKind::kShutter:
    case ScaleKind::kDistance:
      return closest_point(
                 scale.points,
                 [&](auto& p) { return std::abs(std::log(std::max(p.value, kSlack) / value)); })
          .raw;
    case ScaleKind::kCurve:
    case ScaleKind::kRatio:
      return interpolate_raw(scale, value);
    default:
      const double grains = (value - scale.offset) / scale.step / static_cast<double>(scale.grain);
      return sign_packed(scale, std::lround(grains) * scale.grain);
  }
}

std::optional<double> raw_to_number(const Scale& scale, Raw raw) {
  if (scale.points.empty()) {
    return scale.offset + scale.step * static_cast<double>(sign_extended(scale, raw));
  }
  const auto [lowest, highest] = std::minmax_element(
      scale.points.begin(), scale.points.end(), [](auto& a, auto& b) { return a.raw < b.raw; });
  if (raw < lowest->raw || raw > highest->raw) {
    return std::nullopt;
  }
  if (scale.kind == ScaleKind::kCurve || scale.kind == ScaleKind::kRatio) {
    return interpolate_value(scale, raw);
  }
  const ScalePoint& point =
      closest_point(scale.points, [&](auto& p) { return std::abs(p.raw - raw); });
  if (scale.kind != ScaleKind::kDistance && point.raw != raw) {
    return std::nullopt;
  }
  return point.value;
}

Value typed_number(ValueType type, double number) {
  const int whole = static_cast<int>(std::lround(number));
  if (type == ValueType::kFraction) {
    return whole == 0 ? Fraction{} : Fraction{1, whole};
  }
  if (type == ValueType::kDouble) {
    // Enough digits to find the same number again, and adding 0 turns -0 into 0.
    return std::round(number * 1e5) / 1e5 + 0.0;
  }
  return whole;
}

std::optional<Raw> letters_to_bits(std::string_view text) {
  Raw bits = 0;
  for (const char letter : folded_name(text)) {
    if (letter >= 'a' && letter < 'a' + kMaskLetterCount) {
      bits |= Raw{1} << (letter - 'a');
    } else if (letter != ',' && letter != ' ') {
      return std::nullopt;
    }
  }
  return bits;
}

std::string bits_to_letters(Raw bits) {
  std::string letters;
  for (int i = 0; i < kMaskLetterCount; ++i) {
    if ((bits >> i & 1) != 0) {
      letters += static_cast<char>('A' + i);
    }
  }
  return letters;
}

std::vector<int> window_edges(Raw raw) {
  const auto byte = [raw](int shift) { return static_cast<int>(raw >> shift & 0xFF); };
  return {byte(24), byte(16), byte(8), byte(0)};
}

std::optional<Raw> window_to_raw(const Scale& scale, const std::vector<int>& edges) {
  const auto spans = [&](int from, int to, Raw size) {
    const bool reversed = scale.kind == ScaleKind::kCorners && from > to;
    return (from < to || reversed) && std::min(from, to) >= 0 && std::max(from, to) <= size;
  };
  if (edges.empty() || !spans(edges[0], edges[2], scale.first) ||
      !spans(edges[1], edges[3], scale.last)) {
    return std::nullopt;
  }
  return edges[0] << 24 | edges[1] << 16 | edges[2] << 8 | edges[3];
}

std::optional<Raw> text_to_raw(const Scale& scale, const std::string& text) {
  if (scale.kind == ScaleKind::kLetters) {
    return letters_to_bits(text);
  }
  if (is_area(scale.kind)) {
    return window_to_raw(scale, parse_integers(text, 4));
  }
  if (scale.kind == ScaleKind::kLetter) {
    const std::string letter = folded_name(text);
    const bool valid = letter.size() == 1 && scale.accepts(letter[0] - 'a');
    return valid ? std::optional<Raw>(letter[0] - 'a') : std::nullopt;
  }
  for (const ScaleName& entry : scale.names) {
    if (text == entry.name) {
      return entry.raw;
    }
  }
  return std::nullopt;
}

bool takes_numbers(ScaleKind kind) {
  return kind != ScaleKind::kNone && kind != ScaleKind::kSwitch && kind != ScaleKind::kNames &&
         kind != ScaleKind::kLetter && kind != ScaleKind::kLetters && !is_area(kind) &&
         kind != ScaleKind::kText;
}

std::string describe_names(std::span<const ScaleName> entries) {
  std::vector<std::string_view> names;
  for (const ScaleName& entry : entries) {
    if (std::find(names.begin(), names.end(), entry.name) == names.end()) {
      names.emplace_back(entry.name);
    }
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

std::string describe_numbers(const Scale& scale, const Setting& setting) {
  const auto text = [&](double number) {
    return format_with_unit(setting, typed_number(setting.type, number));
  };
  const Bounds bounds = bounds_of(scale);
  if (scale.kind == ScaleKind::kExact &&
      static_cast<double>(scale.points.size()) < bounds.high - bounds.low) {
    std::vector<std::string> values;
    for (const ScalePoint& point : scale.points) {
      values.push_back(text(point.value));
    }
    return fmt::format("{}", fmt::join(values, ", "));
  }
  const bool reversed = scale.kind == ScaleKind::kShutter;
  const bool zero_apart = !bounds.hold(0) && number_to_raw(scale, 0).has_value();
  return fmt::format("{}{} to {}", zero_apart ? "0, or " : "",
                     text(reversed ? bounds.high : bounds.low),
                     text(reversed ? bounds.low : bounds.high));
}

}  // namespace

std::optional<Raw> Scale::to_raw(const Value& value) const {
  if (const auto* text = std::get_if<std::string>(&value)) {
    return text_to_raw(*this, *text);
  }
  if (const auto* boolean = std::get_if<bool>(&value)) {
    return kind == Kind::kSwitch ? std::optional<Raw>(*boolean ? last : first) : std::nullopt;
  }
  const std::optional<double> number = as_number(value);
  return number && takes_numbers(kind) ? number_to_raw(*this, *number) : std::nullopt;
}

std::optional<Value> Scale::to_value(ValueType type, Raw raw) const {
  if (takes_numbers(kind)) {
    const std::optional<double> number = raw_to_number(*this, raw);
    return number ? std::optional<Value>(typed_number(type, *number)) : std::nullopt;
  }
  if (is_area(kind)) {
    return fmt::format("{}", fmt::join(window_edges(raw), ","));
  }
  if (kind == Kind::kLetters) {
    return bits_to_letters(raw);
  }
  if (kind == Kind::kSwitch && accepts(raw)) {
    return raw != first;
  }
  for (const ScaleName& entry : names) {
    if (entry.raw == raw) {
      return std::string(entry.name);
    }
  }
  return std::nullopt;
}

bool Scale::accepts(Raw raw) const {
  const auto has_raw = [raw](const auto& entry) { return entry.raw == raw; };
  switch (kind) {
    case Kind::kSwitch:
      return raw == first || raw == last || raw == also_on;
    case Kind::kNames:
      return std::any_of(names.begin(), names.end(), has_raw);
    case Kind::kCurve:
    case Kind::kRatio:
      return raw >= points.front().raw && raw <= points.back().raw;
    case Kind::kLetter:
      return raw >= 0 && raw < kMaskLetterCount;
    case Kind::kLetters:
      return true;
    case Kind::kWindow:
    case Kind::kCorners:
      return window_to_raw(*this, window_edges(raw)).has_value();
    default:
      break;
  }
  if (!points.empty()) {
    return std::any_of(points.begin(), points.end(), has_raw);
  }
  if (signed_bits != 0 && raw >> signed_bits != 0) {
    return false;
  }
  const Raw number = sign_extended(*this, raw);
  return (number >= first && number <= last) || (number == 0 && kind == Kind::kZeroOrRange);
}

Raw Scale::greatest_raw() const {
  Raw greatest = std::max({first, last, also_on.value_or(0)});
  for (const ScalePoint& point : points) {
    greatest = std::max(greatest, point.raw);
  }
  for (const ScaleName& entry : names) {
    greatest = std::max(greatest, entry.raw);
  }
  return greatest;
}

Raw Scale::stepped(Raw raw, int steps) const {
  // Every setting that a camera can step fits in a byte.
  const int direction = steps < 0 ? -1 : 1;
  for (Raw next = raw + direction; steps != 0 && next >= 0 && next <= 0xFF; next += direction) {
    if (accepts(next)) {
      raw = next;
      steps -= direction;
    }
  }
  return raw;
}

std::string Scale::describe(const Setting& setting) const {
  switch (kind) {
    case Kind::kSwitch:
      return "true, false";
    case Kind::kNames:
      return describe_names(names);
    case Kind::kLetter:
      return "a letter from A to X";
    case Kind::kLetters:
      return "letters from A to X";
    case Kind::kWindow:
    case Kind::kCorners:
      return fmt::format("left,top,right,bottom within 0,0,{},{}", first, last);
    case Kind::kNone:
    case Kind::kText:
      return "text";
    default:
      return describe_numbers(*this, setting);
  }
}

}  // namespace fcb
