// SPDX-License-Identifier: LGPL-2.1-or-later
// A whole pipeline, recorded at the element named "sink".
#pragma once

#include "tests/gst/bt656/recording.h"
#include "tests/support/scratch_directory.h"

namespace gstfcb::bt656_test {

class CaptureFile {
 public:
  explicit CaptureFile(const Bytes& bytes, const std::string& name = "capture.raw");

  // What lies between the old end and `offset` takes no room.
  void write_at(uint64_t offset, const Bytes& bytes) const;
  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] std::string source() const { return "filesrc location=\"" + path_ + "\""; }

 private:
  support::ScratchDirectory directory_;
  std::string path_;
};

class Pipeline : public Recording {
 public:
  explicit Pipeline(const std::string& description);
  ~Pipeline() { set_state(GST_STATE_NULL); }
  Pipeline(const Pipeline&) = delete;
  Pipeline& operator=(const Pipeline&) = delete;

  [[nodiscard]] GstElement* get() const { return pipeline_.get(); }
  [[nodiscard]] ObjectPtr<GstElement> element(const char* name) const;

  GstStateChangeReturn set_state(GstState state) { return gst_element_set_state(get(), state); }
  // Whether the state that was set is reached.
  [[nodiscard]] bool settle() const;
  // Whether the first frame arrived.
  bool preroll();
  // Plays until the end or an error.
  std::vector<Frame> run();

  // A flushing seek, after which the recording starts afresh.
  bool seek(gint64 start, gint64 stop = -1, guint flags = 0, GstFormat format = GST_FORMAT_TIME);
  [[nodiscard]] gint64 duration(GstFormat format = GST_FORMAT_TIME) const;

 private:
  ObjectPtr<GstElement> pipeline_;
};

}  // namespace gstfcb::bt656_test
