// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <cstdint>

#include "control/models/model.h"

namespace fcb {

// What a packet can leave behind in a camera after its power is gone, from harmless to worst.
enum class Persistence : uint8_t {
  kNone,
  kUnknown,  // a command in no model's tables, which might write anything
  kEeprom,
  kRegister,
  kMaintenance,  // a step of the firmware update, where a mistake destroys the camera
};

// Errs on the safe side, since the camera may have commands that its model's tables lack.
Persistence persistence_of(const Model& model, PayloadView payload);

}  // namespace fcb
