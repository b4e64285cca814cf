// SPDX-License-Identifier: LGPL-2.1-or-later
// The session against literal bytes, with no simulator.
#include "control/session/session.h"

#include <gmock/gmock.h>

#include "tests/control/link/controller_bench.h"

namespace fcb::test {
namespace {

using namespace std::chrono_literals;
using Status = Outcome::Status;

constexpr char kVersionReply[] = "90 50 00 20 04 6F 07 00 02 FF";

class SessionTest : public testing::Test {
 protected:
  Ticket send(std::string_view packet, std::vector<std::size_t> reply_sizes = {}) {
    const Request request = {
        .packet = hex(packet), .reply_sizes = std::move(reply_sizes), .completion_timeout = 10s};
    EXPECT_NE(session.ready_at(request), kNever);
    wait(std::max(session.ready_at(request), now) - now);
    const Ticket ticket = session.send(request, now);
    collect();
    return ticket;
  }

  void receive(std::string_view bytes) {
    wait(15ms);
    session.receive(hex(bytes), now);
    collect();
  }

  void wait(Duration time) {
    const Time end = now + time;
    while (session.next_deadline() <= end) {
      now = std::max(now, session.next_deadline());
      session.advance(now);
    }
    now = end;
    collect();
  }

  void collect() {
    for (const LinkEvent& event : session.take_events()) {
      if (event.kind == LinkEvent::Kind::kOutcome) {
        EXPECT_TRUE(outcomes.emplace(event.ticket, event.outcome).second);
      } else if (event.kind == LinkEvent::Kind::kTransmit) {
        sent.push_back(to_hex(event.packet));
      } else {
        ++others[event.kind];
      }
    }
  }

  std::optional<Status> status(Ticket ticket) const {
    return outcomes.count(ticket) > 0 ? std::optional(outcomes.at(ticket).status) : std::nullopt;
  }
  std::string reply(Ticket ticket) const {
    return outcomes.count(ticket) > 0 ? to_hex(outcomes.at(ticket).reply) : "none";
  }

  Time now = Time() + 1h;
  Session session{1};
  std::map<Ticket, Outcome> outcomes;
  std::map<LinkEvent::Kind, int> others;
  std::vector<std::string> sent;
};

TEST_F(SessionTest, ACommandEndsAtItsCompletionNotAtItsAck) {
  const Ticket command = send("81 01 04 38 02 FF");
  receive("90 41 FF");
  EXPECT_EQ(status(command), std::nullopt);
  receive("90 51 FF");
  EXPECT_EQ(status(command), Status::kDone);
  EXPECT_FALSE(outcomes[command].doubtful);
}

TEST_F(SessionTest, ACompletionMayComeBeforeOrAfterAnInquirysReply) {
  for (const char* replies : {"90 51 FF 90 50 02 FF", "90 50 02 FF 90 51 FF"}) {
    const Ticket zoom = send("81 01 04 47 04 00 00 00 FF");
    receive("90 41 FF");
    const Ticket inquiry = send("81 09 04 00 FF", {4});
    receive(replies);
    EXPECT_EQ(reply(zoom), "90 51 FF");
    EXPECT_EQ(reply(inquiry), "90 50 02 FF");
  }
}

TEST_F(SessionTest, ThreeSocketsCompleteInAnyOrder) {
  const Ticket zoom = send("81 01 04 47 04 00 00 00 FF");
  receive("54 90 41 FF");
  const Ticket focus = send("81 01 04 48 02 00 00 00 FF");
  receive("FA 90 42 FF");
  const Ticket mirror = send("81 01 04 61 02 FF");
  receive("90 60 90 43 FF");
  receive("90 53 FF 90 62 41 FF");
  EXPECT_EQ(status(mirror), Status::kDone);
  EXPECT_TRUE(outcomes[focus].refused_with(visca::Error::kNotExecutable));
  EXPECT_EQ(status(zoom), std::nullopt);
  receive("90 51 FF");
  EXPECT_EQ(status(zoom), Status::kDone);
}

TEST_F(SessionTest, KeepsPacketsAFieldApart) {
  session.restart(115200);
  const Time first = now;
  send("81 01 04 61 02 FF");
  session.receive(hex("90 41 FF 90 51 FF"), now + 1ms);
  EXPECT_GE(session.ready_at({.packet = hex("81 01 04 66 02 FF")}), first + 15ms);
}

TEST_F(SessionTest, ACompletionForAnEmptySocketEndsNothing) {
  receive("90 52 FF");
  const Ticket command = send("81 01 04 61 02 FF");
  receive("90 52 FF");
  receive("90 61 41 FF");
  EXPECT_EQ(status(command), Status::kRefused);
}

TEST_F(SessionTest, ACompletionWithoutAnAckCounts) {
  const Ticket command = send("81 01 04 61 02 FF");
  receive("90 51 FF");
  wait(60ms);
  EXPECT_EQ(status(command), Status::kDone);
  EXPECT_TRUE(outcomes[command].doubtful);
  EXPECT_EQ(session.stats().timeouts, 0U);
}

TEST_F(SessionTest, AnAckFromTheWrongAddressCounts) {
  const Ticket zoom = send("81 01 04 47 04 00 00 00 FF");
  receive("A0 41 FF");
  wait(2s);
  EXPECT_EQ(status(zoom), std::nullopt);
  receive("90 51 FF");
  EXPECT_EQ(status(zoom), Status::kDone);
}

TEST_F(SessionTest, AnErrorIsNoSuccess) {
  for (const char* error : {"90 60 01 FF", "90 60 02 FF", "90 60 03 FF", "90 61 41 FF"}) {
    const Ticket command = send("81 01 04 08 02 FF");
    receive(error);
    EXPECT_TRUE(outcomes[command].refused_with(static_cast<visca::Error>(hex(error)[2]))) << error;
  }
  const Ticket inquiry = send("81 09 05 38 FF", {4});
  receive("90 60 02 FF");
  EXPECT_EQ(status(inquiry), Status::kRefused);
}

TEST_F(SessionTest, EventsBetweenRepliesAreHarmless) {
  const Ticket inquiry = send("81 09 04 47 FF", {7});
  receive("90 07 04 1B 01 FF  A0 07 04 1B 01 FF  90 50 01 02 03 04 FF  90 38 FF");
  EXPECT_EQ(reply(inquiry), "90 50 01 02 03 04 FF");
  EXPECT_EQ(others[LinkEvent::Kind::kCameraMessage], 1);
  EXPECT_EQ(others[LinkEvent::Kind::kNetworkChange], 1);
}

TEST_F(SessionTest, ALateReplyIsNotTheNextInquirysAnswer) {
  const Ticket zoom = send("81 09 04 47 FF", {7});
  wait(250ms);
  EXPECT_EQ(status(zoom), Status::kUnanswered);
  EXPECT_EQ(sent.back(), "81 09 00 02 FF");
  receive("90 50 01 01 01 01 FF");
  receive(kVersionReply);
  const Ticket focus = send("81 09 04 48 FF", {7});
  receive("90 50 02 02 02 02 FF");
  EXPECT_EQ(reply(focus), "90 50 02 02 02 02 FF");
}

TEST_F(SessionTest, NorIsOneThatTheFenceHasOvertaken) {
  send("81 09 04 47 FF", {7});
  wait(250ms);
  receive(kVersionReply);
  EXPECT_GT(session.ready_at({.packet = hex("81 09 04 48 FF"), .reply_sizes = {7}}), now + 900ms);
  const Ticket power = send("81 09 04 00 FF", {4});
  receive("90 50 01 01 01 01 FF 90 50 02 FF");
  EXPECT_EQ(reply(power), "90 50 02 FF");
  EXPECT_LE(session.ready_at({.packet = hex("81 09 04 48 FF"), .reply_sizes = {7}}), now + 10ms);
}

TEST_F(SessionTest, ASilentCameraIsNoticedWithinASecond) {
  const Ticket command = send("81 01 04 61 02 FF");
  wait(1s);
  EXPECT_EQ(status(command), Status::kUnanswered);
  EXPECT_EQ(others[LinkEvent::Kind::kSilent], 1);
  EXPECT_EQ(session.next_deadline(), kNever);
}

TEST_F(SessionTest, AReusedSocketEndsItsEarlierCommand) {
  const Ticket first = send("81 01 04 47 04 00 00 00 FF");
  receive("90 41 FF");
  const Ticket second = send("81 01 04 61 02 FF");
  receive("90 41 FF 90 51 FF");
  EXPECT_EQ(status(first), Status::kUnfinished);
  EXPECT_EQ(status(second), Status::kDone);
}

TEST_F(SessionTest, CancelsBySocket) {
  const Ticket zoom = send("81 01 04 47 04 00 00 00 FF");
  receive("90 42 FF");
  const Ticket cancel = send(to_hex(session.cancellation(zoom).value_or(Request()).packet));
  EXPECT_EQ(sent.back(), "81 22 FF");
  receive("90 62 04 FF");
  EXPECT_TRUE(outcomes[zoom].refused_with(visca::Error::kCancelled));
  EXPECT_EQ(status(cancel), Status::kDone);
}

}  // namespace
}  // namespace fcb::test
