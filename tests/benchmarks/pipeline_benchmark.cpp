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
#include <fstream>
#include <iterator>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "decoder/encode/encoder.h"
#include "decoder/encode/timing.h"
#include "tests/support/scratch_directory.h"

namespace {

constexpr int kFrames = 240;
constexpr int kShortFrames = kFrames / 10;

struct Usage {
  double cpu_seconds = 0;
  double peak_mebibytes = 0;
  double page_faults = 0;
};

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

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

struct Contender {
  const char* name;
  std::string pipeline;
  std::vector<double> seconds;
};

// Of runs that were neighbours in time, so that a change in the machine's load cancels.
double ratio(const Contender& one, const Contender& other) {
  std::vector<double> ratios(one.seconds.size());
  std::transform(one.seconds.begin(), one.seconds.end(), other.seconds.begin(), ratios.begin(),
                 std::divides<>());
  return median(ratios);
}

void print_at_least(const char* what, double value, double target) {
  fmt::print("{:<58}{:8.2f}   at least {:<5} {}\n", what, value, target,
             value >= target ? "met" : "MISSED");
}

void print_at_most(const char* what, double value, double target) {
  fmt::print("{:<58}{:8.2f}   at most  {:<5} {}\n", what, value, target,
             value <= target ? "met" : "MISSED");
}

void compare_speed(const std::string& capture, int repeats) {
  const std::string crop =
      "blocksize=4950000 ! rawvideoparse format=uyvy width=2200 height=1125 framerate=60/1 ! "
      "videocrop left=280 top=41 bottom=4 ! ";
  const std::string nv12 = "video/x-raw,format=NV12 ! fakesink";
  Contender bare{"bare read", "blocksize=1048576 ! fakesink"};
  Contender ours{"bt656parse", "! bt656parse ! fakesink"};
  Contender stock{"rawvideoparse ! videocrop", crop + "fakesink"};
  Contender our_nv12{"bt656parse to NV12", "! bt656parse ! " + nv12};
  Contender stock_nv12{"rawvideoparse ! videocrop ! videoconvert", crop + "videoconvert ! " + nv12};
  const std::vector contenders = {&bare, &ours, &stock, &our_nv12, &stock_nv12};
  for (int repeat = 0; repeat < repeats; ++repeat) {
    for (Contender* contender : contenders) {
      contender->seconds.push_back(launch(capture, contender->pipeline).cpu_seconds);
    }
  }
  fmt::print("CPU seconds for {} frames of 1080p60, median of {}\n", kFrames, repeats);
  for (const Contender* contender : contenders) {
    fmt::print("  {:<56}{:8.3f}\n", contender->name, median(contender->seconds));
  }
  print_at_least("Times as fast as the stock pipeline", ratio(stock, ours), 1.7);
  print_at_most("Times the bare read", ratio(ours, bare), 1.5);
  print_at_least("To NV12, times as fast as stock with videoconvert", ratio(stock_nv12, our_nv12),
                 4);
}

void compare_memory(const std::string& capture, const std::string& short_capture) {
  // glibc then maps each large allocation afresh, so that it shows as page faults.
  setenv("MALLOC_MMAP_THRESHOLD_", "65536", 1);
  const std::string pipeline = "! bt656parse ! fakesink";
  const Usage brief = launch(short_capture, pipeline);
  const Usage whole = launch(capture, pipeline);
  print_at_most("Peak MiB", whole.peak_mebibytes, 48);
  print_at_most("Peak, times that for a tenth of the capture",
                whole.peak_mebibytes / brief.peak_mebibytes, 1.05);
  print_at_most("New pages for each further frame",
                std::max(whole.page_faults - brief.page_faults, 0.0) / (kFrames - kShortFrames), 1);
}

}  // namespace

int main(int argc, char** argv) try {
  const int repeats = argc > 1 ? std::max(std::atoi(argv[1]), 1) : 31;
  const support::ScratchDirectory scratch;
  setenv("GST_PLUGIN_PATH", GST_FCB_PLUGIN_DIR, 1);
  setenv("GST_REGISTRY", (scratch / "registry.bin").c_str(), 1);
  write_capture(scratch / "long.raw", kFrames);
  write_capture(scratch / "short.raw", kShortFrames);
  launch(scratch / "long.raw", "! bt656parse ! fakesink");  // Builds the registry.
  compare_speed(scratch / "long.raw", repeats);
  compare_memory(scratch / "long.raw", scratch / "short.raw");
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "pipeline-benchmark: {}\n", error.what());
  return 1;
}
