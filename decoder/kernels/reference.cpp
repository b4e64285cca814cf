// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/kernels/reference.h"

namespace bt656::reference {
namespace {

Quad read_at_depth(const UnpackPlan& plan, const uint8_t* source, size_t quad) {
  Quad samples = plan.layout.read(source + quad * plan.layout.quad_bytes);
  for (uint16_t& sample : samples) {
    sample = (sample << plan.depth) >> plan.layout.depth;
  }
  return samples;
}

bool is_extreme(uint8_t byte) {
  return byte == 0 || byte == 0xFF;
}

}  // namespace

void unpack_to_bytes(const UnpackPlan& plan, const uint8_t* source, size_t quads, uint8_t* row) {
  for (size_t quad = 0; quad < quads; ++quad) {
    const Quad samples = read_at_depth(plan, source, quad);
    for (size_t index = 0; index < samples.size(); ++index) {
      row[quad * 4 + index] = samples[plan.order[index]];
    }
  }
}

void unpack_to_planes(const UnpackPlan& plan, const uint8_t* source, size_t quads, PlanarRow row) {
  for (size_t quad = 0; quad < quads; ++quad) {
    const Quad samples = read_at_depth(plan, source, quad);
    row.cb[quad] = samples[0];
    row.y[quad * 2] = samples[1];
    row.cr[quad] = samples[2];
    row.y[quad * 2 + 1] = samples[3];
  }
}

void unpack_to_nv12(const UnpackPlan& plan, const uint8_t* upper, const uint8_t* lower,
                    size_t quads, Nv12Rows rows) {
  for (size_t quad = 0; quad < quads; ++quad) {
    const Quad above = read_at_depth(plan, upper, quad);
    const Quad below = read_at_depth(plan, lower, quad);
    for (size_t pixel = 0; pixel < 2; ++pixel) {
      rows.upper[quad * 2 + pixel] = above[pixel * 2 + 1];
      rows.lower[quad * 2 + pixel] = below[pixel * 2 + 1];
      rows.chroma[quad * 2 + pixel] = (above[pixel * 2] + below[pixel * 2] + 1) / 2;
    }
  }
}

size_t find_patterns(std::span<const uint8_t> bytes, const BytePattern& pattern,
                     std::span<size_t> places) {
  size_t found = 0;
  for (size_t index = 0; index + pattern.size <= bytes.size() && found < places.size(); ++index) {
    if (pattern.matches(&bytes[index])) {
      places[found++] = index;
    }
  }
  return found;
}

size_t find_sync_hint(std::span<const uint8_t> bytes) {
  for (size_t index = kHintBytesBefore; index + kHintBytesAfter < bytes.size(); ++index) {
    if (bytes[index] == 0 &&
        (is_extreme(bytes[index - kHintBytesBefore]) || is_extreme(bytes[index + 1]) ||
         is_extreme(bytes[index + kHintBytesAfter]))) {
      return index;
    }
  }
  return bytes.size();
}

size_t find_other_word(std::span<const uint8_t> bytes, uint32_t mask, uint32_t value) {
  for (size_t index = 0; index + 4 <= bytes.size(); index += 4) {
    uint32_t word = 0;
    for (size_t byte = 0; byte < 4; ++byte) {
      word |= uint32_t{bytes[index + byte]} << (byte * 8);
    }
    if (((word ^ value) & mask) != 0) {
      return index;
    }
  }
  return bytes.size();
}

}  // namespace bt656::reference
