// SPDX-License-Identifier: LGPL-2.1-or-later
// The input describes a board, what the parser is told of it, and a few steps: raw bytes, or good
// frames through that board with a list of injuries.
#include <fmt/core.h>
#include <fuzzer/FuzzedDataProvider.h>

#include <cstdlib>
#include <stdexcept>

#include "decoder/signal/catalogue.h"
#include "decoder/wiring/wiring_properties.h"
#include "tests/fuzz/fuzzed_board.h"
#include "tests/rasters/collector.h"

namespace {

using fuzz::one_in;
using rasters::Bytes;

void require(bool condition) {
  if (!condition) {
    std::abort();
  }
}

// Mostly well formed.
std::string bit_list(FuzzedDataProvider& input, int bits) {
  if (one_in(8, input)) {
    return input.ConsumeRandomLengthString(24);
  }
  std::string text;
  while (bits > 0) {
    const int count = bits - input.ConsumeIntegralInRange(0, bits - 1);
    const int first = input.ConsumeIntegralInRange(0, 31) << (one_in(4, input) ? 2 : 0);
    text += fmt::format("{}{}", one_in(4, input) ? "~" : "", first);
    text += fmt::format("-{}@{},", first + count - 1,
                        one_in(4, input) ? input.ConsumeIntegralInRange(0, 8) : 0);
    bits -= count;
  }
  text.pop_back();
  return text;
}

bt656::WiringProperties typed_properties(FuzzedDataProvider& input) {
  bt656::WiringProperties properties = {.word_size = input.ConsumeIntegralInRange(0, 17)};
  const int bits = input.PickValueInArray({8, 10, 16, 20});
  properties.y_bits = bit_list(input, bits);
  properties.c_bits = input.ConsumeBool() ? bit_list(input, bits) : "";
  properties.packing = fuzz::pick_packing(input);
  properties.padding = input.ConsumeBool() ? input.ConsumeRandomLengthString(32)
                                           : bt656::padding_text(fuzz::pick_padding(input, 100));
  return properties;
}

bt656::ParserOptions pick_options(FuzzedDataProvider& input, fuzz::Board& board) {
  bt656::ParserOptions options;
  const int kind = input.ConsumeIntegralInRange(0, 7);
  if (kind == 7) {
    try {
      const bt656::WiringProperties properties = typed_properties(input);
      options.layouts = properties.layouts();
      if (!options.layouts.empty()) {
        board.send_as(options.layouts.front());
      }
      options.storage = properties.storage();
    } catch (const std::invalid_argument& error) {
      require(error.what()[0] != 0);
    }
  } else if (kind >= 5) {
    options.layouts = {board.layout(), rasters::layout("lvds-de")};
    options.storage = input.ConsumeBool() ? board.storage() : bt656::Storage{};
    options.infer = !one_in(4, input);
  }
  return options;
}

void injure(Bytes& bytes, FuzzedDataProvider& input) {
  const auto offset = input.ConsumeIntegralInRange<size_t>(0, bytes.size() - 1);
  const size_t most = input.ConsumeBool() ? 40000 : 40;
  const auto size =
      input.ConsumeIntegralInRange<size_t>(0, std::min(bytes.size() - 1 - offset, most));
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

// As the elements use it: the properties that are reported must be accepted.
class ReportingCollector : public rasters::Collector {
 public:
  using Collector::Collector;

  void on_reading(const bt656::Reading& reading) override {
    require(bt656::fault_warning(reading).empty() == reading.faults.empty());
    const bt656::WiringProperties properties =
        bt656::properties_for(reading.line.layout, reading.storage);
    require(properties.layouts().empty() == (properties.layout + properties.y_bits).empty());
    require(properties.storage().padding == reading.storage.padding);
  }
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  constexpr int kMostSteps = 4;
  FuzzedDataProvider input(data, size);
  fuzz::Board board(input);
  ReportingCollector collector(pick_options(input, board));
  collector.wanted = static_cast<bt656::PixelFormat>(input.ConsumeIntegralInRange(0, 3));
  collector.takes_views = input.ConsumeBool();
  for (int step = 0; step < kMostSteps && (step == 0 || input.remaining_bytes() > 0); ++step) {
    const auto piece = size_t{7} << (14 - input.ConsumeIntegralInRange(0, 14));
    switch (input.ConsumeIntegralInRange(0, 11)) {
      case 11:
        collector.parser.mark_discontinuity(input.ConsumeBool() ? input.ConsumeIntegral<uint16_t>()
                                                                : 0);
        break;
      case 10:
        collector.parser.restart(input.ConsumeIntegral<uint32_t>());
        break;
      case 9:
        collector.push(input.ConsumeBytes<uint8_t>(input.ConsumeIntegral<uint8_t>()), piece);
        break;
      case 8:
        collector.parser.set_suspect(input.ConsumeBool());
        break;
      case 7:
        board = fuzz::Board(input);
        [[fallthrough]];
      default:
        Bytes bytes = board.capture(input);
        for (int injuries = input.ConsumeIntegralInRange(0, 9) - 4; injuries > 0; --injuries) {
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
