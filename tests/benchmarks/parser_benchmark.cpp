// SPDX-License-Identifier: LGPL-2.1-or-later
// The parser in memory, each case beside the plain work that it is held against.
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <functional>

#include "decoder/encode/encoder.h"
#include "decoder/kernels/instruction_set.h"
#include "decoder/large_memory.h"
#include "decoder/parser.h"
#include "decoder/signal/catalogue.h"
#include "tests/benchmarks/figures.h"
#include "tests/benchmarks/odd_captures.h"
#include "tests/benchmarks/worst_inputs.h"
#include "tests/rasters/raster.h"

namespace benchmarks {
namespace {

using bt656::InstructionSet;
using bt656::PixelFormat;
using rasters::Bytes;

constexpr int kFrames = 4;
constexpr double kFrameRate = 60;
constexpr size_t kBusFrameBytes = size_t{2200} * 1125 * 2;
constexpr double kBusBytesASecond = kBusFrameBytes * kFrameRate;

// Like the element's pool with one buffer, which downstream gives back at once.
class ReusingSink final : public bt656::FrameSink {
 public:
  ReusingSink(PixelFormat format, bool takes_views) : format_(format), takes_views_(takes_views) {}

  PixelFormat on_format(const bt656::Format& format) override {
    picture_.emplace(format_, format.width(), format.height);
    return format_;
  }
  bool take_view(const bt656::FrameView& /*view*/, const bt656::FrameReport& report) override {
    clean_frames += takes_views_ && !report.damaged() ? 1 : 0;
    return takes_views_;
  }
  std::optional<bt656::Picture> begin_frame() override {
    return takes_views_ ? std::nullopt : std::optional(picture_.value().picture());
  }
  void end_frame(const bt656::FrameReport& report) override {
    clean_frames += takes_views_ || report.damaged() ? 0 : 1;
  }

  int64_t clean_frames = 0;

 private:
  PixelFormat format_;
  bool takes_views_;
  std::optional<bt656::OwnedPicture> picture_;
};

struct Times {
  double ours;
  double peer;
};

// Takes turns, so that both meet the same load on the machine.
Times race(benchmark::State& state, const std::function<void()>& ours,
           const std::function<void()>& peer) {
  std::vector<double> our_times;
  std::vector<double> peer_times;
  while (state.KeepRunning()) {
    peer_times.push_back(cpu_seconds_of(peer));
    our_times.push_back(cpu_seconds_of(ours));
    state.SetIterationTime(our_times.back());
  }
  return {median(our_times), median(peer_times)};
}

void push_frames(bt656::Parser& parser, const Bytes& input) {
  const size_t frame_bytes = input.size() / kFrames;
  for (int frame = 0; frame < kFrames; ++frame) {
    parser.push({&input[frame * frame_bytes], frame_bytes});
  }
}

// Reports the figure, unless the frames of the timed rounds did not all come out clean.
void report_frames(benchmark::State& state, const ReusingSink& sink, double seconds,
                   const std::string& result) {
  if (sink.clean_frames < static_cast<int64_t>(state.iterations()) * kFrames - 1) {
    state.SkipWithError("frames were lost or damaged");
  } else {
    state.SetLabel(fmt::format("{:.3f} ms a frame, {}", seconds * 1e3 / kFrames, result));
  }
}

std::string times_real_time(double seconds, std::optional<Target> target) {
  return figure(kFrames / kFrameRate / seconds, "x real time", target);
}

enum class Measure { kTimesRowCopy, kSpeedOverRowCopy, kTimesRealTime };

struct Case {
  const char* layout;  // Or "custom".
  PixelFormat format;
  Measure measure;
  std::optional<Target> target;
  const char* standard = "1080p60";
};

void convert(benchmark::State& state, const Case& row) {
  bt656::ParserOptions options;
  rasters::Stream stream(rasters::standard(row.standard), "bt656", kFrames);
  if (std::string_view(row.layout) == "custom") {
    options.layouts = bt656::custom_candidates(4, "2-7,12,13", "14-17,22-25");
    stream.layout = options.layouts.front();
  } else {
    stream.layout = rasters::layout(row.layout);
  }
  const Bytes input = stream.bytes();
  ReusingSink sink(row.format, row.measure == Measure::kSpeedOverRowCopy);
  bt656::Parser parser(sink, options);
  const size_t row_size = static_cast<size_t>(stream.raster.width / 2) * stream.layout.quad_bytes;
  const bt656::LargeMemory copy = bt656::allocate_large(row_size * stream.raster.height);
  const auto copy_rows = [&] {
    for (int frame = 0; frame < kFrames; ++frame) {
      for (int line = 1; line <= stream.raster.total_lines; ++line) {
        if (const int index = stream.row_of(line); index >= 0) {
          std::memcpy(copy.get() + index * row_size, &input[stream.pixel_offset(frame, line)],
                      row_size);
        }
      }
      benchmark::ClobberMemory();
    }
  };
  const Times times = race(
      state, [&] { push_frames(parser, input); }, copy_rows);
  std::string result =
      figure(times.ours / times.peer, "x a row copy, ") + times_real_time(times.ours, row.target);
  if (row.measure == Measure::kTimesRowCopy) {
    result = figure(times.ours / times.peer, "x a row copy", row.target);
  } else if (row.measure == Measure::kSpeedOverRowCopy) {
    result = figure(times.peer / times.ours, "x as fast as a row copy", row.target);
  }
  report_frames(state, sink, times.ours, result);
}

Bytes test_pattern(const char* layout, bt656::EncoderOptions options = {}) {
  bt656::Encoder encoder(rasters::standard("1080p60"), rasters::layout(layout), options);
  Bytes bytes(kFrames * encoder.frame_bytes());
  for (int frame = 0; frame < kFrames; ++frame) {
    encoder.encode_pattern(frame, {&bytes[frame * encoder.frame_bytes()], encoder.frame_bytes()});
  }
  return bytes;
}

// The time is that of decoding, once the parser has worked the capture out.
void convert_inferred(benchmark::State& state, const OddCapture& capture, bool has_target) {
  const Bytes input = capture.make(test_pattern(capture.layout));
  const bool wide = rasters::layout(capture.layout).depth > 8;
  ReusingSink sink(wide ? PixelFormat::kI422_10le : PixelFormat::kUyvy, false);
  bt656::Parser parser(sink);
  const auto parse = [&] { push_frames(parser, input); };
  const double start = cpu_seconds_of(parse);
  parse();
  sink.clean_frames = 0;
  const double seconds = race(state, parse, [] {}).ours;
  report_frames(
      state, sink, seconds,
      fmt::format("{}, {:.0f} ms to start",
                  times_real_time(seconds, has_target ? std::optional(at_least(10)) : std::nullopt),
                  (start - seconds) * 1e3));
}

void push_pieces(bt656::Parser& parser, const Bytes& input) {
  constexpr size_t kPiece = 1 << 20;
  for (size_t offset = 0; offset < input.size(); offset += kPiece) {
    parser.push(std::span(input).subspan(offset, std::min(kPiece, input.size() - offset)));
  }
}

// From a new parser to its first frame, which is the first in the capture.
void lock(benchmark::State& state, const char* layout) {
  const Bytes frames = test_pattern(layout);
  const Bytes input(frames.data(), frames.data() + frames.size() / kFrames * 9 / 8);
  ReusingSink sink(PixelFormat::kUyvy, false);
  const auto parse = [&] {
    bt656::Parser parser(sink);
    push_pieces(parser, input);
  };
  const double seconds = race(state, parse, [] {}).ours;
  if (sink.clean_frames != static_cast<int64_t>(state.iterations())) {
    state.SkipWithError("the first frame was lost or damaged");
  } else {
    state.SetLabel(figure(seconds * 1e3, " ms to the first frame"));
  }
}

void search_noise(benchmark::State& state, std::optional<Target> target) {
  const Bytes input = rasters::noise(64 << 20, 1);
  const Bytes without_the_byte(input.size(), 1);
  ReusingSink sink(PixelFormat::kUyvy, false);
  bt656::Parser parser(sink);
  const Times times = race(
      state, [&] { push_pieces(parser, input); },
      [&] { benchmark::DoNotOptimize(std::memchr(without_the_byte.data(), 0xFF, input.size())); });
  state.SetLabel(figure(times.ours / times.peer, "x memchr", target));
}

struct SearchCost {
  double nanoseconds_a_byte = 0;
  double seconds_at_first = 0;
};

// A new parser gets `unit` again and again, as many bytes as a 1080p60 bus has in that time. It
// is stopped early once it has missed every target.
SearchCost cost_of_search(benchmark::State& state, const Bytes& unit, double bus_seconds) {
  constexpr double kFirstBytes = kBusBytesASecond / 4;
  constexpr double kMostSeconds = 4;
  Bytes input;
  while (input.size() < 16 << 20) {
    input.insert(input.end(), unit.begin(), unit.end());
  }
  ReusingSink sink(PixelFormat::kUyvy, false);
  bt656::Parser parser(sink);
  SearchCost cost;
  while (state.KeepRunning()) {
    double seconds = 0;
    double bytes = 0;
    while (bytes < bus_seconds * kBusBytesASecond && seconds < kMostSeconds) {
      seconds += cpu_seconds_of([&] { push_pieces(parser, input); });
      cost.seconds_at_first = bytes < kFirstBytes ? seconds : cost.seconds_at_first;
      bytes += static_cast<double>(input.size());
    }
    cost.nanoseconds_a_byte = seconds * 1e9 / bytes;
    state.SetIterationTime(seconds);
  }
  return cost;
}

void report_search(benchmark::State& state, const SearchCost& cost, const std::string& result) {
  state.SetLabel(fmt::format("{}, {:.0f} ms for the first quarter second", result,
                             cost.seconds_at_first * 1e3));
}

void search_worst_case(benchmark::State& state, const Bytes& unit) {
  const SearchCost cost = cost_of_search(state, unit, 4);
  report_search(state, cost, figure(cost.nanoseconds_a_byte, " ns a byte", at_most(3)));
}

void search_without_signal(benchmark::State& state, const Bytes& frames) {
  const SearchCost cost = cost_of_search(state, frames, 30);
  report_search(
      state, cost,
      figure(cost.nanoseconds_a_byte * 1e-9 * kBusBytesASecond, " of a core", at_most(0.1)));
}

const char* name_of(PixelFormat format) {
  return std::array{"UYVY", "YUY2", "I422_10LE", "NV12", "I420"}.at(static_cast<size_t>(format));
}

benchmark::internal::Benchmark* add(InstructionSet set, const std::string& name, int rounds,
                                    const std::function<void(benchmark::State&)>& run) {
  const std::string whole_name = fmt::format("{}/{}", bt656::name_of(set), name);
  return benchmark::RegisterBenchmark(whole_name.c_str(),
                                      [=](benchmark::State& state) {
                                        bt656::choose_instruction_set(set);
                                        run(state);
                                      })
      ->UseManualTime()
      ->Iterations(rounds)
      ->Unit(benchmark::kMillisecond);
}

std::vector<Case> conversion_cases() {
  using enum PixelFormat;
  using enum Measure;
  return {{"bt1120-cy", kUyvy, kTimesRowCopy, at_most(1.25)},
          {"bt1120-yc", kUyvy, kTimesRowCopy, at_most(1.25)},
          {"bt1120-cy", kYuy2, kTimesRowCopy, at_most(1.25)},
          {"bt1120-cy", kUyvy, kTimesRowCopy, at_most(1.25), "1080i60"},
          {"bt1120-cy", kNv12, kTimesRowCopy},
          {"bt1120-cy", kI420, kTimesRowCopy},
          {"bt1120-cy-10le", kI422_10le, kTimesRowCopy, at_most(0.85)},
          {"lvds", kUyvy, kTimesRowCopy, at_most(1.5)},
          {"lvds", kI420, kTimesRowCopy},
          {"lvds-de", kUyvy, kTimesRowCopy, at_most(1.5)},
          {"bt1120-cy-10packed", kI422_10le, kTimesRealTime, at_least(5)},
          {"bt1120-cy-reversed", kUyvy, kTimesRealTime, at_least(15)},
          {"custom", kUyvy, kTimesRealTime, at_least(10)},
          {"bt1120-cy", kUyvy, kSpeedOverRowCopy, at_least(10)}};
}

void add_kernel_cases(InstructionSet set, bool has_targets) {
  for (Case row : conversion_cases()) {
    row.target = has_targets ? row.target : std::nullopt;
    const char* output = row.measure == Measure::kSpeedOverRowCopy ? "view" : name_of(row.format);
    add(set, fmt::format("{}/{}/{}", row.standard, row.layout, output), 51,
        [=](benchmark::State& state) { convert(state, row); });
  }
  for (const OddCapture& capture : odd_captures()) {
    add(set, fmt::format("inferred/{}", capture.name), 31,
        [=](benchmark::State& state) { convert_inferred(state, capture, has_targets); });
  }
  add(set, "noise", 15, [=](benchmark::State& state) {
    search_noise(state, has_targets ? std::optional(at_most(3)) : std::nullopt);
  });
}

void add_search_cases(InstructionSet set) {
  for (const char* layout : {"bt1120-cy", "bt1120-cy-10le", "bt1120-cy-reversed", "lvds"}) {
    add(set, fmt::format("lock/{}", layout), 15,
        [=](benchmark::State& state) { lock(state, layout); });
  }
  for (const WorstInput& worst : worst_inputs()) {
    add(set, "worst/" + worst.name, 1,
        [=](benchmark::State& state) { search_worst_case(state, worst.make()); });
  }
  constexpr size_t kBusBytes = kFrames * kBusFrameBytes;
  const std::vector<std::pair<std::string, std::function<Bytes()>>> buses = {
      {"idle", [] { return Bytes(kBusBytes, 0); }},
      {"noise", [] { return rasters::noise(kBusBytes, 1); }},
      {"picture-without-codes", [] { return test_pattern("bt1120-cy", {.codes = false}); }}};
  for (const auto& bus : buses) {
    add(set, "no-signal/" + bus.first, 1,
        [=](benchmark::State& state) { search_without_signal(state, bus.second()); });
  }
}

void add_all_cases() {
  const InstructionSet best = bt656::supported_instruction_sets().back();
  add_kernel_cases(best, true);
  if (best > InstructionSet::kSse4) {
    add_kernel_cases(InstructionSet::kSse4, false);
  }
  add_search_cases(best);
}

}  // namespace
}  // namespace benchmarks

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  benchmarks::add_all_cases();
  benchmark::RunSpecifiedBenchmarks();
}
