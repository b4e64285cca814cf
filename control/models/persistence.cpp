// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/persistence.h"

#include <algorithm>

#include "control/models/catalog.h"
#include "control/protocol/visca.h"

namespace fcb {
namespace {

bool begins_with(PayloadView payload, std::initializer_list<uint8_t> start) {
  return payload.size() >= start.size() && std::equal(start.begin(), start.end(), payload.begin());
}

// The update's steps are power commands with other numbers than on and off, and category 7F.
bool is_maintenance(PayloadView payload) {
  if (begins_with(payload, {0x01, 0x04, 0x00})) {
    return payload.size() != 4 || (payload[3] != kRawOn && payload[3] != kRawOff);
  }
  return begins_with(payload, {0x01, 0x7F}) || begins_with(payload, {0x09, 0x7F});
}

Persistence persistence_of_command(const Model& model, Id id) {
  const bool preset = id == Id::kSavePreset || id == Id::kResetPreset;
  // A camera's own menu reaches all that it stores, and found blemishes are kept.
  const bool stores = setting(id).has(kEeprom) || (preset && !model.spec().volatile_presets) ||
                      id == Id::kPressMenuKey || id == Id::kCorrectPixels;
  return stores ? Persistence::kEeprom : Persistence::kNone;
}

const CommandSpec* command_shaped_like(const Model& model, PayloadView payload) {
  for (const CommandSpec& command : model.commands()) {
    if (command.pattern.match(payload)) {
      return &command;
    }
  }
  return nullptr;
}

Persistence persistence_of_one(const Model& model, PayloadView payload) {
  if (is_maintenance(payload)) {
    return Persistence::kMaintenance;
  }
  if (begins_with(payload, {0x01, 0x04, 0x24})) {
    return Persistence::kRegister;
  }
  const bool interface = begins_with(payload, {0x01, 0x00, 0x01}) && payload.size() == 3;
  const bool cancel = payload.size() == 1 && (payload[0] & 0xF0) == 0x20;
  const bool address_set = payload.size() == 2 && payload[0] == 0x30;
  const bool pan_tilt_drive = begins_with(payload, {0x01, 0x06, 0x01}) && payload.size() == 7;
  if (begins_with(payload, {0x09}) || interface || cancel || address_set || pan_tilt_drive) {
    return Persistence::kNone;
  }
  if (const CommandSpec* own = command_shaped_like(model, payload)) {
    return persistence_of_command(model, own->id);
  }
  std::optional<Persistence> worst;
  for (const Model* relative : models()) {
    if (const CommandSpec* command = command_shaped_like(*relative, payload)) {
      worst = std::max(worst, std::optional(persistence_of_command(model, command->id)));
    }
  }
  return worst.value_or(Persistence::kUnknown);
}

}  // namespace

Persistence persistence_of(const Model& model, PayloadView payload) {
  Persistence worst = persistence_of_one(model, payload);
  // A camera may start a new packet at any byte that looks like a header.
  for (size_t i = 0; i + 1 < payload.size(); ++i) {
    if ((payload[i] & 0xF0) == 0x80 || payload[i] == visca::kTerminator) {
      worst = std::max(
          {worst, Persistence::kUnknown, persistence_of_one(model, payload.subspan(i + 1))});
    }
  }
  return worst;
}

}  // namespace fcb
