// SPDX-License-Identifier: LGPL-2.1-or-later
// The shell command that plays a capture.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "decoder/wiring/wiring_properties.h"

namespace bt656::check {

struct LaunchSource {
  std::string path;  // "-" for standard input.
  // For a text dump: the options with which bt656-check turns it into bytes.
  std::vector<std::string> conversion;
  // Set for a capture card. Empty if GStreamer has no name for its format.
  std::optional<std::string> device_caps;
};

std::string launch_line(const LaunchSource& source, const WiringProperties& properties);

std::string shell_word(std::string_view text);

}  // namespace bt656::check
