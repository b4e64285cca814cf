// SPDX-License-Identifier: LGPL-2.1-or-later
// Explains a capture as the FCB's LVDS link, which goes wrong by pairs of seven bits.
#pragma once

#include <vector>

#include "decoder/wiring/accounts/spare_bits.h"

namespace bt656 {

// The cheapest few. A word begins at `aligned_origin` if the capture began with one.
std::vector<Account> lvds_accounts(const BusEvidence& evidence, const SpareBitCheck& spare,
                                   int aligned_origin, int ceiling);

}  // namespace bt656
