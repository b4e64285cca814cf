// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/frames/frame_assembler.h"

#include <fmt/core.h>

#include <algorithm>

namespace bt656 {
namespace {

// Enough for three frames in doubt.
constexpr size_t kMostWaitingFields = 7;
// Below this, holding a frame back costs nothing, and loses none when only the height changes.
constexpr uint64_t kSmallestFrameWrittenAhead = 1 << 18;

}  // namespace

void FrameAssembler::set_window(const Window& window, bool viewable) {
  window_ = window;
  viewable_ = viewable;
}

void FrameAssembler::on_lock(const LineFormat& format, uint64_t offset) {
  if (format.layout != format_.layout || format.active_bytes != format_.active_bytes ||
      format.protection != format_.protection) {
    end_lock();
    geometry_.reset();
    usual_line_bytes_ = 0;
    unframed_ = {};
  }
  format_ = format;
  sink_.on_lock(format, offset);
  if (format.width() > kMaxWidth) {
    refuse(fmt::format("The picture is {} pixels wide", format.width()));
  }
}

void FrameAssembler::on_signal_lost(uint64_t offset) {
  end_lock();
  if (frames_ > 0) {
    unframed_ = {};
  }
  sink_.on_signal_lost(offset);
}

void FrameAssembler::on_lines(const LineRun& run) {
  if (window_.holds(run.offset, 1)) {
    sink_.on_lines(run, window_);
  }
  (run.vertical ? unframed_.blank_lines : unframed_.active_lines) += run.count;
  if (format_.width() > kMaxWidth) {
    return;
  }
  const size_t closed = queue_.closed.size();
  const bool was_open = queue_.open.has_value();
  queue_.add(run);
  if (queue_.open && ends_open_field(queue_.open->lines, run.next)) {
    queue_.close_as_whole();
  }
  if (queue_.open && queue_.open->lines > kMaxHeight) {
    drain(true);
    output_.abandon();
    queue_.discard_open();
    refuse(fmt::format("A field goes on for more than {} lines, or V is never set", kMaxHeight));
  } else if (holds_too_much(run.offset)) {
    end_lock();
    geometry_.reset();
  } else if (closed != queue_.closed.size() || was_open != queue_.open.has_value()) {
    drain(false);
  }
}

void FrameAssembler::on_gap(const Gap& gap) {
  queue_.add(gap);
}

void FrameAssembler::on_fault(const Fault& fault) {
  sink_.on_fault(fault);
  queue_.add(fault);
}

void FrameAssembler::end_lock() {
  queue_.end_lock();
  drain(true);
  output_.abandon();
  output_.announce_again();
  queue_ = {};
  leading_ = true;
}

void FrameAssembler::reset() {
  queue_ = {};
  end_lock();
  output_.forget_past();
  unframed_ = {};
}

uint64_t FrameAssembler::frame_bytes() const {
  return geometry_ ? uint64_t{format_.line_bytes} * geometry_->total_lines : 0;
}

bool FrameAssembler::lacks_only_one_line() const {
  return queue_.open &&
         (!geometry_ || geometry_->slot_of(*queue_.open) == geometry_->fields() - 1) &&
         ends_open_field(queue_.open->lines + 1, LineRun::Next::kUnknown);
}

// Whether the open field is whole with `lines` lines, so that no blank line need be awaited.
bool FrameAssembler::ends_open_field(int lines, LineRun::Next next) const {
  if (next == LineRun::Next::kActive) {
    return false;
  }
  const Field& field = *queue_.open;
  const bool blanking_follows = next == LineRun::Next::kBlanking;
  if (geometry_ && lines == geometry_->lines[geometry_->slot_of(field)] &&
      (blanking_follows || (begins_as_usual(field) && field.segments.size() == 1))) {
    return true;
  }
  return (blanking_follows || leading_) && field.segments.size() == 1 &&
         ends_standard_field(queue_, lines, format_, !blanking_follows);
}

// Another mode with the same lines has another vertical blanking.
bool FrameAssembler::begins_as_usual(const Field& field) const {
  return field.headed && field.blank_lines_exact && field.doubtful_before == 0 &&
         field.blank_lines_before == usual_blank_lines_[geometry_->slot_of(field)];
}

bool FrameAssembler::holds_too_much(uint64_t offset) const {
  constexpr uint64_t kAlwaysAffordable = 16 << 20;
  const uint64_t most = geometry_ ? std::max(6 * frame_bytes(), kAlwaysAffordable)
                                  : uint64_t{format_.line_bytes} * (2 * kMaxHeight + 2048);
  return offset - std::min(offset, keep_from()) > most;
}

LineFormat FrameAssembler::format_of(const Field& field) const {
  LineFormat format = format_;
  // Uneven blanking is no change of format.
  const bool uneven = field.has_gaps() && usual_line_bytes_ != 0;
  format.line_bytes = uneven ? usual_line_bytes_ : field.segments.back().stride;
  return format;
}

void FrameAssembler::set_output_format(const Field& field) {
  if (!output_.begun()) {
    const LineFormat format = format_of(field);
    usual_line_bytes_ = format.line_bytes;
    output_.set_format(format, *geometry_);
  }
}

void FrameAssembler::write_ahead() {
  if (!geometry_ || leading_ || frame_bytes() < kSmallestFrameWrittenAhead ||
      queue_.closed.size() >= static_cast<size_t>(geometry_->fields())) {
    return;
  }
  const FrameFields fields = {queue_.closed.empty() ? nullptr : &queue_.closed.front(),
                              queue_.open ? &*queue_.open : nullptr};
  int slot = 0;
  for (Field* field : fields) {
    if (field == nullptr) {
      continue;
    }
    if (field->parity != (geometry_->parity || slot == 1) || !begins_as_usual(*field)) {
      return;
    }
    set_output_format(*field);
    output_.write_ahead(*field, window_);
    if (!field->fits(geometry_->lines[slot++])) {
      return;
    }
  }
}

void FrameAssembler::drain(bool final) {
  auto& closed = queue_.closed;
  while (!closed.empty()) {
    const bool overdue = final || closed.size() >= kMostWaitingFields;
    if (!geometry_ || !front_is_ready()) {
      if (settle()) {
        continue;
      }
      if (!overdue) {
        return;
      }
    }
    if (geometry_) {
      pass_front();
    } else if (const std::optional<Geometry> guess = guess_geometry(queue_, format_)) {
      adopt(*guess);
    } else {
      drop_front(1);
    }
  }
}

// Whether the first fields are a frame of the geometry, with no flaw that gaps do not explain.
bool FrameAssembler::front_is_ready() const {
  for (int slot = 0; slot < geometry_->fields(); ++slot) {
    if (static_cast<size_t>(slot) == queue_.closed.size()) {
      return false;
    }
    const Field& field = queue_.closed[slot];
    if (field.parity != (geometry_->parity || slot == 1) ||
        !(field.fits(geometry_->lines[slot]) || field.broken())) {
      return false;
    }
  }
  return true;
}

// Looks for the first whole frame among the waiting fields, and deals with those before it.
bool FrameAssembler::settle() {
  for (size_t index = 0; index < queue_.closed.size(); ++index) {
    const Geometry* current = geometry_ ? &*geometry_ : nullptr;
    if (current != nullptr && current->is_whole_frame(queue_, index)) {
      pass_front();
      return true;
    }
    if (const auto geometry =
            establish_geometry(queue_, index, format_of(queue_.closed[index]), current)) {
      drop_front(current != nullptr ? index : 0);
      adopt(*geometry);
      return true;
    }
  }
  return false;
}

void FrameAssembler::adopt(const Geometry& geometry) {
  output_.abandon();
  if (geometry.height() > kMaxHeight) {
    refuse(fmt::format("The picture is {} lines high", geometry.height()));
    drop_front(queue_.closed.size());
    geometry_.reset();
    return;
  }
  geometry_ = geometry;
  usual_blank_lines_ = {};
  pass_front();
}

// Takes one frame's fields off the queue, whatever state they are in.
void FrameAssembler::pass_front() {
  auto& closed = queue_.closed;
  for (size_t index = 0; index < std::min<size_t>(geometry_->fields(), closed.size()); ++index) {
    const int expected = geometry_->lines[geometry_->slot_of(closed[index])];
    if (std::optional<Field> later = split_merged(closed[index], expected)) {
      closed.insert(closed.begin() + static_cast<ptrdiff_t>(index) + 1, std::move(*later));
    }
  }
  FrameFields fields{};
  fields[geometry_->slot_of(closed[0])] = &closed.front();
  const bool paired =
      geometry_->fields() == 2 && !closed[0].parity && closed.size() > 1 && closed[1].parity;
  if (paired) {
    fields[1] = &closed[1];
  }
  const size_t count = paired ? 2 : 1;

  const Field& first = closed.front();
  const Field& last = closed[count - 1];
  const auto is_short = [&](const Field& field) {
    return !field.fits(geometry_->lines[geometry_->slot_of(field)]);
  };
  const bool lone = static_cast<int>(count) < geometry_->fields();
  const bool cut_at_start =
      (first.opens_lock && (lone || (first.blank_lines_before == 0 && is_short(first)))) ||
      (leading_ && lone && first.parity);
  const bool cut_at_end = (last.ends_lock && !last.tailed && is_short(last)) ||
                          (lone && !first.parity && closed.size() == 1 && !queue_.open);
  if (!cut_at_start && !cut_at_end) {
    deliver(fields);
  }
  drop_front(count);
}

void FrameAssembler::deliver(const FrameFields& fields) {
  set_output_format(*(fields[0] != nullptr ? fields[0] : fields[1]));
  output_.deliver(fields, window_, viewable_);
  if (geometry_->is_whole_frame(queue_, 0)) {
    learn_blanking(fields);
  }
  leading_ = false;
  ++frames_;
  unframed_ = {};
}

// The first frame's total may have been assumed. One that is measured twice replaces it.
void FrameAssembler::learn_blanking(const FrameFields& fields) {
  const int between = fields[1] != nullptr ? fields[1]->blank_lines_before : 0;
  const bool exact =
      fields[0]->blank_lines_exact && (fields[1] == nullptr || fields[1]->blank_lines_exact);
  const int total = exact ? geometry_->active_lines() + fields[0]->blank_lines_before + between : 0;
  if (exact && total == latest_total_lines_) {
    geometry_->total_lines = total;
  }
  latest_total_lines_ = total;
  usual_blank_lines_ = {geometry_->total_lines - geometry_->active_lines() - between, between};
}

void FrameAssembler::drop_front(size_t count) {
  if (count > 0) {
    output_.abandon();
    queue_.closed.erase(queue_.closed.begin(),
                        queue_.closed.begin() + static_cast<ptrdiff_t>(count));
  }
}

void FrameAssembler::refuse(const std::string& reason) {
  if (unframed_.refusal.empty()) {
    unframed_.refusal = fmt::format(
        "{}, and the limit is {} x {}. If the source is smaller than that, check the layout.",
        reason, kMaxWidth, kMaxHeight);
    sink_.on_refusal(unframed_.refusal);
  }
}

}  // namespace bt656
