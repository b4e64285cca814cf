// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/padding/coded_lines.h"

#include <algorithm>
#include <map>

#include "decoder/wiring/evidence/commonest.h"

namespace bt656 {
namespace {

constexpr size_t kFewestSpans = 6;

// The shortest lengths that are too common to be damage.
bool measure_lines(CodedLines& lines) {
  for (const bool eav : {false, true}) {
    std::map<int64_t, size_t> counts;
    size_t total = 0;
    for (const CodeSpan& span : lines.spans) {
      if (span.whole && span.flags.eav == eav) {
        ++counts[span.size()];
        ++total;
      }
    }
    if (total == 0) {
      return false;
    }
    const int64_t usual = commonest(counts);
    const auto common = std::ranges::find_if(counts, [&](const auto& entry) {
      return entry.first == usual || (entry.second >= 2 && entry.second * 400 >= total);
    });
    lines.shortest[eav ? 1 : 0] = common->first;
    lines.varies[eav ? 1 : 0] = std::next(common) != counts.end();
  }
  return true;
}

}  // namespace

std::optional<CodedLines> find_coded_lines(Sample sample, uint64_t offset, const Layout& layout,
                                           Protection protection, size_t granule) {
  CodedLines lines = {.sample = sample,
                      .size = std::ssize(sample),
                      .offset = static_cast<int64_t>(offset),
                      .layout = layout,
                      .quad = layout.quad_bytes,
                      .code = static_cast<int64_t>(layout.code_bytes()),
                      .reach = static_cast<int64_t>(layout.span(1)),
                      .granule = static_cast<int64_t>(granule),
                      .preamble_size = static_cast<int64_t>(preamble_pattern(layout).size),
                      .black = blanking_pattern(layout),
                      .code_mask = std::vector<uint8_t>(layout.span(layout.code_quads()))};
  for (int64_t quad = 0; quad < lines.code; quad += lines.quad) {
    for (const auto& sample_bits : layout.bits) {
      for (const uint16_t bit : std::span(sample_bits).first(layout.depth)) {
        lines.code_mask[quad + bit / 8] |= 1U << bit % 8;
      }
    }
  }
  std::vector<FoundCode> codes = find_codes(sample, layout, protection);
  // Padding in the place of an XY can pass for a spoilt one.
  const auto is_spoilt = [](const FoundCode& one) { return one.code.state != CodeState::kExact; };
  if (std::ranges::count_if(codes, is_spoilt) * 8 < std::ssize(codes)) {
    std::erase_if(codes, is_spoilt);
  }
  for (size_t index = 1; index < codes.size(); ++index) {
    const FoundCode& first = codes[index - 1];
    lines.spans.push_back({static_cast<int64_t>(first.offset),
                           static_cast<int64_t>(codes[index].offset), first.code.flags,
                           first.code.flags.eav != codes[index].code.flags.eav});
  }
  if (lines.spans.size() < kFewestSpans || !measure_lines(lines)) {
    return std::nullopt;
  }
  return lines;
}

}  // namespace bt656
