// SPDX-License-Identifier: LGPL-2.1-or-later

#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <utility>

#include "control/fcbctl/interruption.h"
#include "control/fcbctl/printing.h"
#include "control/fcbctl/subcommands.h"
#include "control/models/catalog.h"
#include "control/simulator/server.h"

namespace fcb::ctl {
namespace {

constexpr size_t kLongestOrder = 4096;

std::unique_ptr<sim::Server> start_server(const Invocation& invocation) {
  const Invocation::Simulation& simulation = invocation.simulation;
  if (!invocation.link.device.empty()) {
    throw FatalError(kWrongUsage,
                     "simulate opens no device; name its terminal or address with --link");
  }
  try {
    sim::Options options = {.settings = simulation.settings,
                            .address = invocation.link.address,
                            .faults = sim::FaultRates::parse(simulation.faults),
                            .seed = simulation.seed};
    if (invocation.verbose) {
      options.on_packet = [](const Packet& packet, Time) {
        std::fprintf(stderr, "> %s\n", to_hex(packet).c_str());
      };
    }
    const Model* model = invocation.link.model;
    return std::make_unique<sim::Server>(model != nullptr ? *model : *find_model("ev7520"),
                                         simulation.link_path, options);
  } catch (const std::exception& error) {
    throw FatalError(kWrongUsage, error.what());
  }
}

void perform_order(const Invocation& invocation, sim::Server& server, std::string_view line) {
  try {
    const std::string answer = server.perform(line);
    if (!answer.empty()) {
      print_answer(invocation, "result", answer);
    }
  } catch (const std::invalid_argument& error) {
    print_failure(invocation, error.what());
  }
}

}  // namespace

ExitStatus run_simulate(const Invocation& invocation) {
  // In a shell's background, reading the terminal then fails and does not stop the camera.
  std::signal(SIGTTIN, SIG_IGN);
  // A closed output must not leave the link behind.
  std::signal(SIGPIPE, SIG_IGN);
  const Interruption interruption;
  const std::unique_ptr<sim::Server> server = start_server(invocation);
  print_answer(invocation, "device", server->device());
  int input = STDIN_FILENO;
  std::string line;
  while (interruption.wait_until(kNever, input) == Interruption::Cause::kInput) {
    std::array<char, 256> buffer{};
    ssize_t size = read(input, buffer.data(), buffer.size());
    if (size <= 0) {
      input = -1;
      buffer[0] = '\n';
      size = 1;
    }
    for (const char letter : std::string_view(buffer.data(), size)) {
      if (letter == '\n') {
        perform_order(invocation, *server, std::exchange(line, {}));
      } else if (line.size() < kLongestOrder) {
        line += letter;
      }
    }
  }
  return kDone;
}

}  // namespace fcb::ctl
