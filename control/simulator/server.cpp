// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/server.h"

#include <poll.h>
#include <sys/eventfd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

#include "control/simulator/orders.h"

namespace fcb::sim {
namespace {

constexpr Duration kPlugInRetry = std::chrono::seconds(1);

void wait_for_input(int first, int second, Time deadline) {
  std::array<pollfd, 2> inputs = {{{first, POLLIN, 0}, {second, POLLIN, 0}}};
  const std::chrono::nanoseconds wait =
      std::clamp<Duration>(deadline - Clock::now(), Duration::zero(), std::chrono::hours(1));
  const timespec timeout = {static_cast<time_t>(wait.count() / 1'000'000'000),
                            static_cast<long>(wait.count() % 1'000'000'000)};
  ppoll(inputs.data(), inputs.size(), &timeout, nullptr);
}

}  // namespace

Server::Server(const Model& model, std::filesystem::path link, const Options& options)
    : link_path_(std::move(link)),
      wake_up_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)),
      simulator_(model, options, Clock::now()) {
  if (wake_up_.get() < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot start the simulator");
  }
  clear_stale_link(link_path_);
  plug_in();
  thread_ = std::thread([this] { run(); });
}

Server::~Server() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  wake();
  thread_.join();
}

std::string Server::device() {
  const std::lock_guard lock(mutex_);
  return link_path_.empty() && terminal_ ? terminal_->path() : link_path_.string();
}

std::string Server::perform(std::string_view line) {
  return with_simulator([line](Simulator& simulator) { return sim::perform(simulator, line); });
}

Server::Visit::Visit(Server& server)
    : server_(server), lock_(server.mutex_), deadline_(server.simulator_.next_deadline()) {
  server_.simulator_.advance(Clock::now());
}

Server::Visit::~Visit() {
  const std::uint64_t unplugs = server_.unplugs_followed_;
  server_.follow_adapter();
  if (server_.simulator_.next_deadline() != deadline_ || server_.unplugs_followed_ != unplugs) {
    server_.wake();
  }
}

void Server::run() {
  std::unique_lock lock(mutex_);
  while (!stopping_) {
    const Time now = Clock::now();
    if (terminal_) {
      simulator_.set_host_baud_rate(terminal_->baud_rate());
      simulator_.receive(terminal_->read(), now);
    }
    const Packet output = simulator_.transmit(now);
    follow_adapter();
    const std::shared_ptr<PseudoTerminal> terminal = terminal_;
    const Time deadline =
        std::min(simulator_.next_deadline(), terminal ? kNever : now + kPlugInRetry);
    lock.unlock();
    if (terminal) {
      terminal->write(output);
    }
    wait_for_input(wake_up_.get(), terminal ? terminal->descriptor() : -1, deadline);
    eventfd_t ignored = 0;
    eventfd_read(wake_up_.get(), &ignored);
    lock.lock();
  }
}

void Server::plug_in() {
  auto terminal = std::make_shared<PseudoTerminal>(simulator_.baud_rate());
  if (!link_path_.empty()) {
    link_.emplace(link_path_, terminal->path());
  }
  terminal_ = std::move(terminal);
}

void Server::follow_adapter() noexcept {
  std::shared_ptr<PseudoTerminal>
      old;  // Outlives the making of the new one, whose name so differs.
  if (std::exchange(unplugs_followed_, simulator_.unplug_count()) != simulator_.unplug_count()) {
    link_.reset();
    old = std::move(terminal_);
  }
  if (!terminal_ && simulator_.is_plugged_in()) {
    try {
      plug_in();
    } catch (const std::exception&) {
      // Something has taken the link's path. The adapter stays out until that is gone.
      terminal_.reset();
    }
  }
}

void Server::wake() {
  eventfd_write(wake_up_.get(), 1);
}

}  // namespace fcb::sim
