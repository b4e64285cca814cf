// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/checker.h"

#include <algorithm>

namespace bt656::check {
namespace {

constexpr size_t kPieceBytes = size_t{256} << 10;
constexpr size_t kUsualSampleBytes = size_t{12} << 20;    // Two frames of 1080p in 16 bits.
constexpr size_t kLargestSampleBytes = size_t{32} << 20;  // And in 32.
constexpr size_t kMostSampleSeams = 4096;
constexpr uint64_t kMostBytesBetweenReviews = uint64_t{256} << 20;

}  // namespace

Checker::Checker(CheckOptions options)
    : options_(std::move(options)),
      follower_(options_),
      sample_(kLargestSampleBytes + kPieceBytes),
      sample_bytes_(kUsualSampleBytes) {}

void Checker::push(std::span<const uint8_t> bytes) {
  for (size_t start = 0; start < bytes.size(); start += kPieceBytes) {
    take_piece(bytes.subspan(start, std::min(kPieceBytes, bytes.size() - start)));
  }
}

void Checker::start_window() {
  if (window_begin_ == bytes()) {
    return;
  }
  window_begin_ = bytes();
  if (sample_.size() == 0) {
    follower_.start_window();
  } else {
    sample_.start_window();
  }
}

void Checker::take_piece(std::span<const uint8_t> piece) {
  watch_for_life(piece);
  record_.bytes += piece.size();
  if (sampling_ != Sampling::kNone) {
    sample_.append(piece);
    while (sample_.size() >= sample_bytes_ || sample_.seam_count() >= kMostSampleSeams) {
      examine_sample(false);
    }
    return;
  }
  follower_.push(piece);
  if (wants_diagnoses() && follower_.take_trouble()) {
    begin_sample(Sampling::kForSignal, bytes());
  } else if (wants_diagnoses() && review_at_ && bytes() >= *review_at_) {
    begin_sample(Sampling::kForReview, bytes());
  }
}

void Checker::watch_for_life(std::span<const uint8_t> piece) {
  for (size_t index = 0; index < piece.size() && !alive_; ++index) {
    const uint64_t offset = bytes() + index;
    if (offset < first_bytes_.size()) {
      first_bytes_[offset] = piece[index];
    }
    alive_ = piece[index] != first_bytes_[offset % first_bytes_.size()];
  }
}

bool Checker::wants_diagnoses() const {
  return readings_left_ > 0 && record_.causes.empty();
}

void Checker::begin_sample(Sampling purpose, uint64_t offset) {
  sampling_ = purpose;
  sample_.drop_before(offset);
}

void Checker::examine_sample(bool last) {
  Diagnosis diagnosis = diagnose(sample_.windows(), options_);
  const size_t wanted = std::min(diagnosis.bytes_wanted, kLargestSampleBytes);
  if (!last && wanted > std::max(sample_bytes_, sample_.size()) && sample_.seam_count() == 0) {
    sample_bytes_ = wanted;
    return;
  }
  const bool readable = diagnosis.reading.has_value();
  const bool searching = !readable && sampling_ == Sampling::kForSignal;
  adopt(std::move(diagnosis));
  if (const auto trouble = follow_sample(readable && wants_diagnoses())) {
    begin_sample(Sampling::kForSignal, *trouble);
  } else {
    begin_sample(searching && wants_diagnoses() ? sampling_ : Sampling::kNone, bytes());
  }
}

void Checker::adopt(Diagnosis diagnosis) {
  const bool first = record_.readings.empty();
  record_.causes = std::move(diagnosis.causes);
  if (!diagnosis.reading) {
    record_.no_signal = record_.no_signal ? record_.no_signal : diagnosis.no_signal;
    return;
  }
  const Reading& reading = *diagnosis.reading;
  record_.notes.insert(record_.notes.end(), diagnosis.notes.begin(), diagnosis.notes.end());
  review_at_.reset();
  if (diagnosis.plain_picture) {
    review_at_ = bytes() + std::min(sample_.begin(), kMostBytesBetweenReviews);
  }
  readings_left_ -= sampling_ == Sampling::kForSignal ? 1 : 0;
  // After a fault that came later, the parser shows best where it began.
  if (first || (sampling_ == Sampling::kForSignal && reading.faults.empty())) {
    follower_.use(reading, diagnosis.spacing);
    record_.readings.push_back(reading);
  } else if (reading.line.layout == record_.readings.back().line.layout) {
    record_.readings.back().doubts = reading.doubts;
  }
}

// Returns where the signal went bad, if it stops there.
std::optional<uint64_t> Checker::follow_sample(bool until_trouble) {
  for (const TraceWindow& window : sample_.windows()) {
    if (window.offset == follower_.offset() && window.offset != sample_.begin()) {
      follower_.start_window();
    }
    while (follower_.offset() < window.offset + window.bytes.size()) {
      const std::span rest = window.bytes.subspan(follower_.offset() - window.offset);
      follower_.push(rest.first(std::min(kPieceBytes, rest.size())));
      const std::optional<uint64_t> trouble = follower_.take_trouble();
      if (until_trouble && trouble > sample_.begin() && trouble < sample_.end()) {
        return trouble;
      }
    }
  }
  return std::nullopt;
}

Result Checker::finish(bool complete) {
  if (bytes() == 0) {
    examine_sample(true);
  }
  while (sample_.size() != 0) {
    examine_sample(true);
  }
  record_.complete = complete;
  if (!alive_ && bytes() > first_bytes_.size()) {
    record_.only_word = first_bytes_[0] | first_bytes_[1] << 8;
  }
  record_.seen = follower_.finish();
  return conclude(std::move(record_), options_);
}

}  // namespace bt656::check
