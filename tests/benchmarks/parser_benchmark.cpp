// SPDX-License-Identifier: LGPL-2.1-or-later
// The parser in memory, each case beside the plain work that it is held against.
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <functional>
#include <map>

#include "decoder/large_memory.h"
#include "decoder/parser.h"
#include "decoder/signal/catalogue.h"
#include "tests/rasters/raster.h"

namespace {

using bt656::PixelFormat;
using rasters::Bytes;

constexpr int kFrames = 4;

// Like the element's pool with one buffer, which downstream gives back at once.
class ReusingSink final : public bt656::FrameSink {
 public:
  ReusingSink(PixelFormat format, bool takes_views) : format_(format), takes_views_(takes_views) {}

  PixelFormat on_format(const bt656::Format& format) override {
    picture_ = {.format = format_, .width = format.width(), .height = format.height};
    for (int plane = 0; plane < bt656::plane_count(format_); ++plane) {
      picture_.strides[plane] = bt656::row_bytes(format_, plane, picture_.width);
      planes_.at(plane) = bt656::allocate_large(picture_.strides[plane] * picture_.height);
      picture_.planes[plane] = planes_.at(plane).get();
    }
    return format_;
  }
  bool take_view(const bt656::FrameView& /*view*/, const bt656::FrameReport& report) override {
    clean_frames += takes_views_ && !report.damaged() ? 1 : 0;
    return takes_views_;
  }
  std::optional<bt656::Picture> begin_frame() override {
    return takes_views_ ? std::nullopt : std::optional(picture_);
  }
  void end_frame(const bt656::FrameReport& report) override {
    clean_frames += takes_views_ || report.damaged() ? 0 : 1;
  }

  int64_t clean_frames = 0;

 private:
  PixelFormat format_;
  bool takes_views_;
  std::array<bt656::LargeMemory, 3> planes_;
  bt656::Picture picture_;
};

double cpu_seconds_of(const std::function<void()>& work) {
  const auto now = [] {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
  };
  const double start = now();
  work();
  return now() - start;
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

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

enum class Measure { kTimesRowCopy, kSpeedOverRowCopy, kTimesRealTime };

struct Case {
  const char* standard;
  const char* layout;  // Or "custom".
  PixelFormat format;
  Measure measure;
  const char* target;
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
  const auto parse = [&] {
    for (int frame = 0; frame < kFrames; ++frame) {
      parser.push({&input[frame * stream.frame_bytes()], stream.frame_bytes()});
    }
  };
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
  const Times times = race(state, parse, copy_rows);
  if (sink.clean_frames < static_cast<int64_t>(state.iterations()) * kFrames - 1) {
    state.SkipWithError("frames were lost or damaged");
    return;
  }
  const double frame_ms = times.ours * 1e3 / kFrames;
  const std::map<Measure, std::string> results = {
      {Measure::kTimesRowCopy, fmt::format("{:.2f}x a row copy", times.ours / times.peer)},
      {Measure::kSpeedOverRowCopy,
       fmt::format("{:.1f}x as fast as a row copy", times.peer / times.ours)},
      {Measure::kTimesRealTime, fmt::format("{:.1f}x real time", 1e3 / 60 / frame_ms)}};
  state.SetLabel(fmt::format("{:.3f} ms a frame, {} (target: {})", frame_ms,
                             results.at(row.measure), row.target));
}

Times search(benchmark::State& state, const Bytes& input) {
  constexpr size_t kPiece = 1 << 20;
  ReusingSink sink(PixelFormat::kUyvy, false);
  bt656::Parser parser(sink);
  const Bytes without_the_byte(input.size(), 1);
  return race(
      state,
      [&] {
        for (size_t offset = 0; offset < input.size(); offset += kPiece) {
          parser.push(std::span(input).subspan(offset, std::min(kPiece, input.size() - offset)));
        }
      },
      [&] { benchmark::DoNotOptimize(std::memchr(without_the_byte.data(), 0xFF, input.size())); });
}

void search_noise(benchmark::State& state) {
  const Times times = search(state, rasters::noise(64 << 20, 1));
  state.SetLabel(fmt::format("{:.2f}x memchr (target: at most 3x)", times.ours / times.peer));
}

// At two sizes, to show that the time is linear.
void search_worst_case(benchmark::State& state, const Bytes& unit) {
  Bytes input;
  while (std::ssize(input) < state.range(0) << 20) {
    input.insert(input.end(), unit.begin(), unit.end());
  }
  const Times times = search(state, input);
  state.SetLabel(fmt::format("{:.2f} ns a byte", times.ours * 1e9 / double(input.size())));
}

const char* name_of(PixelFormat format) {
  return std::array{"UYVY", "YUY2", "I422_10LE", "NV12"}.at(static_cast<size_t>(format));
}

void register_all() {
  const auto measure = [](benchmark::internal::Benchmark* added, int iterations) {
    return added->UseManualTime()->Iterations(iterations)->Unit(benchmark::kMillisecond);
  };
  std::vector<Case> cases;
  for (const char* standard : {"1080p60", "1080i60"}) {
    for (const char* layout : {"bt1120-cy", "bt1120-yc"}) {
      for (const PixelFormat format : {PixelFormat::kUyvy, PixelFormat::kYuy2}) {
        cases.push_back({standard, layout, format, Measure::kTimesRowCopy, "at most 1.25x"});
      }
    }
  }
  cases.insert(
      cases.end(),
      {{"1080p60", "bt1120-cy", PixelFormat::kNv12, Measure::kTimesRowCopy, "none"},
       {"1080p60", "bt1120-cy-10le", PixelFormat::kI422_10le, Measure::kTimesRowCopy,
        "at most 1.5x"},
       {"1080p60", "lvds", PixelFormat::kUyvy, Measure::kTimesRowCopy, "at most 1.5x"},
       {"1080p60", "lvds-de", PixelFormat::kUyvy, Measure::kTimesRowCopy, "at most 1.5x"},
       {"1080p60", "bt1120-cy-10packed", PixelFormat::kI422_10le, Measure::kTimesRealTime, "5x"},
       {"1080p60", "bt1120-cy-reversed", PixelFormat::kUyvy, Measure::kTimesRealTime, "5x"},
       {"1080p60", "custom", PixelFormat::kUyvy, Measure::kTimesRealTime, "5x"},
       {"1080p60", "bt1120-cy", PixelFormat::kUyvy, Measure::kSpeedOverRowCopy, "10x"}});
  for (const Case& row : cases) {
    const char* output = row.measure == Measure::kSpeedOverRowCopy ? "view" : name_of(row.format);
    const std::string name = fmt::format("{}/{}/{}", row.standard, row.layout, output);
    measure(benchmark::RegisterBenchmark(name.c_str(), convert, row), 101);
  }
  measure(benchmark::RegisterBenchmark("noise", search_noise), 31);
  for (const auto& [name, unit] : rasters::worst_cases()) {
    measure(benchmark::RegisterBenchmark(name.c_str(), search_worst_case, unit), 3)
        ->Arg(2)
        ->Arg(16);
  }
}

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  register_all();
  benchmark::RunSpecifiedBenchmarks();
}
