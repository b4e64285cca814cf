// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/sync/code_tracker.h"

#include <algorithm>

#include "decoder/kernels/search.h"

namespace bt656 {
namespace {

// Levels count as usual after this many lines, and as changed after as many.
constexpr int kLevelLines = 3;
// What one false code brings into a picture.
constexpr int kReservedInCode = 6;
// Lines lie too far apart for the processor to see the next one coming.
constexpr size_t kPrefetchLines = 8;

bool same_line_flags(CodeFlags one, CodeFlags other) {
  return one.field == other.field && one.vertical == other.vertical;
}

// Nothing where the codes leave a doubt.
std::optional<CodeFlags> line_flags(CodeFlags before, const Code& opening, const Code& sav,
                                    const Code& closing) {
  if (!opening.readable() && !sav.readable()) {
    return std::nullopt;
  }
  if (opening.state != sav.state) {
    return opening.state < sav.state ? opening.flags : sav.flags;
  }
  // Some sources change F and V at the SAV, so that each EAV has the flags of the line it closes.
  const bool changes_at_sav = same_line_flags(opening.flags, before) && closing.readable() &&
                              same_line_flags(closing.flags, sav.flags);
  if (same_line_flags(opening.flags, sav.flags) || changes_at_sav) {
    return sav.flags;
  }
  return std::nullopt;
}

LineRun::Next next_after(const Code& closing) {
  if (!closing.readable()) {
    return LineRun::Next::kUnknown;
  }
  return closing.flags.vertical ? LineRun::Next::kBlanking : LineRun::Next::kActive;
}

}  // namespace

CodeTracker::CodeTracker(const Lock& lock, bool watch_levels, LineSink& sink, LockFinder& finder)
    : format_(lock.format),
      reader_(format_),
      black_(blanking_pattern(format_.layout)),
      sink_(sink),
      finder_(finder),
      code_bytes_(format_.layout.code_bytes()),
      sav_to_eav_(code_bytes_ + format_.active_bytes),
      eav_to_sav_(format_.line_bytes - sav_to_eav_),
      line_span_(sav_to_eav_ + reader_.preamble().size),
      sav_(lock.first_line),
      floor_(lock.first_line),
      watch_levels_(watch_levels) {}

uint64_t CodeTracker::keep_from() const {
  return sav_ - std::min<uint64_t>(sav_ - floor_, eav_to_sav_);
}

uint64_t CodeTracker::next_line() const {
  return sav_ + (reported_ ? format_.line_bytes : 0);
}

bool CodeTracker::run(const Window& window) {
  Step result = Step::kDone;
  while (result == Step::kDone) {
    run_exact_lines(window);
    result = step(window);
  }
  return result == Step::kNeedBytes;
}

// Nearly all lines: those whose codes are the same as in the line before.
void CodeTracker::run_exact_lines(const Window& window) {
  const bool learning_levels = watch_levels_ && usual_lines_ < kLevelLines &&
                               window.holds(sav_, line_span_) && has_usual_levels(window, sav_);
  if (opening_.state != CodeState::kExact || reported_ || search_ != 0 || learning_levels) {
    return;
  }
  const CodeFlags flags = opening_.flags;
  const WordPattern sav = reader_.exact({flags.field, flags.vertical, false});
  const WordPattern eav = reader_.exact({flags.field, flags.vertical, true});
  const size_t period = format_.line_bytes;
  constexpr int kLongestRun = 1024;
  int count = 0;
  for (uint64_t line = sav_;
       count < kLongestRun && line + line_span_ + sizeof(uint64_t) <= window.end;
       line += period, ++count) {
    const uint8_t* bytes = window.at(line);
    if (line + (kPrefetchLines + 1) * period < window.end) {
      __builtin_prefetch(bytes + kPrefetchLines * period);
      __builtin_prefetch(bytes + kPrefetchLines * period + sav_to_eav_);
    }
    if (!sav.matches(bytes) || !eav.matches(bytes + sav_to_eav_)) {
      break;
    }
  }
  const auto is_suspect = [&](uint64_t line) {
    return (usual_lines_ >= kLevelLines && !has_usual_levels(window, line)) ||
           hides_line(window, line);
  };
  while (count > 0 && is_suspect(sav_ + (count - 1) * period)) {
    --count;
  }
  if (count == 0) {
    return;
  }
  const LineRun lines = {.offset = sav_ + code_bytes_,
                         .stride = period,
                         .count = count,
                         .field = flags.field,
                         .vertical = flags.vertical,
                         .next = next_after(opening_)};
  flags_ = flags;
  last_displacement_.reset();
  move_to(sav_ + count * period);
  sink_.on_lines(lines);
}

CodeTracker::Step CodeTracker::step(const Window& window) {
  if (search_ != 0 || !window.holds(sav_, line_span_) || !is_whole_line(window, sav_)) {
    return window.holds(sav_, line_span_) || window.last ? resynchronise(window) : Step::kNeedBytes;
  }
  if (hides_line(window, sav_)) {
    return Step::kLost;
  }
  if (has_usual_levels(window, sav_)) {
    usual_lines_ = std::min(usual_lines_ + (watch_levels_ ? 1 : 0), kLevelLines);
  } else if (usual_lines_ >= kLevelLines && !reported_) {
    bool changed = true;
    for (int line = 1; line < kLevelLines && changed; ++line) {
      const uint64_t sav = sav_ + line * format_.line_bytes;
      if (!window.holds(sav, line_span_) && !window.last) {
        return Step::kNeedBytes;
      }
      changed = window.holds(sav, line_span_) && is_whole_line(window, sav) &&
                !has_usual_levels(window, sav);
    }
    if (changed) {
      return Step::kLost;
    }
  }
  last_displacement_.reset();
  pass_line(window);
  return Step::kDone;
}

CodeTracker::Step CodeTracker::resynchronise(const Window& window) {
  const Step search = find_whole_line(window);
  if (search == Step::kDone && search_ > sav_ && finder_.examines_slip(window, keep_from())) {
    search_ = 0;
    return Step::kNeedBytes;
  }
  if (search == Step::kDone) {
    return bridge_to(window, search_);
  }
  if (search == Step::kLost) {
    give_up(window);
  }
  return search;
}

// Only a SAV with its EAV moves the lock, so that no false code can.
CodeTracker::Step CodeTracker::find_whole_line(const Window& window) {
  const uint64_t limit = sav_ + kFlywheelLines * format_.line_bytes;
  for (search_ = std::max(search_, keep_from() + 1); search_ < limit; ++search_) {
    if (!window.holds(search_, line_span_)) {
      return window.last ? Step::kLost : Step::kNeedBytes;
    }
    const size_t starts = std::min(window.end - line_span_ + 1, limit) - search_;
    const size_t index = find_pattern({window.at(search_), starts + reader_.preamble().size - 1},
                                      reader_.preamble());
    search_ += std::min(index, starts - 1);
    if (index < starts && is_whole_line(window, search_) &&
        (code_at(window, search_).state == CodeState::kExact ||
         code_at(window, search_ + sav_to_eav_).state == CodeState::kExact)) {
      return Step::kDone;
    }
  }
  return Step::kLost;
}

CodeTracker::Step CodeTracker::bridge_to(const Window& window, uint64_t found) {
  const auto displacement = static_cast<int64_t>(found - sav_);
  const bool began = has_sav(window);
  const bool in_blanking = !began && !code_at(window, sav_ + sav_to_eav_).present();
  if (in_blanking && last_displacement_ == displacement) {
    return Step::kLost;  // The lines have a new length.
  }
  last_displacement_ = in_blanking ? std::optional(displacement) : std::nullopt;

  const bool on_grid = displacement > 0 && (found - sav_) % format_.line_bytes == 0;
  if (on_grid && pixels_survived(window, found)) {
    while (sav_ < found) {
      pass_line(window);
    }
  } else {
    // A row is good if its EAV begins in time, however that goes on.
    const bool row_good = began && found > sav_ + sav_to_eav_ && !on_grid &&
                          starts_like_code(format_.layout, window.at(sav_ + sav_to_eav_));
    const uint64_t broken = sav_;
    if (row_good) {
      report_line(read_due(window, sav_, false), {});
      reported_ = true;
    }
    Gap gap = gap_between(next_line(), found, format_.line_bytes);
    if (began && !reported_ && gap.likely_lines == 0 && found > sav_) {
      gap = {1, gap.slip - static_cast<int64_t>(format_.line_bytes)};
    }
    gap.broke_line = began && !reported_;
    sink_.on_fault(on_grid ? Fault{FaultKind::kCodeMissing, began ? broken + sav_to_eav_ : broken}
                           : Fault{FaultKind::kLineLength, broken, gap.slip});
    sink_.on_gap(gap);
    opening_ = {};
    move_to(found);
  }
  pass_line(window);
  return Step::kDone;
}

// A stream may end, or go on with something else, right after a line's last pixel.
void CodeTracker::give_up(const Window& window) {
  if (!holds_pixels(window) || !has_sav(window)) {
    return;
  }
  const std::span pixels(window.at(sav_ + code_bytes_), format_.layout.span(format_.width() / 2));
  const bool good = window.holds(sav_, line_span_)
                        ? sink_.lacks_only_one_line() && count_reserved(format_, pixels.data()) == 0
                        : find_pattern(pixels, reader_.preamble()) == pixels.size();
  if (good) {
    report_line(read_due(window, sav_, false), {});
    move_to(sav_ + format_.line_bytes);
    floor_ = std::min(keep_from(), window.end);
  }
}

void CodeTracker::take_unclosed_line(const Window& window) {
  if (reported_ || search_ != 0 || window.end != sav_ + sav_to_eav_ || !holds_pixels(window) ||
      !has_sav(window) || count_reserved(format_, window.at(sav_ + code_bytes_)) != 0) {
    return;
  }
  report_line(code_at(window, sav_), {});
  reported_ = true;
}

bool CodeTracker::is_whole_line(const Window& window, uint64_t sav) const {
  const uint8_t* start = window.at(sav);
  const uint8_t* end = start + sav_to_eav_;
  return reader_.fits(reader_.read(start), start, false) &&
         reader_.fits(reader_.read(end), end, true);
}

// When 720p30 becomes 720p60, every second line is still where it is due.
bool CodeTracker::hides_line(const Window& window, uint64_t sav) const {
  if (eav_to_sav_ <= sav_to_eav_ + code_bytes_ || sav < floor_ + eav_to_sav_) {
    return false;
  }
  const uint64_t from = sav - eav_to_sav_ + code_bytes_;
  const std::span starts(window.at(from), sav - sav_to_eav_ - from);
  const size_t index = find_pattern(starts, reader_.preamble());
  return index < starts.size() && is_whole_line(window, from + index);
}

bool CodeTracker::has_usual_levels(const Window& window, uint64_t sav) const {
  const Layout& layout = format_.layout;
  const size_t quad = layout.quad_bytes;
  if (eav_to_sav_ >= code_bytes_ + quad && sav >= keep_from() + quad &&
      !black_.matches(window.at(sav - quad))) {
    return false;
  }
  return layout.codes != CodePlacement::kLumaOnly ||
         (has_blank_chroma(layout, window.at(sav)) &&
          has_blank_chroma(layout, window.at(sav + sav_to_eav_)));
}

// Tells lines that lost only their codes from lines that something else has replaced.
bool CodeTracker::pixels_survived(const Window& window, uint64_t end) const {
  const Layout& layout = format_.layout;
  const bool levels_tell = usual_lines_ >= kLevelLines && eav_to_sav_ >= 3 * code_bytes_;
  int reserved = 0;
  for (uint64_t sav = sav_; sav < end; sav += format_.line_bytes) {
    reserved += count_reserved(format_, window.at(sav + code_bytes_));
    if (levels_tell && sav > sav_ && !code_at(window, sav).present() &&
        !black_.matches(window.at(sav - layout.quad_bytes))) {
      return false;
    }
  }
  return reserved <= kReservedInCode;
}

bool CodeTracker::holds_pixels(const Window& window) const {
  return window.holds(sav_, code_bytes_ + format_.layout.span(format_.width() / 2));
}

bool CodeTracker::has_sav(const Window& window) const {
  const Code code = code_at(window, sav_);
  return code.present() && reader_.fits(code, window.at(sav_), false);
}

Code CodeTracker::code_at(const Window& window, uint64_t offset) const {
  return window.holds(offset, reader_.preamble().size) ? reader_.read(window.at(offset)) : Code{};
}

Code CodeTracker::read_due(const Window& window, uint64_t offset, bool eav) {
  Code code = code_at(window, offset);
  if (code.readable() && code.flags.eav != eav) {
    code.state = CodeState::kUncorrectable;
  }
  if (code.state == CodeState::kCorrected) {
    sink_.on_fault({FaultKind::kXyCorrected, offset});
  } else if (!code.readable()) {
    sink_.on_fault(
        {code.present() ? FaultKind::kXyUncorrectable : FaultKind::kCodeMissing, offset});
  }
  return code;
}

void CodeTracker::pass_line(const Window& window) {
  const Code sav = read_due(window, sav_, false);
  const Code closing = read_due(window, sav_ + sav_to_eav_, true);
  report_line(sav, closing);
  opening_ = closing;
  move_to(sav_ + format_.line_bytes);
}

void CodeTracker::report_line(const Code& sav, const Code& closing) {
  if (reported_) {
    return;
  }
  const std::optional<CodeFlags> flags = line_flags(flags_, opening_, sav, closing);
  flags_ = flags.value_or(flags_);
  sink_.on_lines({.offset = sav_ + code_bytes_,
                  .stride = format_.line_bytes,
                  .field = flags_.field,
                  .vertical = flags_.vertical,
                  .doubtful = !flags,
                  .next = next_after(closing)});
}

void CodeTracker::move_to(uint64_t sav) {
  sav_ = sav;
  search_ = 0;
  reported_ = false;
}

}  // namespace bt656
