// SPDX-License-Identifier: LGPL-2.1-or-later
// A format, and the room that it takes in the capture. The element counts the capture's bytes,
// which packing and padding make fewer or more than the bus's.
#pragma once

#include <cmath>
#include <cstdint>

#include "decoder/signal/format.h"
#include "decoder/signal/storage.h"

namespace gstfcb {

struct CapturedFormat {
  bt656::Format bus;
  bt656::Storage storage;

  [[nodiscard]] double mean_frame_bytes() const {
    return static_cast<double>(bus.frame_bytes()) * storage.expansion();
  }
  [[nodiscard]] uint64_t frame_bytes() const { return std::llround(mean_frame_bytes()); }
  // The most by which a byte lies away from where the mean would have it.
  [[nodiscard]] uint64_t jitter() const {
    return storage.padding.size + bt656::packing_info(storage.packing).stored_bytes - 1;
  }
};

}  // namespace gstfcb
