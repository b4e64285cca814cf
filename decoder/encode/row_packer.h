// SPDX-License-Identifier: LGPL-2.1-or-later
// Turns a picture's row into a line's bytes, in any layout.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "decoder/picture/picture.h"
#include "decoder/signal/layout.h"

namespace bt656 {

// The values that are reserved for codes become the nearest legal ones.
class RowPacker {
 public:
  // Throws std::invalid_argument for 4:2:0.
  RowPacker(const Layout& layout, PixelFormat format);

  // Writes picture.width / 2 quads. LVDS words get DE set, and every other spare bit is 0.
  void pack(const Picture& picture, int row, uint8_t* bytes) const;

  [[nodiscard]] PixelFormat format() const { return format_; }

 private:
  static constexpr size_t kLevels = 1024;
  // For each of a quad's samples and each of its levels, what it adds to eight of the quad's bytes.
  using Table = std::array<std::array<uint64_t, kLevels>, 4>;

  template <typename ReadQuad>
  void pack_quads(size_t quads, ReadQuad read, uint8_t* bytes) const;

  PixelFormat format_;
  size_t quad_bytes_;
  std::vector<Table> tables_;
};

}  // namespace bt656
