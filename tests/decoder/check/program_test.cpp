// SPDX-License-Identifier: LGPL-2.1-or-later
// bt656-check as users run it.
#include <fmt/core.h>
#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "decoder/check/report/launch_line.h"
#include "tests/decoder/check/board.h"

namespace bt656::check {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

const std::filesystem::path kProgram = BT656_CHECK_PROGRAM;
const std::filesystem::path kCheckFixtures = BT656_CHECK_FIXTURES;

std::string contents(const std::filesystem::path& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

class Program : public testing::Test {
 protected:
  struct Outcome {
    int status = -1;
    std::string out;
    std::string err;
  };

  Program() {
    std::string name = testing::TempDir() + "bt656-check-XXXXXX";
    folder_ = mkdtemp(name.data());
  }
  ~Program() override { std::filesystem::remove_all(folder_); }

  void save(const std::string& name, const Bytes& bytes) const {
    std::ofstream(folder_ / name, std::ios::binary) << std::string(bytes.begin(), bytes.end());
  }

  [[nodiscard]] Outcome shell(const std::string& script) const {
    std::ofstream(folder_ / "script")
        << "PATH=" << shell_word(kProgram.parent_path().string()) << ":$PATH\n"
        << script << "\n";
    const std::string command =
        fmt::format("cd {} && bash script >out 2>err </dev/null", shell_word(folder_.string()));
    const int status = std::system(command.c_str());
    return {WEXITSTATUS(status), contents(folder_ / "out"), contents(folder_ / "err")};
  }

  [[nodiscard]] json report(const std::string& arguments) const {
    return json::parse(shell("bt656-check --json " + arguments).out);
  }

  std::filesystem::path folder_;
};

TEST_F(Program, ChecksItsOwnPatternThroughAPipe) {
  const Outcome outcome = shell(
      "bt656-check --generate 625i --frames 2 - | bt656-check --pattern --expect 625i --json -");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.err, "");
  const json result = json::parse(outcome.out);
  EXPECT_EQ(result["verdict"], "pass");
  EXPECT_EQ(result["frames"], 2);
  EXPECT_EQ(result["format"]["layout"], "bt656");
  EXPECT_EQ(result["format"]["total_lines"], 625);
  EXPECT_EQ(result["pattern"]["bits_per_data_line"], 2 * 1440 * 576);
}

TEST_F(Program, GeneratesHexForTestBenches) {
  const Outcome outcome = shell(
      "bt656-check --generate 625i --layout bt1120-cy-10le --hex p.hex && head -n 7 p.hex && "
      "head -n 30000 p.hex > part.hex");
  EXPECT_THAT(outcome.out,
              testing::EndsWith("\n03ff03ff\n00000000\n00000000\n02d802d8\n00400200\n00400200\n"));
  const json result = report("--pattern part.hex");
  EXPECT_EQ(result["verdict"], "pass");
  EXPECT_EQ(result["format"]["layout"], "bt1120-cy-10le");
  EXPECT_EQ(result["format"]["height"], nullptr);
}

// Members may be added to version 1, but none may go or change.
TEST_F(Program, KeepsToVersionOneOfItsJson) {
  Signal signal("bt1120-cy", rasters::progressive(32, 8), 3);
  save("board.raw", signal.paint(flat_scene(16, 128, 128)).stick({Lane::kY, 3}, 0).bytes);
  const json now = report("board.raw").flatten();
  const json then = json::parse(contents(kCheckFixtures / "report-v1.json")).flatten();
  ASSERT_EQ(then["/schema"], 1);
  for (const auto& member : then.items()) {
    ASSERT_TRUE(now.contains(member.key())) << member.key();
    if (!member.key().ends_with("/message") && !member.key().starts_with("/notes")) {
      EXPECT_EQ(now[member.key()], member.value()) << member.key();
    }
  }
}

TEST_F(Program, LeadsItsTextWithTheCause) {
  save("board.raw", Signal("bt1120-cy").stick({Lane::kY, 3}, 0).bytes);
  const Outcome outcome = shell("bt656-check board.raw");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out,
              AllOf(StartsWith("FAIL: board.raw\n\nLikely cause\n  stuck-bit (1)\n    Data line Y3 "
                               "(bit 11 of the captured word) is stuck low."),
                    HasSubstr("128x40 progressive"), Not(HasSubstr("gst-launch"))));
}

TEST_F(Program, NamesThePairsOfALinkFaultAndDrawsTheMap) {
  Signal signal = Signal("lvds").paint(smooth_scene);
  for (size_t word = 0; word < signal.bytes.size(); word += 4) {
    signal.bytes[word] ^= 0x7F;
  }
  save("link.raw", signal.bytes);
  const json result = report("--html page.html link.raw");
  EXPECT_EQ(result["findings"][0]["kind"], "polarity");
  EXPECT_EQ(result["findings"][0]["pairs"], json::array({"A"}));
  EXPECT_EQ(result["format"]["layout"], "lvds");
  EXPECT_EQ(result["wiring"]["y_bits"], "~0-6,7");
  EXPECT_THAT(contents(folder_ / "page.html"),
              AllOf(HasSubstr(">pair A<"), testing::ContainsRegex("class=\"bad\"[^Y]*>6<[^Y]*>Y6<"),
                    testing::ContainsRegex("class=\"c[^C]*>21<[^Y]*>C7<")));
}

TEST_F(Program, SaysWhyItCannotRun) {
  save("ok.raw", Signal("bt656").bytes);
  const std::vector<std::pair<const char*, const char*>> cases = {
      {"", "FILE is required"},
      {"absent.raw", "cannot open absent.raw"},
      {".", "cannot read ."},
      {"--expect 4k ok.raw", "The standards are 1080p30"},
      {"--layout rgb ok.raw", "--list"},
      {"--word-size 1 --y-bits 0-6 ok.raw", "names 7 bits"},
      {"--radix 3 ok.raw", "use hex"},
      {"--html ok.raw ok.raw", "the capture itself"},
      {"--html no/page.html ok.raw", "cannot write no/page.html"},
      {"--generate 625i --frames -1 new.raw", "--frames"},
      {"--generate 625i --json new.raw", "excludes"},
      {"--generate 625i /dev/full", "No space left"},
      {"<(printf '\\37\\213\\10 packed')", "gzip -dc"},
      {"<(printf 'a1[7:0],b1[7:0]\\nff,00\\n00,ff\\n')", "--column"}};
  for (const auto& one : cases) {
    const Outcome outcome = shell(std::string("bt656-check ") + one.first);
    EXPECT_EQ(outcome.status, 2) << one.first;
    EXPECT_THAT(outcome.err, HasSubstr(one.second));
    EXPECT_EQ(outcome.out, "");
  }
  EXPECT_EQ(shell("bt656-check ok.raw").status, 0);
}

TEST_F(Program, ReportsTheRowsBeforeABadOne) {
  save("ok.raw", Signal("bt656").bytes);
  const Outcome outcome = shell("(od -An -v -tx1 ok.raw; echo oops) | bt656-check --json -");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("\"oops\""));
  EXPECT_EQ(json::parse(outcome.out)["frames"], 3);
  EXPECT_EQ(json::parse(outcome.out)["complete"], false);
}

TEST_F(Program, WritesAPageInWhichNamesStayText) {
  const std::string name = "<img src=x onerror='a'>&\x1B\xFF.raw";
  Signal signal("bt1120-cy");
  save(name, signal.flip_xy(signal.stream.sav_offset(1, 9), 1).bytes);
  const Outcome outcome = shell("bt656-check --html page.html " + shell_word(name));
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, Not(HasSubstr("\x1B")));
  EXPECT_THAT(
      contents(folder_ / "page.html"),
      AllOf(HasSubstr("&#60;img src=x"), Not(HasSubstr("<img src=x")), Not(HasSubstr("://")),
            HasSubstr("alt=\"The picture\" src=\"data:image/png;base64,iVBORw0KGgo"),
            HasSubstr("alt=\"The raster\""), HasSubstr("<i title=\"xy-corrected\""),
            HasSubstr("height:100%"), HasSubstr("<td>C7<td>")));
  EXPECT_EQ(report(shell_word(name))["findings"][0]["kind"], "xy-corrected");
}

TEST_F(Program, ItsLaunchLinePlaysTheCapture) {
  if (shell("gst-inspect-1.0 bt656parse").status != 0) {
    GTEST_SKIP() << "bt656parse or the GStreamer tools are not there";
  }
  const Signal clean = Signal("bt1120-cy", rasters::progressive(64, 16), 2);
  const Bytes picture = clean.stream.picture(1, PixelFormat::kUyvy);
  const auto expect_picture = [&](const std::string& arguments) {
    std::string launch = report(arguments)["launch"];
    constexpr std::string_view kSink = "videoconvert ! autovideosink";
    launch.replace(launch.rfind(kSink), kSink.size(), "filesink location=frames");
    EXPECT_EQ(shell("rm -f frames; " + launch).status, 0) << launch;
    EXPECT_TRUE(contents(folder_ / "frames").ends_with(std::string(picture.begin(), picture.end())))
        << launch;
  };
  for (const char* name : {"plain.raw", "-a b,c=d ! $(touch ran) 'é';.raw", "q\"\\ \n\xFF.raw"}) {
    save(name, clean.bytes);
    expect_picture("-- " + shell_word(name));
  }
  EXPECT_FALSE(std::filesystem::exists(folder_ / "ran"));

  save("crossed.raw", Signal(clean).exchange({Lane::kY, 4}, {Lane::kY, 7}).bytes);
  expect_picture("crossed.raw");
  ASSERT_EQ(shell("(echo 'the bus'; od -An -v -tx1 -w1 plain.raw) > 'a b.csv'").status, 0);
  expect_picture("--column 1 --layout bt1120-cy 'a b.csv'");
}

TEST_F(Program, ShowsProgressOnATerminalAndReportsOnCtrlC) {
  std::array<int, 2> input{};
  ASSERT_EQ(pipe(input.data()), 0);
  int terminal = -1;
  const pid_t child = forkpty(&terminal, nullptr, nullptr, nullptr);
  if (child == 0) {
    dup2(input[0], STDIN_FILENO);
    close(input[1]);
    execl(kProgram.c_str(), "bt656-check", "-", nullptr);
    _exit(127);
  }
  close(input[0]);
  const Bytes bytes = Signal("bt656").bytes;
  ASSERT_EQ(write(input[1], bytes.data(), bytes.size()), bytes.size());

  std::string screen;
  const auto read_until = [&](const char* text) {
    std::array<char, 512> block{};
    pollfd waiting{terminal, POLLIN, 0};
    for (ssize_t count = 1; count > 0 && screen.find(text) == std::string::npos;) {
      count = poll(&waiting, 1, 120'000) == 1 ? read(terminal, block.data(), block.size()) : 0;
      screen.append(block.data(), std::max<ssize_t>(count, 0));
    }
  };
  read_until("Ctrl-C stops");
  ASSERT_EQ(write(terminal, "\3", 1), 1);
  read_until("Play it with");
  close(input[1]);
  int status = -1;
  waitpid(child, &status, 0);
  close(terminal);
  EXPECT_EQ(status, 0);
  EXPECT_THAT(screen, AllOf(HasSubstr("MiB"), HasSubstr("PASS"), HasSubstr("3 frames"),
                            HasSubstr("Stopped early")));
}

TEST_F(Program, ManPageAndCompletionKnowEveryOption) {
  const std::string cli = shell_word((kCheckFixtures / "../../../../decoder/check/cli").string());
  const Outcome outcome = shell(fmt::format(R"(
    source {0}/bt656-check.bash
    _bt656_check bt656-check --
    for option in $(bt656-check --help | grep -o -e '--[a-z-]*'); do
      [[ " ${{COMPREPLY[*]}} " == *" $option "* ]] || echo "not completed: $option"
      tr -d '\\' < {0}/bt656-check.1 | grep -q -e "$option" || echo "not in the manual: $option"
    done
    _bt656_check bt656-check 1080i --expect
    echo "${{COMPREPLY[*]}}")",
                                            cli));
  EXPECT_EQ(outcome.out, "1080i60 1080i59.94 1080i50\n");
}

}  // namespace
}  // namespace bt656::check
