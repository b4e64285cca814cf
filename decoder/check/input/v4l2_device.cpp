// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/v4l2_device.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <stdexcept>
#include <utility>

namespace bt656::check {
namespace {

const char* way_out_of(int error) {
  switch (error) {
    case EACCES:
      return "; join the group video";
    case EBUSY:
      return "; stop the program that is capturing from it";
    case ENOLINK:
    case ENOLCK:
      return "; the card sees no signal";
    case EPIPE:
      return "; the formats along its media pipeline may differ, which media-ctl -p shows";
    default:
      return "";
  }
}

}  // namespace

bool is_v4l2_device(const std::string& path) {
  constexpr unsigned kVideoForLinuxMajor = 81;
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISCHR(status.st_mode) &&
         major(status.st_rdev) == kVideoForLinuxMajor;
}

V4l2Device::Descriptor::~Descriptor() {
  if (number >= 0) {
    close(number);
  }
}

V4l2Device::V4l2Device(std::string path)
    : path_(std::move(path)), descriptor_(open(path_.c_str(), O_RDWR | O_NONBLOCK | O_CLOEXEC)) {
  if (descriptor() < 0) {
    fail("open");
  }
  v4l2_capability about{};
  if (try_ioctl(VIDIOC_QUERYCAP, &about)) {
    const bool per_node = (about.capabilities & V4L2_CAP_DEVICE_CAPS) != 0;
    capabilities_ = per_node ? about.device_caps : about.capabilities;
  }
  if ((capabilities_ & (V4L2_CAP_VIDEO_CAPTURE | V4L2_CAP_VIDEO_CAPTURE_MPLANE)) == 0) {
    throw std::runtime_error(fmt::format(
        "{} does not capture video; v4l2-ctl --list-devices shows the card's other nodes", path_));
  }
}

V4l2Format V4l2Device::current_format() const {
  v4l2_format answer{.type = buffer_type()};
  ioctl(VIDIOC_G_FMT, &answer, "get the format of");
  const v4l2_pix_format& single = answer.fmt.pix;
  const v4l2_pix_format_mplane& multi = answer.fmt.pix_mp;
  V4l2Format format = multi_planar()
                          ? V4l2Format{multi.pixelformat, multi.width,
                                       multi.height,      multi.plane_fmt[0].bytesperline,
                                       multi.field,       multi.num_planes}
                          : V4l2Format{single.pixelformat, single.width, single.height,
                                       single.bytesperline, single.field};
  format.interval = chosen_interval(format);
  return format;
}

// A driver that lists no intervals follows its signal, and what it says of the rate may be stale.
v4l2_fract V4l2Device::chosen_interval(const V4l2Format& format) const {
  constexpr uint32_t kMostIntervals = 256;
  v4l2_streamparm parameters{.type = buffer_type()};
  if (!try_ioctl(VIDIOC_G_PARM, &parameters)) {
    return {};
  }
  const v4l2_fract current = parameters.parm.capture.timeperframe;
  v4l2_frmivalenum listed{
      .pixel_format = format.fourcc, .width = format.width, .height = format.height};
  for (; listed.index < kMostIntervals && try_ioctl(VIDIOC_ENUM_FRAMEINTERVALS, &listed) &&
         listed.type == V4L2_FRMIVAL_TYPE_DISCRETE;
       ++listed.index) {
    if (uint64_t{listed.discrete.numerator} * current.denominator ==
        uint64_t{listed.discrete.denominator} * current.numerator) {
      return current;
    }
  }
  return {};
}

bool V4l2Device::try_ioctl(unsigned long request, void* argument) const {
  return TEMP_FAILURE_RETRY(::ioctl(descriptor(), request, argument)) == 0;
}

void V4l2Device::ioctl(unsigned long request, void* argument, const char* action) const {
  if (!try_ioctl(request, argument)) {
    fail(action);
  }
}

void V4l2Device::fail(const char* action) const {
  const int error = errno;
  throw std::runtime_error(
      fmt::format("cannot {} {}: {}{}", action, path_, std::strerror(error), way_out_of(error)));
}

}  // namespace bt656::check
