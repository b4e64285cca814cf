// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/inference.h"

#include "decoder/wiring/obstacles/obstacle.h"
#include "decoder/wiring/storage_search.h"

namespace bt656 {

namespace {

constexpr int64_t kWorkOfObstacles = 2'000'000;

// One of several videos, or a stream that is oversampled, can pass for a bus.
bool hides_bus(const std::optional<Obstacle>& obstacle) {
  return obstacle && (obstacle->cause == Obstacle::Cause::kOversampled ||
                      obstacle->cause == Obstacle::Cause::kSharedBus);
}

}  // namespace

Inference infer_wiring(std::span<const uint8_t> sample, uint64_t offset,
                       const InferenceOptions& options) {
  return infer_wiring(sample, offset, options, find_named_lines(sample, options.layouts));
}

Inference infer_wiring(std::span<const uint8_t> sample, uint64_t offset,
                       const InferenceOptions& options, const std::optional<Lock>& named) {
  // An image file can hold valid codes, in rows of another order.
  const auto container = offset == 0 && !options.trusted ? find_container(sample) : std::nullopt;
  if (container && !container->header_only) {
    return {.measured = container->message, .refuses_all = true, .complete = true};
  }
  std::optional<Obstacle> obstacle = named ? std::nullopt : find_obstacle(sample, offset);
  BusInference bus;
  if (options.trusted || !hides_bus(obstacle)) {
    bus = infer_storage({.sample = sample,
                         .offset = offset,
                         .expected = &options.layouts,
                         .trusted = options.trusted,
                         .named = named,
                         .more_to_come = options.more_to_come,
                         .named_only = options.named_only,
                         .brief = options.brief},
                        options.storage, options.packing_settled);
  }
  const bool doubtful =
      !bus.solution || bus.solution->shared || bus.solution->cost >= kCostOfUnchecked ||
      !bus.solution->reading.faults.empty() || !bus.solution->reading.storage.plain();
  if (named && doubtful && !bus.luma_only) {
    obstacle = find_obstacle(sample, offset);
  }
  Inference inference = {.measured = obstacle && !bus.luma_only ? obstacle->message : bus.measured,
                         .luma_only = bus.luma_only,
                         .lines = bus.lines,
                         .complete = bus.complete || hides_bus(obstacle),
                         .work = bus.work + (doubtful ? kWorkOfObstacles : 0)};
  if (!bus.solution || (hides_bus(obstacle) && !options.trusted)) {
    return inference;
  }
  inference.reading = std::move(bus.solution->reading);
  inference.measured.clear();
  inference.plain_picture = bus.solution->plain_picture;
  return inference;
}

}  // namespace bt656
