// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/encode/row_packer.h"

#include <algorithm>
#include <cstring>
#include <stdexcept>

namespace bt656 {
namespace {

constexpr size_t kChunkBytes = sizeof(uint64_t);

uint16_t legal_level(unsigned level, int source_depth, int depth) {
  const unsigned ten_bits = std::clamp(level << (10 - source_depth), 0x004U, 0x3FBU);
  const unsigned precise = source_depth == 8 ? ten_bits & ~3U : ten_bits;
  return static_cast<uint16_t>(precise >> (10 - depth));
}

unsigned ten_bit_sample(const uint8_t* row, size_t index) {
  uint16_t sample = 0;
  std::memcpy(&sample, row + index * sizeof sample, sizeof sample);
  return sample & 0x3FFU;
}

}  // namespace

RowPacker::RowPacker(const Layout& layout, PixelFormat format)
    : format_(format),
      quad_bytes_(layout.quad_bytes),
      tables_((quad_bytes_ + kChunkBytes - 1) / kChunkBytes) {
  if (is_420(format)) {
    throw std::invalid_argument("the encoder needs a 4:2:2 picture");
  }
  const int source_depth = format == PixelFormat::kI422_10le ? 10 : 8;
  std::vector<uint8_t> bytes((tables_.size() + 1) * kChunkBytes);
  for (int word = 0; layout.lvds && word < 2; ++word) {
    bytes[word * kLvdsWordBytes + kLvdsDataEnableBit / 8] = 1U << (kLvdsDataEnableBit % 8);
  }
  for (size_t sample = 0; sample < 4; ++sample) {
    for (unsigned level = 0; level < 1U << source_depth; ++level) {
      Quad alone{};
      alone[sample] = legal_level(level, source_depth, layout.depth);
      layout.write(alone, bytes.data());
      for (size_t chunk = 0; chunk < tables_.size(); ++chunk) {
        std::memcpy(&tables_[chunk][sample][level], &bytes[chunk * kChunkBytes], kChunkBytes);
      }
    }
  }
}

template <typename ReadQuad>
void RowPacker::pack_quads(size_t quads, ReadQuad read, uint8_t* bytes) const {
  const size_t stride = quad_bytes_;
  const auto look_up = [read](const Table& table, size_t quad) {
    const std::array<unsigned, 4> levels = read(quad);
    return table[0][levels[0]] | table[1][levels[1]] | table[2][levels[2]] | table[3][levels[3]];
  };
  size_t quad = 0;
  // A whole store may run into the next quad, which is written later. The last has none after it.
  for (const Table* only = tables_.size() == 1 ? tables_.data() : nullptr;
       only != nullptr && quad + 1 < quads; ++quad) {
    const uint64_t word = look_up(*only, quad);
    std::memcpy(bytes + quad * stride, &word, kChunkBytes);
  }
  for (; quad < quads; ++quad) {
    for (size_t done = 0; done < stride; done += kChunkBytes) {
      const uint64_t word = look_up(tables_[done / kChunkBytes], quad);
      std::memcpy(bytes + quad * stride + done, &word, std::min(kChunkBytes, stride - done));
    }
  }
}

void RowPacker::pack(const Picture& picture, int row, uint8_t* bytes) const {
  using Levels = std::array<unsigned, 4>;
  const auto quads = static_cast<size_t>(picture.width / 2);
  const uint8_t* first = picture.row(0, row);
  if (format_ == PixelFormat::kI422_10le) {
    const auto read = [first, cb = picture.row(1, row), cr = picture.row(2, row)](size_t quad) {
      return Levels{ten_bit_sample(cb, quad), ten_bit_sample(first, quad * 2),
                    ten_bit_sample(cr, quad), ten_bit_sample(first, quad * 2 + 1)};
    };
    pack_quads(quads, read, bytes);
    return;
  }
  const size_t luma = format_ == PixelFormat::kUyvy ? 1 : 0;
  const auto read = [y = first + luma, c = first + 1 - luma](size_t quad) {
    return Levels{c[quad * 4], y[quad * 4], c[quad * 4 + 2], y[quad * 4 + 2]};
  };
  pack_quads(quads, read, bytes);
}

}  // namespace bt656
