// SPDX-License-Identifier: LGPL-2.1-or-later
// Gathers the accounts of one form of bus, and weighs what each leaves unexplained.
#pragma once

#include <span>
#include <vector>

#include "decoder/wiring/accounts/account.h"

namespace bt656 {

struct BusQuestion {
  uint64_t offset = 0;               // The sample's, in the capture.
  std::span<const Layout> expected;  // Faults are named against these, if there are any.
  bool strobes = false;
  bool lvds = true;             // Whether the bytes may be those of an LVDS link with faults.
  bool stride_is_word = false;  // Otherwise a quad may have one, two or four strides.
  int ceiling = kNoCeiling;     // Only a cheaper account is of use.
};

// The cheapest first. Some that cost `ceiling` or more are left out.
std::vector<Account> rank_accounts(const BusEvidence& evidence, const BusQuestion& question,
                                   int ceiling);

}  // namespace bt656
