// SPDX-License-Identifier: LGPL-2.1-or-later
// fcb-record: an example recorder, which uses the elements as any application would.
#include <algorithm>
#include <atomic>
#include <clocale>
#include <csignal>
#include <memory>
#include <optional>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "pipelines/recorder/capture.h"
#include "pipelines/recorder/keyboard.h"
#include "pipelines/recorder/options.h"
#include "pipelines/recorder/segment.h"

namespace recorder {
namespace {

std::atomic<bool> stop_requested = false;

void handle_signals() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    std::signal(number, [](int) { stop_requested = true; });
  }
  // As failed writes, these get a message and a finished file.
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
}

// Everything happens in one loop on one thread, so there are no callbacks and no locks.
class Recorder {
 public:
  explicit Recorder(const Options& options) : options_(options), capture_(options) {}

  void run() {
    Keyboard keyboard(!options_.reads_stdin());
    while (!stop_requested && !capture_.ended()) {
      if (const gstfcb::SamplePtr frame = capture_.next_frame()) {
        take(frame.get());
      }
      motion_seen_ |= capture_.handle_messages();
      if (const std::optional<char> key = keyboard.next_key()) {
        stop_requested = stop_requested || *key == 'q';
        capture_.handle_key(*key);
      }
    }
    capture_.handle_messages();  // An error comes just before the end that it causes.
  }

  void take_waiting_frames() {
    for (guint left = Capture::kMostWaitingFrames; left > 0; --left) {
      const gstfcb::SamplePtr frame = capture_.next_frame();
      if (!frame) {
        break;
      }
      take(frame.get());
    }
  }

  void finish_segment() {
    if (const std::unique_ptr<Segment> segment = std::move(segment_)) {
      segment->finish();
    }
  }

 private:
  void take(GstSample* frame) {
    const GstClockTime time = GST_BUFFER_PTS(gst_sample_get_buffer(frame));
    start_ = std::min(start_, time);
    if (options_.duration > 0 && time - start_ >= options_.duration) {
      stop_requested = true;
      return;
    }
    if (std::exchange(motion_seen_, false)) {
      motion_end_ = time + options_.motion_hold;
    }
    const bool wanted = options_.motion_hold == 0 || time < motion_end_;
    if (segment_ && !(wanted && segment_->accepts(frame, options_.segment_length))) {
      finish_segment();
    }
    if (wanted) {
      if (!segment_) {
        segment_ = std::make_unique<Segment>(options_.folder, options_.encoder, frame);
      }
      segment_->write(frame);
    }
  }

  const Options& options_;
  Capture capture_;
  std::unique_ptr<Segment> segment_;
  GstClockTime start_ = GST_CLOCK_TIME_NONE;
  GstClockTime motion_end_ = 0;
  bool motion_seen_ = false;
};

void record(const Options& options) {
  std::error_code error;
  std::filesystem::create_directories(options.folder, error);
  if (error) {
    throw std::system_error(error, "cannot make the folder " + options.folder.string());
  }
  Recorder recorder(options);
  try {
    recorder.run();
  } catch (const CaptureError&) {
    recorder.take_waiting_frames();  // The source has failed, but what it gave is good.
    recorder.finish_segment();
    throw;
  }
  recorder.finish_segment();
}

}  // namespace
}  // namespace recorder

int main(int argc, char** argv) {
  std::setlocale(LC_CTYPE, "");
  recorder::handle_signals();
  try {
    recorder::record(recorder::parse_options(argc, argv));
    return 0;
  } catch (const std::invalid_argument& error) {
    g_printerr("fcb-record: %s (see --help)\n", error.what());
    return 2;
  } catch (const std::exception& error) {
    g_printerr("fcb-record: %s\n", error.what());
    return 1;
  }
}
