// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/accounts/pattern_proof.h"

#include <algorithm>
#include <cstring>

#include "decoder/picture/pattern.h"

namespace bt656 {
namespace {

constexpr int kNumberQuads = kPatternNumberPixels / 2;
constexpr int kFewestRandomQuads = 24;
constexpr int kMostRandomQuads = 96;
constexpr size_t kComparedRows = 6;

class PatternRow {
 public:
  PatternRow(int quads, int depth)
      : memory_(PixelFormat::kI422_10le, quads * 2, 1), depth_(depth) {}

  void write(uint32_t frame, int row) {
    write_pattern_row(frame, row, depth_, memory_.picture(), 0);
  }

  [[nodiscard]] bool level(int sample, int bit, int quad) {
    const int plane = sample % 2 == 1 ? 0 : 1 + sample / 2;
    const int index = plane == 0 ? quad * 2 + sample / 2 : quad;
    uint16_t value = 0;
    std::memcpy(&value, memory_.picture().row(plane, 0) + index * sizeof value, sizeof value);
    return (value >> (bit + 10 - depth_) & 1U) != 0;
  }

 private:
  OwnedPicture memory_;
  int depth_;
};

class PatternMatcher {
 public:
  PatternMatcher(const BusEvidence& evidence, int quads)
      : form_(evidence.form()),
        code_quads_(is_serial(form_.codes) ? 1 : 2),
        quads_(quads),
        row_(quads, form_.depth) {}

  // Finds the pattern's row that follows this SAV, by one wire.
  bool find_row(const uint8_t* mark, int sample, const Wire& top) {
    const int bit = form_.depth - 1;
    uint32_t frame = 0;
    for (int quad = 0; quad < kNumberQuads - 8; ++quad) {
      frame = frame << 1 | (seen(mark, top, quad) ? 1 : 0);
    }
    row_.write(frame, 0);
    if (errors(mark, sample, bit, top, 0, kNumberQuads, 0) != 0) {
      return false;
    }
    const int allowed = (quads_ - kNumberQuads) / 32;
    for (int row = 0; row < kMaxHeight; ++row) {
      row_.write(frame, row);
      if (errors(mark, sample, bit, top, kNumberQuads, quads_, allowed) <= allowed) {
        return true;
      }
    }
    return false;
  }

  // Stops counting once there are more than `allowed`.
  int errors(const uint8_t* mark, int sample, int bit, const Wire& wire, int first, int end,
             int allowed) {
    int count = 0;
    for (int quad = first; quad < end && count <= allowed; ++quad) {
      count += seen(mark, wire, quad) != row_.level(sample, bit, quad) ? 1 : 0;
    }
    return count;
  }

 private:
  [[nodiscard]] bool seen(const uint8_t* mark, const Wire& wire, int quad) const {
    const uint8_t* bytes = mark + static_cast<ptrdiff_t>(code_quads_ + quad) * form_.quad_bytes;
    return PictureSample::level_at(bytes, wire.address) != wire.inverted;
  }

  BusForm form_;
  int code_quads_;
  int quads_;
  PatternRow row_;
};

}  // namespace

bool restrict_to_pattern(BusEvidence& evidence, const Wires& wires) {
  const BusForm& form = evidence.form();
  const std::vector<const uint8_t*>& marks = evidence.picture().rows();
  const int quads =
      std::min(static_cast<int>(evidence.picture().quads()) + 4, kNumberQuads + kMostRandomQuads);
  if (quads < kNumberQuads + kFewestRandomQuads) {
    return false;
  }
  PatternMatcher matcher(evidence, quads);
  const int key = wires[3][form.depth - 1].unreliable ? 2 : 3;
  const int allowed = (quads - kNumberQuads) / 8;
  std::array<std::array<std::map<int, int>, 10>, 4> matches;
  int rows = 0;
  for (const uint8_t* mark : std::span(marks).first(std::min(marks.size(), kComparedRows))) {
    if (!matcher.find_row(mark, key, wires[key][form.depth - 1])) {
      continue;
    }
    ++rows;
    for (int address = evidence.fold().first_address(); address < evidence.fold().end_address();
         ++address) {
      for (int sample = 0; sample < 4 && evidence.picture().toggles(address); ++sample) {
        for (int bit = 0; bit < form.depth; ++bit) {
          const std::optional<Wire> wire = evidence.fit(sample, bit, address);
          if (wire &&
              matcher.errors(mark, sample, bit, *wire, kNumberQuads, quads, allowed) <= allowed) {
            ++matches[sample][bit][address];
          }
        }
      }
    }
  }
  for (int sample = 0; sample < 4; ++sample) {
    for (int bit = 0; bit < form.depth; ++bit) {
      std::set<int> addresses;
      for (const auto& [address, count] : matches[sample][bit]) {
        if (count * 2 > rows) {
          addresses.insert(address);
        }
      }
      evidence.restrict_to(sample, bit, std::move(addresses));
    }
  }
  return rows > 0;
}

}  // namespace bt656
