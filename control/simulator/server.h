// SPDX-License-Identifier: LGPL-2.1-or-later
// Runs a Simulator in real time, on a pseudo-terminal and a thread of its own.
#pragma once

#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <thread>

#include "control/endpoint/pseudo_terminal.h"
#include "control/endpoint/terminal_link.h"
#include "control/simulator/simulator.h"
#include "control/transport/file_descriptor.h"

namespace fcb::sim {

// May be used from any thread. Options::on_packet is called on the server's, under its lock.
class Server {
 public:
  // The link exists once this returns; with an empty path none is made. Throws
  // std::invalid_argument for bad options, and std::runtime_error if the path is taken.
  Server(const Model& model, std::filesystem::path link, const Options& options = {});
  ~Server();

  // What a controller opens: the link, or else the terminal, whose name changes at each unplug.
  std::string device();

  // Calls `use(simulator)` at the present time, and returns its result. An unplug that it orders
  // has happened when this returns.
  template <typename Use>
  auto with_simulator(Use&& use) {
    const Visit visit(*this);
    return use(simulator_);
  }

  // See orders.h.
  std::string perform(std::string_view line);

 private:
  class Visit {
   public:
    explicit Visit(Server& server);
    ~Visit();

   private:
    Server& server_;
    std::lock_guard<std::mutex> lock_;
    Time deadline_;
  };

  void run();
  void plug_in();
  void follow_adapter() noexcept;
  void wake();

  const std::filesystem::path link_path_;
  const FileDescriptor wake_up_;
  std::mutex mutex_;
  Simulator simulator_;
  // Null while unplugged. The thread shares it while it waits, so that it is not closed meanwhile.
  std::shared_ptr<PseudoTerminal> terminal_;
  std::optional<TerminalLink> link_;
  std::uint64_t unplugs_followed_ = 0;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace fcb::sim
