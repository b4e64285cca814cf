// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fstream>

#include "tests/control/fcbctl/fcbctl_bench.h"

namespace fcb::test {
namespace {

const char* const kCloneFile = FCBCTL_TEST_DIR "/../models/model-version-1.json";

TEST(FcbctlModelFile, DescribesTheSimulatorAndTheControllersTables) {
  const support::ScratchDirectory scratch;
  const std::string link = scratch / "camera";
  const Program camera(fcbctl_command({"simulate", "--model-file", kCloneFile, "--link", link}));
  ASSERT_TRUE(camera.wait_for_output(link));
  EXPECT_THAT(fcbctl({"-d", link, "info"}).err, testing::HasSubstr("vendor 0099, model 2001"));
  const Outcome set = fcbctl({"-v", "-d", link, "--model-file", kCloneFile, "set", "zoom-ratio=2"});
  EXPECT_EQ(set.out, "zoom-ratio=2\n");
  EXPECT_THAT(set.err, testing::HasSubstr("> 81 01 04 47 01 08 00 00 FF"));
}

TEST(FcbctlModelFile, IsPrintedForANameOrACameraAndReadsBack) {
  const support::ScratchDirectory scratch;
  const Outcome printed = fcbctl({"model-file", "EH3300"});
  EXPECT_EQ(Bench("eh3300").run({"model-file"}).out, printed.out);
  std::ofstream(scratch / "mine.json") << printed.out;
  EXPECT_THAT(fcbctl({"--model-file", scratch / "mine.json", "list", "zoom-ratio"}).out,
              testing::HasSubstr("1x to 240x"));
  expect_wrong_usage(fcbctl({"model-file"}), "one of ev7520");
  expect_wrong_usage(fcbctl({"model-file", "auto"}), "one of ev7520");
}

TEST(FcbctlModelFile, IsCheckedBeforeThePortIsOpened) {
  Bench bench;
  const char* const file = R"({"format": "fcb-model", "version": 1, "base": "ev7520",
                               "lacks": ["defrog"]})";
  expect_wrong_usage(bench.run({"--model-file", "-", "info"}, file), "line 2");
  expect_wrong_usage(bench.run({"--model-file", "", "info"}), "cannot read");
  expect_wrong_usage(bench.run({"--model-file", kCloneFile, "-m", "ex980", "info"}), "not both");
  EXPECT_EQ(bench.server().with_simulator([](auto& camera) { return camera.counters().packets; }),
            0U);
}

}  // namespace
}  // namespace fcb::test
