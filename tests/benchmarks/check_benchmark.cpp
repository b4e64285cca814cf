// SPDX-License-Identifier: LGPL-2.1-or-later
// How many times faster than real time bt656-check looks at every sample of 1080p60.
#include <benchmark/benchmark.h>

#include "decoder/check/checker.h"
#include "decoder/encode/encoder.h"
#include "decoder/signal/catalogue.h"

namespace {

constexpr int kDifferentFrames = 16;  // Too many for the caches.
constexpr int kFramesChecked = 600;
constexpr size_t kReadSize = size_t{256} << 10;

// The time includes the diagnosis at the start and the conclusion.
void check_1080p60(benchmark::State& state, const char* layout, bool pattern) {
  bt656::Encoder encoder(*bt656::find_standard("1080p60"), *bt656::find_layout(layout));
  const size_t frame_bytes = encoder.frame_bytes();
  std::vector<uint8_t> capture(kDifferentFrames * frame_bytes);
  for (int frame = 0; frame < kDifferentFrames; ++frame) {
    encoder.encode_pattern(frame, std::span(capture).subspan(frame * frame_bytes, frame_bytes));
  }
  for ([[maybe_unused]] auto iteration : state) {
    bt656::check::Checker checker({.pattern = pattern});
    while (checker.bytes() < kFramesChecked * frame_bytes) {
      const size_t start = checker.bytes() % capture.size();
      checker.push(std::span(capture).subspan(
          start, std::min<uint64_t>({kReadSize, capture.size() - start,
                                     kFramesChecked * frame_bytes - checker.bytes()})));
    }
    const bt656::check::Result result = checker.finish();
    // The pattern's frame numbers start again with each round.
    if (result.frames != kFramesChecked || result.findings.size() != (pattern ? 1 : 0)) {
      state.SkipWithError("the check went wrong");
    }
  }
  state.counters["times_real_time"] =
      benchmark::Counter(kFramesChecked / 60.0, benchmark::Counter::kIsIterationInvariantRate);
}

BENCHMARK_CAPTURE(check_1080p60, 8bit, "bt1120-cy", false)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(check_1080p60, 8bit_pattern, "bt1120-cy", true)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(check_1080p60, 10bit, "bt1120-cy-10le", false)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(check_1080p60, 10bit_pattern, "bt1120-cy-10le", true)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(check_1080p60, lvds, "lvds", false)->Unit(benchmark::kMillisecond);

}  // namespace

BENCHMARK_MAIN();
