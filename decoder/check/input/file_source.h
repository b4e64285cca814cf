// SPDX-License-Identifier: LGPL-2.1-or-later
// A file, a pipe or standard input.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "decoder/check/input/byte_source.h"

namespace bt656::input {

class FileSource : public ByteSource {
 public:
  // `path` is "-" for standard input. `heartbeat` is called before each read and several times a
  // second while waiting; the file ends when it returns false. Throws InputError.
  FileSource(const std::string& path, std::function<bool()> heartbeat);
  ~FileSource() override;

  [[nodiscard]] std::optional<int> seekable_descriptor() const override;
  bool keep_going() override { return heartbeat_(); }

  [[nodiscard]] const std::string& name() const { return name_; }
  // Why the bytes ended before the file did.
  [[nodiscard]] const std::string& error() const { return error_; }
  // From 0 to 1, where the size is known.
  [[nodiscard]] std::optional<double> progress() const;

 private:
  size_t read(std::span<char> into) override;

  std::string name_;
  std::function<bool()> heartbeat_;
  int descriptor_;
  uint64_t size_ = 0;
  uint64_t consumed_ = 0;
  std::string error_;
};

}  // namespace bt656::input
