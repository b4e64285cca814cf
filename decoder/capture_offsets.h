// SPDX-License-Identifier: LGPL-2.1-or-later
// The parser counts the bytes of the unpacked bus, and its users those of the capture.
#pragma once

#include <deque>

#include "decoder/frames/frame_sink.h"
#include "decoder/wiring/unpacker.h"

namespace bt656 {

class CaptureOffsets {
 public:
  CaptureOffsets() { begin_part({}, 0, 0); }

  // From these offsets on, the bus comes from this storage.
  void begin_part(const Storage& storage, uint64_t capture_offset, uint64_t bus_offset);

  [[nodiscard]] uint64_t capture_offset(uint64_t bus_offset) const;
  // In the latest part.
  [[nodiscard]] uint64_t bus_offset(uint64_t capture_offset) const;

 private:
  struct Part {
    Unpacker unpacker;
    uint64_t capture_offset;
    uint64_t bus_offset;
  };

  std::deque<Part> parts_;
};

// Passes all on, with the capture's offsets.
class CaptureOffsetSink : public FrameSink {
 public:
  CaptureOffsetSink(FrameSink& sink, const CaptureOffsets& offsets)
      : sink_(sink), offsets_(offsets) {}

  PixelFormat on_format(const Format& format) override { return sink_.on_format(format); }
  bool take_view(const FrameView& view, const FrameReport& report) override {
    return sink_.take_view(view, translated(report));
  }
  std::optional<Picture> begin_frame() override { return sink_.begin_frame(); }
  std::optional<Picture> previous_frame() override { return sink_.previous_frame(); }
  void end_frame(const FrameReport& report) override { sink_.end_frame(translated(report)); }
  void abandon_frame() override { sink_.abandon_frame(); }
  void on_reading(const Reading& reading) override { sink_.on_reading(reading); }
  void on_lock(const LineFormat& format, uint64_t offset) override {
    sink_.on_lock(format, offsets_.capture_offset(offset));
  }
  void on_signal_lost(uint64_t offset) override {
    sink_.on_signal_lost(offsets_.capture_offset(offset));
  }
  void on_refusal(const std::string& reason) override { sink_.on_refusal(reason); }
  void on_lines(const LineRun& run, const Window& window) override { sink_.on_lines(run, window); }
  void on_fault(const Fault& fault) override {
    sink_.on_fault({fault.kind, offsets_.capture_offset(fault.offset), fault.excess});
  }

 private:
  [[nodiscard]] FrameReport translated(FrameReport report) const;

  FrameSink& sink_;
  const CaptureOffsets& offsets_;
};

}  // namespace bt656
