// SPDX-License-Identifier: LGPL-2.1-or-later
// sigrok's .sr: a zip archive of a description, and of the samples in numbered chunks.
#pragma once

#include <string_view>

#include "decoder/check/input/bus_writer.h"
#include "decoder/check/input/byte_source.h"
#include "decoder/check/input/read_options.h"

namespace bt656::input {

bool is_zip_archive(std::string_view start);

// Throws InputError, also for any other archive.
void read_sigrok_session(ByteSource& source, const ReadOptions& options, BusWriter& bus);

// In hertz for "100 MHz"; otherwise 0.
double read_sample_rate(std::string_view text);

}  // namespace bt656::input
