// SPDX-License-Identifier: LGPL-2.1-or-later
// The quads at the ends of the rows, which a PictureSample leaves out. Codes that are read in the
// wrong place leave their traces there.
#pragma once

#include "decoder/signal/format.h"
#include "decoder/wiring/evidence/bus_evidence.h"

namespace bt656 {

struct RowEnds {
  bool reserved = false;  // Many rows begin or end in values that are for codes.
  bool black = false;     // All begin and end in a quad of blanking.
};

// A code lies `code_offset` bytes from its mark.
RowEnds examine_row_ends(const BusEvidence& evidence, const Layout& layout, int code_offset);

}  // namespace bt656
