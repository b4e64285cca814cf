// SPDX-License-Identifier: LGPL-2.1-or-later
// Puts rasters into buffers, packed and padded as a capture's storage has them.
#pragma once

#include <gst/gst.h>

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "decoder/encode/packer.h"
#include "gst/common/owners.h"

namespace gstfcb {

class StorageWriter {
 public:
  // Fills a raster, and returns how many of its bytes are to be kept.
  using Draw = std::function<size_t(std::span<uint8_t>)>;

  explicit StorageWriter(const bt656::Storage& storage = {})
      : storage_(storage), packer_(storage) {}

  // The most that a raster can take. Throws std::invalid_argument where that is too much.
  [[nodiscard]] size_t buffer_size(size_t raster_bytes) const;
  // `output` has buffer_size(), and is cut to what was written.
  void write(size_t raster_bytes, const Draw& draw, GstBuffer* output);
  // The last bytes, filled up to a whole group. Null if there are none.
  [[nodiscard]] BufferPtr finish();

 private:
  bt656::Storage storage_;
  bt656::Packer packer_;
  std::vector<uint8_t> raster_;
  uint64_t bus_bytes_ = 0;
};

}  // namespace gstfcb
