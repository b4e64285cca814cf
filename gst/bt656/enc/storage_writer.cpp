// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/enc/storage_writer.h"

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

#include "gst/bt656/mapped_buffer.h"

namespace gstfcb {

size_t StorageWriter::buffer_size(size_t raster_bytes) const {
  constexpr uint64_t kLargestPadding = 256 << 20;
  const bt656::PackingInfo& group = bt656::packing_info(storage_.packing);
  const uint64_t packed =
      (raster_bytes + group.bus_bytes - 1) / group.bus_bytes * group.stored_bytes;
  const bt656::Padding& padding = storage_.padding;
  const uint64_t added =
      padding.size == 0 ? 0 : (packed / (padding.period - padding.size) + 2) * padding.size;
  if (added > kLargestPadding) {
    throw std::invalid_argument(
        fmt::format("padding={} would add more than 256 MiB to a frame: it is SIZE/PERIOD+OFFSET",
                    bt656::padding_text(padding)));
  }
  return packed + added;
}

void StorageWriter::write(size_t raster_bytes, const Draw& draw, GstBuffer* output) {
  size_t size = 0;
  if (storage_.plain()) {
    size = draw(MappedBuffer(output, GST_MAP_WRITE).bytes());
  } else {
    raster_.resize(raster_bytes);
    const size_t kept = draw(raster_);
    bus_bytes_ += kept;
    const std::span stored = packer_.push({raster_.data(), kept});
    size = gst_buffer_fill(output, 0, stored.data(), stored.size());
  }
  gst_buffer_set_size(output, static_cast<gssize>(size));
}

BufferPtr StorageWriter::finish() {
  const size_t group = bt656::packing_info(storage_.packing).bus_bytes;
  const size_t waiting = std::exchange(bus_bytes_, 0) % group;
  if (waiting == 0) {
    return nullptr;
  }
  const std::span stored = packer_.push(std::vector<uint8_t>(group - waiting));
  return BufferPtr(gst_buffer_new_memdup(stored.data(), stored.size()));
}

}  // namespace gstfcb
