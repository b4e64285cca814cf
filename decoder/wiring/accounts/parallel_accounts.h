// SPDX-License-Identifier: LGPL-2.1-or-later
// Explains a capture as a parallel bus: a pinout, and what differs from it line by line.
#pragma once

#include <vector>

#include "decoder/wiring/accounts/pinouts.h"
#include "decoder/wiring/accounts/spare_bits.h"

namespace bt656 {

// The cheapest few.
std::vector<Account> parallel_accounts(const BusEvidence& evidence, const FitTable& table,
                                       const SpareBitCheck& spare,
                                       const std::vector<Pinout>& pinouts, int ceiling);

}  // namespace bt656
