// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/transport/host_lookup.h"

#include <fmt/core.h>
#include <netdb.h>
#include <poll.h>
#include <sys/eventfd.h>

#include <algorithm>
#include <atomic>
#include <map>
#include <mutex>
#include <thread>

#include "control/transport/file_descriptor.h"

namespace fcb {
namespace {

// Also spares the name server, as a port is tried several times a second.
constexpr Duration kAnswerLife = std::chrono::seconds(2);

struct Lookup {
  void run(const std::string& host) {
    const addrinfo hints = {.ai_socktype = SOCK_STREAM};
    addrinfo* found = nullptr;
    error = getaddrinfo(host.c_str(), nullptr, &hints, &found);
    if (error == 0) {
      for (const addrinfo* entry = found; entry != nullptr; entry = entry->ai_next) {
        addresses.emplace_back(entry->ai_addr, entry->ai_addrlen);
      }
      freeaddrinfo(found);
    }
    std::stable_partition(addresses.begin(), addresses.end(),
                          [](const SocketAddress& address) { return address.family() == AF_INET; });
    finished_at = Clock::now();
    eventfd_write(finished.get(), 1);
  }

  const FileDescriptor finished{eventfd(0, EFD_CLOEXEC)};
  std::atomic<Time> finished_at = kNever;  // The rest may be read once this is set.
  int error = 0;
  std::vector<SocketAddress> addresses;
};

std::shared_ptr<const Lookup> join_lookup(const std::string& host) {
  static std::mutex mutex;
  static std::map<std::string, std::shared_ptr<Lookup>> lookups;
  const std::lock_guard lock(mutex);
  std::erase_if(lookups, [stale = Clock::now() - kAnswerLife](const auto& entry) {
    return entry.second->finished_at.load() < stale;
  });
  if (!lookups.contains(host)) {
    const auto lookup = std::make_shared<Lookup>();
    std::thread([lookup, host] { lookup->run(host); }).detach();
    lookups.emplace(host, lookup);
  }
  return lookups.at(host);
}

}  // namespace

std::vector<SocketAddress> look_up_host(const std::string& host, const PortWait& wait,
                                        Time deadline) {
  if (const std::optional<SocketAddress> literal = SocketAddress::from_literal(host)) {
    return {*literal};
  }
  const std::shared_ptr<const Lookup> lookup = join_lookup(host);
  wait(lookup->finished.get(), POLLIN, deadline);
  const bool finished = lookup->finished_at.load() != kNever;
  if (!finished || lookup->addresses.empty()) {
    throw PortError(
        PortProblem::kMissing,
        fmt::format("Cannot look up the host {}: {}. Check the name, or give its IP address.", host,
                    finished ? gai_strerror(lookup->error) : "the name server has not answered"));
  }
  return lookup->addresses;
}

}  // namespace fcb
