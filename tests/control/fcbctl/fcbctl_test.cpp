// SPDX-License-Identifier: LGPL-2.1-or-later

// The real program against the simulator.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "control/controller/link_options.h"
#include "tests/control/fcbctl/fcbctl_bench.h"

namespace fcb::test {
namespace {

using nlohmann::json;
using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

const char* const kFixture = FCBCTL_TEST_DIR "/dump-version-1.json";
const char* const kCompletionScript = FCBCTL_TEST_DIR "/../../../control/fcbctl/fcbctl.bash";

TEST(Fcbctl, ExplainsWrongUsageWithoutACamera) {
  expect_wrong_usage(fcbctl({}), "name a command");
  expect_wrong_usage(fcbctl({"frob"}), "frob");
  expect_wrong_usage(fcbctl({"info"}), "with -d");
  expect_wrong_usage(fcbctl({"set", "shuter=1/60"}), "did you mean shutter?");
  expect_wrong_usage(fcbctl({"set", "flip"}), "NAME=VALUE");
  expect_wrong_usage(fcbctl({"set", "flip=maybe", "temperature=3"}),
                     "fcbctl: temperature is read-only");
  expect_wrong_usage(fcbctl({"get", "recall-preset"}), "is an action");
  expect_wrong_usage(fcbctl({"do", "step", "gain"}), "step PROPERTY COUNT");
  expect_wrong_usage(fcbctl({"send", "8g"}), "send takes");
  expect_wrong_usage(fcbctl({"-m", "ev9", "list"}), "ev7520");
  expect_wrong_usage(fcbctl({"-d", "tcp://127.0.0.1", "info"}), "needs a port");
  expect_wrong_usage(fcbctl({"--reply-timeout", "soon", "list"}), "--reply-timeout");
  expect_wrong_usage(fcbctl({"watch", "--interval", "nan"}), "--interval");
  expect_wrong_usage(fcbctl({"simulate", "--faults", "gremlins"}), "gremlins");
  EXPECT_EQ(json::parse(fcbctl({"--json", "get", "zom", "x"}).out)["errors"].size(), 2);
}

TEST(Fcbctl, HelpAndListNeedNoCamera) {
  const Outcome help = fcbctl({"simulate", "--help"});
  EXPECT_EQ(help.status, 0);
  EXPECT_THAT(help.out, HasSubstr("lost-reply"));
  const Outcome list = fcbctl({"list", "zoom-ratio", "stabilizer", "--model", "EH3300"});
  EXPECT_THAT(list.out, HasSubstr("1x to 240x"));
  EXPECT_THAT(list.out, Not(HasSubstr("stabilizer")));
  const json all = json::parse(fcbctl({"list", "--json"}).out);
  EXPECT_EQ(all["properties"].size(), properties().size());
  EXPECT_EQ(all["actions"].size(), actions().size());
}

TEST(Fcbctl, ListsPortsWithoutACamera) {
  const Outcome ports = fcbctl({"ports", "--json"});
  EXPECT_EQ(ports.status, 0);
  EXPECT_TRUE(json::parse(ports.out)["ports"].is_array());
}

TEST(Fcbctl, FailsWithStatus1WithoutAnAnswer) {
  const support::ScratchDirectory scratch;
  const Outcome missing = fcbctl({"-d", scratch / "nothing", "info"});
  EXPECT_EQ(missing.status, 1);
  EXPECT_THAT(missing.err, HasSubstr("nothing"));
  Bench bench;
  bench.server().perform("silence 1000");
  EXPECT_EQ(bench.run({"-b", "9600", "get", "power"}).status, 1);
}

TEST(Fcbctl, IdentifiesTheCamera) {
  Bench bench("ex980sp");
  const json info = json::parse(bench.run({"info", "--json"}).out);
  EXPECT_EQ(info["schema"], 1);
  EXPECT_EQ(info["model"], "ex980sp");
  EXPECT_EQ(info["model-id"], "042F");
  EXPECT_EQ(info["video-mode"], "pal");
  EXPECT_THAT(bench.commands(), IsEmpty());
}

TEST(Fcbctl, SetsModesFirstAndPrintsWhatWasTaken) {
  Bench bench;
  const Outcome set = bench.run({"set", "iris=f3", "SHUTTER=1/1000", "exposure-mode=Manual"});
  EXPECT_EQ(set.status, 0) << set.err;
  EXPECT_EQ(set.out, "iris=2.8\nshutter=1/1000\nexposure-mode=manual\n");
  EXPECT_EQ(bench.commands(), (Words{"81 01 04 39 03 FF", "81 01 04 4A 00 00 00 0F FF",
                                     "81 01 04 4B 00 00 00 0E FF"}));
  EXPECT_EQ(bench.run({"get", "shutter"}).out, "1/1000\n");
  EXPECT_EQ(bench.run({"get", "--json", "iris", "flip", "shutter"}).out,
            R"({"schema":1,"values":{"iris":2.8,"flip":false,"shutter":"1/1000"},"errors":[]})"
            "\n");
}

TEST(Fcbctl, SendsNothingIfOneValueIsOutOfRange) {
  Bench bench("eh3300");
  expect_wrong_usage(bench.run({"set", "flip=on", "zoom-ratio=300x"}), "1x to 240x");
  expect_wrong_usage(bench.run({"do", "recall-preset", "9"}), "0 to 5");
  expect_wrong_usage(bench.run({"get", "title"}), "can be set but not read");
  EXPECT_THAT(bench.commands(), IsEmpty());
}

TEST(Fcbctl, SaysWhyTheCameraRefusedAndKeepsTheRest) {
  Bench bench;
  const Outcome outcome = bench.run({"set", "shutter=1/500", "flip=on"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("shutter needs exposure-mode=manual or shutter-priority"));
  EXPECT_EQ(outcome.out, "flip=true\n");
}

TEST(Fcbctl, PerformsActionsAndRawPackets) {
  Bench bench;
  EXPECT_EQ(bench.run({"do", "step", "sharpness", "-2"}).status, 0);
  EXPECT_EQ(bench.run({"send", "81", "09", "04", "42", "ff"}).out, "90 50 00 00 00 08 FF\n");
  EXPECT_EQ(bench.run({"do", "set-mask-position", "c", "90", "-45", "0x1000"}).status, 0);
  EXPECT_EQ(bench.run({"do", "get-mask-position", "C"}).out, "90,-45,0x1000\n");
  const Outcome unknown = bench.run({"do", "send", "01", "04", "7F"});
  EXPECT_EQ(unknown.status, 1);
  EXPECT_EQ(unknown.out, "90 60 02 FF\n");
}

TEST(Fcbctl, StopsTheLensOnlyWhenAskedTo) {
  Bench bench;
  EXPECT_EQ(bench.run({"set", "zoom-speed=1"}).status, 0);
  EXPECT_EQ(bench.commands(), Words{"81 01 04 07 20 FF"});
  EXPECT_EQ(bench.run({"set", "zoom-speed=0"}).status, 0);
  EXPECT_EQ(bench.run({"do", "zoom-wide", "--for", "0.05"}).status, 0);
  EXPECT_EQ(bench.commands(), (Words{"81 01 04 07 20 FF", "81 01 04 07 00 FF", "81 01 04 07 03 FF",
                                     "81 01 04 07 00 FF"}));
}

TEST(Fcbctl, FailsWhereAFrozenCameraRefusesAStop) {
  Bench bench("eh3400");
  EXPECT_EQ(bench.run({"set", "zoom-speed=1", "freeze=on", "--for", "0"}).status, 1);
  const Outcome outcome = bench.run({"set", "zoom-speed=0"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("zoom-speed=0 was refused"));
  EXPECT_EQ(outcome.out, "");
}

TEST(Fcbctl, TakesAReplyTimeoutInMilliseconds) {
  Bench bench;
  const auto get_power_within = [&](std::chrono::milliseconds timeout) {
    return bench.run({"--reply-timeout", std::to_string(timeout.count()), "get", "power"});
  };
  EXPECT_EQ(get_power_within(kLongestReplyTimeout).out, "true\n");
  expect_wrong_usage(get_power_within(kLongestReplyTimeout + std::chrono::milliseconds(1)),
                     "0 to adapt");
}

TEST(Fcbctl, SaysWhichModeAReadingNeeds) {
  EXPECT_THAT(Bench().run({"get", "sharpness-fine"}).err, HasSubstr("it needs an extended-mode"));
}

TEST(Fcbctl, SpeaksPelcoD) {
  Bench bench("skoopia-21z30s");
  EXPECT_EQ(bench.run({"-p", "pelco-d", "do", "press-menu-key", "toggle"}).status, 0);
  expect_wrong_usage(bench.run({"-p", "pelco-d", "dump"}), "nothing can be read");
  EXPECT_THAT(bench.commands(), Contains("FF 01 40 00 00 00 41"));
}

TEST(Fcbctl, WakesACameraFromStandby) {
  Bench bench;
  EXPECT_EQ(bench.run({"set", "power=off"}).status, 0);
  EXPECT_THAT(bench.run({"get", "flip"}).err, HasSubstr("standby"));
  EXPECT_THAT(bench.run({"set", "mirror=on"}).err, testing::EndsWith("is in standby.\n"));
  EXPECT_EQ(bench.run({"dump"}).status, 1);
  EXPECT_EQ(bench.run({"set", "flip=on", "power=on"}).out, "flip=true\npower=true\n");
}

TEST(Fcbctl, WatchesValuesAndEvents) {
  Bench bench("ev7520", "motion-detection=on motion-windows=1");
  Program watch(bench.command({"watch", "--json", "--interval", "0.05", "mirror"}));
  ASSERT_TRUE(watch.wait_for_output(R"("name":"mirror","value":false)"));
  bench.server().perform("set mirror=on");
  bench.server().perform("motion");
  EXPECT_TRUE(watch.wait_for_output(R"("name":"mirror","value":true)"));
  EXPECT_TRUE(watch.wait_for_output(R"("type":"event","event":"motion","windows":1)"));
  EXPECT_EQ(watch.interrupt().status, 0);
}

TEST(Fcbctl, SimulatesACameraAndRemovesItsLink) {
  const support::ScratchDirectory scratch;
  const std::string link = scratch / "camera";
  Program camera(fcbctl_command({"simulate", "--model", "eh3400", "--link", link}),
                 "nonsense\nset flip=on\nget flip");
  ASSERT_TRUE(camera.wait_for_output("true"));
  EXPECT_EQ(fcbctl({"-d", link, "get", "flip", "sync-codes"}).out, "flip=true\nsync-codes=false\n");
  const Outcome outcome = camera.interrupt();
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, HasSubstr("nonsense"));
  EXPECT_FALSE(std::filesystem::is_symlink(link));
}

TEST(FcbctlDump, Version1RestoresAndDumpsAgainAlike) {
  Bench bench("ev7520", "exposure-mode=manual");
  const Outcome restored = bench.run({"restore", kFixture});
  EXPECT_EQ(restored.status, 0) << restored.err;
  EXPECT_EQ(json::parse(bench.run({"dump"}).out), json::parse(file_content(kFixture)));
  // The video mode, extended-mode and the camera ID: all else that is stored was right already.
  EXPECT_EQ(bench.server().with_simulator(
                [](sim::Simulator& camera) { return camera.counters().eeprom_writes; }),
            3);
}

TEST(FcbctlDump, RestoreSendsOnlyWhatDiffers) {
  Bench bench("eh3400", "exposure-mode=manual shutter=1/250");
  json dump = json::parse(bench.run({"dump"}).out);
  EXPECT_EQ(bench.run({"restore", "-"}, dump.dump()).status, 0);
  bench.server().perform("set freeze=on");
  EXPECT_EQ(bench
                .run({"restore", "-"}, R"({"format": "fcbctl-dump", "version": 1,
                                           "settings": {"mirror": false}})")
                .status,
            0);
  bench.server().perform("set freeze=off");
  EXPECT_THAT(bench.commands(), IsEmpty());
  dump["settings"]["mirror"] = true;
  EXPECT_EQ(bench.run({"restore", "-"}, dump.dump()).status, 0);
  EXPECT_EQ(bench.commands(), Words{"81 01 04 61 02 FF"});
}

TEST(FcbctlDump, FromBeforeACameraHadItsOwnModelStillRestores) {
  Bench bench("ev9500l");
  json dump = json::parse(bench.run({"--model", "generic", "dump"}).out);
  dump["settings"]["mirror"] = true;
  const Outcome restored = bench.run({"restore", "-"}, dump.dump());
  EXPECT_EQ(restored.status, 0) << restored.err;
  EXPECT_THAT(restored.err, Not(HasSubstr("the file is for")));
  EXPECT_EQ(bench.commands(), Words{"81 01 04 61 02 FF"});
}

class FcbctlOnEachFamily : public testing::TestWithParam<const char*> {};

TEST_P(FcbctlOnEachFamily, RestoresWhatItDumped) {
  Bench source(GetParam(), "white-balance=manual red-gain=7 exposure-mode=manual gain-position=5");
  Bench target(GetParam());
  const Outcome dump = source.run({"dump"});
  EXPECT_EQ(dump.err.find("did not tell"), std::string::npos) << dump.err;
  const Outcome restored = target.run({"restore", "-"}, dump.out);
  EXPECT_EQ(restored.status, 0) << restored.err;
  EXPECT_EQ(target.run({"get", "red-gain", "gain-position"}).out, "red-gain=7\ngain-position=5\n");
}

INSTANTIATE_TEST_SUITE_P(FcbctlDump, FcbctlOnEachFamily,
                         testing::Values("eh3400", "ex980p", "skoopia-21z30s", "generic"));

std::string dump_of(const std::string& settings) {
  return "{\"format\": \"fcbctl-dump\", \"version\": 1,\r\n \"settings\": {" + settings + "}}\r\n";
}

// For Latin-1 text.
std::string widened(const std::string& text, size_t width, bool big_endian) {
  std::string bytes(text.size() * width, '\0');
  for (size_t i = 0; i < text.size(); ++i) {
    bytes[i * width + (big_endian ? width - 1 : 0)] = text[i];
  }
  return bytes;
}

TEST(FcbctlDump, RestoreLeavesAModeThatIsInItsWay) {
  Bench bench("ev7520", "gamma=straight exposure-mode=manual");
  const Outcome restored =
      bench.run({"restore", "-"},
                dump_of(R"("gamma": "straight", "contrast": 9, "exposure-mode": "bright")"));
  EXPECT_EQ(restored.status, 0) << restored.err;
  EXPECT_EQ(bench.run({"get", "gamma", "contrast", "exposure-mode"}).out,
            "gamma=straight\ncontrast=9\nexposure-mode=bright\n");
}

TEST(FcbctlDump, IsReadHoweverAnEditorSavedIt) {
  const std::string utf8 = dump_of("\"title\": \"É\" // a remark\r\n");
  const std::string latin1 = dump_of("\"title\": \"\xC9\"");
  for (const std::string& file : {"\xEF\xBB\xBF" + utf8, "\xFF\xFE" + widened(latin1, 2, false),
                                  "\xFE\xFF" + widened(latin1, 2, true), widened(latin1, 2, false),
                                  widened(latin1, 4, true)}) {
    Bench bench("ex980");
    const Outcome outcome = bench.run({"restore", "-"}, file);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(bench.commands(), Contains(testing::StartsWith("81 01 04 73 01 2E 1B")));
  }
}

TEST(FcbctlDump, IsCheckedWholeBeforeAnythingIsSent) {
  const std::pair<std::string, const char*> files[] = {
      {"", "empty"},
      {"[]", "not a dump"},
      {std::string(1000, '['), "nested too deeply"},
      {R"({"format": "fcbctl-dump", "version": 2})", "reads version 1"},
      {dump_of(R"("flip": true,)"), "line 2"},
      {dump_of("\"title\": \"\xC9\""), "ill-formed UTF-8 byte; last read: '\"?"},
      {"\xFF\xFE{", "breaks off"},
      {dump_of(R"("flip": true, "Flip": false)"), "appears twice"},
      {dump_of(R"("flip": true, "gain": null)"), "needs a number"},
      {dump_of(R"("flip": true, "miror": true)"), "did you mean mirror?"},
      {dump_of(R"("flip": true, "line-lock": true)"), "not available on the ev7520"},
      {dump_of(R"("flip": true, "sharpness": 16)"), "0 to 15"}};
  Bench bench;
  for (const auto& file : files) {
    expect_wrong_usage(bench.run({"restore", "-"}, file.first), file.second);
  }
  const support::ScratchDirectory scratch;
  expect_wrong_usage(bench.run({"restore", scratch / "absent.json"}), "cannot read");
  EXPECT_THAT(bench.commands(), IsEmpty());
}

std::string completions(const Words& typed) {
  Words command = {
      "bash", "-c",
      R"(source "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)); _fcbctl "$1"; echo -n "${COMPREPLY[*]}")",
      kCompletionScript, FCBCTL_PATH};
  command.insert(command.end(), typed.begin(), typed.end());
  return Program(command).wait().out;
}

TEST(FcbctlCompletion, OffersCommandsNamesAndValues) {
  EXPECT_EQ(completions({"d"}), "do dump");
  EXPECT_EQ(completions({"--model", "eh3"}), "eh3400 eh3300");
  EXPECT_EQ(completions({"model-file", "eh33"}), "eh3300");
  EXPECT_EQ(completions({"share", "where", "--sh"}), "--share-eeprom");
  EXPECT_EQ(completions({"set", "mir"}), "mirror=");
  EXPECT_EQ(completions({"set", "focus-mode", "="}), "auto manual");
  EXPECT_EQ(completions({"set", "flip", "=", "t"}), "true");
  EXPECT_EQ(completions({"get", "temp"}), "temperature");
  EXPECT_EQ(completions({"do", "one-push-f"}), "one-push-focus");
}

}  // namespace
}  // namespace fcb::test
