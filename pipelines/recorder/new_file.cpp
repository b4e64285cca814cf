// SPDX-License-Identifier: LGPL-2.1-or-later
#include "pipelines/recorder/new_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

namespace recorder {

NewFile::NewFile(std::filesystem::path path)
    : path_(std::move(path)),
      descriptor_(open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot create " + path_.string());
  }
}

NewFile::~NewFile() {
  if (lseek(descriptor_, 0, SEEK_END) == 0) {
    unlink(path_.c_str());
  }
  close(descriptor_);
}

void NewFile::append(std::string_view text) {
  const off_t start = lseek(descriptor_, 0, SEEK_CUR);
  while (!text.empty()) {
    const ssize_t written = write(descriptor_, text.data(), text.size());
    if (written < 0) {
      const std::error_code cause(errno, std::generic_category());
      std::error_code ignored;
      std::filesystem::resize_file(path_, start, ignored);
      throw std::system_error(cause, "cannot write " + path_.string());
    }
    text.remove_prefix(written);
  }
}

}  // namespace recorder
