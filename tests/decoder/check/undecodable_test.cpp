// SPDX-License-Identifier: LGPL-2.1-or-later
// What cannot be decoded is said plainly, and no wire is blamed for it.
#include "tests/decoder/check/board.h"

namespace bt656::check {
namespace {

void expect_refusal(const Bytes& bytes, const std::string& cause, const char* text) {
  const Result result = check_bytes(bytes);
  ASSERT_THAT(result, LeadsWith("no-sync " + cause));
  EXPECT_THAT(result.findings[0].message, testing::HasSubstr(text));
  EXPECT_EQ(result.findings.size(), 1);
  EXPECT_FALSE(result.reading.has_value());
}

TEST(Undecodable, Oversampled) {
  const Bytes bus = Signal("bt656").paint(smooth_scene).bytes;
  Bytes samples(bus.size() * 100 / 27);
  for (size_t index = 0; index < samples.size(); ++index) {
    samples[index] = bus[index * 27 / 100];
  }
  expect_refusal(samples, "oversampled", "about 3.7");
}

TEST(Undecodable, LumaOnly) {
  const Bytes bus = Signal("bt1120-yc").paint(smooth_scene).bytes;
  Bytes luma(bus.size() / 2);
  for (size_t index = 0; index < luma.size(); ++index) {
    luma[index] = bus[2 * index];
  }
  expect_refusal(luma, "luma-only", "luma only");
}

TEST(Undecodable, SeveralVideosOnOneBus) {
  const Bytes bus = Signal("bt656").paint(smooth_scene).bytes;
  for (const size_t videos : {2, 4}) {
    Bytes mixed(bus.size() * videos);
    for (size_t index = 0; index < mixed.size(); ++index) {
      mixed[index] = bus[(index / videos + index % videos * 3002) % bus.size()];
    }
    expect_refusal(mixed, "shared-bus", videos == 2 ? "Two videos" : "Four videos");
  }
}

TEST(Undecodable, AnImageFileWithSoundCodes) {
  const Bytes header = {'B', 'M', 0x36, 4,  1, 0, 0, 0,   0, 0, 0x36, 4, 0, 0, 40,
                        0,   0,   0,    48, 1, 0, 0, 150, 0, 0, 0,    1, 0, 8, 0};
  expect_refusal(rasters::operator+(header, Signal("bt656").bytes), "container", "BMP");
}

TEST(Undecodable, BlankingLevelsAlone) {
  Bytes idle(84000);
  for (size_t index = 0; index < idle.size(); ++index) {
    idle[index] = index % 840 >= 640 ? 0 : index % 2 == 0 ? 0x80 : 0x10;
  }
  expect_refusal(idle, "blanking-levels", "only the blanking levels");
}

TEST(Undecodable, InTheGivenLayout) {
  const Result result = Signal("bt656").check({.layouts = {rasters::layout("bt1120-cy-10le")}});
  ASSERT_THAT(result, LeadsWith("no-sync other-layout"));
  EXPECT_THAT(result.findings[0].message, testing::HasSubstr("layout=bt656:"));
}

TEST(Undecodable, PulsesThatNoWiringAccountsFor) {
  Signal signal = Signal("bt656").paint(smooth_scene);
  signal.rewire([](uint16_t& y, uint16_t&) {
    y = y == 0xFF ? 0x07 : y == 0 ? 0 : (y * 37 & 0xF8);
  });
  const Result result = signal.check();
  ASSERT_FALSE(result.passed());
  EXPECT_EQ(result.findings[0].kind, Kind::kNoSync) << testing::PrintToString(result);
}

}  // namespace
}  // namespace bt656::check
