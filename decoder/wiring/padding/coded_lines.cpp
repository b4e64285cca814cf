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

bool borders_on_blanking(const CodedLines& lines, const FoundCode& found) {
  const int64_t at =
      static_cast<int64_t>(found.offset) + (found.code.flags.eav ? lines.code : -lines.quad);
  return at >= 0 && at + lines.reach <= lines.size && lines.black.matches(&lines.sample[at]);
}

// A filler of FF or 00 makes preambles with the bytes beside it. A true code borders on blanking,
// or is exact and lies at a usual distance from one that does.
void drop_false_codes(const CodedLines& lines, std::vector<FoundCode>& codes) {
  std::vector<FoundCode> sure;
  std::ranges::copy_if(codes, std::back_inserter(sure),
                       [&](const FoundCode& one) { return borders_on_blanking(lines, one); });
  if (sure.size() == codes.size() || sure.size() * 4 < codes.size()) {
    return;
  }
  const auto distances = [&](const FoundCode& one) {
    const auto before = std::ranges::lower_bound(sure, one.offset, {}, &FoundCode::offset);
    const auto after = std::ranges::upper_bound(sure, one.offset, {}, &FoundCode::offset);
    const auto to = [&](const FoundCode& other) {
      const auto distance = static_cast<int64_t>(other.offset - one.offset);
      return other.code.flags.eav != one.code.flags.eav ? distance : 0;
    };
    return std::array{before == sure.begin() ? 0 : to(before[-1]),
                      after == sure.end() ? 0 : to(*after)};
  };
  std::map<std::pair<bool, int64_t>, size_t> counts;
  for (const FoundCode& one : codes) {
    for (const int64_t distance : distances(one)) {
      ++counts[{one.code.flags.eav, distance}];
    }
  }
  const size_t usual = std::max<size_t>(codes.size() / 25, 2);
  std::erase_if(codes, [&](const FoundCode& one) {
    return !borders_on_blanking(lines, one) &&
           (one.code.state != CodeState::kExact ||
            std::ranges::none_of(distances(one), [&](int64_t distance) {
              return distance != 0 && counts[{one.code.flags.eav, distance}] >= usual;
            }));
  });
}

}  // namespace

std::optional<CodedLines> find_coded_lines(Sample sample, uint64_t offset, const Layout& layout,
                                           Protection protection, size_t granule) {
  CodedLines lines = {
      .sample = sample,
      .size = std::ssize(sample),
      .offset = static_cast<int64_t>(offset),
      .layout = layout,
      .protection = protection,
      .quad = layout.quad_bytes,
      .code = static_cast<int64_t>(layout.code_bytes()),
      .reach = std::max<int64_t>(static_cast<int64_t>(layout.span(1)), layout.quad_bytes),
      .granule = static_cast<int64_t>(granule),
      .preamble_size = static_cast<int64_t>(preamble_pattern(layout).size),
      .black = blanking_pattern(layout),
      .code_mask = std::vector<uint8_t>(layout.span(layout.code_quads()))};
  lines.uncoded_mask = lines.code_mask;
  for (int64_t quad = 0; quad < lines.code; quad += lines.quad) {
    for (int index = 0; index < 4; ++index) {
      const bool uncoded = code_word(layout.codes, 0, index) == kNotCode;
      for (const uint16_t bit : std::span(layout.bits[index]).first(layout.depth)) {
        lines.code_mask[quad + bit / 8] |= 1U << bit % 8;
        lines.uncoded_mask[quad + bit / 8] |= uncoded ? 1U << bit % 8 : 0;
      }
    }
  }
  std::vector<FoundCode> codes = find_codes(sample, layout, protection);
  // Padding in the place of an XY can pass for a spoilt one.
  const auto is_spoilt = [](const FoundCode& one) { return one.code.state != CodeState::kExact; };
  if (std::ranges::count_if(codes, is_spoilt) * 8 < std::ssize(codes)) {
    std::erase_if(codes, is_spoilt);
  }
  drop_false_codes(lines, codes);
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
