// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/buffer_lender.h"

#include "gst/bt656/mapped_buffer.h"

namespace gstfcb {
namespace {

struct Loan {
  std::shared_ptr<int> token;
  BufferPtr owner;
  MappedBuffer mapped;
};

}  // namespace

BufferPtr BufferLender::lend(GstBuffer* owner, size_t offset, size_t size) const {
  auto* loan = new Loan{token_, BufferPtr(gst_buffer_ref(owner)), {owner, GST_MAP_READ}};
  return BufferPtr(gst_buffer_new_wrapped_full(
      GST_MEMORY_FLAG_READONLY, loan->mapped.bytes().data() + offset, size, 0, size, loan,
      [](gpointer ended) { delete static_cast<Loan*>(ended); }));
}

}  // namespace gstfcb
