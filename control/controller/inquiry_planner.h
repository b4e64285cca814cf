// SPDX-License-Identifier: LGPL-2.1-or-later
// Chooses the inquiries that tell some properties, and avoids those that this camera cannot answer.
#pragma once

#include <deque>
#include <functional>
#include <map>

#include "control/controller/camera_state.h"

namespace fcb {

using Inquiries = std::deque<const InquirySpec*>;

class InquiryPlanner {
 public:
  explicit InquiryPlanner(const CameraState& known) : known_(known) {}

  // A new connection, perhaps to another camera.
  void restart();

  Inquiries plan(std::span<const Id> properties) const;
  // For the per-frame data, which cannot wait: an inquiry is given up sooner, and tried again
  // later.
  Inquiries plan_frame(Time now);
  // Removes those at the front that the camera does not answer in its present mode.
  void skip_unanswerable(Inquiries& inquiries) const;

  void note_answer(const InquirySpec& inquiry);
  // `refused` tells that the camera calls it a syntax error.
  void note_miss(const InquirySpec& inquiry, bool refused, Time now);

  bool has_given_up(const InquirySpec& inquiry) const;
  // A field of the per-frame data that no inquiry tells any more, or Id::kNone.
  Id stale_frame_property() const;

 private:
  struct Record {
    int misses = 0;  // In a row.
    bool refused = false;
    Time retry_at;
  };
  using Planning = std::function<std::vector<const InquirySpec*>(BlockUse)>;
  using Avoids = std::function<bool(const InquirySpec&)>;

  Record record_of(const InquirySpec& inquiry) const;
  Inquiries avoiding(const Planning& planning, const Avoids& avoids) const;

  const CameraState& known_;
  std::map<const InquirySpec*, Record> records_;
  // Until one block has been answered, the camera may have none, so they share this record.
  Record any_block_;
  Time next_retry_at_;
  bool has_blocks_ = false;
};

}  // namespace fcb
