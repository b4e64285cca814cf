// SPDX-License-Identifier: LGPL-2.1-or-later
// One fcbctl shares the camera, and others are its guests.
#include "tests/control/fcbctl/fcbctl_bench.h"
#include "tests/control/loopback.h"

namespace fcb::test {
namespace {

class FcbctlShareOn : public testing::TestWithParam<std::string> {};

TEST_P(FcbctlShareOn, ServesAGuestAndStopsItsLensAtTheEnd) {
  const support::ScratchDirectory scratch;
  const std::string where = GetParam() == "path" ? scratch / "shared" : free_address(GetParam());
  Bench bench;
  Program share(bench.command({"share", where}));
  ASSERT_TRUE(share.wait_for_output(where));
  EXPECT_EQ(fcbctl({"-d", where, "set", "mirror=on"}).out, "mirror=true\n");
  EXPECT_EQ(fcbctl({"-d", where, "set", "zoom-speed=1"}).status, 0);
  EXPECT_EQ(share.interrupt().status, 0);
  EXPECT_EQ(bench.commands(),
            (Words{"81 01 04 61 02 FF", "81 01 04 07 20 FF", "81 01 04 07 00 FF"}));
  EXPECT_TRUE(std::filesystem::is_empty(scratch.path()));
}

INSTANTIATE_TEST_SUITE_P(, FcbctlShareOn, testing::Values("path", "tcp", "udp", "visca-ip"));

TEST(FcbctlShare, OpensTheEepromOnlyWhenAsked) {
  const char* const camera_id = "81 01 04 22 00 00 00 07 FF";
  Bench bench;
  for (const bool allowed : {false, true}) {
    const std::string where = free_address("tcp");
    Program share(
        bench.command(allowed ? Words{"share", where, "--share-eeprom"} : Words{"share", where}));
    ASSERT_TRUE(share.wait_for_output(where));
    EXPECT_EQ(fcbctl({"-d", where, "send", camera_id}).status, allowed ? 0 : 1);
    EXPECT_EQ(share.interrupt().err.find("share-eeprom") == std::string::npos, allowed);
    EXPECT_EQ(bench.commands(), allowed ? Words{camera_id} : Words{});
  }
}

TEST(FcbctlShare, ExplainsWhatCannotBeShared) {
  const support::ScratchDirectory scratch;
  Bench bench;
  expect_wrong_usage(bench.run({"share", bench.server().device()}), "the camera's own device");
  expect_wrong_usage(bench.run({"share", "tcp://127.0.0.1"}), "needs a port");
  expect_wrong_usage(bench.run({"-p", "pelco-d", "share", scratch / "shared"}), "Only a VISCA");
  const Outcome taken = bench.run({"share", scratch.path()});
  EXPECT_EQ(taken.status, 1);
  EXPECT_THAT(taken.err, testing::HasSubstr("choose another path"));
}

}  // namespace
}  // namespace fcb::test
