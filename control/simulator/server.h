// SPDX-License-Identifier: LGPL-2.1-or-later
// Runs a Simulator in real time, on a pseudo-terminal or a network address, and on a thread of its
// own.
#pragma once

#include <condition_variable>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

#include "control/endpoint/line_multiplexer.h"
#include "control/endpoint/listener.h"
#include "control/simulator/simulator.h"

namespace fcb::sim {

// May be used from any thread. Options::on_packet is called on the server's, under its lock.
class Server {
 public:
  // `link` is as for listen_on(), and can be opened once this returns. Throws
  // std::invalid_argument for bad options, and std::runtime_error if the place is taken.
  Server(const Model& model, std::string link, const Options& options = {});
  ~Server();

  // What a controller opens: the link, or else the terminal, whose name changes at each unplug.
  std::string device();

  // Calls `use(simulator)` at the present time, and returns its result. An unplug that it orders
  // has happened when this returns.
  template <typename Use>
  auto with_simulator(Use&& use) {
    const ScopedAccess access(*this);
    return use(simulator_);
  }

  // See orders.h.
  std::string perform(std::string_view line);

 private:
  class ScopedAccess {
   public:
    explicit ScopedAccess(Server& server);
    ~ScopedAccess();

   private:
    Server& server_;
    std::unique_lock<std::mutex> lock_;
    Time deadline_;
  };

  void run();
  void exchange(Time now);
  void plug_in();
  void follow_adapter();

  const std::string link_;
  const WakeUp wake_up_;
  std::mutex mutex_;
  std::condition_variable adapter_followed_;
  Simulator simulator_;
  std::unique_ptr<Listener> listener_;  // Null while unplugged. Only the thread replaces it.
  LineMultiplexer multiplexer_;
  std::uint64_t unplugs_followed_ = 0;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace fcb::sim
