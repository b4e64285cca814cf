// SPDX-License-Identifier: LGPL-2.1-or-later
// Bytes in, frames out.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "decoder/frames/frame_sink.h"
#include "decoder/signal/layout.h"
#include "decoder/signal/storage.h"

namespace bt656 {

struct ParserOptions {
  std::vector<Layout> layouts;  // What to try; empty to work the wiring out.
  bool swap_chroma = false;
  Storage storage;  // Tried first.
  // Without it, the bytes are plain and the best-fitting layout is taken unchecked.
  bool infer = true;
};

class Parser {
 public:
  Parser(FrameSink& sink, ParserOptions options = {});
  ~Parser();
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;

  // The bytes are not needed after the call: rows go straight into the sink's picture, and only
  // what cannot be placed yet is kept. Pieces of 64 KiB or more are fastest.
  void push(std::span<const uint8_t> bytes);

  // Bytes are missing before the next push: `lost_bytes`, or with 0 nobody knows how many. They do
  // not count in offset().
  void mark_discontinuity(uint64_t lost_bytes = 0);

  // Whether the source doubts the bytes from the next push on. Rows made of them damage a frame.
  void set_suspect(bool suspect);

  // The stream has ended: delivers the frames that were held back in doubt.
  void finish();

  // Drops all partial work, as after a seek. The next byte has this offset. What was learnt of the
  // format is kept, and on_format() comes again before the next frame.
  void restart(uint64_t offset);

  [[nodiscard]] uint64_t offset() const;  // Of the next byte.
  [[nodiscard]] bool locked() const;
  [[nodiscard]] size_t held_bytes() const;

  // Why no frame has come out lately: what was seen, the likely causes and the way out.
  [[nodiscard]] std::string explain_no_frames() const;

 private:
  class Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace bt656
