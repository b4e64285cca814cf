// SPDX-License-Identifier: LGPL-2.1-or-later
// A capture's bytes in, a result out, in bounded memory.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "decoder/check/analysis/conclusion.h"
#include "decoder/check/analysis/signal_follower.h"
#include "decoder/check/capture_sample.h"

namespace bt656::check {

// Bytes are held back until a diagnosis says how to read them, so that a fault which would prevent
// a lock is undone. Another sample is taken where the signal goes bad, and while the picture is too
// plain to prove the wiring.
class Checker {
 public:
  explicit Checker(CheckOptions options);
  Checker(const Checker&) = delete;
  Checker& operator=(const Checker&) = delete;

  void push(std::span<const uint8_t> bytes);
  // The next byte does not follow on from the last, and that is no fault: a new trigger window.
  void start_window();
  // The driver dropped buffers here. set_buffer_counts() reports that.
  void mark_loss() { start_window(); }
  void set_buffer_counts(const BufferCounts& counts) { record_.buffers = counts; }
  // `complete` is false if the capture goes on beyond what was pushed.
  Result finish(bool complete = true);

  [[nodiscard]] uint64_t bytes() const { return record_.bytes; }
  [[nodiscard]] uint64_t frames() const { return follower_.frames(); }

 private:
  enum class Sampling { kNone, kForSignal, kForReview };

  void take_piece(std::span<const uint8_t> piece);
  void watch_for_life(std::span<const uint8_t> piece);
  void begin_sample(Sampling purpose, uint64_t offset);
  void examine_sample(bool last);
  void adopt(Diagnosis diagnosis);
  std::optional<uint64_t> follow_sample(bool until_trouble);
  [[nodiscard]] bool wants_diagnoses() const;

  CheckOptions options_;
  SignalFollower follower_;
  CheckRecord record_;

  CaptureSample sample_;
  size_t sample_bytes_;
  Sampling sampling_ = Sampling::kForSignal;
  int readings_left_ = 4;
  std::optional<uint64_t> review_at_;
  uint64_t window_begin_ = 0;

  std::array<uint8_t, 2> first_bytes_{};
  bool alive_ = false;
};

}  // namespace bt656::check
