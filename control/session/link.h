// SPDX-License-Identifier: LGPL-2.1-or-later
// A session together with the search for its camera. Does no I/O.
#pragma once

#include <optional>
#include <vector>

#include "control/session/handshake.h"
#include "control/session/session.h"

namespace fcb {

enum class Protocol { kVisca, kPelcoD };

// Searches whenever the port is open and the camera is not known to be there. Pelco-D has no
// replies, so there the camera counts as found, and each command as done, at once.
class Link {
 public:
  struct Options {
    Protocol protocol = Protocol::kVisca;
    int address = 1;
    int baud_rate = 0;  // 0 probes.
    Duration fixed_timeout = {};
    bool rate_is_fixed = false;  // Something else sets it, as on a network.
    bool version_optional = false;
    bool pad_replies = false;
    bool repeat_unanswered = false;
  };

  explicit Link(const Options& options);

  void port_opened();
  void port_closed();
  // Takes the camera for gone, as if it had fallen silent.
  void give_up();
  // The next search begins at this rate.
  void try_first(int baud_rate);

  bool connected() const { return connected_; }
  int baud_rate() const { return baud_rate_; }
  const std::vector<int>& baud_rates() const { return baud_rates_; }
  bool sets_baud_rate() const { return !options_.rate_is_fixed; }
  // Nothing if the camera does not tell.
  const std::optional<visca::Version>& version() const { return version_; }
  // Why the last kNotFound came.
  const SearchFailure& search_failure() const { return search_failure_; }
  // Not connected, but a camera has been heard.
  bool is_connecting() const { return handshake_ && handshake_->is_promising(); }

  // Puts the header and the terminator, or the checksum, around a payload.
  Packet frame(ByteSpan payload) const;
  Time ready_at(const Request& request) const;
  Ticket send(Request request, Time now);
  Session& session() { return session_; }
  const Session& session() const { return session_; }
  SessionStats stats() const;

  void receive(ByteSpan bytes, Time now);
  void advance(Time now);
  Time next_deadline() const;
  std::vector<LinkEvent> take_events();

 private:
  void search();
  void absorb_session_events(Time now);
  void follow_handshake(Handshake::Progress progress);
  void use_baud_rate(int baud_rate);

  Options options_;
  std::vector<int> baud_rates_;
  int baud_rate_;
  Session session_;
  std::optional<Handshake> handshake_;
  bool connected_ = false;
  bool has_connected_ = false;
  bool failure_told_ = false;
  SearchFailure search_failure_;
  std::optional<visca::Version> version_;
  Ticket pelco_packets_ = 0;
  Time pelco_quiet_until_;
  std::vector<LinkEvent> events_;
};

}  // namespace fcb
