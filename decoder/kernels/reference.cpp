// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/kernels/reference.h"

#include <algorithm>
#include <array>

namespace bt656::reference {
namespace {

Quad read_at_depth(const UnpackPlan& plan, const uint8_t* source, size_t quad) {
  Quad samples = plan.layout.read(source + quad * plan.layout.quad_bytes);
  for (uint16_t& sample : samples) {
    sample = (sample << plan.depth) >> plan.layout.depth;
  }
  return samples;
}

uint32_t load_32(const uint8_t* bytes) {
  return bytes[0] | bytes[1] << 8U | bytes[2] << 16U | uint32_t{bytes[3]} << 24U;
}

void store_16(uint32_t value, uint8_t* bytes) {
  bytes[0] = value & 0xFFU;
  bytes[1] = value >> 8U;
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

void unpack_to_planes(const UnpackPlan& plan, const uint8_t* source, size_t quads,
                      const PlanarRow& row) {
  for (size_t quad = 0; quad < quads; ++quad) {
    const Quad samples = read_at_depth(plan, source, quad);
    row.cb[quad] = samples[0];
    row.y[quad * 2] = samples[1];
    row.cr[quad] = samples[2];
    row.y[quad * 2 + 1] = samples[3];
  }
}

void unpack_to_420(const UnpackPlan& plan, const uint8_t* upper, const uint8_t* lower, size_t quads,
                   const Rows420& rows) {
  for (size_t quad = 0; quad < quads; ++quad) {
    const Quad above = read_at_depth(plan, upper, quad);
    const Quad below = read_at_depth(plan, lower, quad);
    for (size_t pixel = 0; pixel < 2; ++pixel) {
      rows.upper[quad * 2 + pixel] = above[pixel * 2 + 1];
      rows.lower[quad * 2 + pixel] = below[pixel * 2 + 1];
    }
    const uint8_t cb = (above[0] + below[0] + 1) / 2;
    const uint8_t cr = (above[2] + below[2] + 1) / 2;
    if (rows.cr == nullptr) {
      rows.cb[quad * 2] = cb;
      rows.cb[quad * 2 + 1] = cr;
    } else {
      rows.cb[quad] = cb;
      rows.cr[quad] = cr;
    }
  }
}

void unpack_v210(const uint8_t* in, size_t words32, uint8_t* out) {
  for (size_t sample = 0; sample < words32 * 3; ++sample) {
    store_16((load_32(in + sample / 3 * 4) >> (sample % 3 * 10)) & 0x3FFU, out + sample * 2);
  }
}

void unpack_raw10(const uint8_t* in, size_t groups, uint8_t* out) {
  for (size_t sample = 0; sample < groups * 4; ++sample) {
    const uint8_t* group = in + sample / 4 * 5;
    store_16(group[sample % 4] << 2 | ((group[4] >> (sample % 4 * 2)) & 3U), out + sample * 2);
  }
}

void reverse_words(const uint8_t* in, size_t bytes, int word_bytes, int group_bytes, uint8_t* out) {
  std::array<uint8_t, 8> group{};
  for (size_t start = 0; start + group_bytes <= bytes; start += group_bytes) {
    std::copy_n(in + start, group_bytes, group.begin());
    for (int word = 0; word < group_bytes; word += word_bytes) {
      std::copy_n(&group[group_bytes - word_bytes - word], word_bytes, out + start + word);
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
    if (((load_32(&bytes[index]) ^ value) & mask) != 0) {
      return index;
    }
  }
  return bytes.size();
}

}  // namespace bt656::reference
