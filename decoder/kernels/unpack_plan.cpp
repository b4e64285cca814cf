// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/kernels/unpack_plan.h"

#include <algorithm>

namespace bt656 {
namespace {

constexpr int kBlockBytes = 16;

// Bits that stay neighbours on their way from the source to the sample.
struct BitRun {
  int low_byte = 0;
  int high_byte = 0;
  int source_bit = 0;  // In the 16 bits that the two bytes make.
  int target_bit = 0;
  int length = 1;

  bool try_extend(int place) {
    const int byte = place / 8;
    const int next = source_bit + length;
    if (next >= 16 || place % 8 != next % 8 || byte / kBlockBytes != low_byte / kBlockBytes) {
      return false;
    }
    if (next == 8) {
      high_byte = byte;
    } else if (byte != (next < 8 ? low_byte : high_byte)) {
      return false;
    }
    ++length;
    return true;
  }
};

std::vector<BitRun> runs_of(const Layout& layout, int sample, int depth) {
  std::vector<BitRun> runs;
  for (int bit = std::max(0, layout.depth - depth); bit < layout.depth; ++bit) {
    const int place = layout.bits[sample % 4][bit] + sample / 4 * layout.quad_bytes * 8;
    if (runs.empty() || !runs.back().try_extend(place)) {
      runs.push_back({place / 8, place / 8, place % 8, bit + depth - layout.depth});
    }
  }
  return runs;
}

void add_run(std::vector<UnpackTerm>& terms, size_t lane, const BitRun& run) {
  const size_t offset = static_cast<size_t>(run.low_byte) / kBlockBytes * kBlockBytes;
  auto term = std::find_if(terms.begin(), terms.end(), [&](const UnpackTerm& candidate) {
    return candidate.source_offset == offset && candidate.mask[lane] == 0;
  });
  if (term == terms.end()) {
    term = terms.insert(terms.end(), UnpackTerm{.source_offset = offset});
  }
  term->shuffle[lane * 2] = run.low_byte % kBlockBytes;
  term->shuffle[lane * 2 + 1] = run.high_byte % kBlockBytes;
  term->raise[lane] = 1U << (16 - run.source_bit - run.length);
  term->lower[lane] = 1U << (run.target_bit + run.length);
  term->mask[lane] = ((1U << run.length) - 1) << run.target_bit;
}

}  // namespace

UnpackPlan::UnpackPlan(const Layout& source, const SampleOrder& sample_order, int output_depth)
    : bytewise(source.quad_bytes == 4 && source.depth == 8 && output_depth == 8),
      layout(source),
      order(sample_order),
      depth(output_depth),
      quad_span(source.span(1)) {
  for (size_t lane = 0; lane < order.size(); ++lane) {
    const std::vector<BitRun> runs = runs_of(layout, order[lane], depth);
    for (const BitRun& run : runs) {
      add_run(terms, lane, run);
    }
    bytewise = bytewise && runs.size() == 1 && runs[0].source_bit == 0;
    byte_shuffle[lane] = runs[0].low_byte;
    byte_shuffle[lane + order.size()] = runs[0].low_byte + order.size();
  }
  identity = bytewise && std::is_sorted(byte_shuffle.begin(), byte_shuffle.end());
}

}  // namespace bt656
