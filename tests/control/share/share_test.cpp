// SPDX-License-Identifier: LGPL-2.1-or-later
// Guests on real terminals and sockets, a Camera and the simulator, in real time.
#include "control/share/share.h"

#include <fcntl.h>
#include <gmock/gmock.h>

#include "control/models/catalog.h"
#include "control/simulator/server.h"
#include "tests/control/loopback.h"
#include "tests/support/scratch_directory.h"
#include "tests/support/waiting.h"

namespace fcb::test {
namespace {

using namespace std::chrono_literals;
using support::eventually;

class SharedCamera : public testing::Test {
 protected:
  void SetUp() override {
    camera.start({.device = server.device(), .baud_rate = 115200, .poll_interval = 100ms});
    ASSERT_TRUE(eventually([&] { return camera.connection().has_value(); }));
  }

  bool comes_to_hold(const std::string& property, const char* value) {
    return eventually([&] { return server.perform("get " + property) == value; });
  }
  int lens_stops() {
    return server.with_simulator([this](sim::Simulator&) { return lens_stops_; });
  }
  static Loopback guest_of(const std::string& where) {
    if (!where.starts_with("tcp")) {
      return Loopback(FileDescriptor(open(where.c_str(), O_RDWR | O_NOCTTY)));
    }
    Loopback guest(SOCK_STREAM);
    guest.connect(port_of(where));
    return guest;
  }
  static void command(Loopback& guest, const char* hex) {
    guest.send(hex);
    EXPECT_EQ(guest.receive_packet(), "90 41 FF");
    EXPECT_EQ(guest.receive_packet(), "90 51 FF");
  }

  const support::ScratchDirectory scratch;
  const std::string terminal = scratch / "shared";
  int lens_stops_ = 0;
  sim::Server server{*find_model("ev7520"),
                     scratch / "camera",
                     {.settings = "camera-baud-rate=115200 motion-detection=on",
                      .on_packet = [this](const Packet& packet, Time) {
                        lens_stops_ += to_hex(packet) == "81 01 04 07 00 FF" ? 1 : 0;
                      }}};
  Camera camera;
};

TEST_F(SharedCamera, TheTerminalIsItsOwnersAloneAndGoesWithTheShare) {
  {
    const Share share(camera, {.where = terminal});
    EXPECT_EQ(std::filesystem::status(terminal).permissions(), std::filesystem::perms(0600));
    EXPECT_THROW(Share(camera, {.where = terminal}), std::runtime_error);
  }
  EXPECT_FALSE(std::filesystem::is_symlink(terminal));
}

TEST_F(SharedCamera, AGuestsValueReplacesTheOwnersAlsoAfterAReconnection) {
  const Share share(camera, {.where = terminal});
  camera.set(Id::kSharpness, 3);
  ASSERT_TRUE(camera.settle(60s));
  Loopback guest = guest_of(terminal);
  command(guest, "81 01 04 42 00 00 00 05 FF");
  EXPECT_TRUE(eventually([&] { return camera.value(Id::kSharpness) == Value(5); }));
  ASSERT_TRUE(camera.settle(60s));
  server.perform("set sharpness=9");
  server.perform("re-enumerate");
  EXPECT_TRUE(comes_to_hold("sharpness", "5"));
}

TEST_F(SharedCamera, ALensLeftRunningIsStoppedWhenItsGuestGoes) {
  for (const std::string& where : {terminal, free_address("tcp")}) {
    const Share share(camera, {.where = where});
    for (int visit = 0; visit < 2; ++visit) {
      const int before = lens_stops();
      Loopback guest = guest_of(where);
      command(guest, "81 01 04 07 20 FF");
      EXPECT_EQ(lens_stops(), before);
      guest.close();
      EXPECT_TRUE(eventually([&] { return lens_stops() > before; })) << where;
      ASSERT_TRUE(camera.settle(60s));
    }
  }
}

TEST_F(SharedCamera, AGuestMayWriteAndLeaveAtOnce) {
  const Share share(camera, {.where = terminal});
  guest_of(terminal).send("81 01 04 61 02 FF 81 01 04 66 02 FF");
  EXPECT_TRUE(comes_to_hold("flip", "true"));
  EXPECT_TRUE(comes_to_hold("mirror", "true"));
}

TEST_F(SharedCamera, APanelWithSonysHeaderIsAnsweredAndHearsEvents) {
  const std::string where = free_address("visca-ip");
  const Share share(camera, {.where = where});
  Loopback panel(SOCK_DGRAM);
  panel.connect(port_of(where));
  panel.send("01 00 00 06 00 00 01 00 81 01 04 61 02 FF");
  EXPECT_EQ(panel.receive_datagram(), "01 11 00 03 00 00 01 00 90 41 FF");
  EXPECT_EQ(panel.receive_datagram(), "01 11 00 03 00 00 01 00 90 51 FF");
  panel.send("01 00 00 08 00 00 01 01 81 01 04 24 72 00 07 FF");
  EXPECT_EQ(panel.receive_datagram(), "01 11 00 04 00 00 01 01 90 61 41 FF");
  server.perform("motion");
  EXPECT_THAT(panel.receive_datagram(), testing::EndsWith("90 07 04 1B 01 FF"));
  EXPECT_EQ(
      server.with_simulator([](auto& simulator) { return simulator.counters().eeprom_writes; }),
      0U);
}

TEST_F(SharedCamera, TellsItsOwnerOfRefusalsButNotOfEveryOne) {
  const std::string where = free_address("tcp");
  std::atomic<int> warnings = 0;
  const Time start = Clock::now();
  const Share share(camera,
                    {.where = where, .on_warning = [&](const std::string&) { ++warnings; }});
  for (int visit = 0; visit < 20; ++visit) {
    Loopback guest = guest_of(where);
    guest.send("81 01 04 24 72 00 07 FF");
    EXPECT_EQ(guest.receive_packet(), "90 61 41 FF");
  }
  EXPECT_GE(warnings, 1);
  EXPECT_LE(warnings, 1 + (Clock::now() - start) / 1s);
}

TEST_F(SharedCamera, AFloodHoldsUpNeitherTheOwnerNorPollingNorAnotherGuest) {
  const std::string where = free_address("tcp");
  const Share share(camera, {.where = where});
  const Loopback flooder = guest_of(where);
  const auto flood_until = [&](const auto& condition) {
    return eventually([&] {
      const Packet inquiries = from_hex("81 09 04 00 FF 81 09 04 00 FF 81 09 04 00 FF");
      send(flooder.descriptor(), inquiries.data(), inquiries.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
      return condition();
    });
  };
  const Time later = Clock::now() + 300ms;
  EXPECT_TRUE(flood_until([&] { return camera.frame_data().read_at > later; }));
  camera.set(Id::kFlip, true);
  Loopback other = guest_of(where);
  other.send("81 01 04 61 02 FF");
  EXPECT_TRUE(flood_until([&] {
    return server.perform("get flip") == "true" && server.perform("get mirror") == "true";
  }));
  EXPECT_EQ(other.receive_packet(), "90 41 FF");
}

}  // namespace
}  // namespace fcb::test
