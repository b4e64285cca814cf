// SPDX-License-Identifier: LGPL-2.1-or-later
// A capture's bytes in, a result out, in bounded memory.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "decoder/check/analysis/conclusion.h"
#include "decoder/check/wires/code_mender.h"
#include "decoder/parser.h"

namespace bt656::check {

// The wires are probed on the first bytes, before the parser sees them, so that a fault which would
// prevent a lock can be undone. They are probed again where the signal goes bad later.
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
  void set_buffer_counts(const BufferCounts& counts) { gathered_.buffers = counts; }
  // `complete` is false if the capture goes on beyond what was pushed.
  Result finish(bool complete = true);

  [[nodiscard]] uint64_t bytes() const { return gathered_.bytes; }
  [[nodiscard]] uint64_t frames() const { return analyser_.so_far().frames; }

 private:
  void take_piece(std::span<const uint8_t> piece);
  void watch_for_life(std::span<const uint8_t> piece);
  void examine_sample();
  void start_parser();
  void parse(std::span<const uint8_t> bytes);
  void sample_trouble();

  CheckOptions options_;
  Analyser analyser_;
  std::optional<Parser> parser_;
  std::optional<CodeMender> mender_;
  Gathered gathered_;

  std::vector<uint8_t> sample_;
  uint64_t sample_offset_ = 0;
  bool sampling_ = true;
  int probes_left_ = 4;

  std::array<uint8_t, 2> first_bytes_{};
  bool alive_ = false;
};

}  // namespace bt656::check
