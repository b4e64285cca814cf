// SPDX-License-Identifier: LGPL-2.1-or-later
// main() of the tests that use GStreamer. An object that outlives them fails the program; name it
// with GST_DEBUG=GST_TRACER:7.
#include <gst/gst.h>
#include <gtest/gtest.h>

#include "tests/support/library_leaks.h"

namespace {

void shut_down_gstreamer() {
  // The leak tracer only warns.
  g_log_set_always_fatal(static_cast<GLogLevelFlags>(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL));
  gst_deinit();
}

void leak_a_buffer() {
  gst_buffer_new();
  shut_down_gstreamer();
}

bool traces_leaks() {
  return g_str_has_prefix(g_getenv("GST_TRACERS"), "leaks");
}

}  // namespace

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  g_setenv("GST_TRACERS", "leaks", FALSE);
  support::ignoring_leaks([] { gst_init(nullptr, nullptr); });  // It keeps each tracer's factory.
  const int status = RUN_ALL_TESTS();
  shut_down_gstreamer();
  return status;
}

TEST(LeakTracerDeathTest, ALeakedBufferFailsTheProgram) {
  if (!traces_leaks()) {
    GTEST_SKIP() << "GST_TRACERS leaves out the leak tracer";
  }
  testing::GTEST_FLAG(death_test_style) = "threadsafe";
  EXPECT_DEATH(leak_a_buffer(), "Leaks detected");
}
