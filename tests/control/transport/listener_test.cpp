// SPDX-License-Identifier: LGPL-2.1-or-later
// The listeners, alone and in the simulator, against plain sockets.
#include <gmock/gmock.h>

#include <list>

#include "control/endpoint/datagram_listener.h"
#include "control/models/catalog.h"
#include "control/simulator/server.h"
#include "tests/control/loopback.h"
#include "tests/support/waiting.h"

namespace fcb::test {
namespace {

TEST(Listener, GivesTwoConnectionsTheirOwnReplies) {
  const std::string address = free_address("tcp");
  const sim::Server server(*find_model("ev7520"), address);
  Loopback one(SOCK_STREAM);
  Loopback other(SOCK_STREAM);
  one.connect(port_of(address));
  other.connect(port_of(address));
  one.send("81 01 04 47 00 04 00 00 FF");
  EXPECT_EQ(one.receive_packet(), "90 41 FF");
  other.send("81 09 04 00 FF");
  EXPECT_EQ(other.receive_packet(), "90 50 02 FF");
  EXPECT_EQ(one.receive_packet(), "90 51 FF");
}

TEST(Listener, NumbersEachReplyAsItsRequest) {
  const std::string address = free_address("visca-ip");
  const sim::Server server(*find_model("ev7520"), address);
  Loopback panel(SOCK_DGRAM);
  panel.connect(port_of(address));
  panel.send("02 00 00 01 00 00 00 00 01");
  EXPECT_EQ(panel.receive_datagram(), "02 01 00 01 00 00 00 00 01");
  panel.send("01 00 00 09 00 00 00 01 81 01 04 47 00 04 00 00 FF");
  panel.send("01 10 00 05 00 00 00 02 81 09 04 00 FF");
  EXPECT_THAT(
      (std::vector{panel.receive_datagram(), panel.receive_datagram(), panel.receive_datagram()}),
      testing::UnorderedElementsAre("01 11 00 03 00 00 00 01 90 41 FF",
                                    "01 11 00 04 00 00 00 02 90 50 02 FF",
                                    "01 11 00 03 00 00 00 01 90 51 FF"));
}

TEST(Listener, ReachesAControllerThatListensOnlyOnAFixedPort) {
  for (const bool named : {false, true}) {
    Loopback ear(SOCK_DGRAM, "127.0.0.2", named ? 0 : Loopback::free_port(SOCK_DGRAM));
    const std::uint16_t port = named ? Loopback::free_port(SOCK_DGRAM) : ear.port();
    const sim::Server server(*find_model("ev7520"),
                             "visca-ip://127.0.0.1:" + std::to_string(port) +
                                 (named ? "?reply-port=" + std::to_string(ear.port()) : ""));
    Loopback mouth(SOCK_DGRAM, "127.0.0.2");
    mouth.connect(port);
    mouth.send("01 10 00 05 00 00 00 09 81 09 04 00 FF");
    EXPECT_EQ(ear.receive_datagram(), "01 11 00 04 00 00 00 09 90 50 02 FF");
  }
}

TEST(Listener, TakesOnlyTheAddressThatWasNamed) {
  const std::string address = free_address("tcp");
  const std::unique_ptr<Listener> listener = listen_on(address);
  EXPECT_NO_THROW(Loopback(SOCK_STREAM, "127.0.0.2", port_of(address)));
  EXPECT_THAT([&] { listen_on(address); },
              testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("another port")));
  EXPECT_THROW(listen_on("tcp://gate.test:4001"), std::invalid_argument);
}

TEST(Listener, ClosesAConnectionTooMany) {
  const std::string address = free_address("tcp");
  const sim::Server server(*find_model("ev7520"), address);
  std::list<Loopback> peers;
  for (std::size_t count = 0; count <= kMostPeers; ++count) {
    peers.emplace_back(SOCK_STREAM).connect(port_of(address));
  }
  EXPECT_EQ(peers.back().receive_packet(), "closed");
  peers.front().send("81 09 04 00 FF");
  EXPECT_EQ(peers.front().receive_packet(), "90 50 02 FF");
}

TEST(Listener, EndsAConnectionThatTakesNoReplies) {
  const std::string address = free_address("tcp");
  const std::unique_ptr<Listener> listener = listen_on(address);
  Loopback stalled(SOCK_STREAM);
  stalled.connect(port_of(address));
  stalled.send("81");
  ReturnAddress peer;
  EXPECT_TRUE(support::eventually([&] {
    listener->send(peer, Packet(1 << 16));
    const std::vector<PeerInput> inputs = listener->receive(Clock::now());
    peer = inputs.empty() ? peer : inputs.back().from;
    return !inputs.empty() && inputs.back().ended;
  }));
}

TEST(Listener, EndsADatagramPeerByItsSilence) {
  const std::string address = free_address("udp");
  const std::unique_ptr<Listener> listener = listen_on(address);
  std::list<Loopback> peers;
  const auto newcomer_at = [&](Time now) {
    peers.emplace_back(SOCK_DGRAM).connect(port_of(address));
    peers.back().send("81 09 04 00 FF");
    listener->wait({}, kNever);
    return listener->receive(now);
  };
  const Time start = Clock::now();
  const PeerId first = newcomer_at(start).at(0).from.peer;
  while (peers.size() < kMostPeers) {
    EXPECT_EQ(newcomer_at(start).size(), 1U);
  }
  EXPECT_EQ(newcomer_at(start).size(), 0U);
  const std::vector<PeerInput> inputs = newcomer_at(start + DatagramListener::kIdleBeforeEviction);
  ASSERT_EQ(inputs.size(), 2U);
  EXPECT_TRUE(inputs[0].ended && inputs[0].from.peer == first);
  EXPECT_TRUE(listener->receive(start + DatagramListener::kIdleTimeout).at(0).ended);
}

}  // namespace
}  // namespace fcb::test
