// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/report/phrases.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "decoder/check/analysis/nearest_standard.h"
#include "decoder/check/counted.h"

namespace bt656::check {
namespace {

std::string number_or_dash(std::optional<int> number) {
  return number ? std::to_string(*number) : "-";
}

std::string active_ranges(const Timing& timing) {
  std::vector<std::string> ranges;
  for (size_t field = 0; field < 2; ++field) {
    const std::optional<int> first = timing.first_active_line[field];
    const std::optional<int> last = timing.last_active_line[field];
    if (first || last) {
      ranges.push_back(fmt::format("{}-{}", first ? std::to_string(*first) : "?",
                                   last ? std::to_string(*last) : "?"));
    }
  }
  return ranges.empty() ? "-" : fmt::format("{}", fmt::join(ranges, ", "));
}

std::vector<std::string> timing_cells(const Timing& timing) {
  return {number_or_dash(timing.clocks_per_line),
          number_or_dash(timing.width),
          number_or_dash(timing.blanking_clocks),
          number_or_dash(timing.total_lines),
          number_or_dash(timing.height),
          active_ranges(timing),
          number_or_dash(timing.first_field_line[0]),
          number_or_dash(timing.first_field_line[1])};
}

// Its length if the text starts with a character that may be shown, and otherwise 0.
size_t printable_length(std::string_view text) {
  const auto byte = [&](size_t index) { return static_cast<unsigned char>(text[index]); };
  const auto length = static_cast<size_t>(std::countl_one(byte(0)));
  if (length == 0) {
    return byte(0) >= ' ' && byte(0) != 0x7F ? 1 : 0;
  }
  if (length == 1 || length > 4 || length > text.size()) {
    return 0;
  }
  uint32_t point = byte(0) & (0x7FU >> length);
  for (size_t index = 1; index < length; ++index) {
    if ((byte(index) & 0xC0U) != 0x80) {
      return 0;
    }
    point = point << 6 | (byte(index) & 0x3FU);
  }
  constexpr std::array<uint32_t, 5> kLeast = {0, 0, 0xA0, 0x800, 0x10000};
  const bool surrogate = point >= 0xD800 && point <= 0xDFFF;
  return point >= kLeast[length] && point <= 0x10FFFF && !surrogate ? length : 0;
}

}  // namespace

std::vector<TimingRow> timing_rows(const Result& result) {
  constexpr std::array kLabels = {"Clocks a line", "Active pixels", "Blanking clocks",
                                  "Lines a frame", "Picture rows",  "Lines with V=0",
                                  "F=0 from line", "F=1 from line"};
  if (result.standard == nullptr) {
    return {};
  }
  const std::vector<std::string> measured = timing_cells(result.timing);
  const std::vector<std::string> standard = timing_cells(timing_of(*result.standard));
  std::vector<TimingRow> rows;
  for (size_t index = 0; index < kLabels.size(); ++index) {
    if (measured[index] != "-" || standard[index] != "-") {
      rows.push_back({kLabels[index], measured[index], standard[index]});
    }
  }
  return rows;
}

std::string standard_heading(const Result& result) {
  std::vector<std::string_view> alike = standards_that_fit(result.timing);
  if (std::erase(alike, result.standard->name) == 0) {
    return fmt::format("{} (differs)", result.standard->name);
  }
  if (alike.empty()) {
    return std::string(result.standard->name);
  }
  return fmt::format("{} (or {})", result.standard->name, fmt::join(alike, ", "));
}

std::string format_summary(const Result& result) {
  if (!result.reading) {
    return "not found";
  }
  const Timing& timing = result.timing;
  const Layout& layout = result.layout();
  const std::string size = timing.height      ? fmt::format("{}x{}", *timing.width, *timing.height)
                           : timing.width     ? fmt::format("{} pixels wide", *timing.width)
                           : layout.two_lanes ? "two lanes"
                                              : "one lane";
  const char* scan = !timing.interlaced ? "" : *timing.interlaced ? " interlaced" : " progressive";
  return fmt::format("{}{}, {} bits, layout {}", size, scan, layout.depth, layout.name);
}

std::string count_summary(const Result& result) {
  const std::string damaged =
      result.damaged_frames == 0 ? "" : fmt::format(" ({} damaged)", result.damaged_frames);
  const std::string buffers =
      result.buffers
          ? fmt::format("; {}, {} dropped, {} flagged", counted(result.buffers->received, "buffer"),
                        result.buffers->dropped, result.buffers->flagged)
          : "";
  return fmt::format("{}{}, {}, {} in {}{}", counted(result.frames, "frame"), damaged,
                     counted(result.lines, "line"), counted(result.codes, "code"),
                     counted(result.bytes, "byte"), buffers);
}

std::string place_text(const Place& place) {
  return fmt::format("{}{}byte {}", place.frame ? fmt::format("frame {}, ", *place.frame) : "",
                     place.line ? fmt::format("line {}, ", *place.line) : "", place.offset);
}

std::string pattern_summary(const PatternResult& pattern) {
  if (!pattern.first_frame) {
    return "not found";
  }
  return fmt::format(
      "frames {} to {}: {} dropped, {} repeated, {} out of order; {} bits on each data line",
      *pattern.first_frame, *pattern.last_frame, pattern.dropped, pattern.repeated,
      pattern.out_of_order, pattern.bits_per_wire);
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const size_t length = printable_length(text);
    result += length != 0 ? std::string(text.substr(0, length))
                          : fmt::format("\\x{:02x}", static_cast<unsigned char>(text[0]));
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  return result;
}

}  // namespace bt656::check
