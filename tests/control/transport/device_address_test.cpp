// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/transport/device_address.h"

#include <gmock/gmock.h>

namespace fcb::test {
namespace {

TEST(DeviceAddress, ReadsEachForm) {
  const auto read = [](const char* text) {
    const NetworkAddress address = parse_network_address(text).value_or(NetworkAddress());
    return std::tuple(address.medium, address.host, address.port, address.reply_port.value_or(0));
  };
  using testing::FieldsAre;
  EXPECT_THAT(read("tcp://10.0.0.5:4001"), FieldsAre(Medium::kTcp, "10.0.0.5", 4001, 0));
  EXPECT_THAT(read("UDP://gate-2.test:1259/"), FieldsAre(Medium::kUdp, "gate-2.test", 1259, 0));
  EXPECT_THAT(read("visca-ip://gate"), FieldsAre(Medium::kViscaIp, "gate", 52381, 0));
  EXPECT_THAT(read("visca-ip://[::1]"), FieldsAre(Medium::kViscaIp, "::1", 52381, 0));
  EXPECT_THAT(read("tcp://[fe80::1%eth0]:65535"),
              FieldsAre(Medium::kTcp, "fe80::1%eth0", 65535, 0));
  EXPECT_THAT(read("visca-ip://gate:7?reply-port=9"), FieldsAre(Medium::kViscaIp, "gate", 7, 9));
}

TEST(DeviceAddress, TakesTheRestForPaths) {
  for (const char* path :
       {"", "tcp", "camera", "/dev/serial/by-path/pci-0000:00:14.0-usb-0:1:1.0", "./tcp://odd"}) {
    EXPECT_FALSE(parse_network_address(path)) << path;
    EXPECT_EQ(medium_of(path), Medium::kSerial) << path;
  }
}

TEST(DeviceAddress, NamesEachMistake) {
  const std::pair<const char*, const char*> mistakes[] = {
      {"tcp://gate", "needs a port"},         {"udp://gate:0", "needs a port"},
      {"udp://gate:65536", "needs a port"},   {"tcp://gate:80x", "needs a port"},
      {"visca-ip://gate:", "needs a port"},   {"tcp://[::1]80", "needs a port"},
      {"tcp://:80", "no valid host"},         {"tcp://me@gate:80", "no valid host"},
      {"visca-ip://::1", "in brackets"},      {"tcp://[::1:80", "in brackets"},
      {"rtsp://gate:554", "no known kind"},   {"tcp:gate:80", "no known kind"},
      {"tcp://gate:1?reply-port=2", "option"}};
  for (const auto& [text, complaint] : mistakes) {
    EXPECT_THAT(find_address_mistake(text).value_or(text), testing::HasSubstr(complaint));
  }
}

}  // namespace
}  // namespace fcb::test
