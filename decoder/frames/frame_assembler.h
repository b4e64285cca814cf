// SPDX-License-Identifier: LGPL-2.1-or-later
// Decides which fields make which frames, and tells damage from a change of mode.
#pragma once

#include <optional>
#include <string>

#include "decoder/frames/field_queue.h"
#include "decoder/frames/frame_output.h"
#include "decoder/sync/synchroniser.h"

namespace bt656 {

// A field that fits the geometry goes out at once. One that does not waits until later fields show
// whether it was damaged or the first of a new mode.
class FrameAssembler final : public SignalSink {
 public:
  FrameAssembler(FrameSink& sink, bool swap_chroma) : sink_(sink), output_(sink, swap_chroma) {}

  // The bytes that lines refer to, from keep_from() on. `viewable`: they are the caller's own.
  void set_window(const Window& window, bool viewable);

  // The geometry is kept if only the lines' blanking differs.
  void on_lock(const LineFormat& format, uint64_t offset) override;
  void on_signal_lost(uint64_t offset) override;
  void on_lines(const LineRun& run) override;
  void on_gap(const Gap& gap) override;
  void on_fault(const Fault& fault) override;

  // In the offsets of the window.
  [[nodiscard]] InputDamage& input_damage() { return output_.input_damage(); }

  // Delivers what is whole, and drops the rest.
  void end_lock();
  // Drops everything but the geometry.
  void reset();

  // Writes the rows whose place is sure, so that keep_from() moves on.
  void write_ahead();
  [[nodiscard]] uint64_t keep_from() const { return queue_.keep_from(); }
  [[nodiscard]] bool lacks_only_one_line() const override;
  [[nodiscard]] uint64_t frame_bytes() const override;

  [[nodiscard]] uint64_t frames() const { return frames_; }

  // What the lines since the latest frame were.
  struct Unframed {
    uint64_t active_lines = 0;
    uint64_t blank_lines = 0;
    std::string refusal;
  };
  [[nodiscard]] const Unframed& unframed() const { return unframed_; }

 private:
  [[nodiscard]] bool ends_open_field(int lines, LineRun::Next next) const;
  [[nodiscard]] bool begins_as_usual(const Field& field) const;
  [[nodiscard]] bool front_is_ready() const;
  [[nodiscard]] bool holds_too_much(uint64_t offset) const;
  [[nodiscard]] LineFormat format_of(const Field& field) const;

  void set_output_format(const Field& field);
  void drain(bool final);
  bool settle();
  void adopt(const Geometry& geometry);
  void pass_front();
  void deliver(const FrameFields& fields);
  void learn_blanking(const FrameFields& fields);
  void drop_front(size_t count);
  void refuse(const std::string& reason);

  FrameSink& sink_;
  FrameOutput output_;
  Window window_;
  bool viewable_ = false;
  LineFormat format_;
  FieldQueue queue_;
  std::optional<Geometry> geometry_;
  std::array<int, 2> usual_blank_lines_{};
  size_t usual_line_bytes_ = 0;
  int latest_total_lines_ = 0;
  bool leading_ = true;  // No frame has gone out in this lock.
  uint64_t frames_ = 0;
  Unframed unframed_;
};

}  // namespace bt656
