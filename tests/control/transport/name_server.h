// SPDX-License-Identifier: LGPL-2.1-or-later
// Stands in for getaddrinfo() in the whole test program, so that no name reaches a resolver.
#pragma once

namespace fcb::test {

// "localhost" and "slow.test" are 127.0.0.1, and all other names are unknown.
struct NameServer {
  // While held, "slow.test" gets no answer.
  static void hold(bool held);
  static int slow_lookups();
};

}  // namespace fcb::test
