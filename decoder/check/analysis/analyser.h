// SPDX-License-Identifier: LGPL-2.1-or-later
// Takes all that the parser reports, and measures it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "decoder/capture_offsets.h"
#include "decoder/check/analysis/format_section.h"
#include "decoder/check/diagnosis/code_audit.h"
#include "decoder/frames/frame_sink.h"

namespace bt656::check {

// Its offsets count the unpacked bytes.
struct Observations {
  CaptureOffsets offsets;
  uint64_t bus_bytes = 0;
  std::unique_ptr<FormatSection> main;  // The longest. Null if there never was a lock.
  FaultLog log;
  uint64_t frames = 0;
  uint64_t damaged_frames = 0;
  uint64_t lines = 0;
  uint64_t codes = 0;
  uint64_t begin = 0;  // Of the first line's pixels, in its window.
  uint64_t end = 0;    // Of the last line's.
  std::string first_change;
  std::string refusal;
  bool frames_too_long = false;

  // For a trace that is too short for a lock.
  std::vector<FoundCode> first_codes;
  CodeSpacing spacing;
};

class Analyser : public FrameSink {
 public:
  explicit Analyser(const CheckOptions& options) : options_(options) {}

  PixelFormat on_format(const Format& format) override;
  std::optional<Picture> begin_frame() override;
  void end_frame(const FrameReport& report) override;
  void on_lock(const LineFormat& format, uint64_t offset) override;
  void on_signal_lost(uint64_t offset) override;
  void on_refusal(const std::string& reason) override;
  void on_lines(const LineRun& run, const Window& window) override;
  void on_fault(const Fault& fault) override;

  // Where the signal has gone bad since the last call: the lock was lost, or faults came thick.
  std::optional<uint64_t> take_trouble(uint64_t offset);

  // Lost bytes put an unpacker out of step.
  void set_slips_are_trouble(bool trouble) { slips_are_trouble_ = trouble; }

  struct WindowSummary {
    std::optional<FollowedRange> followed;
    bool faulty = false;
  };
  // Logs a loss of signal if the lines have stopped well before `offset`, where the window ends.
  void check_tail(uint64_t offset);
  WindowSummary end_window(uint64_t offset);
  void add(const AuditedWindow& window);

  [[nodiscard]] uint64_t frames() const { return seen_.frames; }
  Observations finish();

 private:
  void close_section();
  void note_change(uint64_t offset, const std::string& change);
  void note_trouble(uint64_t offset);

  const CheckOptions& options_;
  Observations seen_;
  std::unique_ptr<FormatSection> section_;
  int64_t frames_before_section_ = 0;
  std::optional<Format> format_;
  std::optional<OwnedPicture> picture_;
  bool signal_lost_ = false;

  uint64_t window_begin_ = 0;
  uint64_t faults_before_window_ = 0;
  std::optional<FollowedRange> followed_;

  std::optional<uint64_t> last_fault_;
  uint64_t burst_start_ = 0;
  int burst_faults_ = 0;
  bool slips_are_trouble_ = false;
  std::optional<uint64_t> trouble_;
};

}  // namespace bt656::check
