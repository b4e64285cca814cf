// SPDX-License-Identifier: LGPL-2.1-or-later

#include <exception>

#include "control/fcbctl/invocation.h"
#include "control/fcbctl/printing.h"

int main(int argc, char** argv) {
  fcb::ctl::Invocation invocation;
  try {
    fcb::ctl::parse_command_line(argc, argv, invocation);
    return invocation.command != nullptr ? invocation.command(invocation) : fcb::ctl::kDone;
  } catch (const fcb::ctl::FatalError& error) {
    fcb::ctl::print_failure(invocation, error.what());
    return error.status();
  } catch (const std::exception& error) {
    fcb::ctl::print_failure(invocation, error.what());
    return fcb::ctl::kCameraFailed;
  }
}
