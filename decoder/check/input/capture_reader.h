// SPDX-License-Identifier: LGPL-2.1-or-later
// Tells a capture's format by its content, and reads it.
#pragma once

#include "decoder/check/input/bus_writer.h"
#include "decoder/check/input/byte_source.h"
#include "decoder/check/input/read_options.h"

namespace bt656::input {

// Throws InputError. The words before the mistake have then been handed on.
void read_capture(ByteSource& source, const ReadOptions& options, BusWriter& bus);

}  // namespace bt656::input
