// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/file_source.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

#include "decoder/check/input/input_error.h"

namespace bt656::input {

FileSource::FileSource(const std::string& path, std::function<bool()> heartbeat)
    : name_(path == "-" ? "standard input" : path),
      heartbeat_(std::move(heartbeat)),
      descriptor_(path == "-" ? STDIN_FILENO : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) {
    refuse("cannot open {}: {}", name_, std::strerror(errno));
  }
  struct stat status {};
  if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
    size_ = status.st_size;
  }
}

FileSource::~FileSource() {
  if (descriptor_ != STDIN_FILENO) {
    close(descriptor_);
  }
}

std::optional<int> FileSource::seekable_descriptor() const {
  return size_ != 0 ? std::optional(descriptor_) : std::nullopt;
}

std::optional<double> FileSource::progress() const {
  if (size_ == 0) {
    return std::nullopt;
  }
  return std::min(1.0, static_cast<double>(consumed_) / static_cast<double>(size_));
}

size_t FileSource::read(std::span<char> into) {
  constexpr int kWaitMilliseconds = 200;
  while (keep_going()) {
    pollfd waiting{descriptor_, POLLIN, 0};
    if (poll(&waiting, 1, kWaitMilliseconds) <= 0) {
      continue;
    }
    const ssize_t count = ::read(descriptor_, into.data(), into.size());
    if (count >= 0) {
      consumed_ += count;
      return count;
    }
    if (errno != EINTR && errno != EAGAIN) {
      error_ = fmt::format("cannot read {}: {}", name_, std::strerror(errno));
      break;
    }
  }
  return 0;
}

}  // namespace bt656::input
