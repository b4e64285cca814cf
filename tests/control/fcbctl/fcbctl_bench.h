// SPDX-License-Identifier: LGPL-2.1-or-later
// Runs the real program, alone or against a simulator whose packets are recorded.
#pragma once

#include <gmock/gmock.h>

#include "control/models/catalog.h"
#include "control/simulator/server.h"
#include "tests/control/fcbctl/program.h"

namespace fcb::test {

using Words = std::vector<std::string>;

inline Words fcbctl_command(Words words) {
  words.insert(words.begin(), FCBCTL_PATH);
  return words;
}

inline Outcome fcbctl(const Words& words) {
  return Program(fcbctl_command(words)).wait();
}

class Bench {
 public:
  explicit Bench(const char* model = "ev7520", const std::string& settings = "")
      : server_(*find_model(model), "",
                {.settings = settings, .on_packet = [this](const Packet& packet, Time) {
                   packets_.push_back(to_hex(packet));
                 }}) {}

  Words command(Words words) {
    words.insert(words.begin(), {"-d", server_.device()});
    return fcbctl_command(words);
  }
  Outcome run(const Words& words, const std::string& input = "") {
    return Program(command(words), input).wait();
  }
  sim::Server& server() { return server_; }

  // Neither inquiries nor the link's own packets.
  Words commands() {
    Words sent = server_.with_simulator([this](sim::Simulator&) { return packets_; });
    std::erase_if(sent, [](const std::string& packet) {
      return !packet.starts_with("81 01 04") && !packet.starts_with("FF");
    });
    // On a loaded machine, a command may have been repeated.
    sent.erase(std::unique(sent.begin(), sent.end()), sent.end());
    return sent;
  }

 private:
  Words packets_;
  sim::Server server_;
};

inline void expect_wrong_usage(const Outcome& outcome, const std::string& message) {
  EXPECT_EQ(outcome.status, 2) << message;
  EXPECT_THAT(outcome.err, testing::HasSubstr(message));
}

}  // namespace fcb::test
