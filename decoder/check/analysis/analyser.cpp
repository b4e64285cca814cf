// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/analysis/analyser.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace bt656::check {
namespace {

Kind kind_of(FaultKind kind) {
  const auto* const name = std::find(kKindNames.begin(), kKindNames.end(), fault_name(kind));
  return static_cast<Kind>(name - kKindNames.begin());
}

std::string line_text(const LineFormat& format) {
  return fmt::format("{} pixels in {} clocks as {}{}", format.width(), format.clocks_per_line(),
                     format.layout.name,
                     format.protection == Protection::kAbsent ? " without protection bits" : "");
}

std::string frame_text(const Format& format) {
  return fmt::format("{}x{} {}", format.width(), format.height,
                     format.interlaced() ? "interlaced" : "progressive");
}

}  // namespace

PixelFormat Analyser::on_format(const Format& format) {
  // Frames that were held back may still come in the format before.
  if (section_ && format.line.active_bytes == section_->format.active_bytes) {
    if (section_->frame && frame_text(*format_) != frame_text(format)) {
      note_change(seen_.end, fmt::format("{} to {}", frame_text(*format_), frame_text(format)));
    }
    section_->frame = section_->frame.value_or(format);
  }
  format_ = format;
  return PixelFormat::kUyvy;
}

std::optional<Picture> Analyser::begin_frame() {
  constexpr int64_t kLargestPicture = 4096 * 2160;
  picture_.reset();
  if (!options_.images || !section_ || !section_->picture.rgb.empty() ||
      int64_t{format_->width()} * format_->height > kLargestPicture) {
    return std::nullopt;
  }
  return picture_.emplace(PixelFormat::kUyvy, format_->width(), format_->height).picture();
}

void Analyser::end_frame(const FrameReport& report) {
  ++seen_.frames;
  seen_.damaged_frames += report.damaged() ? 1 : 0;
  if (picture_ && section_) {
    section_->picture = paint_picture(picture_->picture());
  }
  picture_.reset();
}

void Analyser::on_lock(const LineFormat& format, uint64_t offset) {
  if (section_ && section_->format == format) {
    return;
  }
  if (section_) {
    note_change(offset, fmt::format("{} to {}", line_text(section_->format), line_text(format)));
    note_trouble(offset);
    close_section();
  }
  if (format.width() <= kMaxWidth) {
    section_ = std::make_unique<FormatSection>(format, offset, options_);
  }
}

void Analyser::on_signal_lost(uint64_t offset) {
  signal_lost_ = true;
  if (section_) {
    seen_.log.add(Kind::kNoSync, section_->raster.position(offset));
    section_->raster.mark_slip();
  }
}

void Analyser::on_refusal(const std::string& reason) {
  seen_.refusal = reason;
}

void Analyser::on_lines(const LineRun& run, const Window& window) {
  if (!section_) {
    return;
  }
  const LineFormat& format = section_->format;
  const bool explained = last_fault_ && *last_fault_ + 2 * format.line_bytes >= run.offset;
  if (run.doubtful && !explained && followed_) {
    seen_.log.add(Kind::kFieldSequence, section_->raster.position(run.offset - 1));
  }
  section_->add_lines(run, window, seen_.log);
  seen_.begin = seen_.end == 0 ? run.offset - window_begin_ : seen_.begin;
  seen_.end = run.line_offset(run.count - 1) + format.active_bytes;
  followed_ = {followed_ ? followed_->begin : run.offset, seen_.end};
  seen_.lines += run.count;
  seen_.codes += format.layout.code_quads() == 0 ? 0 : 2 * run.count;
  signal_lost_ = false;
}

void Analyser::on_fault(const Fault& fault) {
  constexpr int kFaultsInBurst = 16;
  constexpr uint64_t kLinesOfBurst = 64;
  if (!section_) {
    return;
  }
  seen_.log.add(kind_of(fault.kind), section_->raster.position(fault.offset), 1, fault.excess);
  if (fault.kind == FaultKind::kLineLength) {
    section_->raster.mark_slip();
    if (slips_are_trouble_) {
      note_trouble(fault.offset);
    }
  }
  seen_.codes -= fault.kind == FaultKind::kCodeMissing && seen_.codes != 0 ? 1 : 0;
  last_fault_ = fault.offset;
  if (fault.offset > burst_start_ + kLinesOfBurst * section_->format.line_bytes) {
    burst_start_ = fault.offset;
    burst_faults_ = 0;
  }
  if (++burst_faults_ == kFaultsInBurst) {
    note_trouble(burst_start_);
  }
}

std::optional<uint64_t> Analyser::take_trouble(uint64_t offset) {
  constexpr uint64_t kQuietLines = 32;
  const uint64_t quiet_since = std::max(seen_.end, window_begin_);
  if (section_ && offset > quiet_since + kQuietLines * section_->format.line_bytes) {
    // Past the line in which it began, whose first code may be sound.
    note_trouble(quiet_since + section_->format.line_bytes);
  }
  return std::exchange(trouble_, std::nullopt);
}

void Analyser::check_tail(uint64_t offset) {
  // A little padding is usual, and the parser waits a whole frame before it reports a loss.
  constexpr uint64_t kMostPadding = uint64_t{64} << 10;
  constexpr uint64_t kLinesCutShort = 3;
  if (section_ && !signal_lost_ && followed_) {
    const uint64_t tail = offset - std::min(offset, seen_.end);
    const bool has_codes = section_->format.layout.code_quads() != 0;
    if (has_codes && tail > kLinesCutShort * section_->format.line_bytes &&
        tail > std::min(kMostPadding, (offset - window_begin_) / 2)) {
      on_signal_lost(seen_.end);
    }
  }
}

Analyser::WindowSummary Analyser::end_window(uint64_t offset) {
  if (section_) {
    section_->start_window();
  }
  window_begin_ = offset;
  const uint64_t faults_before = std::exchange(faults_before_window_, seen_.log.total());
  return {std::exchange(followed_, std::nullopt), faults_before_window_ != faults_before};
}

void Analyser::add(const AuditedWindow& window) {
  constexpr size_t kCodesKept = 8;
  for (const AuditedWindow::Fault& fault : window.faults) {
    seen_.log.add(fault.kind, {.offset = fault.offset, .numbered = false}, fault.count,
                  fault.excess);
  }
  faults_before_window_ = seen_.log.total();
  seen_.lines += window.lines;
  seen_.codes += window.codes.size();
  std::copy_n(window.codes.begin(),
              std::min(window.codes.size(), kCodesKept - seen_.first_codes.size()),
              std::back_inserter(seen_.first_codes));
}

Observations Analyser::finish() {
  close_section();
  return std::move(seen_);
}

void Analyser::close_section() {
  if (!section_) {
    return;
  }
  section_->conclude(seen_.log, frames_before_section_);
  frames_before_section_ += section_->raster.anchors();
  if (!seen_.main || section_->raster.lines() > seen_.main->raster.lines()) {
    seen_.main = std::move(section_);
  }
  section_.reset();
}

void Analyser::note_change(uint64_t offset, const std::string& change) {
  seen_.log.add(Kind::kUnexpectedFormat, section_->raster.position(offset));
  if (seen_.first_change.empty()) {
    seen_.first_change = change;
  }
}

void Analyser::note_trouble(uint64_t offset) {
  trouble_ = trouble_.value_or(offset);
}

}  // namespace bt656::check
