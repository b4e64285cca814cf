// SPDX-License-Identifier: LGPL-2.1-or-later
// Whole gst-launch-1.0 processes beside their peers, on a 1080p60 capture in the page cache.
// Usage: pipeline-benchmark [REPEATS]. It needs 1.3 GB in $TMPDIR.
#include <fmt/core.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <iterator>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "decoder/encode/encoder.h"
#include "decoder/encode/raster_choice.h"
#include "tests/benchmarks/figures.h"
#include "tests/support/scratch_directory.h"

namespace benchmarks {
namespace {

constexpr int kFrames = 240;
constexpr int kShortFrames = kFrames / 10;

struct Usage {
  double cpu_seconds = 0;
  double peak_mebibytes = 0;
  double page_faults = 0;
};

void print_heading(std::string_view heading) {
  fmt::print("\n{}\n", heading);
}

void print_figure(std::string_view what, double value, std::string_view unit,
                  std::optional<Target> target = {}) {
  fmt::print("  {:<46}{}\n", what, figure(value, unit, target));
  std::fflush(stdout);
}

void write_capture(const std::string& path, int frames) {
  const bt656::Standard& standard = *bt656::find_standard("1080p60");
  bt656::Encoder encoder(standard, bt656::usual_layout(standard));
  std::vector<uint8_t> raster(encoder.frame_bytes());
  std::ofstream file(path, std::ios::binary);
  for (int frame = 0; frame < frames; ++frame) {
    encoder.encode_pattern(frame, raster);
    file.write(reinterpret_cast<const char*>(raster.data()),
               static_cast<std::streamsize>(raster.size()));
  }
  if (!file.flush()) {
    throw std::runtime_error("cannot write " + path + ": set TMPDIR to a place with 1.3 GB free");
  }
}

Usage launch(const std::string& capture, const std::string& rest) {
  std::istringstream stream(rest);
  std::vector<std::string> words = {"gst-launch-1.0", "-q", "filesrc", "location=" + capture};
  words.insert(words.end(), std::istream_iterator<std::string>(stream), {});
  std::vector<char*> arguments(words.size() + 1);
  std::transform(words.begin(), words.end(), arguments.begin(),
                 [](std::string& word) { return word.data(); });
  pid_t child = 0;
  int status = 0;
  rusage usage{};
  if (posix_spawnp(&child, arguments[0], nullptr, nullptr, arguments.data(), environ) != 0 ||
      wait4(child, &status, 0, &usage) != child || status != 0) {
    throw std::runtime_error("gst-launch-1.0 failed on: filesrc " + rest);
  }
  const auto seconds = [](timeval time) { return time.tv_sec + time.tv_usec / 1e6; };
  return {seconds(usage.ru_utime) + seconds(usage.ru_stime), usage.ru_maxrss / 1024.0,
          static_cast<double>(usage.ru_minflt)};
}

// The least that the job takes: it reads 198 KB at a time and copies the rows into one frame, with
// hand-entered offsets and no check.
void copy_rows_plainly(const std::string& capture) {
  constexpr size_t kLineBytes = 4400;
  constexpr size_t kRowBytes = 3840;
  constexpr size_t kBlockLines = 45;
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(capture.c_str(), "rb"), std::fclose);
  std::vector<uint8_t> block(kBlockLines * kLineBytes);
  std::vector<uint8_t> frame(1080 * kRowBytes);
  size_t line = 0;
  while (file && read(fileno(file.get()), block.data(), block.size()) == std::ssize(block)) {
    for (size_t index = 1; index <= kBlockLines; ++index, ++line) {
      if (const size_t row = line % 1125 - 41; row < 1080) {
        std::memcpy(&frame[row * kRowBytes], &block[index * kLineBytes - kRowBytes], kRowBytes);
      }
    }
  }
  if (line != size_t{kFrames} * 1125 || frame.back() == 0) {
    throw std::runtime_error("the plain loop did not read the whole capture");
  }
}

struct Contender {
  const char* name;
  std::string pipeline;  // What follows filesrc. None stands for the plain loop.
  std::vector<double> seconds;
};

void race(const std::string& capture, const std::vector<Contender*>& contenders, int repeats) {
  for (int repeat = 0; repeat < repeats; ++repeat) {
    for (Contender* contender : contenders) {
      contender->seconds.push_back(contender->pipeline.empty()
                                       ? cpu_seconds_of([&] { copy_rows_plainly(capture); })
                                       : launch(capture, contender->pipeline).cpu_seconds);
    }
  }
  for (const Contender* contender : contenders) {
    print_figure(contender->name, median(contender->seconds), " s");
  }
}

// Of runs that were neighbours in time, so that a change in the machine's load cancels.
template <typename Operation>
std::vector<double> paired(std::vector<double> one, const std::vector<double>& other,
                           Operation operation) {
  std::transform(one.begin(), one.end(), other.begin(), one.begin(), operation);
  return one;
}

double ratio(const Contender& one, const Contender& other) {
  return median(paired(one.seconds, other.seconds, std::divides<>()));
}

Contender without(const Contender& whole, const Contender& part) {
  return {.seconds = paired(whole.seconds, part.seconds, std::minus<>())};
}

constexpr const char* kStock =
    "blocksize=4950000 ! rawvideoparse format=uyvy width=2200 height=1125 framerate=60/1 ! "
    "videocrop left=280 top=41 bottom=4 ! ";

void compare_uyvy(const std::string& capture, int repeats) {
  Contender empty{"An empty pipeline", "num-buffers=0 ! fakesink"};
  Contender first{"bt656parse, the first frame only", "! bt656parse ! fakesink num-buffers=1"};
  Contender bare{"The bare read", "blocksize=1048576 ! fakesink"};
  Contender loop{"The plain loop"};
  Contender ours{"bt656parse", "! bt656parse ! fakesink"};
  Contender stock{"Stock: rawvideoparse ! videocrop", std::string(kStock) + "fakesink"};
  print_heading(fmt::format("CPU time for {} frames of 1080p60, median of {}", kFrames, repeats));
  race(capture, {&empty, &first, &bare, &loop, &ours, &stock}, repeats);
  print_figure("bt656parse less the empty pipeline", ratio(without(ours, empty), loop),
               "x the plain loop", at_most(1.08));
  print_figure("bt656parse", ratio(stock, ours), "x as fast as stock", at_least(1.7));
  print_figure("bt656parse", ratio(ours, bare), "x the bare read", at_most(1.5));
  print_figure("The first frame, over the empty pipeline",
               median(without(first, empty).seconds) * 1e3, " ms", at_most(8));
}

void compare_420(const std::string& capture, const std::string& format, double target,
                 int repeats) {
  const std::string sink = "video/x-raw,format=" + format + " ! fakesink";
  Contender ours{"bt656parse", "! bt656parse ! " + sink};
  Contender stock{"Stock, then videoconvert", kStock + ("videoconvert ! " + sink)};
  print_heading(fmt::format("The same to {}, median of {}", format, repeats));
  race(capture, {&ours, &stock}, repeats);
  print_figure("bt656parse", ratio(stock, ours), "x as fast as stock", at_least(target));
}

void compare_memory(const std::string& capture, const std::string& short_capture) {
  // glibc then maps each large allocation afresh, so that it shows as page faults.
  setenv("MALLOC_MMAP_THRESHOLD_", "65536", 1);
  const std::string pipeline = "! bt656parse ! fakesink";
  const Usage brief = launch(short_capture, pipeline);
  const Usage whole = launch(capture, pipeline);
  print_heading("Memory");
  print_figure("Peak", whole.peak_mebibytes, " MiB", at_most(48));
  print_figure("Peak, over that for a tenth of the capture",
               whole.peak_mebibytes / brief.peak_mebibytes, "x", at_most(1.05));
  print_figure("New pages for each further frame",
               std::max(whole.page_faults - brief.page_faults, 0.0) / (kFrames - kShortFrames), "",
               at_most(1));
}

}  // namespace
}  // namespace benchmarks

int main(int argc, char** argv) try {
  using namespace benchmarks;
  const int repeats = argc > 1 ? std::max(std::atoi(argv[1]), 1) : 15;
  const support::ScratchDirectory scratch;
  setenv("GST_PLUGIN_PATH", GST_FCB_PLUGIN_DIR, 1);
  setenv("GST_REGISTRY", (scratch / "registry.bin").c_str(), 1);
  write_capture(scratch / "long.raw", kFrames);
  write_capture(scratch / "short.raw", kShortFrames);
  launch(scratch / "long.raw", "! bt656parse ! fakesink");  // Builds the registry.
  compare_uyvy(scratch / "long.raw", repeats);
  compare_420(scratch / "long.raw", "I420", 2.2, (repeats + 1) / 2);
  compare_420(scratch / "long.raw", "NV12", 4, (repeats + 1) / 2);
  compare_memory(scratch / "long.raw", scratch / "short.raw");
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "pipeline-benchmark: {}\n", error.what());
  return 1;
}
