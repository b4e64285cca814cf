// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/camera/memory.h"

#include "control/simulator/camera/lens.h"

namespace fcb::sim {
namespace {

// Besides the EEPROM's cells.
constexpr Id kNotInPresets[] = {
    Id::kPower,
    Id::kFreeze,
    Id::kMute,
    Id::kZoomReports,
    Id::kZoomReportInterval,
    Id::kFocusReports,
    Id::kFocusReportInterval,
    Id::kLastPreset,
    Id::kSystemFrequency,
};

void copy_cell(Id cell, const RawState& from, RawState& to) {
  if (const std::optional<Raw> raw = from.get(cell)) {
    to.set(cell, *raw);
  }
}

void copy_flagged(SettingFlag flag, const RawState& from, RawState& to) {
  for (const Setting& property : properties()) {
    if (property.has(flag)) {
      copy_cell(property.id, from, to);
    }
  }
}

}  // namespace

Memory::Memory(const Model& model) : factory_(model.initial_state()), cells_(factory_) {
  factory_.set(Id::kPower, kRawOn);
  factory_.set(Id::kFocusPosition, kSubjectFocus);
}

bool Memory::cell_has(Id cell, SettingFlag flag) {
  return static_cast<std::size_t>(cell) < properties().size() && setting(cell).has(flag);
}

void Memory::write(RawField field) {
  cells_.set(field.cell, field.raw);
  ++eeprom_writes_;
}

void Memory::save_preset(Raw number, const RawState& state) {
  presets_.insert_or_assign(number, state);
  eeprom_writes_ += number == kCustomPreset ? 1 : 0;
}

RawState Memory::recalled(Raw number, const RawState& current) const {
  const auto preset = presets_.find(number);
  RawState state = preset != presets_.end() ? preset->second : factory_;
  copy_flagged(kEeprom, current, state);
  for (const Id cell : kNotInPresets) {
    copy_cell(cell, current, state);
  }
  return state;
}

RawState Memory::at_start(const RawState& registers) const {
  RawState state = recalled(kCustomPreset, factory_);
  copy_flagged(kEeprom, cells_, state);
  copy_flagged(kRegister, registers, state);
  return state;
}

}  // namespace fcb::sim
