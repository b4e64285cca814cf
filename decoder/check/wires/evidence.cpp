// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/wires/evidence.h"

#include <algorithm>
#include <cstdlib>
#include <map>

namespace bt656::check {
namespace {

constexpr size_t kMostRuns = 128;

std::optional<BusWords> usual_quad(const std::map<BusWords, size_t>& counts, size_t lines) {
  for (const auto& entry : counts) {
    if (entry.second * 4 >= lines * 3) {
      return entry.first;
    }
  }
  return std::nullopt;
}

}  // namespace

size_t count_different(std::vector<BusWord> words) {
  std::sort(words.begin(), words.end());
  return std::unique(words.begin(), words.end()) - words.begin();
}

size_t run_bytes(const Layout& layout) {
  return kRunClocks / clocks_in_quad(layout) * layout.quad_bytes;
}

void read_run(const Layout& layout, const uint8_t* bytes, std::vector<BusWord>& words) {
  for (size_t offset = 0; offset < run_bytes(layout); offset += layout.quad_bytes) {
    const BusWords quad = to_words(layout, layout.read(bytes + offset));
    words.insert(words.end(), quad.begin(), quad.begin() + clocks_in_quad(layout));
  }
}

Evidence::Evidence(std::span<const uint8_t> sample, const CodeGrid& grid, const Layout& read_as,
                   ptrdiff_t shift)
    : layout(read_as) {
  const auto quad_at = [&](size_t offset) {
    return to_words(layout, layout.read(sample.data() + offset));
  };
  const size_t lines_per_run = grid.lines.size() / kMostRuns + 1;
  const std::array<size_t, 2> spans = {grid.gap, grid.period - grid.gap};
  std::array<std::map<BusWords, size_t>, 2> lead_ins;
  for (size_t line = 0; line < grid.lines.size(); ++line) {
    for (size_t slot = 0; slot < 2; ++slot) {
      const size_t offset = grid.lines[line] + slot * grid.gap + shift;
      const size_t end = offset + layout.code_bytes();
      const BusWords before = quad_at(offset - layout.quad_bytes);
      codes.push_back({offset, read_code_words(layout, sample.data() + offset),
                       before[clocks_in_quad(layout) - 1], quad_at(end)[0]});
      ++lead_ins[slot][before];

      const size_t room = (spans[slot] - std::min(spans[slot], layout.code_bytes()));
      const size_t places = room / run_bytes(layout);
      if (line % lines_per_run == 0 && places > 0 &&
          end + room + CodeGrid::kMargin <= sample.size()) {
        const size_t place = line / lines_per_run * 37 % places;
        read_run(layout, sample.data() + end + place * run_bytes(layout), runs[slot]);
      }
    }
  }
  for (size_t slot = 0; slot < 2; ++slot) {
    lead_in[slot] = usual_quad(lead_ins[slot], grid.lines.size());
    all_words.insert(all_words.end(), runs[slot].begin(), runs[slot].end());
  }
  for (const SeenCode& code : codes) {
    all_words.insert(all_words.end(), code.words.begin(),
                     code.words.begin() + clocks_in_code(layout));
    all_words.insert(all_words.end(), {code.before, code.after});
  }
  changing = changing_wires(all_words);
}

double roughness(std::span<const BusWord> runs, const Layout& layout, const WireFault& exchange) {
  const auto step = static_cast<size_t>(clocks_in_quad(layout));
  int64_t sum = 0;
  for (size_t index = 0; index < runs.size(); ++index) {
    if (index % kRunClocks >= step) {
      const BusWord word = exchange.apply(runs[index], layout.depth);
      const BusWord neighbour = exchange.apply(runs[index - step], layout.depth);
      sum += std::abs(lane_value(word, Lane::kY) - lane_value(neighbour, Lane::kY)) +
             std::abs(lane_value(word, Lane::kC) - lane_value(neighbour, Lane::kC));
    }
  }
  return static_cast<double>(sum);
}

}  // namespace bt656::check
