// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/control/transport/name_server.h"

#include <dlfcn.h>
#include <netdb.h>

#include <atomic>
#include <string_view>

#include "tests/support/waiting.h"

namespace {

std::atomic<bool> answer_held = false;
std::atomic<int> slow_lookup_count = 0;

}  // namespace

extern "C" int stand_in_getaddrinfo(const char* host, const char* service, const addrinfo* hints,
                                    addrinfo** found) __asm__("getaddrinfo");

int stand_in_getaddrinfo(const char* host, const char* service, const addrinfo* hints,
                         addrinfo** found) {
  const std::string_view name = host;
  if ((hints->ai_flags & AI_NUMERICHOST) == 0) {
    if (name == "slow.test") {
      ++slow_lookup_count;
      support::eventually([] { return !answer_held; });
    } else if (name != "localhost") {
      return EAI_NONAME;
    }
    host = "127.0.0.1";
  }
  const auto real = reinterpret_cast<decltype(&getaddrinfo)>(dlsym(RTLD_NEXT, "getaddrinfo"));
  return real(host, service, hints, found);
}

namespace fcb::test {

void NameServer::hold(bool held) {
  answer_held = held;
}

int NameServer::slow_lookups() {
  return slow_lookup_count;
}

}  // namespace fcb::test
