// SPDX-License-Identifier: LGPL-2.1-or-later
// Matches a camera's replies to requests. Takes bytes and the time, and does no I/O.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "control/protocol/framer.h"
#include "control/session/reply_timer.h"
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

  explicit Session(int address, Duration fixed_timeout = {})
      : address_(address), timer_(fixed_timeout) {}

  ReplyTimer& timer() { return timer_; }
  const ReplyTimer& timer() const { return timer_; }
  // For a board that passes replies on only in lots of 32 bytes: while a reply is awaited, address
  // sets are sent, whose echoes fill the lot.
  void pad_replies();
  bool pads_replies() const { return padded_; }
  // For VISCA over IP, whose sequence numbers keep a copy from being carried out too.
  void repeat_unanswered() { repeats_ = true; }
  // For a camera without a version reply, the fence is a power inquiry.
  void set_tells_version(bool tells) { tells_version_ = tells; }

  // Forgets every open request, without an outcome.
  void restart(int baud_rate);

  // When `request` may be sent; kNever until a reply or a time-out has come.
  Time ready_at(const Request& request) const;
  Ticket send(Request request, Time now);

  // The request that cancels an acknowledged command, while it is still in its socket.
  std::optional<Request> cancellation(Ticket ticket) const;
  // Cuts the wait for an overdue first reply short, for the sake of an urgent request. With
  // `at_any_cost`, it does not allow for a slow link either.
  void hurry(bool at_any_cost = false);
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
    bool repeated = false;
    int extensions = 0;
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
  void send_fence(Time now);
  Time next_pad() const;
  Duration wait_for(const Request& request) const;
  bool may_have_restarted(const Packet& packet, Time now);
  bool is_late_answer(const Packet& packet) const;
  void on_unmatched(const Packet& packet, const visca::Reply& reply, Time now);
  void measure(Time now);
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
  ReplyTimer timer_;
  bool padded_ = false;
  int pads_left_ = 0;
  bool repeats_ = false;
  bool tells_version_ = true;
  int baud_rate_ = visca::kBaudRates[0];
  Framer framer_;
  Ticket last_ticket_ = 0;
  std::optional<Exchange> exchange_;
  std::map<int, Running> sockets_;
  std::vector<OwedReply> owed_;
  Packet version_reply_;
  Time quiet_until_;
  Time doubt_until_;
  Time silent_since_;
  std::optional<Time> unanswered_since_;  // The sending of a request that has timed out.
  bool timed_out_since_heard_ = false;
  int fences_left_ = 0;
  std::vector<LinkEvent> events_;
  SessionStats stats_;
};

}  // namespace fcb
