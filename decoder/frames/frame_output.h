// SPDX-License-Identifier: LGPL-2.1-or-later
// Hands frames to the sink: announces formats, places lines, and keeps the time.
#pragma once

#include <optional>
#include <vector>

#include "decoder/frames/frame_sink.h"
#include "decoder/frames/frame_writer.h"
#include "decoder/frames/input_damage.h"

namespace bt656 {

// A frame's fields by slot. One may be missing.
using FrameFields = std::array<Field*, 2>;

class FrameOutput {
 public:
  FrameOutput(FrameSink& sink, bool swap_chroma) : sink_(sink), swap_chroma_(swap_chroma) {}

  // The format of the frames that follow. No frame may be begun.
  void set_format(const LineFormat& line, const Geometry& geometry);
  void announce_again() { announced_.reset(); }
  // The offsets start anew.
  void forget_past();
  [[nodiscard]] InputDamage& input_damage() { return input_damage_; }

  // Writes what has arrived of a field's first segment, so that its bytes can be let go.
  void write_ahead(Field& field, const Window& window);
  // `viewable`: the window is the caller's own memory.
  void deliver(const FrameFields& fields, const Window& window, bool viewable);
  void abandon();

  [[nodiscard]] bool begun() const { return begun_; }

 private:
  void announce();
  void begin();
  [[nodiscard]] int64_t bus_position_of_frame(const FrameFields& fields) const;
  bool drop_rows_of_later_frames(const FrameFields& fields);
  [[nodiscard]] int count_suspect_rows(const FrameReport& report) const;
  FrameReport describe(const FrameFields& fields);
  void check_count(const Field* field, int slot, FaultTally& tally, uint64_t offset);
  void keep_time(const FrameFields& fields, FrameReport& report);
  bool offer_view(const Field& field, const Window& window, const FrameReport& report);
  [[nodiscard]] int skipped_lines(int slot) const {
    return geometry_.lines[slot] - geometry_.rows[slot];
  }

  FrameSink& sink_;
  bool swap_chroma_;
  Format format_;
  Geometry geometry_;
  size_t row_span_ = 0;
  std::optional<Format> announced_;
  std::optional<FrameWriter> writer_;
  bool begun_ = false;

  InputDamage input_damage_;
  std::optional<int64_t> previous_end_;  // A bus position.
  uint64_t previous_frame_bytes_ = 0;

  std::array<Placement, 2> placements_;
  std::vector<const uint8_t*> sources_;
};

}  // namespace bt656
