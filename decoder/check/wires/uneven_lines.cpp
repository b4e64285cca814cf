// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/wires/uneven_lines.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "decoder/kernels/search.h"

namespace bt656::check {
namespace {

constexpr size_t kMostEavs = 256;

std::vector<size_t> eavs_after_savs(std::span<const uint8_t> sample, const Layout& layout) {
  const BytePattern preamble = preamble_pattern(layout);
  std::vector<size_t> eavs;
  bool after_sav = false;
  for (size_t offset = find_pattern(sample, preamble);
       offset < sample.size() && eavs.size() < kMostEavs;
       offset += 1 + find_pattern(sample.subspan(offset + 1), preamble)) {
    const Code code = read_xy(layout, sample.data() + offset, Protection::kPresent);
    if (code.state == CodeState::kExact) {
      if (code.flags.eav && after_sav) {
        eavs.push_back(offset);
      }
      after_sav = !code.flags.eav;
    }
  }
  return eavs;
}

}  // namespace

std::optional<Finding> find_uneven_lines(std::span<const uint8_t> sample, uint64_t offset,
                                         const Layout& layout) {
  constexpr size_t kFewestLines = 6;
  constexpr size_t kLongestSearch = size_t{1} << 20;
  const std::vector<size_t> eavs =
      eavs_after_savs(sample.first(std::min(sample.size(), kLongestSearch)), layout);
  std::vector<size_t> lengths;
  for (size_t index = 1; index < eavs.size(); ++index) {
    lengths.push_back(eavs[index] - eavs[index - 1]);
  }
  if (lengths.size() < kFewestLines) {
    return std::nullopt;
  }
  const size_t seen = lengths.size();
  std::sort(lengths.begin(), lengths.end());
  const size_t median = lengths[seen / 2];
  std::erase_if(lengths,
                [&](size_t length) { return length * 8 < median * 7 || length * 8 > median * 9; });
  const auto usual = static_cast<size_t>(std::count(lengths.begin(), lengths.end(), median));
  if (lengths.size() * 4 < seen * 3 || usual * 2 > lengths.size()) {
    return std::nullopt;
  }
  return Finding{
      .kind = Kind::kLineLength,
      .cause = "uneven-lines",
      .message = fmt::format(
          "Samples are dropped or doubled in most lines: the codes are whole, but {} lines measure "
          "from {} to {} bytes. Check the pixel clock for ringing, and the FIFO for overflow.",
          lengths.size(), lengths.front(), lengths.back()),
      .count = lengths.size() - usual,
      .places = {{offset + eavs[0]}},
      .root_cause = true};
}

}  // namespace bt656::check
