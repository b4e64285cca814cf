// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <array>

#include "control/models/tables.h"

// Shorthand for writing a camera's tables.
namespace fcb::cameras {

using enum Id;
using Fields = decltype(TableRow::fields);
using Subjects = decltype(ModeRule::subjects);
using Form = TableRow::Form;
using Kind = Scale::Kind;

// Scales

inline constexpr Scale kOnOff = {Kind::kSwitch, kRawOff, kRawOn};
inline constexpr Scale kZeroOne = {Kind::kSwitch, 0, 1};
inline constexpr Scale kFreeText = {Kind::kText};

constexpr Scale range(Raw first, Raw last) {
  return {Kind::kLinear, first, last};
}
constexpr Scale zero_or(Raw first, Raw last) {
  return {Kind::kZeroOrRange, first, last};
}
constexpr Scale linear(Raw last, double offset, double step) {
  return {Kind::kLinear, 0, last, offset, step};
}
constexpr Scale signed_byte(Raw first, Raw last) {
  return {Kind::kLinear, first, last, 0, 1, 8};
}
constexpr Scale named(std::span<const ScaleName> names) {
  return {.kind = Kind::kNames, .names = names};
}
constexpr Scale table(Kind kind, std::span<const ScalePoint> points) {
  return {.kind = kind, .points = points};
}

// Rows

constexpr TableRow value(Id id, const char* code, const char* data, Scale scale = {},
                         Raw initial = 0) {
  return {.id = id, .code = code, .data = data, .scale = scale, .initial = initial};
}

constexpr TableRow on_off(Id id, const char* code, Raw initial = kRawOff) {
  return value(id, code, "0p", kOnOff, initial);
}

// The usual form of a number of one byte.
constexpr TableRow level(Id id, const char* code, Scale scale = {}, Raw initial = 0) {
  return value(id, code, "00 00 0p 0p", scale, initial);
}

constexpr TableRow word(Id id, const char* code, Scale scale, Raw initial = 0) {
  return value(id, code, "0p 0p 0p 0p", scale, initial);
}

constexpr TableRow reg(Id id, const char* code, Scale scale = {}, Raw initial = 0) {
  return value(id, code, "0p 0p", scale, initial);
}

constexpr TableRow in_form(Form form, TableRow row) {
  row.form = form;
  return row;
}

constexpr TableRow write_only(const TableRow& row) {
  return in_form(Form::kCommand, row);
}
constexpr TableRow read_only(const TableRow& row) {
  return in_form(Form::kInquiry, row);
}

// Several settings in one packet.
constexpr TableRow group(const char* code, const char* data, Fields fields) {
  return {.id = fields.begin()->cell, .code = code, .data = data, .fields = fields};
}

constexpr TableRow command(Id id, Effect effect, const char* code, const char* data,
                           Fields fields = {}) {
  return {id, code, data, Form::kCommand, fields, effect};
}

constexpr TableRow action(Id id, const char* code, const char* data = "", Fields fields = {}) {
  return command(id, Effect::kAction, code, data, fields);
}

constexpr TableRow reset(Id cell, const char* code) {
  return command(cell, Effect::kReset, code, "00");
}
constexpr TableRow up(Id cell, const char* code) {
  return command(cell, Effect::kUp, code, "02");
}
constexpr TableRow down(Id cell, const char* code) {
  return command(cell, Effect::kDown, code, "03");
}
constexpr TableRow toggle(Id cell, const char* code) {
  return command(cell, Effect::kToggle, code, "10");
}

constexpr TableRow block(const char* code, const char* data, Fields fields) {
  return {kNone, code, data, Form::kBlock, fields};
}

constexpr TableRow event(Id id, const char* code, const char* data, Fields fields = {}) {
  return {id, code, data, Form::kEvent, fields};
}

// A switch as one bit of a block reply.
constexpr FieldSpec bit(Id cell) {
  return {cell, Recode::kBit};
}

// Bindings and rules

// Another property's number in other units.
constexpr Binding view(Id id, Id cell, Scale scale, Condition when = {}) {
  return {id, scale, 0, cell, when};
}

constexpr Condition is(Id cell, std::initializer_list<Raw> numbers) {
  return {cell, any_of(numbers)};
}

constexpr ModeRule not_frozen(Subjects subjects) {
  return {subjects, is(kFreeze, {kRawOff}), "freeze=false"};
}
constexpr ModeRule not_recalling(Subjects subjects) {
  return {subjects, is(kRecalling, {kRawOff}), "the preset recall to finish"};
}
constexpr ModeRule powered_except(Subjects subjects) {
  return {subjects, is(kPower, {kRawOn}), "power=true", 0, ModeRule::Scope::kAllButListed};
}

// Digital zoom

inline constexpr ScalePoint kDigitalRatios[] = {{0x00, 1}, {0x80, 2},  {0xAA, 3},  {0xC0, 4},
                                                {0xCC, 5}, {0xD5, 6},  {0xDB, 7},  {0xE0, 8},
                                                {0xE3, 9}, {0xE6, 10}, {0xE8, 11}, {0xEB, 12}};

// In the combined mode, each step of the digital zoom takes 64 positions beyond the lens's last.
template <size_t N>
constexpr auto with_digital_zoom(const ScalePoint (&lens)[N]) {
  std::array<ScalePoint, N + std::size(kDigitalRatios) - 1> points{};
  for (size_t i = 0; i < N; ++i) {
    points[i] = lens[i];
  }
  for (size_t i = 1; i < std::size(kDigitalRatios); ++i) {
    points[N + i - 1] = {lens[N - 1].raw + 64 * kDigitalRatios[i].raw,
                         lens[N - 1].value * kDigitalRatios[i].value};
  }
  return points;
}

}  // namespace fcb::cameras
