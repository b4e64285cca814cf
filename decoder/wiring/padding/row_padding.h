// SPDX-License-Identifier: LGPL-2.1-or-later
// Padding at the same place in every line, which shows where the line should be black.
#pragma once

#include "decoder/wiring/padding/padding_place.h"

namespace bt656 {

// Between EAV and SAV, or else in the picture.
std::optional<Recurrence> find_row_padding(const CodedLines& lines, bool in_blanking);

}  // namespace bt656
