// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/analysis/conclusion.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "decoder/check/analysis/nearest_standard.h"
#include "decoder/check/analysis/notes.h"
#include "decoder/check/analysis/raster_findings.h"
#include "decoder/check/counted.h"
#include "decoder/check/diagnosis/wiring_findings.h"
#include "decoder/signal/catalogue.h"
#include "decoder/wiring/wiring_properties.h"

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
  Conclusion(CheckRecord record, const CheckOptions& options)
      : in_(std::move(record)), main_(in_.seen.main.get()), options_(options) {}

  Result draw() {
    copy_counts();
    for (const Finding& cause : in_.causes) {
      add(cause);
    }
    if (!in_.readings.empty()) {
      add_reading();
      add_measurements();
      add_raster_findings();
      compare_with_standard();
    } else if (result_.passed()) {
      add(absence_of_signal());
    }
    for (const Finding& finding : buffer_findings(in_.buffers.value_or(BufferCounts{}))) {
      add(finding);
    }
    rank_findings(result_.findings);
    result_.notes = write_notes(in_, result_, options_);
    return std::move(result_);
  }

 private:
  void add(Finding finding) {
    finding.places.resize(std::min(finding.places.size(), kPlacesKept));
    result_.findings.push_back(std::move(finding));
  }

  void copy_counts() {
    result_.bytes = in_.bytes;
    result_.complete = in_.complete;
    result_.buffers = in_.buffers;
    result_.frames = in_.seen.frames;
    result_.damaged_frames = in_.seen.damaged_frames;
    result_.lines = in_.seen.lines;
    result_.codes = in_.seen.codes;
    result_.timeline = in_.seen.log.timeline(in_.seen.bus_bytes);
    if (in_.seen.bus_bytes != in_.bytes) {
      Timeline& timeline = result_.timeline;
      timeline.bytes_per_step = std::llround(static_cast<double>(timeline.bytes_per_step) *
                                             in_.readings[0].storage.expansion());
    }
  }

  void add_reading() {
    const auto measured = std::ranges::find_if(in_.readings, [&](const Reading& reading) {
      return main_ != nullptr && reading.line.layout == main_->format.layout;
    });
    Reading& reading =
        result_.reading.emplace(measured != in_.readings.end() ? *measured : in_.readings[0]);
    Layout& layout = reading.line.layout;
    result_.properties = properties_for(layout, reading.storage);
    if (layout.name == kCustomLayout) {
      layout.name = reading.sound_layout.name;
    }
    if (reading.skew_if_aligned && options_.layouts.empty() && in_.bytes % layout.word_bytes == 0) {
      Finding skew = wiring_finding(*reading.skew_if_aligned, 0);
      if (starts_on_a_word(reading)) {
        skew.message += " If it did, give the layout with --layout, or --y-bits and --c-bits.";
        add(skew);
      } else {
        in_.notes.push_back(
            fmt::format("The capture seems to begin in mid-word. If it does not, the {} lane is "
                        "one clock late: give --layout to settle it.",
                        skew.wiring->lane == Lane::kY ? 'Y' : 'C'));
      }
    }
    result_.playable = result_.frames != 0 && !loses_bits();
  }

  // A capture that was cut at any byte seldom has a round size, or begins with a line.
  [[nodiscard]] bool starts_on_a_word(const Reading& reading) const {
    constexpr uint64_t kRoundSize = 1024;
    const uint64_t line = reading.line.line_bytes;
    const uint64_t quad = reading.line.layout.quad_bytes;
    const uint64_t eav = in_.seen.begin + reading.line.active_bytes;
    return options_.word_bytes != 0 || in_.bytes % kRoundSize == 0 ||
           (main_ != nullptr && line != 0 && reading.storage.plain() &&
            (in_.bytes % line == 0 || (eav + quad) % line < 2 * quad));
  }

  // Then reserved values are not the source's doing.
  [[nodiscard]] bool loses_bits() const {
    return std::ranges::any_of(result_.findings, [](const Finding& finding) {
      return finding.wiring && finding.wiring->loses_bits();
    });
  }

  void add_measurements() {
    if (main_ == nullptr) {
      result_.timing = timing_of(in_.seen.spacing, result_.layout());
      result_.first_codes = in_.seen.first_codes;
      return;
    }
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
    // Lines in the wrong order would show as wrong bits.
    if (result_.pattern && result_.pattern->first_frame) {
      result_.reading->doubts.clear();
    }
  }

  void add_raster_findings() {
    const std::vector<Place> start = {{main_ != nullptr ? main_->offset : 0}};
    std::vector<Finding> findings = raster_findings(in_.seen, result_.reading->line);
    for (Finding& finding : findings) {
      if (finding.kind == Kind::kLineLength && result_.reading->storage.packing != Packing::kNone) {
        finding.message +=
            " Padding or headers that split the packed words would look the same: if the capture "
            "has any, give them with --packing and --padding.";
      }
    }
    if (result_.pattern && !result_.pattern->first_frame) {
      std::erase_if(findings, [](auto& one) { return one.kind == Kind::kPatternMismatch; });
      findings.push_back({Kind::kPatternMismatch, "no-pattern",
                          "The picture is not the test pattern. Have the source send it (from "
                          "--generate, or bt656enc pattern=true), or leave --pattern out.",
                          1, start});
    }
    if (loses_bits()) {
      std::erase_if(findings, [](auto& one) { return one.kind == Kind::kReservedValue; });
    }
    if (!in_.seen.refusal.empty() &&
        std::ranges::count(findings, "constant-v", &Finding::cause) == 0) {
      findings.push_back({Kind::kUnexpectedFormat, "too-large", in_.seen.refusal, 1, start});
    }
    for (Finding& finding : findings) {
      for (Place& place : finding.places) {
        place.offset = in_.seen.offsets.capture_offset(place.offset);
      }
      merge(finding);
    }
    if (result_.passed() && result_.lines == 0 && result_.codes == 0) {
      add({Kind::kNoSync, "", "The lines that the wiring was worked out from do not go on.", 1,
           start});
    }
  }

  // A diagnosis gives the cause, from a sample, and the parser gives the count and the places.
  void merge(const Finding& finding) {
    const auto same = std::ranges::find_if(result_.findings, [&](const Finding& one) {
      return one.kind == finding.kind && one.root_cause && !one.wiring;
    });
    if (same == result_.findings.end()) {
      add(finding);
    } else if (finding.count >= same->count) {
      same->count = finding.count;
      same->places = finding.places;
    }
  }

  [[nodiscard]] Finding absence_of_signal() const {
    const Finding& finding = in_.no_signal.value();
    // A flat picture is as steady, for as long as a line lasts.
    const bool may_be_picture =
        finding.cause == "too-short" && in_.only_word != 0 && in_.only_word != UINT16_MAX;
    if (!in_.only_word || may_be_picture || finding.cause == "blanking-levels") {
      return finding;
    }
    return {Kind::kNoSync,
            "dead-bus",
            fmt::format("Dead bus: no data line ever changes, and all {} bytes read {:02X} {:02X}. "
                        "Check the source's power, reset and output enable, and the cable.",
                        in_.bytes, *in_.only_word & 0xFF, *in_.only_word >> 8),
            1,
            {{0}}};
  }

  void compare_with_standard() {
    const Timing& timing = result_.timing;
    result_.standard = options_.expected;
    if (options_.expected == nullptr) {
      result_.standard =
          timing.width || timing.blanking_clocks ? &nearest_standard(timing) : nullptr;
    } else if (const auto unlike = differences(timing, *options_.expected); !unlike.empty()) {
      add({Kind::kUnexpectedFormat,
           "not-as-expected",
           fmt::format("The raster is not {}: it is {}.", options_.expected->name,
                       fmt::join(unlike, "; ")),
           1,
           {{main_ != nullptr ? in_.seen.offsets.capture_offset(main_->offset) : 0}}});
    }
  }

  CheckRecord in_;
  FormatSection* main_;
  const CheckOptions& options_;
  Result result_;
};

}  // namespace

Result conclude(CheckRecord record, const CheckOptions& options) {
  return Conclusion(std::move(record), options).draw();
}

}  // namespace bt656::check
