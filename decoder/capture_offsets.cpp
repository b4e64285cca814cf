// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/capture_offsets.h"

#include <algorithm>

namespace bt656 {

void CaptureOffsets::begin_part(const Storage& storage, uint64_t capture_offset,
                                uint64_t bus_offset) {
  constexpr size_t kKeptParts = 16;
  while (!parts_.empty() && parts_.back().bus_offset >= bus_offset) {
    parts_.pop_back();
  }
  if (parts_.size() == kKeptParts) {
    parts_.pop_front();
  }
  parts_.push_back({{storage, capture_offset}, capture_offset, bus_offset});
}

uint64_t CaptureOffsets::capture_offset(uint64_t bus_offset) const {
  const auto part = std::find_if(parts_.rbegin(), std::prev(parts_.rend()),
                                 [&](const Part& one) { return one.bus_offset <= bus_offset; });
  const uint64_t distance = bus_offset - std::min(bus_offset, part->bus_offset);
  return part->unpacker.capture_offset(part->capture_offset + distance);
}

uint64_t CaptureOffsets::bus_offset(uint64_t capture_offset) const {
  const Part& part = parts_.back();
  return part.bus_offset + (part.unpacker.bus_offset(capture_offset) - part.capture_offset);
}

FrameReport CaptureOffsetSink::translated(FrameReport report) const {
  report.begin_offset = offsets_.capture_offset(report.begin_offset);
  // Padding may follow the last pixel.
  report.end_offset =
      report.end_offset == 0 ? 0 : offsets_.capture_offset(report.end_offset - 1) + 1;
  report.first_fault_offset =
      report.has_faults() ? offsets_.capture_offset(report.first_fault_offset) : 0;
  return report;
}

}  // namespace bt656
