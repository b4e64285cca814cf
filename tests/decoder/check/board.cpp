// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/decoder/check/board.h"

#include <fmt/format.h>

#include <cmath>
#include <deque>

#include "decoder/check/report/reports.h"
#include "decoder/encode/encoder.h"

namespace bt656::check {
namespace {

int level_of(DataLine wire, uint16_t y, uint16_t c) {
  return (wire.lane == Lane::kY ? y : c) >> wire.bit & 1;
}

void drive(DataLine wire, int level, uint16_t& y, uint16_t& c) {
  uint16_t& lane = wire.lane == Lane::kY ? y : c;
  lane = (lane & ~(1 << wire.bit)) | level << wire.bit;
}

}  // namespace

Quad smooth_scene(int x, int line) {
  const auto wave = [&](double at, double down, double height) {
    return static_cast<uint16_t>(512 + height * std::sin(at / 41 + line * down));
  };
  return {wave(x, 0.31, 330), wave(x, 0.17, 420), wave(x + 90, 0.23, 330), wave(x + 1, 0.17, 420)};
}

Quad colour_bars(int x, int /*line*/) {
  constexpr std::array<std::array<uint16_t, 3>, 8> kBars = {{{721, 512, 512},
                                                             {674, 176, 543},
                                                             {581, 589, 176},
                                                             {534, 253, 207},
                                                             {251, 771, 817},
                                                             {204, 435, 848},
                                                             {111, 848, 481},
                                                             {64, 512, 512}}};
  const auto& bar = kBars[x / 16 % 8];
  return {bar[1], bar[0], bar[2], bar[0]};
}

Scene flat_scene(int luma, int cb, int cr) {
  const auto wide = [](int value) { return static_cast<uint16_t>(value * 4); };
  return [=](int, int) { return Quad{wide(cb), wide(luma), wide(cr), wide(luma)}; };
}

Signal::Signal(std::string_view layout_name, const Standard& raster, int frames)
    : Signal(rasters::Stream(raster, layout_name, frames)) {}

Signal::Signal(const rasters::Stream& source) : stream(source), bytes(stream.bytes()) {}

Signal& Signal::paint(const Scene& scene) {
  const Layout& layout = stream.layout;
  for (int frame = 0; frame < stream.frames; ++frame) {
    for (int line = 1; line <= stream.raster.total_lines; ++line) {
      for (int x = 0; x < stream.raster.width && stream.row_of(line) >= 0; x += 2) {
        Quad quad = scene(x, line);
        for (uint16_t& sample : quad) {
          sample >>= 10 - layout.depth;
        }
        layout.write(quad, &bytes[stream.pixel_offset(frame, line) + x / 2 * layout.quad_bytes]);
      }
    }
  }
  return *this;
}

Signal& Signal::edit_quad(size_t offset, const std::function<void(Quad&)>& change) {
  Quad quad = stream.layout.read(&bytes[offset]);
  change(quad);
  stream.layout.write(quad, &bytes[offset]);
  return *this;
}

Signal& Signal::rewire(const std::function<void(uint16_t&, uint16_t&)>& change, size_t from) {
  const Layout& layout = stream.layout;
  for (size_t offset = from; offset + layout.quad_bytes <= bytes.size();
       offset += layout.quad_bytes) {
    edit_quad(offset, [&](Quad& quad) {
      uint16_t none = 0;
      for (int sample = 0; sample < 4; sample += layout.two_lanes ? 2 : 1) {
        layout.two_lanes ? change(quad[sample + 1], quad[sample]) : change(quad[sample], none);
      }
    });
  }
  return *this;
}

Signal& Signal::stick(DataLine wire, int level, size_t from) {
  return rewire([&](uint16_t& y, uint16_t& c) { drive(wire, level, y, c); }, from);
}

Signal& Signal::exchange(DataLine one, DataLine other) {
  return rewire([&](uint16_t& y, uint16_t& c) {
    const int first = level_of(one, y, c);
    drive(one, level_of(other, y, c), y, c);
    drive(other, first, y, c);
  });
}

Signal& Signal::bridge(DataLine one, DataLine other, bool high_wins) {
  return rewire([&](uint16_t& y, uint16_t& c) {
    const int sum = level_of(one, y, c) + level_of(other, y, c);
    const int level = sum > (high_wins ? 0 : 1) ? 1 : 0;
    drive(one, level, y, c);
    drive(other, level, y, c);
  });
}

Signal& Signal::delay(Lane lane, int clocks) {
  std::deque<uint16_t> stages(clocks, stream.layout.blanking()[lane == Lane::kY ? 1 : 0]);
  return rewire([&](uint16_t& y, uint16_t& c) {
    uint16_t& late = lane == Lane::kY ? y : c;
    stages.push_back(late);
    late = stages.front();
    stages.pop_front();
  });
}

Signal& Signal::flip_xy(size_t code_offset, int bits) {
  const Layout& layout = stream.layout;
  return edit_quad(code_offset + layout.code_bytes() - layout.quad_bytes, [&](Quad& quad) {
    quad[3] ^= bits << (layout.depth - 8);
    quad[2] ^= layout.codes == CodePlacement::kBothLanes ? bits << (layout.depth - 8) : 0;
  });
}

Signal& Signal::erase(size_t offset, size_t count) {
  const auto first = bytes.begin() + static_cast<ptrdiff_t>(offset);
  bytes.erase(first, first + static_cast<ptrdiff_t>(count));
  return *this;
}

Signal& Signal::repeat(size_t offset, size_t count) {
  const auto first = bytes.begin() + static_cast<ptrdiff_t>(offset);
  const Bytes copy(first, first + static_cast<ptrdiff_t>(count));
  bytes.insert(first, copy.begin(), copy.end());
  return *this;
}

Result Signal::check(CheckOptions options) const {
  return check_bytes(bytes, std::move(options));
}

Signal pattern_signal(const char* layout, const std::vector<uint32_t>& frames,
                      const Standard& raster) {
  Signal signal(layout, raster, 0);
  Encoder encoder(raster, signal.stream.layout);
  signal.bytes.resize(frames.size() * encoder.frame_bytes());
  for (size_t index = 0; index < frames.size(); ++index) {
    encoder.encode_pattern(
        frames[index],
        std::span(signal.bytes).subspan(index * encoder.frame_bytes(), encoder.frame_bytes()));
  }
  return signal;
}

Result check_bytes(std::span<const uint8_t> bytes, CheckOptions options) {
  Checker checker(std::move(options));
  checker.push(bytes);
  return checker.finish();
}

std::string notes_of(const Result& result) {
  return fmt::format("{}", fmt::join(result.notes, " "));
}

void PrintTo(const Result& result, std::ostream* out) {
  *out << "\n" << text_report(result, {"signal"});
}

std::string leading(const Result& result) {
  if (result.passed()) {
    return "nothing";
  }
  const Finding& finding = result.findings[0];
  const auto lane_text = [](Lane lane) { return lane == Lane::kY ? " y" : " c"; };
  std::string text(kind_name(finding.kind));
  text += finding.cause.empty() ? "" : " " + finding.cause;
  if (!finding.wiring) {
    return text;
  }
  const WiringFault& fault = *finding.wiring;
  text += fault.pairs.empty() || !fault.lines.empty() ? "" : " " + fault.pairs;
  text += fault.lane ? lane_text(*fault.lane) : "";
  for (const DataLine line : fault.lines) {
    text += lane_text(line.lane) + std::to_string(line.bit);
  }
  if (fault.kind <= WiringFault::Kind::kDead) {
    return fmt::format("{} {}", text, fault.level);
  }
  return fault.amount != 0 ? fmt::format("{} {}", text, fault.amount) : text;
}

}  // namespace bt656::check
