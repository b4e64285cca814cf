// SPDX-License-Identifier: LGPL-2.1-or-later
// Runs the parser over input buffers, and turns what it delivers into timed buffers.
#pragma once

#include <gst/gst.h>

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>

#include "decoder/parser.h"
#include "gst/bt656/parse/downstream.h"
#include "gst/bt656/parse/drop_detector.h"
#include "gst/bt656/parse/frame_rate.h"
#include "gst/bt656/parse/input.h"
#include "gst/bt656/parse/input_metas.h"
#include "gst/bt656/parse/input_timestamps.h"
#include "gst/bt656/parse/output.h"
#include "gst/bt656/parse/parse_settings.h"
#include "gst/bt656/parse/reporter.h"
#include "gst/bt656/parse/timeline.h"

namespace gstfcb {

// For the streaming thread, or one that holds the stream lock, unless a member says otherwise.
class Stream : private bt656::FrameSink {
 public:
  // Reads ahead in a file for the format as it is once whole periods have been measured.
  using LookAhead = std::function<std::optional<bt656::Format>(const bt656::ParserOptions&)>;

  // `controls` is guarded by the element's lock.
  Stream(GstElement* element, GstPad* source_pad, const ParseControls& controls);

  void start(bt656::ParserOptions options);
  void stop();
  void set_live(bool live) { live_ = live; }
  void set_look_ahead(LookAhead look_ahead) { look_ahead_ = std::move(look_ahead); }
  [[nodiscard]] bool set_caps(const GstCaps* caps);

  // `time` is that of the buffer's first byte, if known.
  GstFlowReturn push(GstBuffer* buffer, GstClockTime time);
  // Marks what upstream has dropped before this buffer. The first of a segment follows nothing.
  GstFlowReturn check_for_drop(GstBuffer* buffer, bool first);
  // With 0, nobody knows how many bytes are missing.
  GstFlowReturn mark_discontinuity(uint64_t lost_bytes = 0);
  // No buffer has come for this long.
  void cover_stall(GstClockTime length);
  // Delivers what was held back.
  GstFlowReturn drain();
  // As drain(), and an error if there never was a frame.
  GstFlowReturn finish();
  // Gives back the input buffer in which the previous frame may lie.
  void release_input();
  // Drops all partial work. The next byte has this offset.
  void jump(uint64_t offset);

  [[nodiscard]] uint64_t offset() const { return parser_->offset(); }
  [[nodiscard]] bool is_stamped() const { return !stamps_.empty(); }

  // A buffer that ends at one of these places, and starts at the one before, goes out uncopied.
  struct FrameBoundaries {
    uint64_t offset = 0;
    uint64_t step = 0;
  };
  [[nodiscard]] const std::optional<FrameBoundaries>& frame_boundaries() const {
    return frame_boundaries_;
  }

  // Any thread may use these, as far as their own types say.
  [[nodiscard]] Downstream& downstream() { return downstream_; }
  [[nodiscard]] Timeline& timeline() { return timeline_; }
  [[nodiscard]] const Reporter& reporter() const { return reporter_; }
  [[nodiscard]] GstClockTime latency() const { return latency_; }

 private:
  void on_reading(const bt656::Reading& reading) override;
  bt656::PixelFormat on_format(const bt656::Format& format) override;
  bool take_view(const bt656::FrameView& view, const bt656::FrameReport& report) override;
  std::optional<bt656::Picture> begin_frame() override;
  std::optional<bt656::Picture> previous_frame() override;
  void end_frame(const bt656::FrameReport& report) override;
  void abandon_frame() override { output_.abandon(); }
  void on_signal_lost(uint64_t offset) override;
  void on_refusal(const std::string& reason) override;
  void on_fault(const bt656::Fault& fault) override { reporter_.count_fault(fault); }

  template <typename Work>
  GstFlowReturn run_parser(Work work);
  [[nodiscard]] bt656::Format with_measured_total(bt656::Format format);
  [[nodiscard]] CapturedFormat captured() const {
    return {*signal_.format, signal_.reading.storage};
  }
  bool prepare_frame();
  void note_pixel_format();
  void announce(uint64_t offset);
  FrameTime time_frame(const bt656::FrameReport& report);
  void deliver(BufferPtr frame, const bt656::FrameReport& report);
  [[nodiscard]] std::string explain_no_frames() const;
  void watch_for_frames(GstClockTime time);
  void cover_missing_frames();
  [[nodiscard]] bool repeats_frames() const;
  GstFlowReturn cover_until(GstClockTime time);
  void follow_layout_of_caps();

  // Since the last frame.
  struct SinceLastFrame {
    uint64_t from_offset = 0;
    GstClockTime from_time = GST_CLOCK_TIME_NONE;
    bool warned = false;
  };

  // What is known of the signal since start().
  struct Signal {
    bt656::Reading reading;
    std::optional<bt656::Format> format;
    std::optional<bt656::Format> announced;  // As the parser had it.
    std::optional<bt656::Format> probed;
    FrameRate rate;
    bool reported = false;
    bool had_frame = false;
    bt656::PixelFormat written_as = bt656::PixelFormat::kUyvy;  // As the parser last heard.
    bool viewable = false;
    bool shares_muxer = false;
  };

  GstElement* element_;
  GstPad* source_pad_;
  const ParseControls& shared_controls_;
  ParseControls controls_;
  LookAhead look_ahead_;
  bool live_ = false;

  Input input_;
  Output output_;
  Downstream downstream_;
  Reporter reporter_;
  Timeline timeline_;
  InputTimestamps stamps_;
  InputMetas metas_;
  DropDetector drops_;
  FrameRateFinder rates_;
  BufferLender lender_;
  Signal signal_;
  SinceLastFrame since_last_frame_;
  std::optional<FrameBoundaries> frame_boundaries_;
  std::atomic<GstClockTime> latency_ = 0;

  // During a call to the parser.
  GstBuffer* buffer_ = nullptr;
  GstFlowReturn flow_ = GST_FLOW_OK;

  bt656::ParserOptions options_;
  bool layout_is_users_ = false;
  std::string layout_of_caps_;
  std::optional<bt656::Parser> parser_;
};

}  // namespace gstfcb
