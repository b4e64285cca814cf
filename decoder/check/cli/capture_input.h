// SPDX-License-Identifier: LGPL-2.1-or-later
// The capture that the command line names: a file of any format, a pipe, or a capture card.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "decoder/check/cli/commands.h"
#include "decoder/check/input/bus_writer.h"
#include "decoder/check/result.h"

namespace bt656::check {

// How the reading went.
struct InputAccount {
  std::string error;  // Why it ended before the input did.
  std::vector<std::string> notes;
  std::vector<std::string> warnings;  // Those of the notes that tell of something left out.
  bool converted = false;             // The bytes are not the file's own.
  std::optional<BufferCounts> buffers;
  std::optional<std::string> device_caps;
};

// Is told the share that has been read, where that is known, and returns false to stop the reading.
using Heartbeat = std::function<bool(std::optional<double>)>;

// Throws if the input cannot be opened, or the options make no sense.
InputAccount read_input(const Arguments& arguments, input::CaptureSink& sink,
                        const Heartbeat& heartbeat);

// The options with which --to-raw reads the capture in the same way.
std::vector<std::string> conversion_arguments(const Arguments& arguments);

}  // namespace bt656::check
