// SPDX-License-Identifier: LGPL-2.1-or-later
// A file that the program writes, or standard output.
#pragma once

#include <cstdio>
#include <span>
#include <string>
#include <string_view>

namespace bt656::check {

// Everything throws std::runtime_error, worded for users.
class OutputFile {
 public:
  explicit OutputFile(const std::string& path);  // "-" for standard output.
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  void write(std::string_view text);
  void write(std::span<const uint8_t> bytes);
  void close();

  [[nodiscard]] bool is_terminal() const;

 private:
  [[noreturn]] void fail() const;

  std::string name_;
  FILE* file_;
};

}  // namespace bt656::check
