// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/text/data_lines.h"

#include <algorithm>

#include "decoder/check/input/input_error.h"
#include "decoder/check/input/text/fields.h"

namespace bt656::input {
namespace {

// #N/A, #VALUE!, #NAME? and their translations, or the ### of a narrow column.
bool starts_with_spreadsheet_error(std::string_view text) {
  const size_t end = text.find_first_of(",;\t ");
  const std::string cell = lower_case(text.substr(0, end));
  const bool hashes = cell.find_first_not_of('#') == cell.npos && end != text.npos;
  return cell == "#n/a" || cell == "#nv" || cell == "#n/d" || cell == "#n/b" ||
         (cell.size() > 3 && (cell.back() == '!' || cell.back() == '?')) ||
         (hashes && text[end] != ' ');  // Also "#,data", which is a header.
}

bool is_remark(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\t'), text.size()));
  return (text.starts_with('#') && !starts_with_spreadsheet_error(text)) ||
         text.starts_with("--") || text.starts_with('%') || text.starts_with("```") ||
         (text.starts_with("; ") && text.find(';', 1) == text.npos);
}

}  // namespace

bool DataLines::next(TextLine& line) {
  while (text_.next_line(line)) {
    comments_.strip(line);
    std::string& text = line.text;
    text.erase(0, text.find_first_not_of(" \f\v"));
    if (line.number < first_line_ || line.number == remark_line_ ||
        text.find_first_not_of(" \t") == text.npos) {
      continue;
    }
    if (const bool remark = is_remark(text);
        remark || text.find_first_not_of(" \t,;") == text.npos) {
      remark_line_ = remark ? line.number : 0;
      if (bus_ != nullptr) {
        bus_->skip_line(line.number);
      }
      continue;
    }
    // "Sample #" is a header.
    if (const size_t remark = text.find("# ", 1); remark != text.npos) {
      text.resize(remark);
      remark_line_ = line.number;
    }
    return true;
  }
  if (bus_ != nullptr && comments_.open_since() != 0) {
    bus_->warn(fmt::format("The comment that opens on line {} runs to the end of the file.",
                           comments_.open_since()));
  }
  return false;
}

}  // namespace bt656::input
