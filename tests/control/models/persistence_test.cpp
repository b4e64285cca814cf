// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/persistence.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/control/models/wire.h"

namespace fcb::test {
namespace {

using enum Persistence;

TEST(Persistence, IsTheSameOnEveryModelForWhatMatters) {
  const std::pair<const char*, Persistence> packets[] = {
      {"81 01 04 00 02 FF", kNone},
      {"81 01 04 00 03 FF", kNone},
      {"81 01 04 07 27 FF", kNone},
      {"81 01 04 3D 02 FF", kNone},
      {"81 01 04 3F 02 01 FF", kNone},
      {"81 01 04 3F 02 7F FF", kNone},
      {"81 09 04 24 72 FF", kNone},
      {"81 01 06 01 05 05 03 03 FF", kNone},
      {"81 21 FF", kNone},
      {"81 01 04 24 72 01 05 FF", kRegister},
      {"81 01 04 24 7E 00 01 FF", kRegister},
      {"81 01 04 24 FF", kRegister},
      {"81 01 04 22 01 02 03 04 FF", kEeprom},
      {"81 01 04 23 07 01 02 03 04 FF", kEeprom},
      {"81 01 04 3F 01 7F FF", kEeprom},
      {"81 01 04 3F 00 7F FF", kEeprom},
      {"81 01 04 23 08 01 02 03 04 FF", kUnknown},
      {"81 01 04 3F 01 7F 00 FF", kUnknown},
      {"81 01 70 01 FF", kUnknown},
      {"81 01 04 00 0C FF", kMaintenance},
      {"81 01 04 00 0D FF", kMaintenance},
      {"81 01 04 00 13 FF", kMaintenance},
      {"81 01 04 00 04 FF", kMaintenance},
      {"81 01 04 00 20 FF", kMaintenance},
      {"81 01 7F 01 7F FF", kMaintenance},
      {"81 01 7F 7F 02 03 08 00 00 08 FF", kMaintenance},
      {"81 09 7F 7F 01 03 00 02 FF", kMaintenance},
      // A packet that was cut off, and the next one behind it.
      {"81 09 04 81 01 04 00 0C FF", kMaintenance},
  };
  for (const Model* model : models()) {
    for (const auto& packet : packets) {
      EXPECT_EQ(persistence_of(*model, payload_of(packet.first)), packet.second)
          << model->name() << ": " << packet.first;
    }
  }
}

TEST(Persistence, TakesPresetsAndMenusForEepromUnlessTheManualSaysOtherwise) {
  const Payload save = payload_of("81 01 04 3F 01 02 FF");
  EXPECT_EQ(persistence_of(*find_model("ev7520"), save), kNone);
  EXPECT_EQ(persistence_of(*find_model("skoopia-21z30s"), save), kEeprom);
  EXPECT_EQ(persistence_of(generic_model(), save), kEeprom);
  EXPECT_EQ(persistence_of(*find_model("skoopia-21z30s"), payload_of("81 01 06 06 14 FF")),
            kEeprom);
}

}  // namespace
}  // namespace fcb::test
