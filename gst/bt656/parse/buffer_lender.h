// SPDX-License-Identifier: LGPL-2.1-or-later
// Shares a buffer's bytes without sharing its memory. A pool frees, and later allocates again, any
// buffer whose memory is still shared when it comes back.
#pragma once

#include <gst/gst.h>

#include <cstddef>
#include <memory>

#include "gst/common/owners.h"

namespace gstfcb {

class BufferLender {
 public:
  // A writable buffer whose read-only memory is a part of `owner`, and keeps `owner` alive.
  [[nodiscard]] BufferPtr lend(GstBuffer* owner, size_t offset, size_t size) const;

  [[nodiscard]] size_t outstanding() const { return token_.use_count() - 1; }

 private:
  std::shared_ptr<int> token_ = std::make_shared<int>();  // Each loan holds a copy.
};

}  // namespace gstfcb
