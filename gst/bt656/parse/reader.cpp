// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/reader.h"

#include "gst/bt656/mapped_buffer.h"
#include "gst/bt656/parse/format_probe.h"
#include "gst/common/guarded.h"

namespace gstfcb {
namespace {

// Smaller frames are not worth a pull of their own.
constexpr size_t kSmallestPulledFrame = 256 << 10;

}  // namespace

bool Reader::activate() {
  started_ = false;
  sought_.reset();
  stream_.set_look_ahead([this](const auto& options) { return look_ahead(options); });
  return start_task();
}

bool Reader::deactivate() {
  const bool stopped = gst_pad_stop_task(sink_pad_) != FALSE;
  stream_.set_look_ahead(nullptr);
  blocks_.release();
  return stopped;
}

bool Reader::start_task() {
  return gst_pad_start_task(
             sink_pad_, [](gpointer reader) { static_cast<Reader*>(reader)->iterate(); }, this,
             nullptr) != FALSE;
}

bool Reader::resume_at(GstClockTime time) {
  stream_.jump(0);
  sought_ = time;
  return start_task();
}

// Until a frame has been read, nothing tells where a time lies.
void Reader::catch_up_with_seek() {
  if (const auto offset = sought_ ? stream_.timeline().offset_to_read(*sought_) : std::nullopt) {
    sought_.reset();
    if (*offset > stream_.offset()) {
      stream_.jump(*offset);
    }
  }
}

void Reader::start_stream() {
  const StringPtr id(gst_pad_create_stream_id(source_pad_, element_, nullptr));
  GstEvent* event = gst_event_new_stream_start(id.get());
  gst_event_set_group_id(event, gst_util_group_id_next());
  started_ = gst_pad_push_event(source_pad_, event) != FALSE;
}

void Reader::iterate() {
  const GstFlowReturn flow = guarded(element_, GST_FLOW_ERROR, [&] { return read_block(); });
  if (flow != GST_FLOW_OK) {
    pause(flow);
  }
}

GstFlowReturn Reader::read_block() {
  if (!started_) {
    start_stream();
  }
  catch_up_with_seek();
  const uint64_t offset = stream_.offset();
  size_t size = usual_block_size();
  size_t capacity = size;
  if (const auto& grid = stream_.frame_boundaries(); grid && grid->step > kSmallestPulledFrame) {
    capacity = grid->step;
    size = capacity - (offset + capacity - grid->offset % capacity) % capacity;
  }
  BufferPtr block;
  const GstFlowReturn flow = blocks_.pull(offset, size, capacity, block);
  if (flow == GST_FLOW_EOS) {
    const GstFlowReturn last = stream_.finish();
    return last == GST_FLOW_OK ? GST_FLOW_EOS : last;
  }
  if (flow == GST_FLOW_ERROR) {
    stream_.drain();  // What was read before is still good.
  }
  return flow == GST_FLOW_OK ? stream_.push(block.get(), GST_CLOCK_TIME_NONE) : flow;
}

std::optional<bt656::Format> Reader::look_ahead(const bt656::ParserOptions& options) {
  constexpr uint64_t kFramesToMeasure = 4;
  const size_t size = usual_block_size();
  const uint64_t reach = (stream_.offset() + size) * (kFramesToMeasure + 2);
  FormatProbe probe(options);
  BufferPtr block;
  for (uint64_t offset = 0; probe.frames() < kFramesToMeasure && offset < reach &&
                            blocks_.pull(offset, size, size, block) == GST_FLOW_OK;
       offset += gst_buffer_get_size(block.get())) {
    probe.push(MappedBuffer(block.get(), GST_MAP_READ).bytes());
  }
  return probe.format();
}

void Reader::pause(GstFlowReturn flow) {
  gst_pad_pause_task(sink_pad_);
  if (flow == GST_FLOW_FLUSHING) {
    return;
  }
  Downstream& downstream = stream_.downstream();
  const bool segment_done =
      flow == GST_FLOW_EOS && (downstream.segment().flags & GST_SEGMENT_FLAG_SEGMENT) != 0;
  if (segment_done) {
    downstream.post_segment_done();
  } else if (flow != GST_FLOW_EOS && flow != GST_FLOW_ERROR) {
    // Whoever returns GST_FLOW_ERROR has posted the reason.
    GST_ELEMENT_FLOW_ERROR(element_, flow);
  }
  downstream.end(segment_done);
}

}  // namespace gstfcb
