// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/parser.h"

#include <algorithm>

#include "decoder/frames/frame_assembler.h"
#include "decoder/signal/catalogue.h"
#include "decoder/silence.h"
#include "decoder/sync/carry.h"
#include "decoder/sync/synchroniser.h"

namespace bt656 {

class Parser::Engine {
 public:
  Engine(FrameSink& sink, ParserOptions options)
      : layouts_(std::move(options.layouts)),
        assembler_(sink, options.swap_chroma),
        synchroniser_(layouts_.empty() ? all_candidates() : layouts_, assembler_) {}

  // Everything works on one unbroken window. While bytes from earlier pushes are needed, that is
  // the carry, topped up a little at a time; from then on it is the caller's own memory.
  void push(std::span<const uint8_t> bytes) {
    const Window input = {bytes.data(), offset(), offset() + bytes.size()};
    const uint64_t frames = assembler_.frames();
    size_t step = synchroniser_.format() ? synchroniser_.format()->line_bytes : kFirstTopUp;
    while (keep_from() < input.begin && offset() < input.end) {
      carry_.append({input.at(offset()), std::min<size_t>(step, input.end - offset())});
      run(carry_.window(), false);
      if (assembler_.keep_from() < input.begin) {
        assembler_.write_ahead();
      }
      step *= 2;
    }
    const bool direct = offset() < input.end;
    if (direct) {
      run(input, true);
    }
    // A piece that ends with a frame's last pixel was cut there on purpose.
    if (bytes.size() > 1 && assembler_.lacks_only_one_line()) {
      synchroniser_.take_unclosed_line(direct ? input : carry_.window());
    }
    assembler_.write_ahead();
    const uint64_t from = std::min(keep_from(), input.end);
    if (direct) {
      carry_.reset(from);
      carry_.append({input.at(from), input.end - from});
    } else {
      carry_.drop_before(from);
    }
    if (assembler_.frames() != frames) {
      silence_ = {};
    } else {
      silence_.add(bytes, input.begin);
    }
  }

  void mark_discontinuity(uint64_t lost_bytes) {
    assembler_.input_damage().note_break(offset(), lost_bytes);
    Window window = carry_.window();
    window.last = true;
    run(window, false);
  }

  void set_suspect(bool suspect) { assembler_.input_damage().note_suspect(offset(), suspect); }

  void finish() {
    mark_discontinuity(0);
    assembler_.end_lock();
    synchroniser_.restart(offset());
    carry_.reset(offset());
  }

  void restart(uint64_t offset) {
    assembler_.reset();
    synchroniser_.restart(offset);
    carry_.reset(offset);
    silence_ = {};
  }

  [[nodiscard]] uint64_t offset() const { return carry_.window().end; }
  [[nodiscard]] bool locked() const { return synchroniser_.locked(); }
  [[nodiscard]] size_t held_bytes() const { return offset() - carry_.window().begin; }
  [[nodiscard]] std::string explain_silence() const {
    return silence_.explain(synchroniser_, assembler_.unframed(), !layouts_.empty());
  }

 private:
  static constexpr size_t kFirstTopUp = 4096;

  void run(const Window& window, bool viewable) {
    assembler_.set_window(window, viewable);
    synchroniser_.run(window);
  }

  [[nodiscard]] uint64_t keep_from() const {
    return std::min(synchroniser_.keep_from(), assembler_.keep_from());
  }

  std::vector<Layout> layouts_;
  FrameAssembler assembler_;
  Synchroniser synchroniser_;
  Carry carry_;
  Silence silence_;
};

Parser::Parser(FrameSink& sink, ParserOptions options)
    : engine_(std::make_unique<Engine>(sink, std::move(options))) {}

Parser::~Parser() = default;

void Parser::push(std::span<const uint8_t> bytes) {
  if (!bytes.empty()) {
    engine_->push(bytes);
  }
}

void Parser::mark_discontinuity(uint64_t lost_bytes) {
  engine_->mark_discontinuity(lost_bytes);
}

void Parser::set_suspect(bool suspect) {
  engine_->set_suspect(suspect);
}

void Parser::finish() {
  engine_->finish();
}

void Parser::restart(uint64_t offset) {
  engine_->restart(offset);
}

uint64_t Parser::offset() const {
  return engine_->offset();
}

bool Parser::locked() const {
  return engine_->locked();
}

size_t Parser::held_bytes() const {
  return engine_->held_bytes();
}

std::string Parser::explain_silence() const {
  return engine_->explain_silence();
}

}  // namespace bt656
