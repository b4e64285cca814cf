// SPDX-License-Identifier: LGPL-2.1-or-later
// The parser told nothing, on wirings that the tests make bit by bit.
#include <algorithm>
#include <cstring>

#include "decoder/wiring/wiring_properties.h"
#include "tests/decoder/parser/checks.h"

namespace rasters {
namespace {

using Kind = bt656::WiringFault::Kind;
using testing::HasSubstr;
using testing::IsEmpty;

class ReadingCollector : public Collector {
 public:
  using Collector::Collector;

  void on_reading(const bt656::Reading& reading) override { readings.push_back(reading); }

  [[nodiscard]] std::vector<Kind> wiring_faults() const {
    std::vector<Kind> kinds;
    for (const bt656::WiringFault& fault : readings.back().faults) {
      kinds.push_back(fault.kind);
    }
    return kinds;
  }

  std::vector<bt656::Reading> readings;
};

Stream small_stream(std::string_view layout_name, int frames = 4) {
  return {progressive(160, 32, 40), layout_name, frames};
}

// `change` gets each LVDS word and its number.
template <typename Change>
Bytes with_words(Bytes bytes, Change change) {
  for (size_t index = 0; index < bytes.size() / sizeof(uint32_t); ++index) {
    uint32_t word = 0;
    std::memcpy(&word, &bytes[index * sizeof word], sizeof word);
    word = change(word, index);
    std::memcpy(&bytes[index * sizeof word], &word, sizeof word);
  }
  return bytes;
}

constexpr uint32_t kPairA = 0x7F;
constexpr uint32_t kPairC = kPairA << 14;

void expect_selected_again(const Stream& stream, const Bytes& capture,
                           const std::vector<Kind>& faults, const std::string& text) {
  ReadingCollector untold;
  untold.push(capture).finish();
  ASSERT_TRUE(gave_all(untold, stream));
  EXPECT_EQ(untold.wiring_faults(), faults);
  const bt656::Reading& reading = untold.readings.back();
  const bt656::WiringProperties properties = properties_for(reading.line.layout, reading.storage);
  EXPECT_EQ(properties.text(), text);

  ReadingCollector told({.layouts = properties.layouts(), .storage = properties.storage()});
  told.push(capture, 1000).finish();
  ASSERT_TRUE(gave_all(told, stream));
  EXPECT_THAT(told.wiring_faults(), IsEmpty());
}

TEST(ReportedProperties, SelectAnInvertedPair) {
  const Stream stream = small_stream("lvds");
  expect_selected_again(
      stream, with_words(stream.bytes(), [](uint32_t word, size_t) { return word ^ kPairC; }),
      {Kind::kInverted}, "word-size=4 y-bits=0-7 c-bits=\"~14-20,21\"");
}

// A pair sends its top bit first.
TEST(ReportedProperties, SelectASlippedPair) {
  const Stream stream = small_stream("lvds");
  uint32_t sent = 0;
  const auto slip = [&](uint32_t word, size_t) {
    sent = sent << 7 | (word & kPairA);
    return (word & ~kPairA) | (sent >> 2 & kPairA);
  };
  expect_selected_again(stream, with_words(stream.bytes() + Bytes(8), slip), {Kind::kSlipped},
                        "word-size=4 y-bits=5-6@1,0-4,7 c-bits=14-21");
}

TEST(ReportedProperties, SelectDoubleModeWithAPairOfOneLinkInverted) {
  const Stream stream = small_stream("lvds");
  const auto invert = [](uint32_t word, size_t index) { return word ^ index % 2 * kPairA; };
  expect_selected_again(stream, with_words(stream.bytes(), invert), {Kind::kInverted},
                        "word-size=8 y-bits=0-7,~32-38,39 c-bits=14-21,46-53");
}

TEST(ReportedProperties, SelectABusThatIsSampledTwice) {
  const Stream stream = small_stream("bt1120-cy");
  const Bytes bus = stream.bytes();
  Bytes capture;
  for (size_t at = 0; at < bus.size(); at += 2) {
    capture.insert(capture.end(), {bus[at], bus[at + 1], bus[at], bus[at + 1]});
  }
  expect_selected_again(stream, capture, {Kind::kDoubled}, "word-size=4 y-bits=8-15 c-bits=0-7");
}

TEST(ReportedProperties, SelectHeadersInsideThePicture) {
  const Stream stream = small_stream("bt1120-cy");
  const Bytes bus = stream.bytes();
  Bytes capture;
  for (size_t at = 0; at < bus.size(); at += 1012) {
    capture = std::move(capture) + Bytes{12, 0x8C, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10} +
              slice(bus, at, at + 1012);
  }
  expect_selected_again(stream, capture, {}, "layout=bt1120-cy padding=12/1024+0");
}

// Without protection bits, Y2 and Y3 do the same in the codes and in black.
TEST(Review, PutsRightAnExchangeThatABlackStartHid) {
  constexpr int kBlackFrames = 4;
  constexpr int kLastFrames = 4;
  Stream stream = small_stream("bt1120-cy", 24);
  stream.protection = bt656::Protection::kAbsent;
  Bytes bytes = stream.bytes();
  for (int frame = 0; frame < kBlackFrames; ++frame) {
    for (int line = 1; line <= stream.raster.total_lines; ++line) {
      for (size_t at = stream.pixel_offset(frame, line); at < stream.eav_offset(frame, line + 1);
           ++at) {
        bytes[at] = at % 2 == 0 ? 0x80 : 0x10;
      }
    }
  }
  for (size_t at = 1; at < bytes.size(); at += 2) {
    bytes[at] = (bytes[at] & 0xF3) | (bytes[at] << 1 & 0x08) | (bytes[at] >> 1 & 0x04);
  }
  ReadingCollector collector;
  collector.push(bytes, 4096).finish();
  ASSERT_EQ(collector.readings.size(), 2U);
  EXPECT_THAT(collector.readings.front().faults, IsEmpty());
  EXPECT_THAT(fault_warning(collector.readings.back()), HasSubstr("Y2 and Y3 are exchanged"));
  const std::vector<Bytes> got = collector.clean_pictures();
  const std::vector<Bytes> sent = pictures_of(stream);
  ASSERT_GE(got.size(), sent.size() - 1);
  EXPECT_TRUE(
      same_pictures({got.end() - kLastFrames, got.end()}, {sent.end() - kLastFrames, sent.end()}));
}

TEST(RowPadding, IsFoundWhereverTheCaptureBegins) {
  const Stream stream(progressive(64, 300), "bt1120-cy", 3);
  const Bytes bus = stream.bytes();
  Bytes capture;
  for (size_t at = 0; at < bus.size(); at += stream.line_bytes()) {
    capture = std::move(capture) + slice(bus, at, at + stream.line_bytes()) + Bytes(16, 0);
  }
  const std::vector<Bytes> sent = pictures_of(stream);
  for (const size_t line : {5, 6, 7, 8, 40, 200}) {
    Collector collector;
    collector.push(slice(capture, line * (stream.line_bytes() + 16)), 4096).finish();
    const std::vector<Bytes> got = collector.clean_pictures();
    ASSERT_GE(got.size(), 2U) << line;
    EXPECT_TRUE(same_pictures({got.end() - 2, got.end()}, {sent.end() - 2, sent.end()})) << line;
  }
}

TEST(LostBytes, AreNeverTakenForPadding) {
  std::mt19937 random(1);
  for (int round = 0; round < 60; ++round) {
    const Stream stream = small_stream(std::array{"bt656", "bt1120-cy", "lvds"}[round % 3], 6);
    const std::vector<Bytes> sent = pictures_of(stream);
    Bytes bytes = stream.bytes();
    // Losses of one size, as a dropped transfer has, look most like padding. With half a line or
    // more gone from every frame, nothing would tell this raster's height.
    const size_t size = 1 + random() % (stream.line_bytes() / 2 - 1);
    for (size_t losses = 2 + random() % 8; losses > 0; --losses) {
      const size_t at = random() % (bytes.size() - size);
      bytes = without(bytes, at, size);
    }
    ReadingCollector collector;
    collector.push_randomly(bytes, random).finish();
    SCOPED_TRACE(testing::Message() << "round " << round << ", losses of " << size);
    EXPECT_FALSE(collector.frames.empty());
    for (const bt656::Reading& reading : collector.readings) {
      EXPECT_EQ(storage_text(reading.storage) + fault_warning(reading), "");
    }
    for (const Bytes& picture : collector.clean_pictures()) {
      EXPECT_TRUE(std::find(sent.begin(), sent.end(), picture) != sent.end());
    }
  }
}

}  // namespace
}  // namespace rasters
