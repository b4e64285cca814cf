// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/analysis/signal_follower.h"

#include <algorithm>

namespace bt656::check {
namespace {

constexpr size_t kMostHeldBytes = size_t{44} << 20;
constexpr size_t kHeadBytes = size_t{256} << 10;

}  // namespace

void SignalFollower::use(const Reading& reading, const CodeSpacing& spacing) {
  const uint64_t bus_offset = parser_ ? parser_->offset() : offset_;
  if (!unpacker_ || unpacker_->storage() != reading.storage) {
    unpacker_.emplace(reading.storage, offset_);
    offsets_.begin_part(reading.storage, offset_, bus_offset);
    analyser_.set_slips_are_trouble(!reading.storage.plain());
  }
  if (parser_ && audit_->layout() == reading.line.layout) {
    return;
  }
  end_window(Ending::kNewLayout);
  audit_.emplace(reading.line.layout, reading.line.protection, spacing);
  parser_.emplace(analyser_, ParserOptions{.layouts = {reading.line.layout}, .infer = false});
  parser_->restart(bus_offset);
  head_offset_ = bus_offset;
}

void SignalFollower::push(std::span<const uint8_t> bytes) {
  offset_ += bytes.size();
  if (!parser_) {
    return;
  }
  const std::span bus = unpacker_->push(bytes);
  const std::span head = bus.first(std::min(bus.size(), kHeadBytes - head_.size()));
  head_.insert(head_.end(), head.begin(), head.end());
  parser_->push(bus);
  // The parser holds a first frame until it knows its size. Lines are checked without that.
  if (parser_->held_bytes() > kMostHeldBytes) {
    parser_->restart(parser_->offset());
    frames_too_long_ = true;
  }
}

void SignalFollower::start_window() {
  if (parser_) {
    end_window(Ending::kSeam);
    head_offset_ = parser_->offset();
    parser_->restart(head_offset_);
  }
}

// The parser starts at the first lines that are right, and stops at the last. In a window of a few
// lines, what it left out matters too.
void SignalFollower::end_window(Ending ending) {
  if (!parser_) {
    return;
  }
  // Until the end, a field on its own is not taken for a progressive frame.
  if (ending != Ending::kSeam) {
    parser_->finish();
  } else {
    parser_->mark_discontinuity();
  }
  if (ending != Ending::kNewLayout) {
    analyser_.check_tail(parser_->offset());
  }
  const Analyser::WindowSummary window = analyser_.end_window(parser_->offset());
  if (!window.faulty) {
    analyser_.add(audit_->run({head_, head_offset_}, window.followed));
  }
  head_.clear();
}

std::optional<uint64_t> SignalFollower::take_trouble() {
  const std::optional<uint64_t> trouble =
      parser_ ? analyser_.take_trouble(parser_->offset()) : std::nullopt;
  return trouble ? std::optional(offsets_.capture_offset(*trouble)) : std::nullopt;
}

Observations SignalFollower::finish() {
  end_window(Ending::kCaptureEnd);
  Observations seen = analyser_.finish();
  seen.frames_too_long = frames_too_long_;
  seen.offsets = std::move(offsets_);
  seen.bus_bytes = parser_ ? parser_->offset() : offset_;
  if (audit_) {
    seen.spacing = audit_->spacing();
  }
  return seen;
}

}  // namespace bt656::check
