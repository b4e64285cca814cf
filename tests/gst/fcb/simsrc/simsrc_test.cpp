// SPDX-License-Identifier: LGPL-2.1-or-later
#include <gmock/gmock.h>
#include <gst/check/gstharness.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <string>

#include "gst/common/owners.h"
#include "tests/control/loopback.h"
#include "tests/support/scratch_directory.h"
#include "tests/support/waiting.h"

namespace gstfcb {
namespace {

using testing::HasSubstr;

std::string bytes_of(const BufferPtr& buffer) {
  std::string bytes(gst_buffer_get_size(buffer.get()), '\0');
  gst_buffer_extract(buffer.get(), 0, bytes.data(), bytes.size());
  return bytes;
}

class FcbSimSrc : public testing::Test {
 protected:
  FcbSimSrc() {
    harness_.reset(gst_harness_new_with_padnames("fcbsimsrc", nullptr, "src"));
    bus_.reset(gst_bus_new());
    gst_element_set_bus(source(), bus_.get());
    set("link", link_.c_str());
  }
  ~FcbSimSrc() override { gst_element_set_bus(source(), nullptr); }

  GstElement* source() const { return harness_->element; }
  void set(const char* name, const char* value) {
    gst_util_set_object_arg(G_OBJECT(source()), name, value);
  }
  void play(const char* model, const char* settings = "") {
    set("model", model);
    set("settings", settings);
    gst_harness_play(harness_.get());
  }

  BufferPtr next_frame() {
    EXPECT_TRUE(gst_harness_crank_single_clock_wait(harness_.get()));
    return BufferPtr(gst_harness_pull(harness_.get()));
  }

  // The frame that is waiting for its time may have been set up earlier.
  std::string fresh_frame() {
    next_frame();
    return bytes_of(next_frame());
  }

  std::string caps() const {
    const CapsPtr caps(gst_pad_get_current_caps(harness_->sinkpad));
    return StringPtr(gst_caps_to_string(caps.get())).get();
  }

  std::string perform(const char* order) {
    gchar* answer = nullptr;
    g_signal_emit_by_name(source(), "perform", order, &answer);
    return answer != nullptr ? StringPtr(answer).get() : "failed";
  }

  template <typename... Arguments>
  bool emit(const char* signal, Arguments... arguments) {
    gboolean result = FALSE;
    g_signal_emit_by_name(source(), signal, arguments..., &result);
    return result != FALSE;
  }

  std::string complaint(GstMessageType type) {
    const MessagePtr message(gst_bus_pop_filtered(bus_.get(), type));
    GError* error = nullptr;
    if (message) {
      gst_structure_get(gst_message_get_structure(message.get()), "gerror", G_TYPE_ERROR, &error,
                        nullptr);
    }
    return error != nullptr ? ErrorPtr(error)->message : "";
  }

  const support::ScratchDirectory scratch_;
  const std::string link_ = scratch_ / "camera";
  ObjectPtr<GstBus> bus_;
  std::unique_ptr<GstHarness, Releaser<gst_harness_teardown>> harness_;
};

TEST_F(FcbSimSrc, HasItsLinkFromReadyUpwards) {
  for (int cycle = 0; cycle < 200; ++cycle) {
    ASSERT_EQ(gst_element_set_state(source(), GST_STATE_READY), GST_STATE_CHANGE_SUCCESS);
    ASSERT_TRUE(std::filesystem::is_character_file(link_));
    ASSERT_EQ(gst_element_set_state(source(), GST_STATE_PAUSED), GST_STATE_CHANGE_NO_PREROLL);
    gst_element_set_state(source(), GST_STATE_PLAYING);
    ASSERT_EQ(gst_element_set_state(source(), GST_STATE_NULL), GST_STATE_CHANGE_SUCCESS);
    ASSERT_TRUE(std::filesystem::is_empty(scratch_.path()));
    set("model", "ex980");
  }
}

TEST_F(FcbSimSrc, RefusesToStartOnBadSettingsOrATakenPath) {
  const auto expect_refusal = [&](const char* cause) {
    EXPECT_EQ(gst_element_set_state(source(), GST_STATE_READY), GST_STATE_CHANGE_FAILURE);
    EXPECT_THAT(complaint(GST_MESSAGE_ERROR), HasSubstr(cause));
  };
  std::ofstream(link_) << "notes";
  expect_refusal("exists");
  set("settings", "video-mode=4k");
  expect_refusal("4k");
  set("model-file", link_.c_str());
  expect_refusal("not valid JSON");
  set("faults", "gremlins");
  expect_refusal("gremlins");
  EXPECT_EQ(std::filesystem::file_size(link_), 5);
}

TEST_F(FcbSimSrc, PlaysAModelFileOnAnAddress) {
  const std::string file = scratch_ / "clone.json";
  std::ofstream(file) << R"({"format": "fcb-model", "version": 1, "base": "ev7520",
                             "identities": [{"vendor": "0x0012", "model": "0x3456"}]})";
  const std::string address = fcb::test::free_address("visca-ip");
  set("model-file", file.c_str());
  set("link", address.c_str());
  set("address", "2");
  ASSERT_EQ(gst_element_set_state(source(), GST_STATE_READY), GST_STATE_CHANGE_FAILURE);
  EXPECT_THAT(complaint(GST_MESSAGE_ERROR), HasSubstr("has address 1"));
  set("address", "1");
  ASSERT_EQ(gst_element_set_state(source(), GST_STATE_READY), GST_STATE_CHANGE_SUCCESS);
  fcb::test::Loopback panel(SOCK_DGRAM);
  panel.connect(fcb::test::port_of(address));
  panel.send("01 10 00 05 00 00 00 07 81 09 00 02 FF");
  EXPECT_THAT(panel.receive_datagram(),
              testing::StartsWith("01 11 00 0A 00 00 00 07 90 50 00 12 34 56"));
}

TEST_F(FcbSimSrc, SendsTheAnalogueModelsAsBt656) {
  play("ex980p");
  const std::string frame = bytes_of(next_frame());
  EXPECT_EQ(frame.size(), 864 * 2 * 625);
  EXPECT_EQ(frame.substr(0, 4), std::string("\xFF\0\0\xB6", 4));
  EXPECT_THAT(caps(), testing::AllOf(HasSubstr("video/x-bt656"), HasSubstr("25/1")));
}

TEST_F(FcbSimSrc, KeepsTimeAndLeavesOutWhatItIsLateFor) {
  play("ex980p");
  EXPECT_EQ(GST_BUFFER_PTS(next_frame().get()), 0);
  EXPECT_EQ(GST_BUFFER_PTS(next_frame().get()), 40 * GST_MSECOND);
  ASSERT_TRUE(gst_harness_wait_for_clock_id_waits(harness_.get(), 1, 60));
  gst_harness_set_time(harness_.get(), 1010 * GST_MSECOND);
  next_frame();
  EXPECT_EQ(GST_BUFFER_PTS(next_frame().get()), GST_SECOND);
}

TEST_F(FcbSimSrc, FollowsItsRegistersAfterAPowerCycle) {
  const std::string preamble("\xFF\xFF\0\0\0\0", 6);
  play("eh3400", "video-mode=720p60");
  EXPECT_EQ(perform("set video-mode=720p50"), "");
  EXPECT_EQ(perform("set sync-codes=true"), "");
  const std::string before = fresh_frame();
  EXPECT_EQ(before.size(), 1650 * 2 * 750);
  EXPECT_EQ(before.find(preamble), std::string::npos);

  EXPECT_TRUE(emit("power-cycle", 1000.0));
  EXPECT_EQ(fresh_frame().find_first_not_of('\0'), std::string::npos);
  EXPECT_TRUE(emit("power-cycle", 0.0));
  ASSERT_TRUE(support::eventually([&] { return perform("get video-mode") == "720p50"; }));
  const std::string after = fresh_frame();
  EXPECT_EQ(after.size(), 1980 * 2 * 750);
  EXPECT_EQ(after.find(preamble), 0);
  EXPECT_THAT(caps(), HasSubstr("50/1"));
}

// Parts of the colour bars look like codes. The second pipeline hides the caps' layout.
TEST_F(FcbSimSrc, WithoutCodesGivesTheParserNothingToLockOn) {
  for (const std::string link : {"", "capssetter replace=true caps=video/x-bt656 ! "}) {
    const ObjectPtr<GstElement> pipeline(GST_ELEMENT(gst_object_ref_sink(gst_parse_launch(
        ("fcbsimsrc model=eh3400 num-buffers=4 ! " + link + "bt656parse ! fakesink").c_str(),
        nullptr))));
    bus_.reset(gst_element_get_bus(pipeline.get()));
    gst_element_set_state(pipeline.get(), GST_STATE_PLAYING);
    std::string error;
    EXPECT_TRUE(support::eventually([&] {
      error += complaint(GST_MESSAGE_ERROR);
      return !error.empty();
    })) << link;
    EXPECT_THAT(error, HasSubstr("sync-codes=true")) << link;
    gst_element_set_state(pipeline.get(), GST_STATE_NULL);
  }
}

TEST_F(FcbSimSrc, ShowsTheCamerasPicture) {
  constexpr std::size_t kCentreLuma = 160 * 1728 + 288 + 720 + 1;
  play("ex980p");
  EXPECT_GT(static_cast<std::uint8_t>(fresh_frame().at(kCentreLuma)), 16);
  EXPECT_TRUE(emit("standby"));
  EXPECT_EQ(fresh_frame().at(kCentreLuma), 16);
}

TEST_F(FcbSimSrc, SignalsSayWhetherTheyHadAnEffect) {
  EXPECT_FALSE(emit("motion", 1U));
  EXPECT_THAT(complaint(GST_MESSAGE_WARNING), HasSubstr("READY"));
  play("ex980", "alarm=on");
  EXPECT_TRUE(emit("alarm", TRUE));
  EXPECT_FALSE(emit("motion", 1U));
  EXPECT_FALSE(emit("unplug", -1.0));
  EXPECT_THAT(complaint(GST_MESSAGE_WARNING), HasSubstr("'-1'"));
  EXPECT_TRUE(emit("unplug", 1000.0));
  EXPECT_FALSE(std::filesystem::is_symlink(link_));
  EXPECT_TRUE(emit("re-enumerate"));
  EXPECT_TRUE(std::filesystem::exists(link_));
}

TEST_F(FcbSimSrc, TakesNewFaultsWhileRunningAndCountsThem) {
  play("ex980");
  set("faults", "junk");
  set("faults", "junk=7");
  EXPECT_THAT(complaint(GST_MESSAGE_WARNING), HasSubstr("0 to 1"));
  EXPECT_TRUE(emit("network-change"));
  GstStructure* stats = nullptr;
  g_object_get(source(), "stats", &stats, nullptr);
  EXPECT_THAT(StringPtr(gst_structure_to_string(StructurePtr(stats).get())).get(),
              HasSubstr("faults=(guint64)1,"));
}

}  // namespace
}  // namespace gstfcb
