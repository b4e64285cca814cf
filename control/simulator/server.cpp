// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/server.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "control/simulator/orders.h"
#include "control/transport/device_address.h"

namespace fcb::sim {
namespace {

constexpr Duration kPlugInRetry = std::chrono::seconds(1);

}  // namespace

Server::Server(const Model& model, std::string link, const Options& options)
    : link_(std::move(link)), simulator_(model, options, Clock::now()) {
  if (medium_of(link_) == Medium::kViscaIp && options.address != 1) {
    throw std::invalid_argument(
        "a camera on visca-ip:// has address 1; for another, listen on tcp:// or udp://");
  }
  plug_in();
  thread_ = std::thread([this] { run(); });
}

Server::~Server() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  wake_up_.signal();
  thread_.join();
}

std::string Server::device() {
  const std::lock_guard lock(mutex_);
  return listener_ ? listener_->device() : link_;
}

std::string Server::perform(std::string_view line) {
  return with_simulator([line](Simulator& simulator) { return sim::perform(simulator, line); });
}

Server::ScopedAccess::ScopedAccess(Server& server)
    : server_(server), lock_(server.mutex_), deadline_(server.simulator_.next_deadline()) {
  server_.simulator_.advance(Clock::now());
}

Server::ScopedAccess::~ScopedAccess() {
  const auto followed = [this] {
    return server_.unplugs_followed_ == server_.simulator_.unplug_count();
  };
  if (server_.simulator_.next_deadline() != deadline_ || !followed()) {
    server_.wake_up_.signal();
  }
  server_.adapter_followed_.wait(lock_, followed);
}

void Server::run() {
  std::unique_lock lock(mutex_);
  while (!stopping_) {
    const Time now = Clock::now();
    simulator_.advance(now);
    follow_adapter();
    if (listener_) {
      exchange(now);
    } else {
      simulator_.transmit(now);  // Into the void.
    }
    const Time deadline = std::min(simulator_.next_deadline(),
                                   listener_ ? multiplexer_.next_deadline() : now + kPlugInRetry);
    lock.unlock();
    if (listener_) {
      listener_->wait({wake_up_.descriptor()}, deadline);
    } else {
      wait_for_events(wake_up_.descriptor(), POLLIN, deadline);
    }
    wake_up_.clear();
    lock.lock();
  }
}

void Server::exchange(Time now) {
  for (PeerInput& input : listener_->receive(now)) {
    if (input.ended) {
      listener_->close(input.from.peer);
    } else {
      multiplexer_.add_request(std::move(input));
    }
  }
  simulator_.set_host_baud_rate(listener_->baud_rate());
  for (const auto& [addressee, packet] : multiplexer_.route(simulator_.transmit(now))) {
    listener_->send(addressee, packet);
  }
  simulator_.receive(multiplexer_.take_requests(now), now);
}

void Server::plug_in() {
  listener_ = listen_on(link_, {.baud_rate = simulator_.baud_rate(), .plain_wire = true});
  multiplexer_ = {};
}

void Server::follow_adapter() {
  const bool unplugged =
      std::exchange(unplugs_followed_, simulator_.unplug_count()) != simulator_.unplug_count();
  // The old terminal outlives the making of the new one, whose name so differs.
  const std::unique_ptr<Listener> old = unplugged ? std::move(listener_) : nullptr;
  if (old) {
    old->unbind();
  }
  if (unplugged) {
    adapter_followed_.notify_all();
  }
  if (!listener_ && simulator_.is_plugged_in()) {
    try {
      plug_in();
    } catch (const std::exception&) {
      // Something has taken the link's place. The adapter stays out until that is gone.
      listener_.reset();
    }
  }
}

}  // namespace fcb::sim
