// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/gst/bt656/recorded_pipeline.h"

#include <gtest/gtest.h>

#include <fstream>
#include <stdexcept>

#include "tests/support/waiting.h"

namespace gstfcb::bt656_test {

CaptureFile::CaptureFile(const Bytes& bytes, const std::string& name) : path_(directory_ / name) {
  std::ofstream(path_).close();
  write_at(0, bytes);
}

void CaptureFile::write_at(uint64_t offset, const Bytes& bytes) const {
  std::fstream file(path_, std::ios::in | std::ios::out | std::ios::binary);
  file.seekp(static_cast<std::streamoff>(offset));
  file.write(reinterpret_cast<const char*>(bytes.data()),
             static_cast<std::streamsize>(bytes.size()));
  EXPECT_TRUE(file.flush().good()) << path_;
}

Pipeline::Pipeline(const std::string& description) {
  GError* error = nullptr;
  GstElement* made = gst_parse_launch(description.c_str(), &error);
  pipeline_.reset(made != nullptr ? GST_ELEMENT(gst_object_ref_sink(made)) : nullptr);
  if (error != nullptr) {
    throw std::invalid_argument(ErrorPtr(error)->message);
  }
  watch(ObjectPtr<GstBus>(gst_element_get_bus(get())).get());
  if (const ObjectPtr<GstElement> sink = element("sink")) {
    watch(ObjectPtr<GstPad>(gst_element_get_static_pad(sink.get(), "sink")).get());
  }
}

ObjectPtr<GstElement> Pipeline::element(const char* name) const {
  return ObjectPtr<GstElement>(gst_bin_get_by_name(GST_BIN(get()), name));
}

bool Pipeline::settle() const {
  return gst_element_get_state(get(), nullptr, nullptr, 60 * GST_SECOND) ==
         GST_STATE_CHANGE_SUCCESS;
}

bool Pipeline::preroll() {
  set_state(GST_STATE_PAUSED);
  return settle();
}

std::vector<Frame> Pipeline::run() {
  set_state(GST_STATE_PLAYING);
  EXPECT_TRUE(support::eventually([&] {
    return !messages("eos").empty() || !messages("error").empty() ||
           !messages("segment-done").empty();
  }));
  EXPECT_TRUE(!messages("error").empty() || settle());
  return frames();
}

bool Pipeline::seek(gint64 start, gint64 stop, guint flags, GstFormat format) {
  // Paused and prerolled, nothing from before the seek can still arrive.
  EXPECT_TRUE(preroll());
  clear();
  return gst_element_seek(get(), 1, format, static_cast<GstSeekFlags>(GST_SEEK_FLAG_FLUSH | flags),
                          GST_SEEK_TYPE_SET, start, GST_SEEK_TYPE_SET, stop) != FALSE &&
         preroll();
}

gint64 Pipeline::duration(GstFormat format) const {
  gint64 length = -1;
  return gst_element_query_duration(get(), format, &length) != FALSE ? length : -1;
}

}  // namespace gstfcb::bt656_test
