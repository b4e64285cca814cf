// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/analysis/notes.h"

#include <fmt/format.h>

#include <algorithm>

#include "decoder/check/analysis/nearest_standard.h"
#include "decoder/check/bus_word.h"
#include "decoder/check/diagnosis/short_trace.h"
#include "decoder/signal/catalogue.h"

namespace bt656::check {
namespace {

std::string storage_note(const Result& result) {
  const Reading& reading = *result.reading;
  return reading.storage.plain() ? ""
                                 : fmt::format("The storage is undone, and is no fault: {}.",
                                               storage_text(reading.storage));
}

std::string custom_layout_note(const Result& result) {
  const std::string properties = properties_for(result.reading->sound_layout, {}).text();
  return result.layout().name != kCustomLayout || properties.empty() ||
                 !result.reading->faults.empty()
             ? ""
             : fmt::format("The layout has no name, which is no fault. It is {}.", properties);
}

std::string undoing_note(const Reading& reading) {
  if (reading.faults.empty()) {
    return {};
  }
  return std::ranges::any_of(reading.faults, &WiringFault::loses_bits)
             ? "The rest was measured from the lines that work. A receiver may not lock to this "
               "signal."
             : "The rest was measured with the wiring fault undone.";
}

std::string uncoded_lane_note(const Result& result) {
  const CodePlacement codes = result.layout().codes;
  return result.passed() && !result.pattern &&
                 (codes == CodePlacement::kLumaOnly || codes == CodePlacement::kStrobes)
             ? fmt::format(
                   "{} no codes, so only the picture vouches for its lines, and a stuck or late "
                   "one can go unseen. --pattern checks them all.",
                   codes == CodePlacement::kLumaOnly ? "The C lane has" : "The bus has")
             : "";
}

std::string codes_note(const Result& result) {
  std::vector<std::string> codes;
  for (const FoundCode& found : result.first_codes) {
    const CodeFlags& flags = found.code.flags;
    codes.push_back(fmt::format(
        "{} at byte {}",
        found.code.readable() ? fmt::format("{} with F={:d} V={:d}", flags.eav ? "EAV" : "SAV",
                                            flags.field, flags.vertical)
                              : "an unreadable one",
        found.offset));
  }
  return fmt::format("The {}codes: {}.", codes.size() < result.codes ? "first " : "",
                     fmt::join(codes, "; "));
}

// Two frames hold a whole one, wherever they start.
std::string depth_for_frames(const Result& result) {
  if (result.standard == nullptr || !differences(result.timing, *result.standard).empty() ||
      !result.timing.clocks_per_line) {
    return "two frames";
  }
  return fmt::format("two frames ({} samples)", clocks_in_quad(result.layout()) *
                                                    result.standard->clocks_per_line *
                                                    result.standard->total_lines);
}

std::string short_trace_note(const Result& result, const CheckOptions& options) {
  std::vector<std::string> unchecked;
  const auto add_unless = [&](bool seen, const char* what) {
    if (!seen) {
      unchecked.emplace_back(what);
    }
  };
  add_unless(result.timing.blanking_clocks.has_value(), "the blanking");
  add_unless(result.timing.clocks_per_line.has_value(), "the line length");
  add_unless(!options.pattern, "the test pattern");
  unchecked.emplace_back("the order of the data lines");
  return fmt::format(
      "The trace is too short to check {} or the frame. Capture {} samples or more in one window "
      "for the lines and the wiring, and {} for the frame.",
      fmt::join(unchecked, ", "), kSamplesForLines, depth_for_frames(result));
}

std::string extent_note(const Observations& seen, const Result& result) {
  if (seen.frames_too_long) {
    return "Some frames were too long to hold, so only their lines were checked.";
  }
  return result.frames != 0
             ? ""
             : fmt::format(
                   "There is no complete frame, so only the lines were checked. Capture {} "
                   "to check the rest.",
                   depth_for_frames(result));
}

std::string ends_note(const Observations& seen, const Result& result) {
  constexpr uint64_t kLinesCutShort = 3;
  const LineFormat& format = seen.main->format;
  const auto is_long = [&](uint64_t bytes) {
    return format.layout.code_quads() != 0 && bytes > kLinesCutShort * format.line_bytes;
  };
  std::vector<std::string> ends;
  if (is_long(seen.begin)) {
    ends.push_back(fmt::format("first {}", seen.offsets.capture_offset(seen.begin)));
  }
  if (result.passed() && seen.first_codes.empty() &&
      is_long(seen.bus_bytes - std::min(seen.bus_bytes, seen.end))) {
    ends.push_back(fmt::format("last {}", result.bytes - seen.offsets.capture_offset(seen.end)));
  }
  return ends.empty()
             ? ""
             : fmt::format("The {} bytes hold no whole lines.", fmt::join(ends, " and the "));
}

}  // namespace

std::vector<std::string> write_notes(const CheckRecord& record, const Result& result,
                                     const CheckOptions& options) {
  std::vector<std::string> notes = record.notes;
  if (!record.complete) {
    notes.push_back(fmt::format("Stopped early: this covers the first {} bytes.", record.bytes));
  }
  if (!result.reading) {
    return notes;
  }
  notes.insert(notes.end(),
               {storage_note(result), custom_layout_note(result), undoing_note(*result.reading),
                doubt_text(*result.reading), uncoded_lane_note(result)});
  if (options.expected == nullptr && result.standard != nullptr &&
      !differences(result.timing, *result.standard).empty()) {
    notes.emplace_back("The raster is not a standard one. Only --expect makes that a fault.");
  }
  if (record.seen.main) {
    notes.insert(notes.end(), {extent_note(record.seen, result), ends_note(record.seen, result)});
  } else if (!result.first_codes.empty() &&
             std::ranges::count(result.findings, "uneven-lines", &Finding::cause) == 0) {
    notes.insert(notes.end(), {codes_note(result), short_trace_note(result, options)});
  }
  std::erase(notes, "");
  return notes;
}

}  // namespace bt656::check
