// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/v4l2_stream.h"

#include <fmt/core.h>
#include <poll.h>
#include <sys/mman.h>

#include <algorithm>
#include <cerrno>
#include <stdexcept>

namespace bt656::check {
namespace {

// A v4l2_buffer of one plane, for the single-planar and the multi-planar API alike.
class BufferArgument {
 public:
  BufferArgument(const V4l2Device& device, uint32_t index) {
    buffer.index = index;
    buffer.type = device.buffer_type();
    buffer.memory = V4L2_MEMORY_MMAP;
    if (device.multi_planar()) {
      buffer.m.planes = &plane_;
      buffer.length = 1;
    }
  }
  BufferArgument(const BufferArgument&) = delete;
  BufferArgument& operator=(const BufferArgument&) = delete;

  [[nodiscard]] v4l2_plane plane() const {
    if (V4L2_TYPE_IS_MULTIPLANAR(buffer.type)) {
      return plane_;
    }
    return {.bytesused = buffer.bytesused, .length = buffer.length, .m = {buffer.m.offset}};
  }

  v4l2_buffer buffer{};

 private:
  v4l2_plane plane_{};
};

}  // namespace

void V4l2Stream::Unmapper::operator()(uint8_t* start) const {
  munmap(start, size);
}

V4l2Stream::V4l2Stream(const V4l2Device& device, uint32_t wanted_buffers) : device_(device) {
  if (!device_.can_stream()) {
    throw std::runtime_error(
        fmt::format("{} can only be read like a file: give it as standard input", device_.path()));
  }
  v4l2_requestbuffers request{
      .count = wanted_buffers, .type = device_.buffer_type(), .memory = V4L2_MEMORY_MMAP};
  device_.ioctl(VIDIOC_REQBUFS, &request, "get buffers from");
  for (uint32_t index = 0; index < request.count; ++index) {
    map(index);
    queue(index);
  }
  int type = device_.buffer_type();
  device_.ioctl(VIDIOC_STREAMON, &type, "start capturing from");
}

void V4l2Stream::map(uint32_t index) {
  BufferArgument argument(device_, index);
  device_.ioctl(VIDIOC_QUERYBUF, &argument.buffer, "get buffers from");
  const v4l2_plane plane = argument.plane();
  void* start =
      mmap(nullptr, plane.length, PROT_READ, MAP_SHARED, device_.descriptor(), plane.m.mem_offset);
  if (start == MAP_FAILED) {
    device_.fail("map the buffers of");
  }
  mappings_.emplace_back(static_cast<uint8_t*>(start), Unmapper{plane.length});
}

void V4l2Stream::queue(uint32_t index) {
  BufferArgument argument(device_, index);
  device_.ioctl(VIDIOC_QBUF, &argument.buffer, "capture from");
}

std::optional<V4l2Stream::Buffer> V4l2Stream::dequeue(std::chrono::milliseconds patience) {
  pollfd waiting{device_.descriptor(), POLLIN, 0};
  if (poll(&waiting, 1, static_cast<int>(patience.count())) <= 0) {
    return std::nullopt;
  }
  BufferArgument argument(device_, 0);
  if (!device_.try_ioctl(VIDIOC_DQBUF, &argument.buffer)) {
    if (errno == EAGAIN) {
      return std::nullopt;
    }
    device_.fail("capture from");
  }
  const v4l2_buffer& buffer = argument.buffer;
  const v4l2_plane plane = argument.plane();
  const auto& mapping = mappings_.at(buffer.index);
  const std::span<const uint8_t> used(
      mapping.get(), std::min<size_t>(plane.bytesused, mapping.get_deleter().size));
  return Buffer{.index = buffer.index,
                .sequence = buffer.sequence,
                .flagged = (buffer.flags & V4L2_BUF_FLAG_ERROR) != 0,
                .bytes = used.subspan(std::min<size_t>(plane.data_offset, used.size()))};
}

}  // namespace bt656::check
