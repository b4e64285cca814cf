// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/gst/bt656/harness.h"

#include <gst/video/video.h>
#include <gtest/gtest.h>

namespace gstfcb::bt656_test {

Harness::Harness(const std::string& description, const char* input_caps) {
  const ObjectPtr<GstElement> element(
      GST_ELEMENT(gst_object_ref_sink(gst_parse_launch(description.c_str(), nullptr))));
  const ObjectPtr<GstBus> bus(gst_bus_new());
  watch(bus.get());
  gst_element_set_bus(element.get(), bus.get());
  harness_ = gst_harness_new_with_element(element.get(), "sink", "src");
  watch(harness_->sinkpad);
  gst_harness_set_live(harness_, FALSE);
  gst_harness_set_drop_buffers(harness_, TRUE);
  gst_harness_set_src_caps_str(harness_, input_caps);
}

void Harness::push_timed(const Bytes& bytes, size_t size, GstClockTime first, GstClockTime step) {
  for (size_t start = 0; start < bytes.size(); start += size, first += step) {
    ASSERT_EQ(push(buffer_of(part(bytes, start, start + size), first)), GST_FLOW_OK);
  }
}

std::vector<Frame> Harness::run(const Bytes& bytes) {
  EXPECT_EQ(push(bytes), GST_FLOW_OK);
  end();
  return frames();
}

void Harness::offer_video_meta() {
  gst_harness_add_propose_allocation_meta(harness_, GST_VIDEO_META_API_TYPE, nullptr);
}

}  // namespace gstfcb::bt656_test
