// SPDX-License-Identifier: LGPL-2.1-or-later
// A file that did not exist before.
#pragma once

#include <filesystem>
#include <string_view>

namespace recorder {

class NewFile {
 public:
  explicit NewFile(std::filesystem::path path);
  // Removes the file if nothing was written to it.
  ~NewFile();
  NewFile(const NewFile&) = delete;
  NewFile& operator=(const NewFile&) = delete;

  // Unbuffered, so that it outlives a killed process. Writes all of `text` or none of it.
  void append(std::string_view text);

  int descriptor() const { return descriptor_; }
  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  int descriptor_;
};

}  // namespace recorder
