// SPDX-License-Identifier: LGPL-2.1-or-later
// Takes a capture through the unpacker and a parser, as a diagnosis says, to the analyser.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "decoder/check/analysis/analyser.h"
#include "decoder/check/diagnosis/code_audit.h"
#include "decoder/parser.h"

namespace bt656::check {

// It takes and gives offsets in the capture. The parser and the analyser count the unpacked bytes.
class SignalFollower {
 public:
  explicit SignalFollower(const CheckOptions& options) : analyser_(options) {}

  // From the next byte on. Until the first call, bytes are only counted.
  void use(const Reading& reading, const CodeSpacing& spacing);
  void push(std::span<const uint8_t> bytes);
  void start_window();
  // Where the signal has gone bad since the last call.
  std::optional<uint64_t> take_trouble();
  Observations finish();

  [[nodiscard]] uint64_t offset() const { return offset_; }
  [[nodiscard]] uint64_t frames() const { return analyser_.frames(); }

 private:
  enum class Ending { kSeam, kNewLayout, kCaptureEnd };

  void end_window(Ending ending);

  Analyser analyser_;
  uint64_t offset_ = 0;
  CaptureOffsets offsets_;
  std::optional<Unpacker> unpacker_;
  std::optional<Parser> parser_;
  std::optional<CodeAudit> audit_;
  std::vector<uint8_t> head_;  // The window's first few dozen lines.
  uint64_t head_offset_ = 0;
  bool frames_too_long_ = false;
};

}  // namespace bt656::check
