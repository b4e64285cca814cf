// SPDX-License-Identifier: LGPL-2.1-or-later
// The options of bt656-check that say how a capture is stored.
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "tests/decoder/traces/trace_bench.h"
#include "tests/support/scratch_directory.h"

namespace bt656::input {
namespace {

using testing::StartsWith;

// Standard output and standard error. In `script`, the program is called check.
std::string printed_by(const std::string& script) {
  const support::ScratchDirectory folder;
  const std::string command =
      fmt::format("cd '{}' && check() {{ '{}' \"$@\"; }} && ({}; echo \"exit $?\") >out 2>&1",
                  folder.path().string(), BT656_CHECK_PROGRAM, script);
  EXPECT_EQ(std::system(command.c_str()), 0);
  std::ostringstream text;
  text << std::ifstream(folder / "out").rdbuf();
  return text.str();
}

TEST(CommandLine, GeneratesPackedAndPaddedBytes) {
  const auto start_of = [](const char* options) {
    return printed_by(fmt::format("check --generate 625i {} f && od -An -tx1 -N8 f", options));
  };
  // Line 1 starts with 3FF 000 000 2D8, and then 200 040.
  EXPECT_THAT(start_of("--packing V210"), StartsWith(" ff 03 00 00 d8 02 08 04\n"));
  EXPECT_THAT(start_of("--packing raw10"), StartsWith(" ff 00 00 b6 03 80 10 80\n"));
  EXPECT_THAT(start_of("--packing swap-8in32"), StartsWith(" b6 00 00 ff 10 80 10 80\n"));
  EXPECT_THAT(start_of("--padding 3/1024+2"), StartsWith(" ff 00 00 00 00 00 b6 80\n"));
  EXPECT_THAT(start_of("--word-size 1 --y-bits '~0,1-7'"),
              StartsWith(" fe 01 01 b7 81 11 81 11\n"));
}

TEST(CommandLine, ChecksTheStorageThatItIsGiven) {
  EXPECT_THAT(printed_by("s='--packing v210 --padding 12/16380' && check --generate 625i $s f && "
                         "check --pattern $s f"),
              AllOf(StartsWith("PASS"), HasSubstr("v210"), HasSubstr("exit 0")));
}

TEST(CommandLine, RefusesAStorageThatMakesNoSense) {
  for (const auto& one : {std::pair("--packing v211 f", "The packings are none, v210"),
                          {"--padding twelve f", "padding"},
                          {"--generate 625i --packing v210 --layout bt656 f", "10-bit samples"},
                          {"--generate 625i --packing v210 --hex f", "excludes"}}) {
    EXPECT_THAT(printed_by(fmt::format("check {}", one.first)),
                AllOf(HasSubstr(one.second), HasSubstr("exit 2")));
  }
}

}  // namespace
}  // namespace bt656::input
