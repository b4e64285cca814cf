// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/stream.h"

#include <algorithm>
#include <utility>

#include "decoder/picture/row_converter.h"
#include "decoder/signal/catalogue.h"
#include "gst/bt656/mapped_buffer.h"
#include "gst/bt656/parse/output_caps.h"
#include "gst/common/bt656_caps.h"

namespace gstfcb {
namespace {

// What GStreamer's own video buffers have, and elements rely on.
constexpr size_t kRowAlignment = 4;

bool same_but_for_total(const bt656::Format& one, const bt656::Format& other) {
  return one.line == other.line && one.height == other.height && one.scan == other.scan;
}

bool is_standard_raster(const bt656::Format& format) {
  const std::span standards = bt656::standards();
  return std::any_of(standards.begin(), standards.end(), [&](const bt656::Standard& standard) {
    return standard.clocks_per_line == format.line.clocks_per_line() &&
           standard.total_lines == format.total_lines && standard.height == format.height;
  });
}

}  // namespace

Stream::Stream(GstElement* element, GstPad* source_pad, const ParseControls& controls)
    : element_(element),
      source_pad_(source_pad),
      shared_controls_(controls),
      output_(element, source_pad),
      downstream_(element, source_pad),
      reporter_(element),
      rates_(source_pad) {}

void Stream::start(bt656::ParserOptions options) {
  options_ = std::move(options);
  layout_is_users_ = !options_.layouts.empty();
  layout_of_caps_.clear();
  parser_.emplace(static_cast<FrameSink&>(*this), options_);
  reporter_.reset();
  jump(0);
}

void Stream::stop() {
  parser_.reset();
  output_.reset();
  downstream_.reset();
  timeline_.reset(0);
  input_ = {};
  metas_ = {};
  rates_ = FrameRateFinder(source_pad_);
  signal_ = {};
  live_ = false;
  latency_ = 0;
}

void Stream::jump(uint64_t offset) {
  parser_->restart(offset);
  output_.abandon();
  output_.forget_previous();
  timeline_.jump();
  stamps_ = {};
  metas_ = {};
  drops_ = {};
  rates_.meter().interrupt();
  since_last_frame_ = {.from_offset = offset};
  frame_boundaries_.reset();
}

void Stream::release_input() {
  if (lender_.outstanding() > 0) {
    output_.forget_previous();
  }
}

// The first failure stands for the rest of the call, whose frames are then left out.
template <typename Work>
GstFlowReturn Stream::run_parser(Work work) {
  {
    const ObjectLock lock(element_);
    controls_ = shared_controls_;
  }
  flow_ = GST_FLOW_OK;
  buffer_ = nullptr;
  work();
  return flow_;
}

bool Stream::set_caps(const GstCaps* caps) {
  if (!input_.set_caps(caps)) {
    return false;
  }
  if (!layout_is_users_ && input_.layout_name() != layout_of_caps_) {
    follow_layout_of_caps();
  }
  return true;
}

void Stream::follow_layout_of_caps() {
  layout_of_caps_ = input_.layout_name();
  const bt656::Layout* layout = bt656::find_layout(layout_of_caps_);
  if (layout == nullptr && !layout_of_caps_.empty() && layout_of_caps_ != "custom" &&
      layout_of_caps_ != "auto") {
    reporter_.warn_of_unknown_layout(layout_of_caps_);
  }
  if (layout == nullptr && options_.layouts.empty()) {
    return;
  }
  drain();
  const uint64_t next = offset();
  options_.layouts =
      layout != nullptr ? bt656::candidates_for(*layout) : std::vector<bt656::Layout>();
  parser_.emplace(static_cast<FrameSink&>(*this), options_);
  parser_->restart(next);
}

GstFlowReturn Stream::check_for_drop(GstBuffer* buffer, bool first) {
  const std::optional<DropDetector::Drop> drop = drops_.check(buffer, input_.bus_bytes(buffer));
  if (!drop || first) {
    return GST_FLOW_OK;
  }
  reporter_.count_lost_buffers(drop->buffers);
  return mark_discontinuity(drop->bus_bytes);
}

GstFlowReturn Stream::push(GstBuffer* buffer, GstClockTime time) {
  return run_parser([&] {
    const uint64_t start = offset();
    if (GST_CLOCK_TIME_IS_VALID(time) &&
        stamps_.add({start, time, input_.bus_bytes(buffer), input_.is_framed()})) {
      rates_.meter().add(start, time);
    }
    metas_.add(buffer, start, start + input_.bus_bytes(buffer));
    const bool suspect = GST_BUFFER_FLAG_IS_SET(buffer, GST_BUFFER_FLAG_CORRUPTED) &&
                         !GST_BUFFER_FLAG_IS_SET(buffer, kInjectedFaultFlag);
    if (suspect) {
      reporter_.count_corrupted_buffer();
    }
    parser_->set_suspect(suspect);
    buffer_ = buffer;
    input_.for_each_piece(buffer, [&](std::span<const uint8_t> piece) { parser_->push(piece); });
    reporter_.count_bytes(offset() - start);
    watch_for_frames(time);
    cover_missing_frames();
  });
}

GstFlowReturn Stream::mark_discontinuity(uint64_t lost_bytes) {
  rates_.meter().skip(lost_bytes);
  if (lost_bytes == 0) {
    rates_.meter().interrupt();
  }
  return run_parser([&] { parser_->mark_discontinuity(lost_bytes); });
}

GstFlowReturn Stream::drain() {
  return run_parser([&] { parser_->finish(); });
}

GstFlowReturn Stream::finish() {
  const GstFlowReturn flow = drain();
  if (flow == GST_FLOW_OK && !signal_.had_frame) {
    reporter_.fail_without_frames(explain_no_frames());
    return GST_FLOW_ERROR;
  }
  return flow;
}

std::string Stream::explain_no_frames() const {
  const bool layout_is_upstreams = !layout_is_users_ && !options_.layouts.empty();
  return parser_->explain_no_frames() +
         (layout_is_upstreams ? " Upstream's caps give layout=" + layout_of_caps_ + "." : "");
}

void Stream::watch_for_frames(GstClockTime time) {
  constexpr uint64_t kLongSearch = 32 << 20;
  // The first frame of the largest raster takes this long.
  constexpr uint64_t kLongLock = 1 << 30;
  constexpr uint64_t kMissedFrames = 8;
  constexpr GstClockTime kLongWait = GST_SECOND;
  if (!GST_CLOCK_TIME_IS_VALID(since_last_frame_.from_time)) {
    since_last_frame_.from_time = time;
  }
  const uint64_t bytes = offset() - since_last_frame_.from_offset;
  const uint64_t most_bytes = signal_.format
                                  ? std::max(kLongSearch, kMissedFrames * captured().frame_bytes())
                                  : (parser_->locked() ? kLongLock : kLongSearch);
  const bool waited =
      live_ && GST_CLOCK_TIME_IS_VALID(time) &&
      time >= since_last_frame_.from_time + std::max(kLongWait, kMissedFrames * latency());
  if ((waited || bytes > most_bytes) && !std::exchange(since_last_frame_.warned, true)) {
    reporter_.warn_of_no_frames(explain_no_frames());
  }
}

bool Stream::repeats_frames() const {
  return controls_.on_signal_loss == OnSignalLoss::kRepeat ||
         (controls_.on_signal_loss == OnSignalLoss::kAuto && signal_.shares_muxer);
}

GstFlowReturn Stream::cover_until(GstClockTime time) {
  // Timestamps may leap by days.
  constexpr GstClockTime kMostRepeats = 256;
  // Muxers wait out a gap in video, and hold up their other streams. A queue rides out this much.
  constexpr GstClockTime kLongestHoldUp = GST_SECOND / 5;
  const GstClockTime period = time_of_frames(1, signal_.rate.value);
  time = std::min<GstClockTime>(time, downstream_.segment().stop);
  if (repeats_frames() && output_.has_previous() && period != 0) {
    const GstClockTime pause = controls_.on_signal_loss == OnSignalLoss::kRepeat
                                   ? 0
                                   : kLongestHoldUp - std::min(period, kLongestHoldUp);
    const GstClockTime earliest = time - std::min(time, kMostRepeats * (period + pause));
    GstClockTime start = std::max(
        {downstream_.frames_end() + pause, GstClockTime{downstream_.segment().position}, earliest});
    for (; start + period <= time; start += period + pause) {
      downstream_.send_gap_until(start);
      stamps_.skip_to(start);
      if (const GstFlowReturn flow =
              downstream_.push_filler(output_.repeat_previous(), start, period);
          flow != GST_FLOW_OK) {
        return flow;
      }
    }
    time = std::min(time, start);
  }
  downstream_.send_gap_until(time);
  return GST_FLOW_OK;
}

// Up to the oldest byte that may yet become a frame.
void Stream::cover_missing_frames() {
  const uint64_t decided = offset() - parser_->held_bytes();
  if (flow_ != GST_FLOW_OK || !downstream_.has_sent_frame() || output_.picture() ||
      decided <= since_last_frame_.from_offset + captured().frame_bytes()) {
    return;
  }
  if (const std::optional<GstClockTime> time =
          is_stamped() ? stamps_.time_of_buffer(decided) : timeline_.outage_until(decided)) {
    flow_ = cover_until(*time);
  }
}

// The gap stays well behind the clock, since upstream may only be slow.
void Stream::cover_stall(GstClockTime length) {
  constexpr GstClockTime kLateFrames = 4;
  const GstClockTime patience = std::max<GstClockTime>(GST_SECOND / 2, kLateFrames * latency());
  if (downstream_.has_sent_frame() && is_stamped() && length > patience) {
    cover_until(stamps_.time_of_buffer(offset()) + length - patience);
  }
}

void Stream::on_signal_lost(uint64_t offset) {
  rates_.meter().interrupt();
  timeline_.note_signal_lost();
  frame_boundaries_.reset();
  if (signal_.had_frame) {
    reporter_.report_signal_lost(offset, downstream_.segment().position);
  }
}

void Stream::on_refusal(const std::string& reason) {
  if (live_ || signal_.had_frame) {
    since_last_frame_.warned = true;
    reporter_.warn_of_no_frames(reason);
  } else if (flow_ == GST_FLOW_OK) {
    reporter_.fail_without_frames(reason);
    flow_ = GST_FLOW_ERROR;
  }
}

// The first frame of an unusual raster does not show its total, on which rate and duration depend.
bt656::Format Stream::with_measured_total(bt656::Format format) {
  if (!signal_.format && look_ahead_ && !is_standard_raster(format)) {
    signal_.probed = look_ahead_(options_);
  }
  if (signal_.probed && same_but_for_total(*signal_.probed, format)) {
    format.total_lines = signal_.probed->total_lines;
  }
  return format;
}

void Stream::on_reading(const bt656::Reading& reading) {
  signal_.reading = reading;
  signal_.reported = false;
}

bt656::PixelFormat Stream::on_format(const bt656::Format& announced) {
  const bt656::Format format = with_measured_total(announced);
  if (signal_.format && !same_but_for_total(*signal_.format, format)) {
    rates_.meter() = {};
  }
  // The parser also announces a total that it has now measured, which may be no news.
  const bool only_measured = signal_.format == format && announced != signal_.announced;
  signal_.reported = signal_.reported && only_measured;
  signal_.announced = announced;
  signal_.format = format;
  signal_.shares_muxer = feeds_muxer(source_pad_, 2);
  rates_.ask_camera_again();
  frame_boundaries_.reset();
  reporter_.warn_of_wiring(
      signal_.reading,
      layout_is_users_ && std::ranges::count(options_.layouts, format.line.layout) != 0);
  if (format.line.protection == bt656::Protection::kAbsent) {
    reporter_.warn_of_missing_protection();
  }
  prepare_frame();
  note_pixel_format();
  return signal_.written_as;
}

void Stream::note_pixel_format() {
  signal_.written_as = output_.pixel_format();
  signal_.viewable = !options_.swap_chroma && !signal_.format->interlaced() &&
                     signal_.format->line.line_bytes % kRowAlignment == 0 &&
                     bt656::RowConverter(signal_.format->line.layout, signal_.written_as).is_copy();
}

bool Stream::prepare_frame() {
  const FrameRate rate =
      rates_.find(captured(), controls_.framerate, input_.frame_rate(captured()));
  signal_.reported = signal_.reported && rate == signal_.rate;
  signal_.rate = rate;
  if (flow_ == GST_FLOW_OK) {
    flow_ = output_.negotiate(*signal_.format, rate);
  }
  return flow_ == GST_FLOW_OK;
}

bool Stream::take_view(const bt656::FrameView& view, const bt656::FrameReport& report) {
  if (!prepare_frame() || !output_.takes_views() || output_.pixel_format() != signal_.written_as ||
      buffer_ == nullptr || gst_buffer_n_memory(buffer_) != 1 ||
      lender_.outstanding() >= input_.spare_buffers(buffer_, live_)) {
    return false;
  }
  const MappedBuffer mapped(buffer_, GST_MAP_READ);
  const auto address = reinterpret_cast<uintptr_t>(view.first_row);
  const size_t start = address - reinterpret_cast<uintptr_t>(mapped.bytes().data());
  // Some elements read the last row's padding too.
  const size_t size = view.stride * signal_.format->height;
  if (start > mapped.bytes().size() || size > mapped.bytes().size() - start ||
      (address | view.stride) % kRowAlignment != 0) {
    return false;
  }
  deliver(output_.finish_view(lender_.lend(buffer_, start, size), view.stride), report);
  return true;
}

std::optional<bt656::Picture> Stream::begin_frame() {
  output_.abandon();
  if (prepare_frame()) {
    flow_ = output_.begin();
  }
  const std::optional<bt656::Picture> picture = output_.picture();
  if (picture && picture->format != signal_.written_as) {
    note_pixel_format();
  }
  return picture;
}

std::optional<bt656::Picture> Stream::previous_frame() {
  return controls_.on_error == OnError::kConceal ? output_.previous() : std::nullopt;
}

void Stream::end_frame(const bt656::FrameReport& report) {
  deliver(output_.picture() ? output_.finish() : nullptr, report);
}

FrameTime Stream::time_frame(const bt656::FrameReport& report) {
  const bt656::Format& format = *signal_.format;
  FrameTime time = timeline_.place(report, captured(), signal_.rate.value);
  if (is_stamped()) {
    time.start = stamps_.time_of(report.begin_offset, captured(), time.duration);
  }
  signal_.had_frame = true;
  since_last_frame_ = {.from_offset = report.end_offset};
  frame_boundaries_.reset();
  if (signal_.viewable && signal_.reading.storage.plain() && output_.takes_views()) {
    frame_boundaries_ = {report.end_offset + format.line.line_bytes - format.line.active_bytes,
                         format.frame_bytes()};
  }
  return time;
}

void Stream::announce(uint64_t offset) {
  if (signal_.reported ||
      !reporter_.report_format(captured(), signal_.rate, output_.caps_rate(), offset)) {
    return;
  }
  signal_.reported = true;
  reporter_.warn_of_kept_rate(signal_.rate.value, output_.caps_rate());
  // A frame is stamped with the time of its first line, and goes out after its last.
  const GstClockTime period = time_of_frames(1, signal_.rate.value);
  if (latency_.exchange(period) != period && live_) {
    gst_element_post_message(element_, gst_message_new_latency(GST_OBJECT_CAST(element_)));
  }
  if (!live_) {
    gst_element_post_message(element_, gst_message_new_duration_changed(GST_OBJECT_CAST(element_)));
  }
}

// `frame` is null where there was no memory to write it to.
void Stream::deliver(BufferPtr frame, const bt656::FrameReport& report) {
  const FrameTime time = time_frame(report);
  if (!frame || flow_ != GST_FLOW_OK) {
    downstream_.mark_discont();
    return;
  }
  metas_.copy_to(frame.get(), report.begin_offset, report.end_offset);
  const bool dropped = report.damaged() && controls_.on_error == OnError::kDrop;
  if (controls_.on_error == OnError::kConceal || repeats_frames()) {
    frame = dropped ? nullptr : output_.keep_as_previous(std::move(frame));
  } else {
    output_.forget_previous();
  }
  const GstSegment segment = downstream_.segment();
  if (!is_stamped() && time.start >= segment.stop) {
    flow_ = GST_FLOW_EOS;
    return;
  }
  if (!is_stamped() && time.start + time.duration <= segment.start) {
    return;
  }
  announce(report.begin_offset);
  reporter_.report_frame(report, time, controls_.on_error);
  if (report.periods_since_previous > 1) {
    downstream_.mark_discont();
  }
  if (report.damaged() && controls_.on_error == OnError::kFail) {
    reporter_.fail_on_damage(report, time);
    flow_ = GST_FLOW_ERROR;
  } else if (dropped) {
    downstream_.mark_discont();
    if (downstream_.has_sent_frame()) {
      flow_ = cover_until(time.start + time.duration);
    }
  } else {
    GST_BUFFER_FLAG_SET(frame.get(), report.damaged() ? GST_BUFFER_FLAG_CORRUPTED : 0);
    flow_ = downstream_.push(std::move(frame), time);
  }
}

}  // namespace gstfcb
