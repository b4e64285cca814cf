// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/packet_fields.h"

#include <algorithm>

namespace fcb {
namespace {

constexpr Raw kUntold = -1;

// The cell's number for each value of the field.
std::span<const Raw> recode_table(Recode recode) {
  static constexpr Raw kBit[] = {kRawOff, kRawOn};
  static constexpr Raw kDoubled[] = {0, 2};
  static constexpr Raw kTwoOrThree[] = {kUntold, kUntold, 0, 1};
  static constexpr Raw kStabilizer[] = {kRawOff, 0, kRawOn, 0};
  static constexpr Raw kDefog[] = {0x30, 0x30, 0x30, 0x30, 0x20, 0x21, 0x22, 0x23};
  static constexpr Raw kNoiseLevel[] = {0, 1, 2, 3, 4, 5, kUntold, 0x7F};
  static constexpr Raw kWideDynamicEv[] = {kRawOff, kRawOn, 6};
  static constexpr Raw kWideDynamicEh[] = {kRawOff, kRawOn, 0, 1, 4};
  static constexpr Raw kAutoIcr[] = {kRawOff, kUntold, kRawOn, kRawOnInColor};
  static constexpr Raw kNotOff[] = {kRawOff, kUntold};
  static constexpr Raw kNotZero[] = {0, kUntold};
  switch (recode) {
    case Recode::kBit:
      return kBit;
    case Recode::kDoubled:
      return kDoubled;
    case Recode::kTwoOrThree:
      return kTwoOrThree;
    case Recode::kStabilizer:
      return kStabilizer;
    case Recode::kDefog:
      return kDefog;
    case Recode::kNoiseLevel:
      return kNoiseLevel;
    case Recode::kWideDynamicEv:
      return kWideDynamicEv;
    case Recode::kWideDynamicEh:
      return kWideDynamicEh;
    case Recode::kAutoIcr:
      return kAutoIcr;
    case Recode::kNotOff:
      return kNotOff;
    case Recode::kNotZero:
      return kNotZero;
    default:
      return {};
  }
}

Raw field_to_cell(Recode recode, Raw field) {
  if (recode == Recode::kTruncated) {
    return kUntold;
  }
  if (recode == Recode::kSpotWindow) {
    return (field >> 7 & 0xF) << 24 | (field >> 11) << 16 | (field & 0xF) << 8 | (field >> 4 & 7);
  }
  const std::span<const Raw> table = recode_table(recode);
  if (table.empty()) {
    return recode == Recode::kHighByte ? field << 8 : field;
  }
  return static_cast<size_t>(field) < table.size() ? table[field] : kUntold;
}

Raw cell_to_field(Recode recode, Raw raw) {
  if (recode == Recode::kSpotWindow) {
    return (raw >> 16 & 7) << 11 | (raw >> 24 & 0xF) << 7 | (raw & 7) << 4 | (raw >> 8 & 0xF);
  }
  const std::span<const Raw> table = recode_table(recode);
  if (table.empty()) {
    return recode == Recode::kHighByte ? raw >> 8 : raw;
  }
  auto entry = std::find(table.begin(), table.end(), raw);
  if (entry == table.end()) {
    entry = std::find(table.begin(), table.end(), kUntold);
  }
  return entry == table.end() ? 0 : entry - table.begin();
}

}  // namespace

Payload build_from(const PacketPattern& pattern, std::span<const FieldSpec> fields,
                   const RawState& state) {
  std::vector<Raw> numbers;
  for (const FieldSpec& field : fields) {
    const std::optional<Raw> raw = state.get(field.cell);
    numbers.push_back(raw ? cell_to_field(field.recode, *raw) : 0);
  }
  return pattern.build(numbers);
}

std::optional<RawFields> match_fields(const PacketPattern& pattern,
                                      std::span<const FieldSpec> fields, PayloadView payload) {
  const std::optional<std::vector<Raw>> numbers = pattern.match(payload);
  if (!numbers) {
    return std::nullopt;
  }
  RawFields cells;
  for (size_t i = 0; i < fields.size(); ++i) {
    const Raw raw = field_to_cell(fields[i].recode, numbers->at(i));
    if (raw != kUntold) {
      cells.push_back({fields[i].cell, raw});
    }
  }
  return cells;
}

bool tells(std::span<const FieldSpec> fields, Id cell) {
  return std::any_of(fields.begin(), fields.end(), [cell](const FieldSpec& field) {
    return field.cell == cell && field.recode != Recode::kNotOff &&
           field.recode != Recode::kNotZero && field.recode != Recode::kTruncated;
  });
}

Payload build_command(const Model& model, const CommandSpec& command, const RawState& state) {
  RawState complete = model.initial_state();
  for (const FieldSpec& field : command.fields) {
    if (const std::optional<Raw> raw = state.get(field.cell)) {
      complete.set(field.cell, *raw);
    }
  }
  return build_from(command.pattern, command.fields, complete);
}

}  // namespace fcb
