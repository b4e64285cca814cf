// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "control/settings/choices.h"
#include "control/settings/setting.h"

// Shorthand for writing the table of settings.
namespace fcb::setting_rows {

using enum Id;

struct Span {
  double minimum;
  double maximum;
  double fallback = 0;
  const char* unit = "";
};

constexpr Setting boolean(Id id, const char* name, const char* help, unsigned flags = kSaved,
                          bool fallback = false) {
  return {id, name, ValueType::kBool, help, flags, 0, 1, fallback ? 1.0 : 0.0};
}

constexpr Setting number(ValueType type, Id id, const char* name, Span span, const char* help,
                         unsigned flags) {
  return {id, name, type, help, flags, span.minimum, span.maximum, span.fallback, span.unit};
}

constexpr Setting integer(Id id, const char* name, Span span, const char* help,
                          unsigned flags = kSaved) {
  return number(ValueType::kInt, id, name, span, help, flags);
}

constexpr Setting real(Id id, const char* name, Span span, const char* help,
                       unsigned flags = kSaved) {
  return number(ValueType::kDouble, id, name, span, help, flags);
}

constexpr Setting exposure_time(Id id, const char* name, double fallback, const char* help,
                                unsigned flags = kSaved) {
  return number(ValueType::kFraction, id, name, {0, 1, fallback, "s"}, help, flags);
}

template <size_t N>
constexpr Setting choice(Id id, const char* name, const Choices<N>& values, const char* help,
                         unsigned flags = kSaved, int fallback = 0) {
  Setting row = number(ValueType::kEnum, id, name, {0, N - 1, fallback * 1.0}, help, flags);
  row.choices = values.names;
  row.choice_help = values.help;
  return row;
}

constexpr Setting text(Id id, const char* name, const char* help, unsigned flags = kSaved) {
  return {id, name, ValueType::kText, help, flags};
}

constexpr Setting action(Id id, const char* name, const char* help, unsigned flags = 0,
                         std::span<const Id> parameters = {}, ValueType result = ValueType::kNone) {
  return {id, name, result, help, flags, 0, 0, 0, "", {}, {}, parameters};
}

constexpr Setting internal(Id id, const char* name) {
  return {id, name, ValueType::kInt, ""};
}

inline constexpr unsigned kUnsaved = 0;
inline constexpr unsigned kStored = kSaved | kEeprom;
inline constexpr unsigned kInRegister = kStored | kRegister;
inline constexpr unsigned kLive = kControllable | kFrameMeta;
inline constexpr unsigned kMotor = kControllable | kLensSpeed;
inline constexpr unsigned kSlow = kRepeatable | kLongRunning;

inline constexpr Span kByte = {0, 255};
inline constexpr Span kSevenBits = {0, 127};
inline constexpr Span kWord = {0, 0xFFFF};
inline constexpr Span kSpeed = {-8, 8};
inline constexpr Span kAngle = {-180, 360, 0, "degrees"};

}  // namespace fcb::setting_rows
