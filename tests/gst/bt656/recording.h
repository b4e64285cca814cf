// SPDX-License-Identifier: LGPL-2.1-or-later
// Keeps what an element sent, in a form that is easy to compare.
#pragma once

#include <gst/gst.h>

#include <mutex>
#include <string>
#include <vector>

#include "gst/common/owners.h"
#include "tests/rasters/raster.h"

namespace gstfcb::bt656_test {

using rasters::Bytes;
using rasters::operator+;

inline constexpr GstClockTime kMs = GST_MSECOND;

struct Frame {
  Bytes bytes;  // A picture's are without padding.
  std::string caps;
  GstClockTime time = 0;
  GstClockTime duration = 0;
  uint64_t number = 0;
  guint flags = 0;
  const void* address = nullptr;

  [[nodiscard]] bool has(guint flag) const { return (flags & flag) != 0; }
};

// Watches a pad and a bus.
class Recording {
 public:
  void watch(GstPad* pad);
  void watch(GstBus* bus);

  [[nodiscard]] std::vector<Frame> frames() const;
  [[nodiscard]] std::vector<GstClockTime> times() const;
  [[nodiscard]] std::vector<std::string> events() const;  // Their names.
  // "error: ...", "warning: ...", a structure without its types, or the name of the message's type.
  [[nodiscard]] std::vector<std::string> messages(std::string_view prefix) const;
  void clear();

 private:
  static GstPadProbeReturn on_data(GstPad* pad, GstPadProbeInfo* info, gpointer recording);
  static GstBusSyncReply on_message(GstBus* bus, GstMessage* message, gpointer recording);

  mutable std::mutex mutex_;
  std::vector<Frame> frames_;
  std::vector<std::string> events_;
  std::vector<std::string> messages_;
};

uint64_t stat_of(GstElement* element, const char* name);
BufferPtr buffer_of(const Bytes& bytes, GstClockTime time = GST_CLOCK_TIME_NONE);
Bytes part(const Bytes& bytes, size_t begin, size_t end);
Bytes without(const Bytes& bytes, size_t begin, size_t size);

// A raster of 64 x 16 whose frames last 40 ms once the framerate property says so.
rasters::Stream small_stream(int frames, std::string_view layout = "bt656");

// Checks the frames against the stream's pictures from `first` on.
void expect_pictures(const std::vector<Frame>& frames, const rasters::Stream& stream,
                     int first = 0);

}  // namespace gstfcb::bt656_test
