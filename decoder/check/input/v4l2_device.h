// SPDX-License-Identifier: LGPL-2.1-or-later
// An open V4L2 capture device. Its format is only ever read.
#pragma once

#include <linux/videodev2.h>

#include <string>

#include "decoder/check/input/v4l2_format.h"

namespace bt656::check {

bool is_v4l2_device(const std::string& path);

// Throws std::runtime_error, worded for users.
class V4l2Device {
 public:
  explicit V4l2Device(std::string path);

  [[nodiscard]] V4l2Format current_format() const;

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] int descriptor() const { return descriptor_.number; }
  [[nodiscard]] bool can_stream() const { return (capabilities_ & V4L2_CAP_STREAMING) != 0; }
  [[nodiscard]] bool multi_planar() const { return (capabilities_ & V4L2_CAP_VIDEO_CAPTURE) == 0; }
  [[nodiscard]] v4l2_buf_type buffer_type() const {
    return multi_planar() ? V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE : V4L2_BUF_TYPE_VIDEO_CAPTURE;
  }

  // False, with errno set, if the driver refuses.
  bool try_ioctl(unsigned long request, void* argument) const;
  // `action` completes "cannot ...".
  void ioctl(unsigned long request, void* argument, const char* action) const;
  [[noreturn]] void fail(const char* action) const;

 private:
  struct Descriptor {
    explicit Descriptor(int opened) : number(opened) {}
    ~Descriptor();
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    int number;
  };

  [[nodiscard]] v4l2_fract chosen_interval(const V4l2Format& format) const;

  std::string path_;
  Descriptor descriptor_;
  uint32_t capabilities_ = 0;
};

}  // namespace bt656::check
