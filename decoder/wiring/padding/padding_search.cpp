// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/padding/padding_search.h"

#include "decoder/wiring/padding/drifting_padding.h"
#include "decoder/wiring/padding/row_padding.h"

namespace bt656 {

std::optional<Padding> find_padding(Sample sample, uint64_t offset, const Layout& layout,
                                    Protection protection, size_t granule) {
  const std::optional<CodedLines> lines =
      layout.codes == CodePlacement::kStrobes
          ? std::nullopt
          : find_coded_lines(sample, offset, layout, protection, granule);
  if (!lines) {
    return std::nullopt;
  }
  std::optional<Recurrence> found = find_drifting_padding(*lines);
  for (const bool in_blanking : {false, true}) {
    found = found ? found : find_row_padding(*lines, in_blanking);
  }
  if (!found || found->size % static_cast<int64_t>(granule) != 0) {
    return std::nullopt;
  }
  const auto period = static_cast<uint64_t>(found->period);
  return Padding{static_cast<uint64_t>(found->size), period, (offset + found->first) % period};
}

}  // namespace bt656
