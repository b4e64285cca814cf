// SPDX-License-Identifier: LGPL-2.1-or-later
// A sink that keeps all that the parser gives it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "decoder/parser.h"
#include "tests/rasters/raster.h"

namespace rasters {

struct Frame {
  bt656::Format format;
  bt656::FrameReport report;
  Bytes bytes;
};

class Collector : public bt656::FrameSink {
 public:
  explicit Collector(bt656::ParserOptions options = {}) : parser(*this, std::move(options)) {}

  // Each piece is in memory of its own, which is gone after the push.
  Collector& push(const Bytes& bytes, size_t piece = SIZE_MAX);
  Collector& push_randomly(const Bytes& bytes, std::mt19937& random);
  Collector& finish();

  [[nodiscard]] int count(bt656::FaultKind kind) const;
  [[nodiscard]] std::vector<Bytes> clean_pictures() const;

  bt656::PixelFormat on_format(const bt656::Format& format) override;
  bool take_view(const bt656::FrameView& view, const bt656::FrameReport& report) override;
  std::optional<bt656::Picture> begin_frame() override;
  std::optional<bt656::Picture> previous_frame() override;
  void end_frame(const bt656::FrameReport& report) override;
  void abandon_frame() override { current_.reset(); }
  void on_lock(const bt656::LineFormat& format, uint64_t /*offset*/) override {
    locks.push_back(format);
  }
  void on_signal_lost(uint64_t offset) override { losses.push_back(offset); }
  void on_refusal(const std::string& reason) override { refusals.push_back(reason); }
  void on_fault(const bt656::Fault& fault) override { faults.push_back(fault); }

  bt656::Parser parser;
  std::optional<bt656::PixelFormat> wanted;  // The layout's own by default.
  bool takes_views = false;

  std::vector<Frame> frames;
  std::vector<bt656::Format> formats;
  std::vector<bt656::LineFormat> locks;
  std::vector<bt656::Fault> faults;
  std::vector<uint64_t> losses;
  std::vector<std::string> refusals;
  int views = 0;
  size_t most_held = 0;

 private:
  void push_piece(const Bytes& bytes, size_t offset, size_t size);
  [[nodiscard]] bt656::PixelFormat pixel_format() const;

  std::optional<bt656::OwnedPicture> current_;
  std::optional<bt656::OwnedPicture> previous_;
};

// All of the stream's frames, in its layout's own pixel format.
std::vector<Bytes> pictures_of(const Stream& stream);

// The rows in which two pictures of the stream's own format differ.
std::vector<int> differing_rows(const Stream& stream, const Bytes& one, const Bytes& other);

}  // namespace rasters
