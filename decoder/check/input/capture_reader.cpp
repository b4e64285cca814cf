// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/capture_reader.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <stdexcept>
#include <utility>

namespace bt656::check {
namespace {

constexpr size_t kReadBytes = size_t{256} << 10;  // Stays in the cache until it is checked.
constexpr size_t kTellingBytes = size_t{32} << 10;
constexpr int kWaitMilliseconds = 200;

void refuse_archive(std::span<const uint8_t> start) {
  using std::string_view_literals::operator""sv;
  const std::string_view text(reinterpret_cast<const char*>(start.data()), start.size());
  for (const auto& archive :
       {std::pair("\3757zXZ\0"sv, "xz -dc"), std::pair("\37\213\10"sv, "gzip -dc"),
        std::pair("\50\265\57\375"sv, "zstd -dc"), std::pair("PK\3\4"sv, "unzip -p")}) {
    if (text.starts_with(archive.first)) {
      throw std::runtime_error(fmt::format(
          "it is compressed: use `{} FILE | bt656-check -`, or --input raw if it is not",
          archive.second));
    }
  }
}

}  // namespace

CaptureReader::CaptureReader(const std::string& path, InputForm form, DumpOptions dump)
    : name_(path == "-" ? "standard input" : path),
      form_(form),
      dump_options_(std::move(dump)),
      block_(kReadBytes) {
  descriptor_ = path == "-" ? STDIN_FILENO : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor_ < 0) {
    throw std::runtime_error(fmt::format("cannot open {}: {}", name_, std::strerror(errno)));
  }
  struct stat status {};
  if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
    size_ = status.st_size;
  }
}

CaptureReader::~CaptureReader() {
  if (descriptor_ != STDIN_FILENO) {
    close(descriptor_);
  }
}

std::span<const uint8_t> CaptureReader::read() {
  fill();
  const bool undecided = form_ == InputForm::kAuto && filled_ < kTellingBytes;
  return undecided && !done_ ? std::span<const uint8_t>() : deliver(done_);
}

std::span<const uint8_t> CaptureReader::stop() {
  done_ = true;
  return deliver(true);
}

void CaptureReader::fill() {
  pollfd waiting{descriptor_, POLLIN, 0};
  if (poll(&waiting, 1, kWaitMilliseconds) <= 0) {
    return;
  }
  const ssize_t count = ::read(descriptor_, block_.data() + filled_, block_.size() - filled_);
  if (count > 0) {
    filled_ += count;
    consumed_ += count;
  } else if (count == 0) {
    done_ = true;
  } else if (errno != EINTR && errno != EAGAIN) {
    error_ = fmt::format("cannot read {}: {}", name_, std::strerror(errno));
    done_ = true;
  }
}

std::span<const uint8_t> CaptureReader::deliver(bool at_end) {
  const std::span<const uint8_t> bytes(block_.data(), std::exchange(filled_, 0));
  words_.clear();
  try {
    if (form_ == InputForm::kAuto) {
      refuse_archive(bytes);
      const bool text = looks_like_text(bytes.first(std::min(bytes.size(), kTellingBytes)));
      form_ = text ? InputForm::kText : InputForm::kRaw;
    }
    if (form_ == InputForm::kRaw) {
      return bytes;
    }
    if (!dump_) {
      dump_.emplace(dump_options_, words_);
    }
    dump_->push(bytes);
    if (at_end) {
      dump_->finish();
    }
  } catch (const std::runtime_error& error) {
    error_ = fmt::format("{}: {}", name_, error.what());
    done_ = true;
  }
  return words_;
}

std::vector<std::string> CaptureReader::notes() const {
  return dump_ ? dump_->notes() : std::vector<std::string>();
}

std::optional<double> CaptureReader::progress() const {
  if (size_ == 0) {
    return std::nullopt;
  }
  return std::min(1.0, static_cast<double>(consumed_) / static_cast<double>(size_));
}

}  // namespace bt656::check
