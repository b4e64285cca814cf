// SPDX-License-Identifier: LGPL-2.1-or-later
// Both kinds of port, and Camera on top of each, in real time.
#include <gmock/gmock.h>
#include <sys/fsuid.h>
#include <sys/stat.h>
#include <termios.h>

#include <atomic>
#include <fstream>
#include <numeric>

#include "control/controller/camera.h"
#include "control/endpoint/pseudo_terminal.h"
#include "control/simulator/server.h"
#include "tests/control/link/controller_bench.h"
#include "tests/control/link/serial_disguise.h"
#include "tests/support/scratch_directory.h"
#include "tests/support/waiting.h"

namespace fcb::test {
namespace {

using namespace std::chrono_literals;
using support::eventually;
using testing::HasSubstr;

PortError error_of_opening(const std::string& device) {
  try {
    open_port(device);
  } catch (const PortError& error) {
    return error;
  }
  return {PortProblem::kFailed, "it opened"};
}

// The parameter says whether libserialport is used.
class ThreadedPort : public testing::TestWithParam<bool> {
 protected:
  ThreadedPort() {
    if (GetParam()) {
      disguise.emplace();
    }
  }

  sim::Server& serve(const sim::Options& options = {}) {
    return server.emplace(*find_model("ev7520"), link, options);
  }
  bool holds(const char* property, const char* value) {
    return server && server->perform(std::string("get ") + property).ends_with(value);
  }

  std::optional<SerialDisguise> disguise;
  support::ScratchDirectory scratch;
  std::string link = scratch / "camera";
  std::optional<sim::Server> server;
};

INSTANTIATE_TEST_SUITE_P(, ThreadedPort, testing::Bool(), [](const auto& instance) {
  return instance.param ? "Libserialport" : "Termios";
});

TEST_P(ThreadedPort, PassesEveryByteUnchangedAtTheRateSet) {
  PseudoTerminal terminal(9600);
  const std::unique_ptr<Port> port = open_port(terminal.path());
  EXPECT_EQ(SerialDisguise::modem_line_calls() > 0 && disguise, GetParam());
  port->set_baud_rate(38400);
  EXPECT_EQ(terminal.baud_rate(), 38400);

  Packet all_bytes(256);
  std::iota(all_bytes.begin(), all_bytes.end(), 0);
  port->write(all_bytes);
  terminal.write(all_bytes);
  Packet there;
  Packet back;
  EXPECT_TRUE(eventually([&] {
    const Packet piece = terminal.read();
    there.insert(there.end(), piece.begin(), piece.end());
    std::array<std::uint8_t, 64> buffer = {};
    const std::size_t size = port->read(buffer);
    back.insert(back.end(), buffer.begin(), buffer.begin() + size);
    return there == all_bytes && back == all_bytes;
  }));
}

TEST_P(ThreadedPort, ClearsTheFlowControlThatAnotherProgramLeft) {
  const PseudoTerminal terminal(9600);
  termios line = {};
  ASSERT_EQ(tcgetattr(terminal.descriptor(), &line), 0);
  line.c_cflag |= CRTSCTS | CSTOPB;
  line.c_iflag |= IXON | IXOFF;
  ASSERT_EQ(tcsetattr(terminal.descriptor(), TCSANOW, &line), 0);

  const std::unique_ptr<Port> port = open_port(terminal.path());
  port->set_baud_rate(57600);
  ASSERT_EQ(tcgetattr(terminal.descriptor(), &line), 0);
  EXPECT_EQ(line.c_cflag & (CRTSCTS | CSTOPB), 0U);
  EXPECT_EQ(line.c_iflag & (IXON | IXOFF), 0U);
  EXPECT_EQ(cfgetospeed(&line), speed_t{B57600});
}

TEST_P(ThreadedPort, OpensAPortWithoutModemLines) {
  SerialDisguise::remove_modem_lines();
  PseudoTerminal terminal(9600);
  const std::unique_ptr<Port> port = open_port(terminal.path());
  port->write(Packet{0x88});
  EXPECT_TRUE(eventually([&] { return terminal.read() == Packet{0x88}; }));
  EXPECT_EQ(error_of_opening(terminal.path()).problem(), PortProblem::kBusy);
}

TEST_P(ThreadedPort, WaitsForAnAdapterThatIsStillSettling) {
  const PseudoTerminal terminal(9600);
  SerialDisguise::refuse_settings(2);
  EXPECT_NO_THROW(open_port(terminal.path()));
  SerialDisguise::refuse_settings(2);
  EXPECT_THROW(open_port(terminal.path(), [](int, short, Time) { return false; }), PortError);
  SerialDisguise::refuse_settings(0);
}

TEST_P(ThreadedPort, RefusesASecondUserWithoutDisturbingTheFirst) {
  const PseudoTerminal terminal(9600);
  std::unique_ptr<Port> first = open_port(terminal.path());
  first->set_baud_rate(115200);
  const PortError error = error_of_opening(terminal.path());
  EXPECT_EQ(error.problem(), PortProblem::kBusy);
  EXPECT_THAT(error.what(), HasSubstr("in use"));
  EXPECT_THAT(error.what(), HasSubstr("share=PATH"));
  EXPECT_EQ(terminal.baud_rate(), 115200);
  first.reset();
  EXPECT_NO_THROW(open_port(terminal.path()));
}

TEST_P(ThreadedPort, NamesTheDialoutGroup) {
  const PseudoTerminal terminal(9600);
  ASSERT_EQ(chmod(terminal.path().c_str(), 0), 0);
  constexpr uid_t kNobody = 65534;
  const int user = setfsuid(kNobody);  // Root would get in regardless.
  const PortError error = error_of_opening(terminal.path());
  setfsuid(user);
  EXPECT_EQ(error.problem(), PortProblem::kNoPermission);
  EXPECT_THAT(error.what(), HasSubstr("dialout"));
}

TEST_P(ThreadedPort, TellsAMissingPortFromAFileThatIsNone) {
  EXPECT_EQ(error_of_opening(link).problem(), PortProblem::kMissing);
  std::ofstream(link) << "notes";
  EXPECT_EQ(error_of_opening(link).problem(), PortProblem::kNotSerial);
  EXPECT_EQ(std::filesystem::file_size(link), 5U);
  EXPECT_EQ(error_of_opening("/dev/null").problem(), PortProblem::kNotSerial);
}

TEST_P(ThreadedPort, CameraProbesAndFollowsASymlinkToItsNewPort) {
  serve({.settings = "camera-baud-rate=19200"});
  Camera camera;
  camera.set(Id::kMirror, true);
  camera.start({.device = link});
  ASSERT_TRUE(eventually([&] { return holds("mirror", "true"); }));
  EXPECT_EQ(camera.connection().value_or(Connected()).baud_rate, 19200);
  ASSERT_TRUE(camera.settle(60s));

  server->perform("set mirror=off");
  server->perform("re-enumerate");
  EXPECT_TRUE(eventually([&] { return holds("mirror", "true"); }));
  EXPECT_GE(camera.stats().reconnects, 1U);
}

TEST_P(ThreadedPort, WaitingForAnUnpluggedPortDoesNotSpin) {
  serve();
  Camera camera;
  camera.start({.device = link, .poll_interval = 50ms});
  ASSERT_TRUE(eventually([&] { return camera.connection().has_value(); }));
  const std::clock_t before = std::clock();
  server->perform("unplug 1");
  ASSERT_TRUE(eventually([&] { return camera.stats().reconnects > 0; }));
  EXPECT_LT(std::clock() - before, CLOCKS_PER_SEC / 2);
}

TEST(ThreadedCamera, ASilentCameraHangsNoCaller) {
  const PseudoTerminal terminal(9600);
  Camera camera;
  camera.start({.device = terminal.path()});
  const JobResult result = camera.call(Id::kSend, {std::string("81 09 04 00 FF")});
  EXPECT_EQ(result.failure.value_or(Failure()).kind, Failure::Kind::kNoAnswer);
  EXPECT_THAT(camera.wait_for_camera().value_or(Unreachable()).message,
              HasSubstr("No camera answers"));
}

TEST(ThreadedCamera, AListenerMayWaitForTheCameraAndEndIt) {
  sim::Server server(*find_model("ev7520"), {});
  std::atomic<bool> ended = false;
  std::string reply;
  std::unique_ptr<Camera> camera;
  std::mutex started;
  camera = std::make_unique<Camera>([&](const Notice& notice) {
    if (std::holds_alternative<Connected>(notice) && !ended) {
      const std::lock_guard lock(started);
      reply = camera->call(Id::kSend, {std::string("81 09 04 00 FF")}).text;
      camera.reset();
      ended = true;
    }
  });
  {
    const std::lock_guard lock(started);
    camera->start({.device = server.device()});
  }
  ASSERT_TRUE(eventually([&] { return ended.load(); }));
  EXPECT_EQ(reply, "90 50 02 FF");
}

TEST(ThreadedNotifier, BoundsWhatWaitsForASlowListenerAndSaysSo) {
  std::mutex busy;
  std::vector<std::string> seen;
  {
    Notifier notifier([&](const Notice& notice) {
      const std::lock_guard lock(busy);
      seen.push_back(std::get<Warning>(notice).message);
    });
    {
      const std::lock_guard lock(busy);
      for (int number = 0; number < 5000; ++number) {
        notifier.post(Warning{std::to_string(number)});
      }
    }
    notifier.flush(60s);
  }
  EXPECT_LT(seen.size(), 1100U);
  EXPECT_EQ(seen.back(), "4999");
  EXPECT_THAT(seen, testing::Contains(HasSubstr("dropped")));
}

}  // namespace
}  // namespace fcb::test
