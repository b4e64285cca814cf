// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "control/controller/link_options.h"

namespace fcb::ctl {

enum ExitStatus : int { kDone = 0, kCameraFailed = 1, kWrongUsage = 2 };

// Ends the program with this status. The message may have several lines.
class FatalError : public std::runtime_error {
 public:
  FatalError(ExitStatus status, const std::string& message)
      : std::runtime_error(message), status_(status) {}

  ExitStatus status() const { return status_; }

 private:
  ExitStatus status_;
};

// What the command line asks for.
struct Invocation {
  ExitStatus (*command)(const Invocation&) = nullptr;
  std::vector<std::string> words;  // the command's own arguments
  LinkOptions link;
  bool json = false;
  bool verbose = false;
  std::optional<double> duration;  // in seconds
  double interval = 0.2;
  bool share_eeprom = false;

  struct Simulation {
    std::string link_path;
    std::string settings;
    std::string faults;
    uint32_t seed = 0;
  } simulation;
};

// Leaves `command` null after printing the help or the version. Throws FatalError.
void parse_command_line(int argc, char** argv, Invocation& invocation);

}  // namespace fcb::ctl
