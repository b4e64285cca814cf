// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/pelco_d_interface.h"

#include "control/protocol/pelco_d.h"

namespace fcb::sim {
namespace {

constexpr std::uint8_t kZoomDrive = 0x07;
constexpr std::uint8_t kFocusDrive = 0x08;

void drive_as_visca(VirtualCamera& camera, std::uint8_t axis, std::uint8_t motion) {
  camera.execute(Payload{0x01, 0x04, axis, motion});
}

}  // namespace

const Packet* PelcoDFramer::feed(std::uint8_t byte) {
  if (recent_.size() == pelco_d::kPacketSize) {
    recent_.erase(recent_.begin());
  }
  recent_.push_back(byte);
  return pelco_d::is_valid(recent_) ? &recent_ : nullptr;
}

void obey_pelco_d(VirtualCamera& camera, const Packet& message) {
  const int command = message[2] << 8 | message[3];
  const int data = message[5];
  if (command == 0x4000 || (command == 0x0023 && data == 0x5F) ||
      (command == 0x0003 && data == 0x62)) {
    camera.write({Id::kMenu, camera.is_on(Id::kMenu) ? kRawOff : kRawOn});
  } else if (command == 0x0020 || command == 0x0040) {
    drive_as_visca(camera, kZoomDrive, command == 0x0020 ? 0x02 : 0x03);
  } else if (command == 0x0080 || command == 0x0100) {
    drive_as_visca(camera, kFocusDrive, command == 0x0080 ? 0x02 : 0x03);
  } else if (command == 0x0000) {
    drive_as_visca(camera, kZoomDrive, 0x00);
    drive_as_visca(camera, kFocusDrive, 0x00);
  }
}

}  // namespace fcb::sim
