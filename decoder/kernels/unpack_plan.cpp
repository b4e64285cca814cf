// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/kernels/unpack_plan.h"

#include <algorithm>
#include <optional>

namespace bt656 {
namespace {

std::optional<ShiftPlan> plan_shifts(const Layout& layout, const SampleOrder& order, int depth) {
  if (layout.inverted != Quad{} || layout.quad_bytes > 8 || layout.span(2) > 16) {
    return std::nullopt;
  }
  const int length = std::min(layout.depth, depth);
  ShiftPlan plan;
  for (size_t lane = 0; lane < order.size(); ++lane) {
    const auto* run = &layout.bits[order[lane] % 4][layout.depth - length];
    const int shift = run[0] % 8;
    const std::array<int, 2> bytes = {run[0] / 8, run[length - 1] / 8};
    for (int bit = shift; bit < shift + length; ++bit) {
      if (bit >= 16 || run[bit - shift] != bytes[bit / 8] * 8 + bit % 8) {
        return std::nullopt;
      }
    }
    const int quad_start = order[lane] / 4 * layout.quad_bytes;
    plan.shuffle[lane * 2] = quad_start + bytes[0];
    plan.shuffle[lane * 2 + 1] = quad_start + bytes[1];
    plan.raise[lane] = 1U << (16 - shift - length);
  }
  return plan;
}

}  // namespace

UnpackPlan::UnpackPlan(const Layout& source, const SampleOrder& sample_order, int output_depth)
    : layout(source), order(sample_order), quad_span(source.span(1)), depth(output_depth) {
  const std::optional<ShiftPlan> found = plan_shifts(layout, order, depth);
  if (!found) {
    std::array<uint8_t, 4> samples = {1, 3, 0, 2};  // As the planes follow each other.
    if (order != kPlanarOrder) {
      std::copy_n(order.begin(), samples.size(), samples.begin());
    }
    nibbles = NibblePlan(layout, samples, depth);
    return;
  }
  shifts = *found;
  const bool whole_bytes = layout.depth == 8 && depth == 8 &&
                           std::all_of(shifts.raise.begin(), shifts.raise.end(),
                                       [](uint16_t factor) { return factor == 1U << 8; });
  if (!whole_bytes || layout.quad_bytes != 4 || quad_span != 4) {
    method = UnpackMethod::kShifts;
    return;
  }
  method = UnpackMethod::kBytes;
  identity = true;
  for (size_t byte = 0; byte < byte_shuffle.size(); ++byte) {
    byte_shuffle[byte] = shifts.shuffle[byte % 8 * 2] + byte / 8 * 8;
    identity = identity && byte_shuffle[byte] == byte;
  }
}

}  // namespace bt656
