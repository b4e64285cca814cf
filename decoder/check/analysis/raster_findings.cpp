// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/analysis/raster_findings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "decoder/check/analysis/nearest_standard.h"
#include "decoder/check/counted.h"

namespace bt656::check {
namespace {

// "2 bytes too short", "1 to 3 bytes too long"
std::string excess_text(const FaultLog::Entry& entry, const char* unit) {
  if (entry.least_excess < 0 && entry.most_excess > 0) {
    return fmt::format("from {} too short to {} too long", counted(-entry.least_excess, unit),
                       entry.most_excess);
  }
  const int64_t one = std::abs(entry.least_excess);
  const int64_t other = std::abs(entry.most_excess);
  return fmt::format("{}{} too {}", one == other ? "" : fmt::format("{} to ", std::min(one, other)),
                     counted(std::max(one, other), unit),
                     entry.least_excess < 0 ? "short" : "long");
}

Finding line_length_finding(const Observations& seen, const Layout& layout) {
  const FaultLog::Entry& entry = seen.log[Kind::kLineLength];
  const int64_t few_clocks = int64_t{4} * layout.quad_bytes;
  const std::string lines =
      fmt::format("{} {}", counted(entry.count, "line"), excess_text(entry, "byte"));
  if (std::max(-entry.least_excess, entry.most_excess) > few_clocks) {
    return finding_from(
        seen.log, Kind::kLineLength, "lost-data",
        fmt::format("Blocks of data are dropped or added: {}, give or take whole lines. Look for a "
                    "FIFO overflow, or lost USB or DMA transfers.",
                    lines));
  }
  if (entry.most_excess < 0) {
    return finding_from(seen.log, Kind::kLineLength, "dropped-samples",
                        fmt::format("Samples are dropped: {}. Look for missed clock edges, or a "
                                    "FIFO overflow.",
                                    lines));
  }
  const bool only_added = entry.least_excess > 0;
  return finding_from(
      seen.log, Kind::kLineLength, only_added ? "doubled-samples" : "uneven-lines",
      fmt::format("Samples are {}: {}. Look for ringing on the pixel clock, or a FIFO underflow.",
                  only_added ? "doubled" : "dropped and doubled", lines));
}

Finding field_sequence_finding(const Observations& seen) {
  if (seen.main && seen.main->raster.constant_field_flag()) {
    return finding_from(seen.log, Kind::kFieldSequence, "constant-f",
                        "The F bit does not alternate, though the lines come as the two fields of "
                        "an interlaced standard. Check how the source makes F.");
  }
  return finding_from(seen.log, Kind::kFieldSequence, "",
                      "The F and V bits are out of sequence: a field is missing or repeated, or a "
                      "line's two codes disagree.");
}

Finding frame_sequence_finding(const Observations& seen) {
  const PatternResult pattern = seen.main->pattern->result();
  Finding finding = finding_from(
      seen.log, Kind::kFrameSequence, "",
      fmt::format("The pattern's frames are not in sequence: {} dropped, {} repeated, {} out of "
                  "order. Look at how the frame buffers are handed over.",
                  pattern.dropped, pattern.repeated, pattern.out_of_order));
  finding.count = std::max<uint64_t>(pattern.dropped + pattern.repeated + pattern.out_of_order, 1);
  return finding;
}

std::string reserved_message(const Observations& seen, const Layout& layout) {
  return fmt::format(
      "The picture has values that are reserved for codes ({}), in {}. A receiver can take them "
      "for a code: clip the video to {}.",
      layout.depth == 8 ? "00 and FF" : "000-003 and 3FC-3FF",
      counted(seen.log[Kind::kReservedValue].count, "sample"),
      layout.depth == 8 ? "01-FE" : "004-3FB");
}

Finding logged_finding(const Observations& seen, const Layout& layout, Kind kind) {
  const FaultLog::Entry& entry = seen.log[kind];
  const auto finding = [&](const std::string& message, const char* cause = "") {
    return finding_from(seen.log, kind, cause, message);
  };
  const std::string codes = counted(entry.count, "code");
  switch (kind) {
    case Kind::kNoSync:
      return finding(
          "The signal is lost: the codes stop. Check the source's power, the cable and "
          "the clock.",
          "signal-lost");
    case Kind::kUnexpectedFormat:
      return finding(fmt::format("The format changes, first from {}.", seen.first_change),
                     "format-change");
    case Kind::kLineLength:
      return line_length_finding(seen, layout);
    case Kind::kFieldSequence:
      return field_sequence_finding(seen);
    case Kind::kLineCount:
      return finding(fmt::format(
          "Whole lines are lost or added: {} {}.",
          counted(entry.count, seen.main->timing.interlaced == true ? "field" : "frame"),
          excess_text(entry, "line")));
    case Kind::kCodeMissing:
      return finding(fmt::format("A preamble is broken or absent where it is due, in {}.{}", codes,
                                 seen.main ? " The timing holds." : ""));
    case Kind::kXyUncorrectable:
      return finding(
          fmt::format("The XY word is wrong beyond correction in {}. Look for noise on "
                      "the bus, or a source that makes XY wrongly.",
                      codes));
    case Kind::kXyCorrected:
      return finding(
          fmt::format("The XY word was wrong but could be corrected in {}. Noise that "
                      "hits codes hits pixels too: --pattern measures it.",
                      codes));
    case Kind::kReservedValue:
      return finding(reserved_message(seen, layout));
    case Kind::kFrameSequence:
      return frame_sequence_finding(seen);
    default:
      return finding(seen.main->pattern->mismatch_message());
  }
}

// Lines that never make a frame, though there are enough of them.
std::optional<Finding> frameless_finding(const Observations& seen) {
  constexpr uint64_t kLongerThanAnyBlanking = 200;
  constexpr uint64_t kFramesForOne = 2;
  const FormatSection& main = *seen.main;
  const std::vector<Place> start = {{main.offset}};
  if (main.raster.active_lines() == 0 &&
      main.raster.most_lines_in_window() > kLongerThanAnyBlanking) {
    return Finding{Kind::kNoSync, "blanking-only",
                   fmt::format("The signal is blanking only: {} lines with V=1 and no picture. A "
                               "decoder chip does this without a source: check its input.",
                               main.raster.lines()),
                   1, start};
  }
  const Standard& standard = nearest_standard(main.timing);
  const uint64_t enough =
      standard.width == main.format.width() ? kFramesForOne * standard.total_lines : kMaxHeight;
  if (main.raster.active_lines() == main.raster.lines() &&
      main.raster.most_lines_in_window() > enough) {
    return Finding{Kind::kFieldSequence, "constant-v",
                   fmt::format("The V bit is never set in {} lines, so there are no frames. Check "
                               "how the source makes V, and that the grabber keeps blank lines.",
                               main.raster.lines()),
                   1, start};
  }
  if (main.raster.whole_periods() >= kFramesForOne &&
      main.raster.lines() == main.raster.most_lines_in_window() && !seen.frames_too_long &&
      seen.refusal.empty()) {
    return Finding{Kind::kFieldSequence, "no-frames",
                   fmt::format("The F and V bits change, but make no frame of the {} lines. Check "
                               "how the source makes them, and the data lines that carry them.",
                               main.raster.lines()),
                   1, start};
  }
  return std::nullopt;
}

}  // namespace

std::vector<Finding> raster_findings(const Observations& seen, const LineFormat& format) {
  std::vector<Finding> findings;
  for (size_t index = 0; index < kKindNames.size(); ++index) {
    if (const auto kind = static_cast<Kind>(index); seen.log[kind].count != 0) {
      findings.push_back(logged_finding(seen, format.layout, kind));
    }
  }
  if (const auto frameless =
          seen.main && seen.frames == 0 ? frameless_finding(seen) : std::nullopt) {
    findings.push_back(*frameless);
  }
  if (format.protection == Protection::kAbsent) {
    findings.push_back(
        {Kind::kNoProtectionBits,
         "",
         fmt::format(
             "The XY words have no protection bits ({}). bt656parse decodes them, but a "
             "receiver that checks them will not.",
             format.layout.channel == 0
                 ? "80 90 A0 B0 for 80 9D AB B6"
                 : fmt::format("channel number {} stands in their place", format.layout.channel)),
         seen.codes,
         {{seen.begin}}});
  }
  return findings;
}

void rank_findings(std::vector<Finding>& findings) {
  const auto count_of = [&](Kind kind) {
    const auto found = std::find_if(findings.begin(), findings.end(),
                                    [&](const Finding& one) { return one.kind == kind; });
    return found == findings.end() ? 0 : found->count;
  };
  const uint64_t slips = count_of(Kind::kLineLength);
  const uint64_t wrong_bits = count_of(Kind::kPatternMismatch);
  // Many slips shake the lock, and wrong bits make reserved values.
  const auto rank = [&](const Finding& finding) {
    const bool shaken = finding.cause == "signal-lost" || finding.cause == "format-change";
    const Kind after = shaken && slips > 2 * finding.count + 2 ? Kind::kLineLength
                       : finding.kind == Kind::kReservedValue && wrong_bits != 0
                           ? Kind::kPatternMismatch
                           : finding.kind;
    return std::tuple(!finding.root_cause, after, after != finding.kind);
  };
  std::stable_sort(findings.begin(), findings.end(), [&](const Finding& one, const Finding& other) {
    return rank(one) < rank(other);
  });
}

}  // namespace bt656::check
