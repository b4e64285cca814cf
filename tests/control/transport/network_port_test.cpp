// SPDX-License-Identifier: LGPL-2.1-or-later
// The controller's end of each network link, and Camera on top of it, in real time.
#include <gmock/gmock.h>

#include "control/controller/camera.h"
#include "control/models/catalog.h"
#include "control/simulator/server.h"
#include "tests/control/loopback.h"
#include "tests/control/transport/name_server.h"
#include "tests/support/waiting.h"

namespace fcb::test {
namespace {

using namespace std::chrono_literals;
using support::eventually;
using testing::HasSubstr;
using testing::ThrowsMessage;

std::string address_of(const char* scheme_and_host, const Loopback& socket) {
  return scheme_and_host + (":" + std::to_string(socket.port()));
}

std::string next_bytes(Port& port) {
  Packet bytes(64);
  wait_for_events(port.descriptor(), POLLIN, Clock::now() + 30s);
  bytes.resize(port.read(bytes));
  return to_hex(bytes);
}

TEST(NetworkPort, CarriesPlainBytesOverTcpUntilItIsClosed) {
  Loopback server(SOCK_STREAM);
  const std::string device = address_of("tcp://localhost", server);
  EXPECT_THAT([&] { open_port(device); }, ThrowsMessage<PortError>(HasSubstr("nothing listens")));
  server.listen();
  const std::unique_ptr<Port> port = open_port(device);
  Loopback camera = server.accept();
  port->write(from_hex("88 30 01 FF"));
  EXPECT_EQ(camera.receive_packet(), "88 30 01 FF");
  camera.send("88 30 02 FF");
  EXPECT_EQ(next_bytes(*port), "88 30 02 FF");
  camera.close();
  EXPECT_THAT([&] { next_bytes(*port); }, ThrowsMessage<PortError>(HasSubstr("has closed")));
}

TEST(NetworkPort, CarriesPlainBytesOverUdp) {
  Loopback camera(SOCK_DGRAM);
  const std::unique_ptr<Port> port = open_port(address_of("udp://127.0.0.1", camera));
  port->write(from_hex("82 09 04 00 FF"));
  EXPECT_EQ(camera.receive_datagram(), "82 09 04 00 FF");
  camera.connect(camera.sender_port());
  camera.send("");
  camera.send("A0 50 02 FF");
  EXPECT_EQ(next_bytes(*port), "");
  EXPECT_EQ(next_bytes(*port), "A0 50 02 FF");
}

TEST(NetworkPort, HearsACameraThatRepliesOnlyToItsOwnPortNumber) {
  Loopback camera(SOCK_DGRAM, "127.0.0.2", Loopback::free_port(SOCK_DGRAM));
  const std::unique_ptr<Port> port = open_port(address_of("visca-ip://127.0.0.2", camera));
  port->write(from_hex("81 09 04 00 FF"));
  EXPECT_EQ(camera.receive_datagram(), "01 10 00 05 00 00 00 01 81 09 04 00 FF");
  ASSERT_EQ(camera.sender_port(), camera.port());
  camera.connect(camera.port());
  camera.send("01 11 00 04 00 00 00 01 90 50 02 FF");
  EXPECT_EQ(next_bytes(*port), "90 50 02 FF");
}

TEST(NetworkPort, NamesAHostThatIsUnknown) {
  EXPECT_THAT([] { open_port("tcp://nobody.test:4001"); },
              ThrowsMessage<PortError>(HasSubstr("Cannot look up the host nobody.test")));
}

TEST(NetworkCamera, StopsDuringALookUpAndTakesItUpAgain) {
  const std::string address = free_address("tcp");
  const sim::Server server(*find_model("ev7520"), address);
  const LinkOptions link = {.device = "tcp://slow.test:" + std::to_string(port_of(address))};
  NameServer::hold(true);
  Camera camera;
  camera.start(link);
  ASSERT_TRUE(eventually([] { return NameServer::slow_lookups() == 1; }));
  camera.stop();
  camera.start(link);
  EXPECT_FALSE(camera.connection());
  NameServer::hold(false);
  EXPECT_TRUE(eventually([&] { return camera.connection().has_value(); }));
  EXPECT_EQ(NameServer::slow_lookups(), 1);
}

TEST(NetworkCamera, SpeaksIpv6) {
  const std::string address = "tcp://[::1]:" + std::to_string(Loopback::free_port(SOCK_STREAM));
  std::optional<sim::Server> server;
  try {
    server.emplace(*find_model("ev7520"), address);
  } catch (const std::runtime_error& error) {
    GTEST_SKIP() << error.what();
  }
  Camera camera;
  camera.start({.device = address});
  EXPECT_TRUE(eventually([&] { return camera.connection().has_value(); }));
}

class NetworkCameraOver : public testing::TestWithParam<const char*> {};

TEST_P(NetworkCameraOver, SetsAgainWhatWasLostWhileTheLinkWasDown) {
  const std::string address = free_address(GetParam());
  sim::Server server(*find_model("ev7520"), address);
  const auto mirrors = [&] { return server.perform("get mirror") == "true"; };
  Camera camera;
  camera.set(Id::kMirror, true);
  camera.start({.device = address, .poll_interval = 50ms});
  ASSERT_TRUE(eventually(mirrors));
  ASSERT_TRUE(camera.settle(60s));

  server.perform("unplug 1000");
  ASSERT_TRUE(eventually([&] { return !camera.connection(); }));
  server.perform("set mirror=off");
  server.perform("re-enumerate");
  EXPECT_TRUE(eventually(mirrors));
}

INSTANTIATE_TEST_SUITE_P(, NetworkCameraOver, testing::Values("tcp", "udp", "visca-ip"));

}  // namespace
}  // namespace fcb::test
