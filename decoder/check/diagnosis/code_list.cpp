// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/diagnosis/code_list.h"

#include <algorithm>
#include <map>

#include "decoder/kernels/search.h"
#include "decoder/wiring/evidence/commonest.h"

namespace bt656::check {

std::vector<FoundCode> list_codes(std::span<const uint8_t> bytes, const Layout& layout,
                                  Protection protection, size_t most) {
  if (layout.code_quads() == 0) {
    return {};
  }
  std::vector<size_t> places(std::min(most, 2 * bytes.size() / layout.code_bytes() + 1));
  places.resize(find_patterns(bytes, preamble_pattern(layout), places));
  std::vector<FoundCode> codes;
  for (const size_t place : places) {
    const FoundCode found = {place, read_xy(layout, &bytes[place], protection)};
    // Where samples are doubled, a code matches at two places.
    if (codes.empty() || place >= codes.back().offset + layout.code_bytes()) {
      codes.push_back(found);
    } else if (found.code.state < codes.back().code.state) {
      codes.back() = found;
    }
  }
  return codes;
}

CodeSpacing spacing_of(const LineFormat& format) {
  const size_t sav_to_eav = format.active_bytes + format.layout.code_bytes();
  return {format.line_bytes - sav_to_eav, sav_to_eav};
}

CodeSpacing measure_spacing(std::span<const TraceWindow> windows, const Layout& layout,
                            Protection protection) {
  std::map<size_t, int> after_eav;
  std::map<size_t, int> after_sav;
  for (const TraceWindow& window : windows) {
    const std::vector<FoundCode> codes = list_codes(window.bytes, layout, protection);
    for (size_t index = 1; index < codes.size(); ++index) {
      const Code& first = codes[index - 1].code;
      const Code& second = codes[index].code;
      const size_t distance = codes[index].offset - codes[index - 1].offset;
      if (first.readable() && second.readable() && first.flags.eav != second.flags.eav &&
          distance >= layout.code_bytes()) {
        ++(first.flags.eav ? after_eav : after_sav)[distance];
      }
    }
  }
  return {after_eav.empty() ? 0 : commonest(after_eav),
          after_sav.empty() ? 0 : commonest(after_sav)};
}

std::optional<Quad> quad_at(std::span<const uint8_t> bytes, const Layout& layout, int64_t offset) {
  if (offset < 0 || offset + layout.span(1) > bytes.size()) {
    return std::nullopt;
  }
  return layout.read(&bytes[offset]);
}

}  // namespace bt656::check
