// SPDX-License-Identifier: LGPL-2.1-or-later
// What the simulated camera keeps without power.
#pragma once

#include <cstdint>
#include <map>

#include "control/models/model.h"

namespace fcb::sim {

class Memory {
 public:
  // The preset in which the camera starts.
  static constexpr Raw kCustomPreset = 0x7F;

  explicit Memory(const Model& model);

  // Whether the property of that id has the flag; false for a cell that is no property.
  static bool cell_has(Id cell, SettingFlag flag);

  void write(RawField field);
  // The EEPROM's cells as last written, whether in effect or not.
  const RawState& cells() const { return cells_; }

  void save_preset(Raw number, const RawState& state);
  void reset_preset(Raw number) { save_preset(number, factory_); }
  // `current`, with all that a preset holds replaced.
  RawState recalled(Raw number, const RawState& current) const;
  // The state at power-up. The registers are taken from `registers`.
  RawState at_start(const RawState& registers) const;

  std::uint64_t eeprom_writes() const { return eeprom_writes_; }
  void forget_wear() { eeprom_writes_ = 0; }

 private:
  RawState factory_;
  RawState cells_;
  std::map<Raw, RawState> presets_;
  std::uint64_t eeprom_writes_ = 0;
};

}  // namespace fcb::sim
