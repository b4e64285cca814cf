// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/transport/port_list.h"

#include <gmock/gmock.h>

#include <fstream>

#include "tests/support/scratch_directory.h"

namespace fcb::test {
namespace {

TEST(PortList, HasThePortsWithHardwareAndTheirStableLinks) {
  const support::ScratchDirectory root;
  for (const char* folder : {"ttyUSB0/device", "ttyS0/device", "ttyS1/device", "tty1"}) {
    std::filesystem::create_directories(root.path() / "sys/class/tty" / folder);
  }
  std::ofstream(root / "sys/class/tty/ttyS0/type") << "4\n";
  std::ofstream(root / "sys/class/tty/ttyS1/type") << "0\n";
  const std::string link = root / "dev/serial/by-id/usb-FTDI_FT232R-if00-port0";
  std::filesystem::create_directories(root / "dev/serial/by-id");
  std::filesystem::create_symlink("../../ttyUSB0", link);

  const std::vector<SerialPortInfo> ports = list_serial_ports(root.path());
  ASSERT_EQ(ports.size(), 2U);
  EXPECT_EQ(ports[0].path, root / "dev/ttyS0");
  EXPECT_THAT(ports[0].stable_links, testing::IsEmpty());
  EXPECT_EQ(ports[1].path, root / "dev/ttyUSB0");
  EXPECT_THAT(ports[1].stable_links, testing::ElementsAre(link));
}

}  // namespace
}  // namespace fcb::test
