// SPDX-License-Identifier: LGPL-2.1-or-later
// Matches a camera's replies to requests. Takes bytes and the time, and does no I/O.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "control/protocol/framer.h"
#include "control/session/request.h"

namespace fcb {

// One request at a time awaits its first reply; any number of acknowledged commands await their
// completions, each in its socket.
//
// VISCA replies do not name their request. So after a time-out the session sends a version inquiry
// as a fence, whose reply is unmistakable and comes after whatever the camera still had to say.
// It also holds back, for a while, the inquiries that a reply delayed on the way would fit.
class Session {
 public:
  // How long a reply is still looked out for after its time-out.
  static constexpr Duration kLateWindow = std::chrono::seconds(1);

  explicit Session(int address) : address_(address) {}

  // Forgets every open request, without an outcome.
  void restart(int baud_rate);

  // When `request` may be sent; kNever until a reply or a time-out has come.
  Time ready_at(const Request& request) const;
  Ticket send(Request request, Time now);

  // The request that cancels an acknowledged command, while it is still in its socket.
  std::optional<Request> cancellation(Ticket ticket) const;
  // Cuts the wait for an overdue first reply short, for the sake of an urgent request.
  void hurry();
  // Gives up on a command's completion at `deadline`, if that is sooner than planned.
  void expect_completion_by(Ticket ticket, Time deadline);
  std::size_t busy_sockets() const { return sockets_.size(); }

  void receive(ByteSpan bytes, Time now);
  void advance(Time now);
  Time next_deadline() const;

  std::vector<LinkEvent> take_events();
  SessionStats stats() const;

 private:
  struct Exchange {
    Ticket ticket = 0;  // 0 for the fence.
    Request request;
    Time sent_by;  // When its last byte had left.
    Time deadline;
    // An irregular reply, which stands unless a regular one follows at once.
    std::optional<Packet> tentative;
    bool hurried = false;
  };
  struct Running {
    Ticket ticket = 0;
    Time deadline;
    bool doubtful = false;
  };
  struct OwedReply {
    std::vector<std::size_t> sizes;
    Time expiry;
  };

  void transmit(Ticket ticket, Request request, Time now);
  bool dispatch(const Packet& packet, const visca::Reply& reply, Time now);
  bool on_ack(const Packet& packet, const visca::Reply& reply, Time now);
  bool on_completion(const Packet& packet, const visca::Reply& reply, Time now);
  bool on_data(const Packet& packet, Time now);
  bool on_error(const Packet& packet, const visca::Reply& reply, Time now);
  bool on_broadcast(const Packet& packet);
  void on_exchange_deadline(Time now);
  void hold_tentatively(const Packet& packet, Time now);
  void occupy(int socket, bool doubtful, Time now);
  void end_exchange(Outcome outcome);
  bool end_running(int socket, Outcome outcome);
  bool awaits_ack() const;
  bool awaits_data() const;
  std::optional<int> socket_being_cancelled() const;

  int address_;
  int baud_rate_ = visca::kBaudRates[0];
  Framer framer_;
  Ticket last_ticket_ = 0;
  std::optional<Exchange> exchange_;
  std::map<int, Running> sockets_;
  std::vector<OwedReply> owed_;
  Packet version_reply_;
  Time quiet_until_;
  Time doubt_until_;
  Time heard_at_;
  bool timed_out_since_heard_ = false;
  int fences_left_ = 0;
  std::vector<LinkEvent> events_;
  SessionStats stats_;
};

}  // namespace fcb
