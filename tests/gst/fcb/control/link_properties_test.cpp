// SPDX-License-Identifier: LGPL-2.1-or-later
// model-file, share and network addresses.
#include <gmock/gmock.h>

#include <atomic>
#include <fstream>

#include "control/models/catalog.h"
#include "tests/control/loopback.h"
#include "tests/gst/fcb/control/rig.h"
#include "tests/support/waiting.h"

namespace gstfcb::test {
namespace {

using support::eventually;

std::string live_pipeline(const std::string& properties) {
  return std::string(kLiveSource) + " ! fcbcontrol name=control " + properties + " ! fakesink";
}

TEST(ModelFile, GivesTheTables) {
  Rig rig;
  const std::string file = rig.scratch / "clone.json";
  std::ofstream(file)
      << R"({"format": "fcb-model", "version": 1, "name": "clone", "base": "ev7520", "lacks": ["flip"]})";
  rig.play("model-file=" + file + " flip=true");
  EXPECT_EQ(rig.get("detected-model"), "clone");
  EXPECT_TRUE(rig.await_message("name=(string)flip, reason=(string)rejected"));
}

TEST(ModelFile, AMistakeIsAnErrorBeforeThePortIsOpened) {
  Rig rig;
  std::ofstream(rig.scratch / "clone.json")
      << R"({"format": "fcb-model", "version": 1, "base": "ev7250"})";
  rig.build(live_pipeline("device=DEVICE required=false model-file=" +
                          std::string(rig.scratch / "clone.json")));
  EXPECT_EQ(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
  EXPECT_THAT(rig.messages(), testing::ElementsAre(testing::HasSubstr("ev7250")));
  EXPECT_EQ(rig.stat("packets-sent"), 0U);
}

TEST(Addresses, ReachACameraOnEachKindOfNetworkLink) {
  for (const std::string scheme : {"tcp", "udp", "visca-ip"}) {
    fcb::sim::Server camera(*fcb::find_model("eh3400"), fcb::test::free_address(scheme), {});
    Rig rig;
    rig.build(live_pipeline("device=" + camera.device()));
    ASSERT_NE(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE) << scheme;
    EXPECT_EQ(rig.get("detected-model"), "eh3400");
  }
}

TEST(Sharing, WhatAGuestSetsIsNotifiedAndOutlivesAPowerCycle) {
  std::atomic<int> notified = 0;
  Rig host;
  const std::string shared = host.scratch / "shared";
  host.play("required=true mirror=true flip=true share=" + shared);
  ASSERT_TRUE(eventually([&] { return host.held("mirror") + host.held("flip") == "truetrue"; }));
  g_signal_connect_swapped(host.control(), "notify::mirror",
                           G_CALLBACK(+[](std::atomic<int>* count) { ++*count; }), &notified);
  {
    Rig guest;
    guest.build(live_pipeline("mirror=false zoom-position=0x0400 device=" + shared));
    ASSERT_NE(guest.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
    EXPECT_TRUE(eventually([&] {
      return notified > 0 && host.get("mirror") == "false" && host.get("zoom-position") == "1024";
    }));
  }
  host.camera.perform("power-cycle 0");
  ASSERT_TRUE(host.await_message("fcb-connected", 2));
  EXPECT_TRUE(eventually(
      [&] { return host.held("flip") == "true" && host.held("zoom-position") == "0x0400"; }));
  EXPECT_EQ(host.held("mirror"), "false");
  host.set_state(GST_STATE_NULL);
  EXPECT_FALSE(std::filesystem::is_symlink(shared));
}

TEST(Sharing, GuestsWriteEepromOnlyWhereThatIsAllowed) {
  for (const std::string allowed : {"false", "true"}) {
    Rig host;
    const std::string shared = host.scratch / "shared";
    const std::string options = "required=true share-eeprom=" + allowed + " share=";
    host.play(options + shared);
    Rig guest;
    guest.build(live_pipeline("poll-interval=0 device=" + shared));
    ASSERT_NE(guest.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
    gchar* reply = nullptr;
    g_signal_emit_by_name(guest.control(), "send", "81 01 04 24 72 00 0C FF", &reply);
    g_free(reply);
    EXPECT_EQ(host.commands().size(), allowed == "true" ? 1U : 0U);
    EXPECT_TRUE(allowed == "true" || host.await_message("share-eeprom"));
  }
}

TEST(Sharing, APlaceThatCannotBeHadFailsTheStart) {
  for (const char* place : {"DEVICE", "DEVICE-gone/shared", "tcp://127.0.0.1"}) {
    Rig rig;
    rig.build(live_pipeline(std::string("device=DEVICE share=") + place));
    EXPECT_EQ(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE) << place;
    EXPECT_EQ(rig.count_messages("error: "), 1U);
    EXPECT_EQ(rig.get("connected"), "false");
  }
}

}  // namespace
}  // namespace gstfcb::test
