// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/wires/fit.h"

#include <algorithm>

#include "decoder/signal/catalogue.h"

namespace bt656::check {
namespace {

constexpr ptrdiff_t kFurthestShift = 16;
constexpr int kMostClocksLate = 2;
constexpr size_t kMostGrids = 6;

bool has_preambles(std::span<const uint8_t> sample, const CodeGrid& grid,
                   const LoosePreamble& preamble, ptrdiff_t shift) {
  const size_t lines = std::min<size_t>(grid.lines.size(), 8);
  std::array<size_t, 2> found{};
  for (size_t line = 0; line < lines; ++line) {
    for (size_t slot = 0; slot < 2; ++slot) {
      const uint8_t* code = sample.data() + grid.lines[line] + slot * grid.gap + shift;
      found[slot] += preamble.distance(code) ? 1 : 0;
    }
    if (line == 3 && found[0] + found[1] == 0) {
      return false;
    }
  }
  return found[0] > 0 && found[1] > 0 && found[0] + found[1] >= lines * 3 / 4;
}

int most_code_bits(const Layout& layout) {
  return std::popcount(coded_wires(layout)) * clocks_in_code(layout);
}

struct Placement {
  const Reading* reading;
  ptrdiff_t shift;
};

// Those that could explain the most come first.
std::vector<Placement> place_readings(std::span<const uint8_t> sample, const CodeGrid& grid,
                                      const std::vector<Reading>& readings) {
  std::vector<Placement> placements;
  for (const Reading& reading : readings) {
    const auto quad = static_cast<size_t>(reading.layout.quad_bytes);
    if (grid.gap < reading.layout.code_bytes() ||
        (grid.gap % quad != 0 && (grid.period - grid.gap) % quad != 0)) {
      continue;
    }
    for (ptrdiff_t shift = -kFurthestShift; shift <= kFurthestShift; ++shift) {
      if (has_preambles(sample, grid, reading.preamble, shift)) {
        placements.push_back({&reading, shift});
      }
    }
  }
  std::stable_sort(placements.begin(), placements.end(), [](auto& one, auto& other) {
    return most_code_bits(one.reading->layout) > most_code_bits(other.reading->layout);
  });
  return placements;
}

void add_fits(std::span<const uint8_t> sample, uint64_t offset, const CodeGrid& grid,
              const std::vector<Reading>& readings, std::vector<Fit>& fits) {
  int bits_to_match = 0;
  for (const Placement& placement : place_readings(sample, grid, readings)) {
    const Reading& reading = *placement.reading;
    if (most_code_bits(reading.layout) < bits_to_match) {
      break;
    }
    Fit fit{.reading = &reading,
            .evidence = Evidence(sample, grid, reading.late.undo(reading.layout), placement.shift),
            .spans = {grid.gap, grid.period - grid.gap},
            .aligned = (offset + grid.lines[0] + placement.shift) % reading.layout.word_bytes == 0};
    fit.explanation = explain(fit.evidence, reading.late.clocks == 0);
    if (reading.late.clocks != 0) {
      fit.explanation.fault = reading.late;
    }
    bits_to_match = std::max(bits_to_match, fit.good() ? fit.code_bits() : 0);
    if (fit.explanation.codes_explained > 0 && (fit.good() || !fit.late())) {
      fits.push_back(std::move(fit));
    }
  }
}

}  // namespace

std::vector<Reading> readings_of(const std::vector<Layout>& layouts) {
  std::vector<Reading> readings;
  const auto add = [&](const Layout& layout, const WireFault& late) {
    const Layout view = late.undo(layout);
    if (view.span(view.code_quads()) <= BytePattern::kCapacity) {
      readings.push_back({layout, late, LoosePreamble(view)});
    }
  };
  for (Layout layout : layouts.empty() ? all_candidates() : layouts) {
    if (layout.codes == CodePlacement::kStrobes || (layouts.empty() && layout.reversed)) {
      continue;
    }
    add(layout, {});
    // The same bytes come from a 16-bit bus with its codes split, whose faults are on one lane.
    if (!layout.two_lanes && layout.name.starts_with("bt656") && has_whole_words(layout)) {
      layout.two_lanes = true;
      layout.word_bytes *= 2;
      add(layout, {});
    }
  }
  for (size_t index = 0, end = readings.size(); index < end; ++index) {
    const Layout layout = readings[index].layout;
    if (layout.two_lanes && layout.codes != CodePlacement::kLumaOnly && has_whole_words(layout) &&
        layout.word_bytes <= 4) {
      for (int clocks = 1; clocks <= kMostClocksLate; ++clocks) {
        for (const Lane lane : lanes_of(layout)) {
          add(layout, {WireFault::Type::kLate, lane_mask(layout, lane), 0, clocks});
        }
      }
    }
  }
  return readings;
}

std::vector<Fit> find_fits(std::span<const uint8_t> sample, uint64_t offset,
                           const std::vector<Reading>& readings) {
  std::vector<Fit> fits;
  // A late lane leaves the other one's codes whole, unless they are split over both.
  std::vector<LoosePreamble> preambles;
  for (const Reading& reading : readings) {
    const bool needed =
        reading.late.clocks == 0 || readings.size() < 32 ||
        (reading.layout.codes == CodePlacement::kSerial && reading.late.clocks == 1);
    if (needed && std::count(preambles.begin(), preambles.end(), reading.preamble) == 0) {
      preambles.push_back(reading.preamble);
    }
  }
  for (const size_t start : {size_t{0}, sample.size() / 2}) {
    size_t grids = 0;
    for (const LoosePreamble& preamble : preambles) {
      const std::optional<CodeGrid> grid = find_code_grid(sample, start, preamble);
      if (!grid) {
        continue;
      }
      const size_t before = fits.size();
      add_fits(sample, offset, *grid, readings, fits);
      if (std::any_of(fits.begin(), fits.end(), [](const Fit& fit) { return fit.good(); }) ||
          (fits.size() > before && ++grids == kMostGrids)) {
        return fits;
      }
    }
    if (!fits.empty() || sample.size() < (size_t{256} << 10)) {
      break;
    }
  }
  return fits;
}

}  // namespace bt656::check
