// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/diagnosis/diagnosis.h"

#include <fmt/core.h>

#include <algorithm>

#include "decoder/check/diagnosis/likeliest_layout.h"
#include "decoder/check/diagnosis/sampling_faults.h"
#include "decoder/check/diagnosis/short_trace.h"
#include "decoder/check/diagnosis/wiring_findings.h"
#include "decoder/parser.h"
#include "decoder/wiring/inference.h"
#include "decoder/wiring/obstacles/obstacle.h"
#include "decoder/wiring/unpacker.h"
#include "decoder/wiring/wiring_properties.h"

namespace bt656::check {
namespace {

TraceWindow first_bytes(const TraceWindow& window, size_t count) {
  return {window.bytes.first(std::min(count, window.bytes.size())), window.offset};
}

Finding undecodable(const char* cause, std::string message, uint64_t offset) {
  return {Kind::kNoSync, cause, std::move(message), 1, {{offset}}};
}

Diagnosis from_reading(const Inference& inference, const TraceWindow& window) {
  constexpr size_t kBytesForClock = size_t{1} << 20;
  // Padding between frames has to come twice.
  constexpr double kLinesWanted = 2300;
  const Reading& reading = *inference.reading;
  const double line_bytes =
      static_cast<double>(reading.line.line_bytes) * reading.storage.expansion();
  Diagnosis diagnosis = {.reading = reading,
                         .spacing = spacing_of(reading.line),
                         .causes = wiring_findings(reading, window.offset),
                         .bytes_wanted = inference.complete
                                             ? static_cast<size_t>(kLinesWanted * line_bytes)
                                             : SIZE_MAX,
                         .plain_picture = inference.plain_picture};
  Unpacker unpacker(reading.storage, window.offset);
  const TraceWindow bus = {unpacker.push(first_bytes(window, kBytesForClock).bytes), window.offset};

  if (auto fault = find_sampling_fault(bus, reading.line.layout, reading.line.protection)) {
    for (Place& place : fault->places) {
      place.offset = unpacker.capture_offset(place.offset);
    }
    diagnosis.causes.push_back(std::move(*fault));
  }
  return diagnosis;
}

Diagnosis from_obstacle(const Obstacle& obstacle, uint64_t offset) {
  switch (obstacle.cause) {
    case Obstacle::Cause::kContainer:
      return {.causes = {undecodable("container", obstacle.message, offset)}};
    case Obstacle::Cause::kOversampled:
      return {.causes = {undecodable("oversampled", obstacle.message, offset)}};
    case Obstacle::Cause::kSharedBus:
      return {.causes = {undecodable("shared-bus", obstacle.message, offset)}};
    default:
      return {.no_signal = undecodable("blanking-levels", obstacle.message, offset)};
  }
}

std::optional<Diagnosis> diagnose_sampling(const TraceWindow& window, const CheckOptions& options) {
  constexpr size_t kBytesForLayout = size_t{128} << 10;
  const TraceWindow head = first_bytes(window, kBytesForLayout);
  const std::optional<LayoutMatch> match = find_likeliest_layout({&head, 1}, options);
  const std::optional<Finding> fault =
      match ? find_sampling_fault(window, *match->layout, match->protection) : std::nullopt;
  if (!fault) {
    return std::nullopt;
  }
  return Diagnosis{.reading = Reading{.line = {*match->layout, match->protection},
                                      .sound_layout = *match->layout},
                   .spacing = measure_spacing({&window, 1}, *match->layout, match->protection),
                   .causes = {*fault}};
}

std::optional<Finding> find_other_layout(const TraceWindow& window, const CheckOptions& options) {
  const std::optional<Reading> reading =
      options.layouts.empty() ? std::nullopt : infer_wiring(window.bytes, window.offset).reading;
  if (!reading) {
    return std::nullopt;
  }
  return undecodable(
      "other-layout",
      fmt::format("The given layout does not fit. The bytes can be read as {}: leave "
                  "the layout out to check them so.",
                  properties_for(reading->line.layout, reading->storage).text()),
      window.offset);
}

class LockWatcher : public FrameSink {
 public:
  PixelFormat on_format(const Format& /*format*/) override { return PixelFormat::kUyvy; }
  std::optional<Picture> begin_frame() override { return std::nullopt; }
  void end_frame(const FrameReport& /*report*/) override {}
  void on_lock(const LineFormat& format, uint64_t /*offset*/) override { lock = format; }

  std::optional<LineFormat> lock;
};

// What a parser makes of the bytes when nothing checks its layout.
Finding explain_no_signal(const TraceWindow& window, const CheckOptions& options) {
  LockWatcher watcher;
  Parser parser(watcher, {.layouts = options.layouts, .infer = false});
  parser.push(window.bytes);
  parser.finish();
  if (!watcher.lock) {
    return undecodable("", parser.explain_no_frames(), window.offset);
  }
  const LineFormat& format = *watcher.lock;
  const std::string message =
      format.layout.code_quads() == 0
          ? fmt::format(
                "No SAV/EAV sync codes in {} bytes, and what looks like DE does not frame a "
                "picture. The input may be an already decoded picture (use it directly), or come "
                "from an FCB-EH with register 56 off (set sync-codes=true on fcbcontrol, and if "
                "nothing changes switch the camera off and on).",
                window.bytes.size())
          : fmt::format(
                "As layout {} there are lines of {} pixels in {} clocks, but no wiring "
                "accounts for all the bits that move in step with the codes. Describe the "
                "bus with --word-size, --y-bits and --c-bits, or send the test pattern.",
                format.layout.name, format.width(), format.clocks_per_line());
  return undecodable("unaccounted", message, window.offset);
}

}  // namespace

Diagnosis diagnose(std::span<const TraceWindow> windows, const CheckOptions& options) {
  const TraceWindow& longest =
      *std::ranges::max_element(windows, {}, [](auto& window) { return window.bytes.size(); });
  const ShortTrace short_trace(windows, longest, options);
  if (std::optional<Diagnosis> sound = short_trace.as_sound_trace()) {
    return std::move(*sound);
  }
  const Inference inference =
      infer_wiring(longest.bytes, longest.offset, {options.layouts, options.storage});
  if (inference.reading) {
    return from_reading(inference, longest);
  }
  if (inference.luma_only) {
    return {.causes = {undecodable("luma-only", inference.measured, longest.offset)}};
  }
  const std::optional<Obstacle> obstacle = find_obstacle(longest.bytes, longest.offset);
  if (obstacle && obstacle->cause != Obstacle::Cause::kBlankingLevels) {
    return from_obstacle(*obstacle, longest.offset);
  }
  std::optional<Diagnosis> found = diagnose_sampling(longest, options);
  found = found ? found : short_trace.diagnose();
  if (found) {
    return std::move(*found);
  }
  if (const std::optional<Finding> other = find_other_layout(longest, options)) {
    return {.causes = {*other}};
  }
  if (obstacle) {
    return from_obstacle(*obstacle, longest.offset);
  }
  if (inference.lines && !inference.measured.empty()) {
    return {.causes = {undecodable("unaccounted", inference.measured, longest.offset)}};
  }
  // The edges in an ordinary picture have a rhythm too.
  Finding absence = explain_no_signal(longest, options);
  absence.message += inference.measured.empty() ? "" : " " + inference.measured;
  return {.no_signal = std::move(absence)};
}

}  // namespace bt656::check
