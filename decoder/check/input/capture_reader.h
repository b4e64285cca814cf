// SPDX-License-Identifier: LGPL-2.1-or-later
// Reads a file or standard input, raw or as a text dump, and gives the bus's bytes.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "decoder/check/input/text_dump.h"

namespace bt656::check {

enum class InputForm { kAuto, kRaw, kText };

class CaptureReader {
 public:
  // `path` is "-" for standard input. Throws std::runtime_error, worded for users.
  CaptureReader(const std::string& path, InputForm form, DumpOptions dump);
  ~CaptureReader();
  CaptureReader(const CaptureReader&) = delete;
  CaptureReader& operator=(const CaptureReader&) = delete;

  // Waits a moment at most, so the result may be empty. It is valid until the next call.
  std::span<const uint8_t> read();
  // Ends the reading early, and gives what was held back.
  std::span<const uint8_t> stop();

  [[nodiscard]] bool done() const { return done_; }
  // Why the reading ended before the input did.
  [[nodiscard]] const std::string& error() const { return error_; }
  [[nodiscard]] bool is_text() const { return dump_.has_value(); }
  [[nodiscard]] std::vector<std::string> notes() const;
  // From 0 to 1, for a file.
  [[nodiscard]] std::optional<double> progress() const;

 private:
  void fill();
  std::span<const uint8_t> deliver(bool at_end);

  std::string name_;
  int descriptor_ = 0;
  uint64_t size_ = 0;
  uint64_t consumed_ = 0;
  InputForm form_;
  DumpOptions dump_options_;
  std::vector<uint8_t> block_;
  size_t filled_ = 0;
  std::vector<uint8_t> words_;
  std::optional<TextDump> dump_;
  bool done_ = false;
  std::string error_;
};

}  // namespace bt656::check
