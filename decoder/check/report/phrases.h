// SPDX-License-Identifier: LGPL-2.1-or-later
// Wording that the reports share.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "decoder/check/result.h"

namespace bt656::check {

// What a report says besides the result.
struct Subject {
  std::string name;    // As the user gave it.
  std::string launch;  // Empty if nothing would play.
};

struct TimingRow {
  std::string label;
  std::string measured;
  std::string standard;
};

std::vector<TimingRow> timing_rows(const Result& result);
std::string standard_heading(const Result& result);

// "1920x1080 progressive, 8 bits, layout bt1120-cy"
std::string format_summary(const Result& result);
// "4 frames, 4500 lines, 9000 codes in 19800000 bytes"
std::string count_summary(const Result& result);
std::string place_text(const Place& place);
std::string pattern_summary(const PatternResult& pattern);

// Without control characters and broken UTF-8, so that it is safe for a terminal or a page.
std::string printable(std::string_view text);

}  // namespace bt656::check
