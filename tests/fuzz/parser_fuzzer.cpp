// SPDX-License-Identifier: LGPL-2.1-or-later
// Feeds the parser either raw bytes or a good raster with the input as a list of injuries.
#include <fuzzer/FuzzedDataProvider.h>

#include <cstdlib>

#include "decoder/signal/catalogue.h"
#include "tests/rasters/collector.h"

namespace {

using rasters::Bytes;

void require(bool condition) {
  if (!condition) {
    std::abort();
  }
}

// Mostly a few, since trying them all is slow under instrumentation.
std::vector<bt656::Layout> pick_layouts(FuzzedDataProvider& input) {
  const auto& all = bt656::all_candidates();
  if (input.ConsumeIntegralInRange(0, 63) == 63) {
    return all;
  }
  const auto first = input.ConsumeIntegralInRange<size_t>(0, all.size() - 3);
  return {all[first], all[first + 1], all[first + 2], rasters::layout("lvds-de")};
}

Bytes make_raster(FuzzedDataProvider& input, const std::vector<bt656::Layout>& layouts) {
  const int width = input.ConsumeIntegralInRange(1, 12) * 2 + (input.ConsumeBool() ? 14 : 0);
  const int height = input.ConsumeIntegralInRange(1, 8) * 2;
  // A few are long enough to be written while they arrive.
  const int blanking =
      input.ConsumeIntegralInRange(0, 15) == 15 ? 4000 : input.ConsumeIntegralInRange(4, 24) * 2;
  rasters::Stream stream(input.ConsumeBool() ? rasters::progressive(width, height, blanking)
                                             : rasters::interlaced(width, height, blanking),
                         "bt656", input.ConsumeIntegralInRange(1, 5));
  stream.layout = layouts[input.ConsumeIntegralInRange<size_t>(0, layouts.size() - 1)];
  stream.protection =
      input.ConsumeBool() ? bt656::Protection::kAbsent : bt656::Protection::kPresent;
  return stream.bytes();
}

void injure(Bytes& bytes, FuzzedDataProvider& input) {
  const auto offset = input.ConsumeIntegralInRange<size_t>(0, bytes.size() - 1);
  const auto size =
      input.ConsumeIntegralInRange<size_t>(0, std::min<size_t>(bytes.size() - 1 - offset, 40000));
  const auto begin = bytes.begin() + static_cast<ptrdiff_t>(offset);
  const auto end = begin + static_cast<ptrdiff_t>(size);
  switch (input.ConsumeIntegralInRange(0, 3)) {
    case 0:
      bytes.erase(begin, end);
      break;
    case 1: {
      const Bytes copy(begin, end);
      bytes.insert(begin, copy.begin(), copy.end());
      break;
    }
    case 2:
      std::fill(begin, end, input.ConsumeIntegral<uint8_t>());
      break;
    default:
      *begin ^= input.ConsumeIntegral<uint8_t>();
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  constexpr int kMostSteps = 4;
  FuzzedDataProvider input(data, size);
  const std::vector<bt656::Layout> layouts = pick_layouts(input);
  rasters::Collector collector({layouts});
  collector.wanted = static_cast<bt656::PixelFormat>(input.ConsumeIntegralInRange(0, 3));
  collector.takes_views = input.ConsumeBool();
  for (int step = 0; step < kMostSteps && input.remaining_bytes() > 0; ++step) {
    const auto piece = size_t{7} << input.ConsumeIntegralInRange(0, 12);
    const int kind = input.ConsumeIntegralInRange(0, 7);
    if (kind == 0) {
      collector.parser.mark_discontinuity();
    } else if (kind == 1) {
      collector.parser.restart(collector.parser.offset() + input.ConsumeIntegral<uint32_t>());
    } else if (kind == 2) {
      collector.push(input.ConsumeBytes<uint8_t>(input.ConsumeIntegral<uint16_t>()), piece);
    } else {
      Bytes bytes = make_raster(input, layouts);
      for (int injuries = input.ConsumeIntegralInRange(0, 6); injuries > 0; --injuries) {
        injure(bytes, input);
      }
      collector.push(bytes, piece);
    }
  }
  collector.finish();
  require(!collector.parser.explain_no_frames().empty());
  for (const rasters::Frame& frame : collector.frames) {
    require(frame.format.width() > 0 && frame.format.height > 0);
    require(frame.format.total_lines >= frame.format.height);
    for (const bt656::RowRange& rows : frame.report.lost_rows) {
      require(rows.first >= 0 && rows.first + rows.count <= frame.format.height);
    }
  }
  return 0;
}
