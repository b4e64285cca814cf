// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/sync/code_reader.h"

#include <algorithm>
#include <vector>

#include "decoder/kernels/unpack.h"

namespace bt656 {

WordPattern::WordPattern(const BytePattern& pattern) : words_((pattern.size + 7) / 8) {
  std::memcpy(mask_.data(), pattern.mask.data(), sizeof mask_);
  std::memcpy(value_.data(), pattern.value.data(), sizeof value_);
}

CodeReader::CodeReader(const LineFormat& format)
    : layout_(format.layout),
      reversed_(layout_.with_reversed_bits()),
      protection_(format.protection),
      preamble_(preamble_pattern(layout_)) {
  for (size_t index = 0; index < exact_.size(); ++index) {
    const CodeFlags flags = {(index & 4U) != 0, (index & 2U) != 0, (index & 1U) != 0};
    exact_[index] =
        WordPattern(code_pattern(layout_, encode_xy(flags, protection_) | layout_.channel));
  }
}

Code CodeReader::read(const uint8_t* bytes) const {
  return preamble_.matches(bytes) ? read_xy(layout_, bytes, protection_) : Code{};
}

bool CodeReader::fits(const Code& code, const uint8_t* bytes, bool eav) const {
  if (code.state != CodeState::kUncorrectable) {
    return code.present() && code.flags.eav == eav;
  }
  // A word that is right by the other rule, or backwards, may be the start of another signal.
  const Protection other =
      protection_ == Protection::kPresent ? Protection::kAbsent : Protection::kPresent;
  return read_xy(layout_, bytes, other).state != CodeState::kExact &&
         read_xy(reversed_, bytes, protection_).state != CodeState::kExact;
}

bool has_blank_chroma(const Layout& layout, const uint8_t* code) {
  const int shift = layout.depth - 8;
  return layout.read(code)[0] >> shift == 0x80 &&
         layout.read(code + layout.quad_bytes)[2] >> shift == 0x80;
}

int count_reserved(const LineFormat& format, const uint8_t* pixels) {
  std::vector<uint8_t> row(static_cast<size_t>(format.width()) * 2);
  unpack_to_bytes(UnpackPlan(format.layout, kUyvyOrder, 8), pixels, row.size() / 4, row.data());
  return static_cast<int>(std::count_if(
      row.begin(), row.end(), [](uint8_t sample) { return sample == 0 || sample == 0xFF; }));
}

}  // namespace bt656
