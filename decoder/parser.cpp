// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/parser.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <utility>

#include "decoder/capture_offsets.h"
#include "decoder/frames/frame_assembler.h"
#include "decoder/no_signal.h"
#include "decoder/sync/carry.h"
#include "decoder/sync/synchroniser.h"
#include "decoder/wiring/wiring_search.h"

namespace bt656 {

// Bytes go through the unpacker, if their storage needs one, and into the window. The search, the
// synchroniser and the assembler count the window's bytes.
class Parser::Engine : private CaptureOffsetSink {
 public:
  Engine(FrameSink& sink, ParserOptions options)
      : CaptureOffsetSink(sink, offsets_),
        layout_was_given_(!options.layouts.empty()),
        assembler_(*this, options.swap_chroma),
        search_({std::move(options.layouts), options.storage}, options.infer, assembler_),
        synchroniser_(search_, assembler_) {}

  void push(std::span<const uint8_t> bytes) {
    const uint64_t frames = assembler_.frames();
    const uint64_t begin = offset_;
    feed(bytes);
    if (assembler_.frames() != frames) {
      no_signal_ = {};
    } else {
      no_signal_.add(bytes, begin);
    }
  }

  void mark_discontinuity(uint64_t lost_bytes) {
    run_to_end();
    const Storage storage = unpacker_ ? unpacker_->storage() : Storage{};
    assembler_.input_damage().note_break(
        window_end(), std::llround(static_cast<double>(lost_bytes) / storage.expansion()));
    // Out of step, padding would be cut from the picture with every line still of the right length.
    if (unpacker_ && (lost_bytes != 0 || storage.padding.size != 0)) {
      use_storage(
          {lost_bytes != 0 ? storage.after_loss(offset_, lost_bytes) : Storage{}, window_end()});
    }
  }

  // Bytes that are held back may yet be unpacked, so their place in the window is not known.
  void set_suspect(bool suspect) {
    constexpr size_t kMostMarks = 1024;
    if (suspect_marks_.size() == kMostMarks) {
      suspect_marks_.pop_front();
    }
    if (std::exchange(suspect_, suspect) != suspect) {
      suspect_marks_.emplace_back(offset_, suspect);
    }
    if (synchroniser_.locked()) {
      place_suspect_marks();
    }
  }

  void finish() {
    mark_discontinuity(0);
    assembler_.end_lock();
    synchroniser_.restart(window_end());
    carry_.reset(window_end());
  }

  void restart(uint64_t offset) {
    const std::optional<Reading>& reading = search_.reading();
    assembler_.reset();
    carry_.reset(offset);
    offsets_ = {};
    offset_ = offset;
    search_.forget_costs();
    synchroniser_.restart(offset);
    use_storage({reading ? reading->storage : Storage{}, offset});
    suspect_marks_.clear();
    suspect_ = false;
    no_signal_ = {};
  }

  [[nodiscard]] uint64_t offset() const { return offset_; }
  [[nodiscard]] bool locked() const { return synchroniser_.locked(); }
  [[nodiscard]] size_t held_bytes() const {
    return offset_ - std::min(offset_, offsets_.capture_offset(carry_.window().begin));
  }
  [[nodiscard]] std::string explain_no_frames() const {
    return no_signal_.explain(synchroniser_, search_, assembler_.unframed(), layout_was_given_);
  }

 private:
  static constexpr size_t kFirstTopUp = 4096;
  static constexpr size_t kUnpackedPiece = 1 << 16;

  void on_lock(const LineFormat& format, uint64_t offset) override {
    announce_reading();
    CaptureOffsetSink::on_lock(format, offset);
  }

  void on_lines(const LineRun& run, const Window& window) override {
    place_suspect_marks();
    CaptureOffsetSink::on_lines(run, window);
  }

  void on_fault(const Fault& fault) override {
    slipped_ = slipped_ || fault.kind == FaultKind::kLineLength;
    CaptureOffsetSink::on_fault(fault);
  }

  void on_signal_lost(uint64_t offset) override {
    slipped_ = true;
    CaptureOffsetSink::on_signal_lost(offset);
  }

  // Where the padding begins is no news.
  void announce_reading() {
    std::optional<Reading> reading = search_.reading();
    if (reading) {
      reading->storage.phase = 0;
      reading->storage.padding.offset = 0;
    }
    if (reading && reading != announced_) {
      announced_ = std::move(reading);
      on_reading(*search_.reading());
    }
  }

  void place_suspect_marks() {
    for (; !suspect_marks_.empty(); suspect_marks_.pop_front()) {
      const auto [offset, suspect] = suspect_marks_.front();
      assembler_.input_damage().note_suspect(offsets_.bus_offset(offset), suspect);
    }
  }

  void feed(std::span<const uint8_t> bytes) {
    while (!bytes.empty()) {
      const std::span piece =
          bytes.first(unpacker_ ? std::min(bytes.size(), kUnpackedPiece) : bytes.size());
      bytes = bytes.subspan(piece.size());
      offset_ += piece.size();
      slipped_ = false;
      extend_window(unpacker_ ? unpacker_->push(piece) : piece);
      if (search_.wanted_storage()) {
        change_storage();
      } else if (slipped_ && unpacker_ && unpacker_->storage().padding.size != 0) {
        run_to_end();
        use_storage({{}, window_end()});
      }
    }
  }

  // The window is plain, or the change is to plain bytes from its end on.
  void change_storage() {
    const WiringSearch::StorageChange change = *search_.wanted_storage();
    const Window held = carry_.window();
    const std::vector<uint8_t> again(held.at(change.offset), held.at(held.end));
    carry_.drop_from(change.offset);
    offset_ -= again.size();
    use_storage(change);
    if (synchroniser_.locked()) {
      announce_reading();
    }
    // In pieces, or each further change would copy all the rest once more.
    for (size_t done = 0; done < again.size(); done += kUnpackedPiece) {
      feed(std::span(again).subspan(done, std::min(kUnpackedPiece, again.size() - done)));
    }
  }

  void use_storage(const WiringSearch::StorageChange& change) {
    unpacker_ =
        change.storage.plain() ? std::nullopt : std::optional<Unpacker>({change.storage, offset_});
    offsets_.begin_part(change.storage, offset_, change.offset);
    search_.set_storage(change, static_cast<int64_t>(change.offset - offset_));
  }

  void run_to_end() {
    for (bool again = true; again;) {
      Window window = carry_.window();
      window.last = true;
      run(window, false);
      again = search_.wanted_storage().has_value();
      if (again) {
        change_storage();
      }
    }
  }

  // Everything works on one unbroken window. While bytes from earlier pushes are needed, that is
  // the carry, topped up a little at a time; from then on it is the caller's own memory.
  void extend_window(std::span<const uint8_t> bytes) {
    const Window input = {bytes.data(), window_end(), window_end() + bytes.size()};
    size_t step = synchroniser_.format() ? synchroniser_.format()->line_bytes : kFirstTopUp;
    while (keep_from() < input.begin && window_end() < input.end) {
      carry_.append({input.at(window_end()), std::min<size_t>(step, input.end - window_end())});
      run(carry_.window(), false);
      if (assembler_.keep_from() < input.begin) {
        assembler_.write_ahead();
      }
      step *= 2;
    }
    const bool direct = window_end() < input.end;
    if (direct) {
      run(input, !unpacker_);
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
  }

  void run(const Window& window, bool viewable) {
    assembler_.set_window(window, viewable);
    synchroniser_.run(window);
  }

  [[nodiscard]] uint64_t window_end() const { return carry_.window().end; }
  [[nodiscard]] uint64_t keep_from() const {
    return std::min(synchroniser_.keep_from(), assembler_.keep_from());
  }

  CaptureOffsets offsets_;
  bool layout_was_given_;
  FrameAssembler assembler_;
  WiringSearch search_;
  Synchroniser synchroniser_;
  std::optional<Unpacker> unpacker_;
  Carry carry_;
  uint64_t offset_ = 0;  // In the capture.
  std::optional<Reading> announced_;
  bool slipped_ = false;
  bool suspect_ = false;
  std::deque<std::pair<uint64_t, bool>> suspect_marks_;
  NoSignalReport no_signal_;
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

std::string Parser::explain_no_frames() const {
  return engine_->explain_no_frames();
}

}  // namespace bt656
