// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/checker.h"

#include <algorithm>

namespace bt656::check {
namespace {

constexpr size_t kPieceBytes = size_t{1} << 20;
constexpr size_t kMostHeldBytes = size_t{44} << 20;
constexpr size_t kHeadBytes = size_t{256} << 10;
constexpr size_t kSampleBytes = size_t{12} << 20;  // More than a frame of any standard.

}  // namespace

Checker::Checker(CheckOptions options) : options_(std::move(options)), analyser_(options_) {
  sample_.reserve(kSampleBytes + kPieceBytes);
}

void Checker::push(std::span<const uint8_t> bytes) {
  for (size_t start = 0; start < bytes.size(); start += kPieceBytes) {
    take_piece(bytes.subspan(start, std::min(kPieceBytes, bytes.size() - start)));
  }
}

void Checker::start_window() {
  if (parser_) {
    parser_->mark_discontinuity();
  }
}

void Checker::take_piece(std::span<const uint8_t> piece) {
  watch_for_life(piece);
  gathered_.bytes += piece.size();
  if (parser_) {
    parse(piece);
  }
  if (sampling_) {
    sample_.insert(sample_.end(), piece.begin(), piece.end());
  }
  if (sampling_ && sample_.size() >= kSampleBytes) {
    examine_sample();
  }
  sample_trouble();
}

void Checker::watch_for_life(std::span<const uint8_t> piece) {
  for (size_t index = 0; index < piece.size() && !alive_; ++index) {
    const uint64_t offset = gathered_.bytes + index;
    if (offset < first_bytes_.size()) {
      first_bytes_[offset] = piece[index];
    }
    alive_ = piece[index] != first_bytes_[offset % first_bytes_.size()];
  }
}

void Checker::examine_sample() {
  std::optional<Diagnosis> diagnosis;
  if (alive_) {
    diagnosis = probe_wires(sample_, sample_offset_, options_.layouts);
    probes_left_ = diagnosis && !diagnosis->findings.empty() ? 0 : probes_left_ - 1;
  }
  sampling_ = false;
  if (!parser_) {
    gathered_.diagnosis = std::move(diagnosis);
    start_parser();
  } else if (diagnosis) {
    gathered_.later_findings = std::move(diagnosis->findings);
  }
}

void Checker::start_parser() {
  ParserOptions options{.layouts = options_.layouts, .infer = false};
  const std::optional<Diagnosis>& diagnosis = gathered_.diagnosis;
  if (diagnosis && diagnosis->line && !diagnosis->findings.empty()) {
    const Layout& layout = diagnosis->line->layout;
    const WireFault& fault = diagnosis->fault;
    // The parser finds a reversed bus by itself, and has a name for it.
    if (!options.layouts.empty() || fault.type != WireFault::Type::kReversed ||
        fault.wires != bus_mask(layout)) {
      options.layouts = {fault.undo(layout)};
    }
    if (fault.loses_bits()) {
      mender_.emplace(*diagnosis->line, fault);
    }
  }
  gathered_.head.assign(sample_.data(), sample_.data() + std::min(sample_.size(), kHeadBytes));
  parser_.emplace(analyser_, std::move(options));
  for (size_t start = 0; start < sample_.size(); start += kPieceBytes) {
    parse(std::span(sample_).subspan(start, std::min(kPieceBytes, sample_.size() - start)));
  }
}

void Checker::parse(std::span<const uint8_t> bytes) {
  parser_->push(mender_ ? mender_->push(bytes) : bytes);
  // The parser holds a first frame until it knows its size. Lines are checked without that.
  if (parser_->held_bytes() > kMostHeldBytes) {
    parser_->restart(parser_->offset());
    gathered_.frames_too_long = true;
  }
}

void Checker::sample_trouble() {
  if (sampling_ || probes_left_ == 0) {
    return;
  }
  const std::optional<uint64_t> trouble = analyser_.take_trouble(bytes());
  if (!trouble) {
    return;
  }
  const bool held = sample_offset_ + sample_.size() == bytes() && *trouble > sample_offset_;
  const uint64_t start = held ? std::min(*trouble, bytes()) : bytes();
  sample_.erase(sample_.begin(), sample_.end() - static_cast<ptrdiff_t>(bytes() - start));
  sample_offset_ = start;
  sampling_ = true;
}

Result Checker::finish(bool complete) {
  if (!parser_) {
    examine_sample();
  }
  if (mender_) {
    parser_->push(mender_->finish());
  }
  parser_->finish();
  sample_trouble();
  if (sampling_) {
    examine_sample();
  }
  gathered_.complete = complete;
  gathered_.silence = parser_->explain_no_frames();
  if (!alive_ && bytes() > first_bytes_.size()) {
    gathered_.only_word = first_bytes_[0] | first_bytes_[1] << 8;
  }
  gathered_.seen = analyser_.finish(bytes());
  return conclude(std::move(gathered_), options_);
}

}  // namespace bt656::check
