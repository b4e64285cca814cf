// SPDX-License-Identifier: LGPL-2.1-or-later
// Padding that makes some lines longer than others: payload and frame headers.
#pragma once

#include "decoder/wiring/padding/padding_place.h"

namespace bt656 {

std::optional<Recurrence> find_drifting_padding(const CodedLines& lines);

}  // namespace bt656
