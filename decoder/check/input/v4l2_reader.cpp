// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/v4l2_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

namespace bt656::check {
namespace {

constexpr std::chrono::milliseconds kBufferWait{200};
constexpr std::chrono::seconds kLongestSilence{5};

V4l2Format bus_format_of(const V4l2Device& device) {
  const V4l2Format format = device.current_format();
  if (!format.can_hold_bus_words()) {
    throw std::runtime_error(fmt::format(
        "{} is set to {}, which is planar or compressed and so cannot hold a bus's words; choose "
        "another format with v4l2-ctl --set-fmt-video",
        device.path(), format.name()));
  }
  return format;
}

// Many, since a check pauses while it probes the wires.
uint32_t buffers_for(const V4l2Format& format) {
  constexpr uint64_t kRingBytes = uint64_t{128} << 20;
  const uint64_t size = std::max<uint64_t>(uint64_t{format.stride} * format.height, 1);
  return std::clamp<uint64_t>(kRingBytes / size, 4, VIDEO_MAX_FRAME);
}

}  // namespace

V4l2Reader::V4l2Reader(const std::string& path, std::optional<uint64_t> frames)
    : device_(path),
      format_(bus_format_of(device_)),
      stream_(device_, buffers_for(format_)),
      frames_(frames) {}

std::span<const uint8_t> V4l2Reader::read() {
  rows_.clear();
  follows_gap_ = false;
  use_driver([&] { collect(); });
  if (!filled_.empty()) {
    const Filled filled = filled_.front();
    filled_.pop_front();
    take(filled);
    use_driver([&] { stream_.queue(filled.buffer.index); });
  }
  return rows_;
}

// Once the driver has failed it is left alone, but the buffers that it gave are still read.
void V4l2Reader::use_driver(const std::function<void()>& step) {
  try {
    if (error_.empty()) {
      step();
    }
  } catch (const std::runtime_error& error) {
    error_ = error.what();
  }
}

// Takes all that are ready, since their number shows whether the check keeps up.
void V4l2Reader::collect() {
  const auto start = std::chrono::steady_clock::now();
  while (filled_.size() < stream_.buffer_count()) {
    const std::optional<V4l2Stream::Buffer> buffer =
        stream_.dequeue(filled_.empty() ? kBufferWait : std::chrono::milliseconds(0));
    if (!buffer) {
      break;
    }
    filled_.push_back({*buffer, filled_.size() >= (stream_.buffer_count() + 1) / 2});
  }
  if (!filled_.empty()) {
    waited_ = {};
  } else if ((waited_ += std::chrono::steady_clock::now() - start) >= kLongestSilence) {
    throw std::runtime_error(
        fmt::format("{} gave no buffer for {} s; check the camera's power and the pixel clock",
                    device_.path(), kLongestSilence.count()));
  }
}

void V4l2Reader::take(const Filled& filled) {
  const uint32_t dropped = drops_.dropped_before(filled.buffer.sequence);
  follows_gap_ = dropped != 0;
  dropped_while_behind_ += was_behind_ ? dropped : 0;
  was_behind_ = filled.in_backlog;
  counts_.dropped += dropped;
  counts_.flagged += filled.buffer.flagged ? 1 : 0;
  ++counts_.received;
  format_.copy_rows(filled.buffer.bytes, rows_);
}

std::vector<std::string> V4l2Reader::notes() const {
  std::vector<std::string> notes = {fmt::format("The card's format is {}.", format_.name())};
  if (const std::optional<size_t> row_bytes = format_.row_bytes(); !row_bytes) {
    notes.emplace_back(
        "The size of that format's pixels is unknown, so any padding of its rows was read as "
        "data.");
  } else if (format_.stride > *row_bytes) {
    notes.push_back(fmt::format("The {} bytes of padding after each of its rows were skipped.",
                                format_.stride - *row_bytes));
  }
  if (counts_.received > 2 && !drops_.numbered()) {
    notes.emplace_back("The driver does not number its buffers, so dropped ones were not counted.");
  }
  if (dropped_while_behind_ != 0) {
    notes.push_back(fmt::format(
        "The check had fallen behind at {} of the dropped buffers, so this computer may be the "
        "cause and not the card. To rule that out, check a capture saved with v4l2-ctl "
        "--stream-mmap --stream-to.",
        dropped_while_behind_));
  }
  return notes;
}

std::optional<double> V4l2Reader::progress() const {
  if (!frames_) {
    return std::nullopt;
  }
  return static_cast<double>(counts_.received) / static_cast<double>(*frames_);
}

}  // namespace bt656::check
