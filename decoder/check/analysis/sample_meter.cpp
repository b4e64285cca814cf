// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/analysis/sample_meter.h"

#include <algorithm>

namespace bt656::check {
namespace {

constexpr size_t kRunsKept = 2048;
constexpr size_t kRunClocks = 32;
constexpr int kReservedAtEachEnd = 4;

// 3FC to 3FF and 000 to 003 become 0 to 7.
int16_t distance_from_reserved(uint16_t sample) {
  return static_cast<int16_t>((sample + kReservedAtEachEnd) & 0x3FF);
}

bool is_reserved(uint16_t sample) {
  return distance_from_reserved(sample) < 2 * kReservedAtEachEnd;
}

// Returns whether a sample is reserved. Blocks of a fixed size let the compiler use vectors.
bool scan_samples(PlanarRow samples, uint16_t& any, uint16_t& all) {
  constexpr size_t kBlock = 64;
  int16_t nearest = INT16_MAX;
  const auto scan = [&](const uint16_t* first, size_t count) {
    uint16_t block_any = any;
    uint16_t block_all = all;
    int16_t block_nearest = nearest;
    for (size_t index = 0; index < count; ++index) {
      const int16_t distance = distance_from_reserved(first[index]);
      block_any |= first[index];
      block_all &= first[index];
      block_nearest = distance < block_nearest ? distance : block_nearest;
    }
    any = block_any;
    all = block_all;
    nearest = block_nearest;
  };
  const size_t whole = samples.size() / kBlock * kBlock;
  scan(samples.data(), whole);
  scan(samples.data() + whole, samples.size() - whole);
  return nearest < 2 * kReservedAtEachEnd;
}

}  // namespace

Picture as_picture(PlanarRow row) {
  const size_t width = row.size() / 2;
  auto* const bytes = reinterpret_cast<uint8_t*>(const_cast<uint16_t*>(row.data()));
  return {PixelFormat::kI422_10le,
          static_cast<int>(width),
          1,
          {bytes, bytes + 2 * width, bytes + 3 * width}};
}

size_t byte_of_sample(const LineFormat& format, size_t index) {
  const auto width = static_cast<size_t>(format.width());
  return (index < width ? index / 2 : (index - width) % (width / 2)) * format.layout.quad_bytes;
}

SampleMeter::SampleMeter(const LineFormat& format)
    : format_(format),
      converter_(format.layout, PixelFormat::kI422_10le),
      row_(2 * static_cast<size_t>(format.width())) {
  converter_.set_source_stride(format.line_bytes);
}

SampleMeter::Row SampleMeter::add_row(const uint8_t* pixels) {
  const size_t width = row_.size() / 2;
  converter_.convert(pixels, as_picture(row_), 0);
  Row row{.samples = row_, .ancillary = starts_with_ancillary_flag()};
  if (row.ancillary) {
    return row;
  }
  bool reserved = false;
  for (size_t lane = 0; lane < levels_.size(); ++lane) {
    reserved |= scan_samples(row.samples.subspan(lane * width, width), levels_[lane].any,
                             levels_[lane].all);
  }
  // Without codes, no value has to be kept free for them.
  if (reserved && format_.layout.codes != CodePlacement::kStrobes) {
    count_reserved(row);
  }
  if (rows_++ % rows_per_run_ == 0) {
    keep_run(pixels);
  }
  return row;
}

// Sources that end V early, as BT.656-3 has it, send their packets in lines with V=0.
bool SampleMeter::starts_with_ancillary_flag() const {
  const size_t width = row_.size() / 2;
  const auto is_flag = [&](size_t first, size_t second, size_t third) {
    return row_[first] < kReservedAtEachEnd && row_[second] >= 0x3FC && row_[third] >= 0x3FC;
  };
  const size_t cb = width;
  const size_t cr = width + width / 2;
  return width >= 4 && (is_flag(cb, 0, cr) || is_flag(0, 1, 2) || is_flag(cb, cr, cb + 1));
}

void SampleMeter::count_reserved(Row& row) const {
  row.first_reserved = SIZE_MAX;
  for (size_t index = 0; index < row_.size(); ++index) {
    if (is_reserved(row_[index])) {
      ++row.reserved;
      row.first_reserved = std::min(row.first_reserved, byte_of_sample(format_, index));
    }
  }
}

// Whenever there are too many, every other one goes, so that they stay evenly spread.
void SampleMeter::keep_run(const uint8_t* pixels) {
  const Layout& layout = format_.layout;
  const size_t quads = kRunClocks / clocks_in_quad(layout);
  const size_t row_quads = row_.size() / 4;
  if (row_quads < quads) {
    return;
  }
  const uint64_t scattered = rows_ * 0x9E3779B97F4A7C15 >> 32;
  const size_t first = scattered % (row_quads - quads + 1);
  for (size_t quad = first; quad < first + quads; ++quad) {
    const BusWords words = to_words(layout, layout.read(pixels + quad * layout.quad_bytes));
    runs_.insert(runs_.end(), words.begin(), words.begin() + clocks_in_quad(layout));
  }
  if (runs_.size() == kRunsKept * kRunClocks) {
    for (size_t run = 1; run < kRunsKept / 2; ++run) {
      std::copy_n(&runs_[2 * run * kRunClocks], kRunClocks, &runs_[run * kRunClocks]);
    }
    runs_.resize(runs_.size() / 2);
    rows_per_run_ *= 2;
  }
}

BusWord SampleMeter::changing() const {
  const int spare = 10 - format_.layout.depth;
  const Levels& luma = levels_[0];
  const Levels& chroma = levels_[1];
  if (!format_.layout.two_lanes) {
    return ((luma.any | chroma.any) & ~(luma.all & chroma.all)) >> spare;
  }
  return (luma.any & ~luma.all) >> spare | (chroma.any & ~chroma.all) >> spare << kLaneShift;
}

std::vector<WireActivity> SampleMeter::activity() const {
  if (runs_.empty()) {
    return {};
  }
  std::vector<WireActivity> list;
  const auto words = static_cast<double>(runs_.size());
  for (const DataLine wire : lines_in(bus_mask(format_.layout))) {
    const BusWord mask = BusWord{1} << bus_bit(wire);
    double high = 0;
    double toggles = 0;
    for (size_t index = 0; index < runs_.size(); ++index) {
      high += (runs_[index] & mask) != 0 ? 1 : 0;
      toggles += index % kRunClocks != 0 && ((runs_[index] ^ runs_[index - 1]) & mask) != 0 ? 1 : 0;
    }
    list.push_back(
        {wire, (changing() & mask) != 0, high / words, toggles / (words - words / kRunClocks)});
  }
  return list;
}

}  // namespace bt656::check
