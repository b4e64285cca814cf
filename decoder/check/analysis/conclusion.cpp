// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/analysis/conclusion.h"

#include <fmt/format.h>

#include <algorithm>

#include "decoder/check/analysis/ends.h"
#include "decoder/check/analysis/raster_findings.h"
#include "decoder/check/analysis/timing.h"
#include "decoder/check/counted.h"

namespace bt656::check {
namespace {

std::vector<Finding> buffer_findings(const BufferCounts& counts) {
  std::vector<Finding> findings;
  if (counts.dropped != 0) {
    findings.push_back(
        {Kind::kLineLength, "dropped-buffers",
         fmt::format("The driver dropped {} and delivered {}. Look for too little bus bandwidth, "
                     "or a processor that is too busy to take them.",
                     counted(counts.dropped, "buffer"), counts.received),
         counts.dropped});
  }
  if (counts.flagged != 0) {
    findings.push_back({Kind::kLineLength, "flagged-buffers",
                        fmt::format("The driver flagged {} of {} as corrupt. The kernel's log may "
                                    "say why.",
                                    counts.flagged, counted(counts.received, "buffer")),
                        counts.flagged});
  }
  return findings;
}

class Conclusion {
 public:
  Conclusion(Gathered gathered, const CheckOptions& options)
      : in_(std::move(gathered)), main_(in_.seen.main.get()), options_(options) {}

  Result draw() {
    copy_counts();
    add_wire_findings();
    if (main_ != nullptr) {
      add_measurements();
      add_locked_findings();
    } else {
      add_unlocked_findings();
    }
    if (!in_.seen.refusal.empty() && !has_cause("constant-v")) {
      add({Kind::kUnexpectedFormat, "too-large", in_.seen.refusal, 1, {{in_.seen.begin}}});
    }
    add(buffer_findings(in_.buffers.value_or(BufferCounts{})));
    compare_with_standard();
    rank_findings(result_.findings);
    add_notes();
    return std::move(result_);
  }

 private:
  void add(Finding finding) {
    finding.places.resize(std::min(finding.places.size(), kPlacesKept));
    result_.findings.push_back(std::move(finding));
  }

  void add(const std::vector<Finding>& findings) {
    for (const Finding& finding : findings) {
      add(finding);
    }
  }

  [[nodiscard]] bool has_root_cause() const {
    return std::any_of(result_.findings.begin(), result_.findings.end(),
                       [](const Finding& finding) { return finding.root_cause; });
  }

  [[nodiscard]] bool has_cause(std::string_view cause) const {
    return std::any_of(result_.findings.begin(), result_.findings.end(),
                       [&](const Finding& finding) { return finding.cause == cause; });
  }

  [[nodiscard]] WireFault undone_fault() const {
    return in_.diagnosis ? in_.diagnosis->fault : WireFault{};
  }

  void copy_counts() {
    result_.bytes = in_.bytes;
    result_.complete = in_.complete;
    result_.buffers = in_.buffers;
    result_.frames = in_.seen.frames;
    result_.damaged_frames = in_.seen.damaged_frames;
    result_.lines = in_.seen.lines;
    result_.codes = in_.seen.codes;
    result_.timeline = in_.seen.log.timeline(in_.bytes);
  }

  void add_wire_findings() {
    add(in_.later_findings);
    if (!in_.diagnosis) {
      return;
    }
    add(in_.diagnosis->findings);
    const std::optional<LineFormat>& line = in_.diagnosis->line;
    if (in_.diagnosis->skew_if_aligned && in_.bytes % line->layout.word_bytes == 0) {
      add(*in_.diagnosis->skew_if_aligned);
    }
  }

  void add_measurements() {
    result_.layout = main_->format.layout;
    result_.timing = main_->timing;
    result_.activity = main_->samples.activity();
    result_.picture = std::move(main_->picture);
    result_.marks = main_->marks;
    if (main_->painter) {
      result_.raster = main_->painter->paint(main_->raster);
    }
    if (main_->pattern) {
      result_.pattern = main_->pattern->result();
    }
    const WireFault fault = undone_fault();
    const bool found_by_parser =
        fault.type == WireFault::Type::kNone || main_->format.layout.reversed;
    const bool can_be_told = !fault.loses_bits() && fault.type != WireFault::Type::kLate &&
                             has_whole_words(main_->format.layout);
    result_.playable = result_.frames != 0 && (found_by_parser || can_be_told);
    if (result_.playable && !found_by_parser) {
      result_.rewired = main_->format.layout;
    }
  }

  void add_locked_findings() {
    const Layout& layout = main_->format.layout;
    if (!has_root_cause() && layout.reversed && options_.layouts.empty()) {
      add(describe({WireFault::Type::kReversed, bus_mask(layout)}, layout,
                   "The codes are right when read backwards.", main_->offset));
    }
    if (main_->pattern && !has_root_cause()) {
      add(main_->pattern->wire_findings(main_->offset));
    }
    if (!has_root_cause() && !(main_->pattern && result_.pattern->first_frame)) {
      add(find_picture_clues(main_->samples.sample(), layout, main_->offset));
    }
    for (const Finding& finding : raster_findings(in_.seen)) {
      merge(finding);
    }
    if (const auto fault =
            result_.passed() ? find_fault_at_ends(in_.head, in_.seen) : std::nullopt) {
      add(*fault);
    }
    if (main_->pattern && !result_.pattern->first_frame) {
      merge(
          {Kind::kPatternMismatch,
           "no-pattern",
           "The picture is not the test pattern. Send it with bt656-check --generate or bt656enc.",
           1,
           {{main_->offset}}});
    }
  }

  // The wires give the cause, from a sample, and the parser gives the count and the places.
  void merge(const Finding& finding) {
    const auto same =
        std::find_if(result_.findings.begin(), result_.findings.end(), [&](const Finding& one) {
          return one.kind == finding.kind && (one.root_cause || finding.cause == "no-pattern");
        });
    if (same == result_.findings.end()) {
      add(finding);
    } else if (finding.cause == "no-pattern") {
      *same = finding;
    } else if (finding.count >= same->count) {
      same->count = finding.count;
      same->places = finding.places;
    }
  }

  void add_unlocked_findings() {
    if (in_.diagnosis && in_.diagnosis->line &&
        (has_root_cause() || in_.diagnosis->all_codes_right)) {
      const LineFormat& line = *in_.diagnosis->line;
      result_.layout = line.layout;
      result_.timing = {.width = line.width(), .clocks_per_line = line.clocks_per_line()};
      result_.lines = in_.diagnosis->lines;
    }
    if (has_root_cause() || !in_.seen.refusal.empty()) {
      return;
    }
    constexpr uint16_t kBlack = 0x8010;
    constexpr uint16_t kBlackOtherWay = 0x1080;
    if (in_.only_word && in_.only_word != kBlack && in_.only_word != kBlackOtherWay) {
      add({Kind::kNoSync,
           "dead-bus",
           fmt::format("Dead bus: no data line ever changes, and all {} bytes read {:02X} {:02X}. "
                       "Check the source's power, reset and output enable, and the cable.",
                       in_.bytes, *in_.only_word & 0xFF, *in_.only_word >> 8),
           1,
           {{0}}});
    } else {
      add({Kind::kNoSync, "", in_.silence, 1, {{0}}});
    }
  }

  void compare_with_standard() {
    if (!result_.layout) {
      return;
    }
    const Standard* expected = options_.expected;
    result_.standard = expected != nullptr ? expected : &nearest_standard(result_.timing);
    const std::vector<std::string> unlike = differences(result_.timing, *result_.standard);
    if (expected != nullptr && !unlike.empty()) {
      add({Kind::kUnexpectedFormat,
           "not-as-expected",
           fmt::format("The raster is not {}: it is {}.", expected->name, fmt::join(unlike, "; ")),
           1,
           {{main_ != nullptr ? main_->offset : 0}}});
    } else if (!unlike.empty()) {
      result_.notes.emplace_back(
          "The raster is not a standard one. Only --expect makes that a fault.");
    }
  }

  void add_notes() {
    constexpr uint64_t kLinesBeforeLock = 3;
    std::vector<std::string>& notes = result_.notes;
    if (!in_.complete) {
      notes.push_back(fmt::format("Stopped early: this covers the first {} bytes.", in_.bytes));
    }
    if (main_ == nullptr) {
      return;
    }
    if (in_.frames_too_long) {
      notes.emplace_back("Some frames were too long to hold, so only their lines were checked.");
    } else if (result_.frames == 0) {
      notes.emplace_back("There is no complete frame, so only the lines were checked.");
    }
    const bool has_codes = main_->format.layout.code_quads() != 0;
    if (has_codes && !has_root_cause() &&
        in_.seen.begin > kLinesBeforeLock * main_->format.line_bytes) {
      notes.push_back(fmt::format("The first {} bytes hold no whole lines.", in_.seen.begin));
    }
    const WireFault fault = undone_fault();
    if (fault.type != WireFault::Type::kNone) {
      notes.emplace_back(fault.loses_bits()
                             ? "The rest was measured with the codes mended, and the pixels as "
                               "they are. A receiver may not lock to this signal."
                             : "The rest was measured with the wiring fault undone.");
    }
  }

  Gathered in_;
  FormatSection* main_;
  const CheckOptions& options_;
  Result result_;
};

}  // namespace

Result conclude(Gathered gathered, const CheckOptions& options) {
  return Conclusion(std::move(gathered), options).draw();
}

}  // namespace bt656::check
