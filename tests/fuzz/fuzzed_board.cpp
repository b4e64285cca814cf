// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/fuzz/fuzzed_board.h"

#include <algorithm>

#include "decoder/signal/catalogue.h"

namespace fuzz {
namespace {

constexpr int kBitsOfPair = 7;

rasters::Stream pick_stream(FuzzedDataProvider& input) {
  const bool tiny = one_in(8, input);
  const int width = (tiny ? 2 : 32) + input.ConsumeIntegralInRange(0, 32) * 2;
  const int height = (tiny ? 2 : 12) + input.ConsumeIntegralInRange(0, 8) * 2;
  // A few are long enough to be written while they arrive, and to outlast a sample.
  const int blanking =
      one_in(32, input) ? 2000 : (tiny ? 8 : 24) + input.ConsumeIntegralInRange(0, 20) * 2;
  rasters::Stream stream(input.ConsumeBool() ? rasters::interlaced(width, height, blanking)
                                             : rasters::progressive(width, height, blanking),
                         input.PickValueInArray({"bt1120-cy", "bt656", "lvds", "lvds-ycodes",
                                                 "bt1120-cy-10le", "bt656-10le"}),
                         1);
  if (one_in(3, input)) {
    const auto& all = bt656::all_candidates();
    stream.layout = all[input.ConsumeIntegralInRange<size_t>(0, all.size() - 1)];
  }
  stream.protection = one_in(6, input) ? bt656::Protection::kAbsent : bt656::Protection::kPresent;
  stream.random_undefined_bits = one_in(8, input);
  return stream;
}

}  // namespace

bool one_in(int count, FuzzedDataProvider& input) {
  return input.ConsumeIntegralInRange(1, count) == count;
}

bt656::Packing pick_packing(FuzzedDataProvider& input) {
  return static_cast<bt656::Packing>(
      one_in(3, input) ? input.ConsumeIntegralInRange<size_t>(1, bt656::kPackings.size() - 1) : 0);
}

bt656::Padding pick_padding(FuzzedDataProvider& input, uint64_t unit) {
  const uint64_t payload = input.ConsumeBool() ? unit : input.ConsumeIntegralInRange(16, 4096);
  const uint64_t size = input.ConsumeIntegralInRange(1, one_in(8, input) ? 256 : 16);
  return {size, payload + size, input.ConsumeIntegralInRange<uint64_t>(0, payload + size - 1)};
}

Board::Board(FuzzedDataProvider& input) : stream_(pick_stream(input)) {
  const int bus_bytes = layout().word_bytes;
  if (!one_in(3, input)) {
    const int bytes = one_in(3, input) ? input.ConsumeIntegralInRange(1, 8) : bus_bytes;
    wires_.resize(bytes * 8);
    for (int bit = 0; bit < std::min(bytes, bus_bytes) * 8; ++bit) {
      wires_[bit].source = bit;
    }
    for (int faults = input.ConsumeIntegralInRange(0, 3); faults > 0; --faults) {
      add_fault(input);
    }
    copies_ = one_in(8, input) ? input.ConsumeIntegralInRange(2, 3) : 1;
  }
  storage_.packing = pick_packing(input);
  if (one_in(3, input)) {
    const size_t line =
        stream_.line_bytes() * (wires_.empty() ? bus_bytes : wires_.size() / 8) / bus_bytes;
    storage_.padding =
        pick_padding(input, line * (one_in(3, input) ? stream_.raster.total_lines : 1));
  }
  packer_ = bt656::Packer(storage_);
}

// Each is done to a run of wires: a line, a pair, a lane or all.
void Board::add_fault(FuzzedDataProvider& input) {
  const int bits = static_cast<int>(wires_.size());
  const int count = std::min(input.PickValueInArray({1, kBitsOfPair, 8, 10, 28, 64}), bits);
  const auto pick_run = [&] {
    return wires_.begin() + input.ConsumeIntegralInRange(0, bits / count - 1) * count;
  };
  const auto first = pick_run();
  const auto end = first + count;
  const auto other = pick_run();
  const int amount = input.ConsumeIntegralInRange(1, kBitsOfPair - 1);
  switch (input.ConsumeIntegralInRange(0, 8)) {
    case 0:
      std::for_each(first, end, [](Wire& wire) { wire.inverted = !wire.inverted; });
      break;
    case 1:
      std::for_each(first, end, [&](Wire& wire) { wire.delay += (amount + 2) / 3; });
      break;
    case 2:
      std::fill(first, end, Wire{.inverted = amount % 2 == 0});
      break;
    case 3:
      std::reverse(first, end);
      break;
    case 4:
      std::shuffle(first, end, std::minstd_rand(input.ConsumeIntegral<uint8_t>()));
      break;
    case 5:
      for (int bit = 0; bit < count; ++bit) {
        std::swap(first[bit], other[bit]);
      }
      break;
    case 6:
      for (int bit = 0; bit < count; ++bit) {
        first[bit] = other[bit];
      }
      break;
    case 7:
      std::rotate(wires_.begin(), first, wires_.end());
      break;
    default:  // A bit slip.
      for (auto pair = first; end - pair >= kBitsOfPair; pair += kBitsOfPair) {
        std::for_each(pair, pair + amount, [](Wire& wire) { ++wire.delay; });
        std::rotate(pair, pair + amount, pair + kBitsOfPair);
      }
  }
}

void Board::send_as(const bt656::Layout& layout) {
  shaper_.emplace(layout);
  stream_.layout = shaper_->plain_layout();
}

void Board::blacken(rasters::Bytes& bus) const {
  for (int frame = 0; frame < stream_.frames; ++frame) {
    for (int line = 1; line <= stream_.raster.total_lines; ++line) {
      for (size_t at = stream_.pixel_offset(frame, line); at < stream_.eav_offset(frame, line + 1);
           at += layout().quad_bytes) {
        layout().write(layout().blanking(), &bus[at]);
      }
    }
  }
}

rasters::Bytes Board::through_wires(const rasters::Bytes& bus) const {
  const size_t bus_bytes = layout().word_bytes;
  rasters::Bytes captured;
  for (size_t at = 0; at + bus_bytes <= bus.size(); at += bus_bytes) {
    uint64_t word = 0;
    for (size_t bit = 0; bit < wires_.size(); ++bit) {
      const Wire& wire = wires_[bit];
      const size_t from = at - std::min(at, wire.delay * bus_bytes);
      const bool level =
          wire.source >= 0 && (bus[from + wire.source / 8] >> wire.source % 8 & 1) != 0;
      word |= uint64_t{level != wire.inverted} << bit;
    }
    for (size_t bit = 0; bit < wires_.size() * copies_; bit += 8) {
      captured.push_back(static_cast<uint8_t>(word >> bit % wires_.size()));
    }
  }
  return captured;
}

rasters::Bytes Board::capture(FuzzedDataProvider& input) {
  constexpr size_t kMostBytes = 1 << 19;
  const int frames = one_in(32, input) ? 40 : 4 - input.ConsumeIntegralInRange(0, 3);
  stream_.frames = std::clamp(static_cast<int>(kMostBytes / stream_.frame_bytes()), 1, frames);
  rasters::Bytes bus = stream_.bytes();
  if (one_in(6, input)) {
    blacken(bus);
  }
  stream_.first_frame += stream_.frames;
  if (shaper_) {
    shaper_->shape(bus);
  } else if (!wires_.empty()) {
    bus = through_wires(bus);
  }
  const std::span<const uint8_t> stored = packer_.push(bus);
  return {stored.begin(), stored.end()};
}

}  // namespace fuzz
