// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/server.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include <fstream>

#include "control/endpoint/pseudo_terminal.h"
#include "tests/control/simulator/simulator_bench.h"
#include "tests/support/scratch_directory.h"
#include "tests/support/waiting.h"

namespace fcb::sim {
namespace {

namespace fs = std::filesystem;

constexpr int kPatienceMs = 30'000;

class Client {
 public:
  explicit Client(const fs::path& device) : port_(open(device.c_str(), O_RDWR | O_NOCTTY)) {}

  void send(const char* hex) {
    const Packet packet = parse_hex(hex).value();
    EXPECT_EQ(write(port_.get(), packet.data(), packet.size()), packet.size());
  }

  // Up to the end of a packet, or a hang-up.
  std::string receive() {
    Packet reply;
    pollfd input{port_.get(), POLLIN, 0};
    for (std::uint8_t byte = 0; byte != 0xFF; reply.push_back(byte)) {
      if (poll(&input, 1, kPatienceMs) != 1) {
        return "silence";
      }
      if (read(port_.get(), &byte, 1) != 1) {
        return "hang-up";
      }
    }
    return to_hex(reply);
  }

  std::string ask_power() {
    send("81 09 04 00 FF");
    return receive();
  }

 private:
  FileDescriptor port_;
};

class SimulatorServer : public testing::Test {
 protected:
  void expect_refusal(const char* complaint) {
    EXPECT_THAT([&] { Server(model_, link_); },
                testing::ThrowsMessage<std::runtime_error>(HasSubstr(complaint)));
  }

  const Model& model_ = *find_model("ev7520");
  const support::ScratchDirectory scratch_;
  const fs::path folder_ = scratch_.path();
  const fs::path link_ = folder_ / "camera";
};

TEST_F(SimulatorServer, ServesOneClientAfterAnotherAndRemovesItsLink) {
  {
    const Server server(model_, link_, {.settings = "camera-baud-rate=38400"});
    EXPECT_EQ(Client(link_).ask_power(), "90 50 02 FF");
    EXPECT_EQ(Client(link_).ask_power(), "90 50 02 FF");
  }
  EXPECT_TRUE(fs::is_empty(folder_));
}

TEST_F(SimulatorServer, SendsEventsWithoutALink) {
  Server server(model_, "", {.settings = "motion-detection=on"});
  Client client(server.device());
  server.perform("motion");
  EXPECT_EQ(client.receive(), "90 07 04 1B 01 FF");
}

TEST_F(SimulatorServer, ReEnumeratesBehindTheLink) {
  Server server(model_, link_);
  Client before(link_);
  const fs::path terminal = fs::read_symlink(link_);
  server.perform("re-enumerate");
  EXPECT_NE(fs::read_symlink(link_), terminal);
  EXPECT_EQ(before.receive(), "hang-up");
  EXPECT_EQ(Client(link_).ask_power(), "90 50 02 FF");
}

TEST_F(SimulatorServer, HasNoLinkWhileUnplugged) {
  Server server(model_, link_);
  Client client(link_);
  server.perform("unplug 1000");
  EXPECT_TRUE(fs::is_empty(folder_));
  EXPECT_EQ(client.receive(), "hang-up");
  server.perform("unplug 0.01");
  ASSERT_TRUE(support::eventually([&] { return fs::exists(link_); }));
  EXPECT_EQ(Client(link_).ask_power(), "90 50 02 FF");
}

TEST_F(SimulatorServer, LeavesAFileOrAForeignLinkAlone) {
  std::ofstream(link_) << "notes";
  expect_refusal("is not a simulator's link");
  EXPECT_EQ(fs::file_size(link_), 5);
  fs::rename(link_, folder_ / "notes");
  fs::create_symlink("notes", link_);
  expect_refusal("is not a simulator's link");
  EXPECT_EQ(fs::read_symlink(link_), "notes");
}

TEST_F(SimulatorServer, LeavesARunningSimulatorsLinkAlone) {
  const Server first(model_, link_);
  EXPECT_EQ(Client(link_).ask_power(), "90 50 02 FF");
  expect_refusal("is in use");
  EXPECT_EQ(Client(link_).ask_power(), "90 50 02 FF");
}

TEST_F(SimulatorServer, ReplacesAStaleLinkEvenIfItsNumberIsTakenAgain) {
  const PseudoTerminal newcomer(9600);
  fs::create_symlink(newcomer.path(), link_);
  const timespec long_ago[2] = {{1, 0}, {1, 0}};
  utimensat(AT_FDCWD, link_.c_str(), long_ago, AT_SYMLINK_NOFOLLOW);
  const Server server(model_, link_);
  EXPECT_EQ(Client(link_).ask_power(), "90 50 02 FF");
}

TEST_F(SimulatorServer, LeavesWhatTookItsLinksPlace) {
  {
    Server server(model_, link_);
    fs::remove(link_);
    std::ofstream(link_) << "notes";
    server.perform("re-enumerate");
  }
  EXPECT_EQ(fs::file_size(link_), 5);
}

}  // namespace
}  // namespace fcb::sim
