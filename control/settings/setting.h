// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <span>
#include <string_view>

#include "control/settings/id.h"
#include "control/settings/value.h"

namespace fcb {

enum class ValueType : uint8_t { kNone, kBool, kInt, kDouble, kFraction, kEnum, kText };

enum SettingFlag : uint16_t {
  kReadOnly = 1 << 0,
  kControllable = 1 << 1,  // may be ramped, one value a frame
  kEeprom = 1 << 2,        // writes wear the camera out: read first, write only what differs
  kRegister = 1 << 3,      // takes effect after a camera reset; always with kEeprom
  kRepeatable = 1 << 4,    // an action that may be sent twice; every property may
  kLensSpeed = 1 << 5,     // starts or stops a motor; never applied again after a reconnection
  kLongRunning = 1 << 6,   // the completion can take seconds
  kSaved = 1 << 7,         // belongs in dumps and presets
  kFrameMeta = 1 << 8,     // a field of the per-frame data
  kHexadecimal = 1 << 9,   // shown as 0x4000
};

// A property, an action or an action's parameter, independent of any camera model.
struct Setting {
  Id id;
  const char* name;
  ValueType type;  // for an action, that of its result: kNone or kText
  const char* help;
  unsigned flags = 0;
  // Covers all models; each of them allows a part.
  double minimum = 0;
  double maximum = 0;
  // Shown until the camera has been read. For an enum, an index into `choices`.
  double fallback = 0;
  const char* unit = "";
  // An enum's numeric values are the indices, so new names go at the end.
  std::span<const char* const> choices = {};
  std::span<const char* const> choice_help = {};  // what each of `choices` does
  std::span<const Id> parameters = {};

  bool has(SettingFlag flag) const { return (flags & flag) != 0; }
};

const Setting& setting(Id id);
std::span<const Setting> properties();
std::span<const Setting> actions();

// These ignore case, take '_' for '-', and return null for an unknown name.
const Setting* find_property(std::string_view name);
const Setting* find_action(std::string_view name);

Value fallback_value(const Setting& setting);

// The heading under which a property is listed, such as "Zoom".
const char* group_of(Id property);

// Sort pending values by this, lowest first. The value matters: power=true and freeze=false go
// before everything else, and their opposites after it.
int send_order(Id property, const Value& value);

// The speed property whose value 0 ends the movement that `id` starts, or Id::kNone.
Id speed_property_of(Id id);

}  // namespace fcb
