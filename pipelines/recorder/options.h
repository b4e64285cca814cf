// SPDX-License-Identifier: LGPL-2.1-or-later
// The recorder's command line.
#pragma once

#include <gst/gst.h>

#include <filesystem>
#include <string>
#include <vector>

namespace recorder {

struct Options {
  std::string source;
  bool source_is_pipeline = false;
  std::filesystem::path folder;
  std::string device;
  std::vector<std::string> settings;  // NAME=VALUE.
  std::string encoder;
  GstClockTime segment_length = 0;
  GstClockTime duration = 0;     // 0 is no limit.
  GstClockTime motion_hold = 0;  // 0 records all the time.

  bool simulated() const { return source == "simulator"; }
  bool reads_stdin() const {
    return source == "/dev/stdin" || (source_is_pipeline && source.starts_with("fdsrc"));
  }
  bool has_camera() const { return simulated() || !device.empty(); }
};

// Also initialises GStreamer. Throws std::invalid_argument.
Options parse_options(int argc, char** argv);

}  // namespace recorder
