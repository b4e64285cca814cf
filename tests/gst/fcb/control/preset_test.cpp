// SPDX-License-Identifier: LGPL-2.1-or-later
#include <gmock/gmock.h>

#include <fstream>
#include <sstream>

#include "tests/gst/fcb/control/rig.h"
#include "tests/support/waiting.h"

namespace gstfcb::test {
namespace {

using testing::HasSubstr;
using testing::Not;

// Before main(), because GLib reads the data directory once, in gst_init(). This keeps the tests
// away from the user's own presets.
const bool presets_redirected = g_setenv("XDG_DATA_HOME", GST_FCB_PRESET_HOME, TRUE) &&
                                g_setenv("GST_PRESET_PATH", GST_FCB_PRESET_FIXTURES, TRUE);

class Presets : public testing::Test {
 protected:
  static void SetUpTestSuite() { std::filesystem::remove_all(GST_FCB_PRESET_HOME); }

  void SetUp() override {
    ASSERT_TRUE(presets_redirected);
    ASSERT_STREQ(g_get_user_data_dir(), GST_FCB_PRESET_HOME);
  }

  static std::string saved_group(const std::string& name) {
    std::stringstream file;
    file << std::ifstream(GST_FCB_PRESET_HOME "/gstreamer-1.0/presets/GstFcbControl.prs").rdbuf();
    const std::string text = file.str();
    const std::size_t start = std::min(text.find("[" + name + "]"), text.size());
    return text.substr(start, text.find("\n[", start) - start);
  }
};

TEST_F(Presets, CarryACamerasSettingsToAnother) {
  constexpr char kTitle[] = " GATE \"A\",\nNORTH";
  {
    Rig rig("ev7520", {.settings = "flip=on exposure-mode=manual gain-position=5"});
    rig.play();
    rig.set("title", kTitle);
    ASSERT_TRUE(gst_preset_save_preset(GST_PRESET(rig.control()), "night"));
  }
  const std::string saved = saved_group("night");
  EXPECT_THAT(saved, testing::AllOf(HasSubstr("\nflip=true"), HasSubstr("_meta/format-version=1")));
  for (const char* key : {"\ndevice=", "\nbaud-rate=", "\nname=", "\nzoom-speed=", "\nred-gain=",
                          "\nline-lock=", "\ncamera-baud-rate="}) {
    EXPECT_THAT(saved, Not(HasSubstr(key)));
  }

  Rig rig;
  rig.build("videotestsrc num-buffers=1 ! fcbcontrol name=control device=DEVICE ! fakesink");
  ASSERT_TRUE(gst_preset_load_preset(GST_PRESET(rig.control()), "night"));
  EXPECT_EQ(rig.get("title"), kTitle);
  ASSERT_NE(rig.set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
  ASSERT_TRUE(rig.await_message("eos"));
  EXPECT_TRUE(support::eventually(
      [&] { return rig.held("flip") == "true" && rig.held("gain-position") == "5"; }));
  EXPECT_THAT(rig.messages(), Not(testing::Contains(HasSubstr("fcb-command-failed"))));
}

TEST_F(Presets, HoldNoDefaultThatWasNeverReadOrSet) {
  for (const char* property : {"mirror", "flip"}) {
    Rig rig;
    rig.build("fakesrc ! fcbcontrol name=control device=DEVICE ! fakesink");
    EXPECT_FALSE(gst_preset_save_preset(GST_PRESET(rig.control()), "offline"));
    rig.set(property, "true");
    ASSERT_TRUE(gst_preset_save_preset(GST_PRESET(rig.control()), "offline"));
    EXPECT_THAT(saved_group("offline"),
                testing::StartsWith(std::string("[offline]\n") + property + "=true\n_meta/"));
  }
}

TEST_F(Presets, VersionOneStillLoadsAndALaterOneIsRefused) {
  Rig rig;
  rig.build("fakesrc ! fcbcontrol name=control ! fakesink");
  ASSERT_TRUE(gst_preset_load_preset(GST_PRESET(rig.control()), "version-1"));
  EXPECT_EQ(rig.get("exposure-mode"), "manual");
  EXPECT_EQ(rig.get("shutter"), "1/1000");
  EXPECT_EQ(rig.get("zoom-position"), "8192");
  EXPECT_EQ(rig.get("title"), "NORTH GATE");
  EXPECT_EQ(rig.get("device"), "null");
  EXPECT_FALSE(gst_preset_load_preset(GST_PRESET(rig.control()), "version-2"));
  EXPECT_EQ(rig.get("mirror"), "false");
  EXPECT_EQ(rig.count_messages("format version 2"), 1U);
}

}  // namespace
}  // namespace gstfcb::test
