// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>

#include "decoder/check/report/reports.h"

namespace bt656::check {
namespace {

constexpr size_t kTextColumns = 80;
constexpr size_t kPlacesShown = 3;

std::string wrapped(std::string_view text, std::string_view lead) {
  const size_t room = kTextColumns - lead.size();
  std::string lines(lead);
  while (text.size() > room) {
    const size_t space = text.rfind(' ', room);
    if (space == std::string_view::npos) {
      break;
    }
    lines += fmt::format("{}\n{:{}}", text.substr(0, space), "", lead.size());
    text.remove_prefix(space + 1);
  }
  return fmt::format("{}{}\n", lines, text);
}

std::string finding_lines(const Finding& finding) {
  std::string text = fmt::format("  {} ({})\n", kind_name(finding.kind), finding.count);
  text += wrapped(finding.message, "    ");
  for (size_t index = 0; index < std::min(finding.places.size(), kPlacesShown); ++index) {
    text += fmt::format("    at {}\n", place_text(finding.places[index]));
  }
  return text;
}

std::string timing_lines(const Result& result) {
  const std::vector<TimingRow> rows = timing_rows(result);
  if (rows.empty()) {
    return {};
  }
  std::string text =
      fmt::format("\n{:19}{:18}{}\n", "Timing", "Measured", standard_heading(result));
  for (const TimingRow& row : rows) {
    text += fmt::format("  {:17}{:17} {}\n", row.label, row.measured, row.standard);
  }
  return text;
}

std::string pattern_lines(const Result& result) {
  const PatternResult& pattern = *result.pattern;
  std::string text = fmt::format("\n{}", wrapped(pattern_summary(pattern), "Pattern  "));
  size_t faultless = 0;
  for (const WireErrors& wire : pattern.wires) {
    if (wire.errors == 0) {
      ++faultless;
    } else {
      text +=
          fmt::format("  {:4}bit error rate {:.2e} ({} wrong)\n",
                      line_name(result.layout(), wire.wire), pattern.error_rate(wire), wire.errors);
    }
  }
  if (faultless != 0) {
    text += fmt::format("  Bit error rate 0 on {} {} data lines.\n",
                        faultless == pattern.wires.size() ? "all" : "the other", faultless);
  }
  return text;
}

}  // namespace

std::string text_report(const Result& result, const Subject& subject) {
  std::string text =
      fmt::format("{}: {}\n", result.passed() ? "PASS" : "FAIL", printable(subject.name));
  for (size_t index = 0; index < result.findings.size(); ++index) {
    text += index == 0 ? "\nLikely cause\n" : index == 1 ? "\nAlso found\n" : "";
    text += finding_lines(result.findings[index]);
  }
  text +=
      fmt::format("\nFormat   {}\nRead     {}\n", format_summary(result), count_summary(result));
  text += timing_lines(result);
  if (result.pattern) {
    text += pattern_lines(result);
  }
  text += result.notes.empty() ? "" : "\n";
  for (const std::string& note : result.notes) {
    text += wrapped(printable(note), "Note     ");
  }
  if (!subject.launch.empty()) {
    text += fmt::format("\nPlay it with\n  {}\n", subject.launch);
  }
  return text;
}

}  // namespace bt656::check
