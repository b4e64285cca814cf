// SPDX-License-Identifier: LGPL-2.1-or-later
// One Matroska file and the JSON Lines file beside it.
#pragma once

#include <gst/gst.h>

#include <cstdint>
#include <filesystem>
#include <string>

#include "gst/common/owners.h"
#include "pipelines/recorder/new_file.h"
#include "pipelines/recorder/pipeline.h"

namespace recorder {

// Each segment has a pipeline of its own. So it starts at time 0 with a key frame, every frame is
// known to be in it, and the next one may have another picture size.
class Segment {
 public:
  // Takes the number after the highest in `folder`.
  Segment(const std::filesystem::path& folder, const std::string& encoder, GstSample* first);

  // False if the frame belongs in a new segment.
  bool accepts(GstSample* frame, GstClockTime length) const;
  void write(GstSample* frame);
  // Writes the index and the duration. Without them the file plays, but seeks slowly.
  void finish();

 private:
  bool wait_for_end(GstClockTime timeout);
  void wait_for_room();

  NewFile video_;
  NewFile data_;
  Pipeline pipeline_;
  gstfcb::ObjectPtr<GstElement> input_;
  gstfcb::CapsPtr caps_;
  GstClockTime start_;
  std::uint64_t frames_ = 0;
};

}  // namespace recorder
