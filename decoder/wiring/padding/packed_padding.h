// SPDX-License-Identifier: LGPL-2.1-or-later
// Padding among packed samples. Where it is no whole number of groups it moves them, so it has to
// be found before they can be unpacked. Each `sample` holds stored bytes, and is at `offset`.
#pragma once

#include <vector>

#include "decoder/signal/storage.h"
#include "decoder/wiring/evidence/line_grid.h"

namespace bt656 {

// The storages to try for MIPI RAW10, most of whose row strides are no multiple of five bytes.
// `part` is a piece of the sample that has some lines.
std::vector<Storage> find_raw10_paddings(Sample sample, uint64_t offset, Sample part);

// By the codes that `format` finds in the stored bytes, though those between them are out of order.
Padding find_padding_among_groups(Sample sample, uint64_t offset, const LineFormat& format);

// Takes padding that was found in the unpacked bytes back to the stored ones.
Storage with_stored_padding(Sample sample, uint64_t offset, const Storage& packed,
                            const Padding& found, const LineFormat& format);

}  // namespace bt656
