// SPDX-License-Identifier: LGPL-2.1-or-later
// Reads the start of a stream only to learn what it holds.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "decoder/parser.h"

namespace gstfcb {

class FormatProbe : private bt656::FrameSink {
 public:
  explicit FormatProbe(bt656::ParserOptions options) : parser_(*this, std::move(options)) {}

  void push(std::span<const uint8_t> bytes) { parser_.push(bytes); }

  [[nodiscard]] uint64_t lines() const { return lines_; }
  [[nodiscard]] uint64_t frames() const { return frames_; }
  [[nodiscard]] uint64_t faults() const { return faults_; }
  [[nodiscard]] bool has_strobes_only() const { return strobes_only_; }
  [[nodiscard]] const std::optional<bt656::Format>& format() const { return format_; }

 private:
  bt656::PixelFormat on_format(const bt656::Format& format) override;
  std::optional<bt656::Picture> begin_frame() override { return std::nullopt; }
  void end_frame(const bt656::FrameReport& /*report*/) override { ++frames_; }
  void on_lock(const bt656::LineFormat& format, uint64_t offset) override;
  void on_lines(const bt656::LineRun& run, const bt656::Window& window) override;
  void on_fault(const bt656::Fault& /*fault*/) override { ++faults_; }

  uint64_t lines_ = 0;  // Since the last lock, as are the faults.
  uint64_t faults_ = 0;
  uint64_t frames_ = 0;
  bool strobes_only_ = false;
  std::optional<bt656::Format> format_;
  bt656::Parser parser_;
};

}  // namespace gstfcb
