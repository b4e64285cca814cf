// SPDX-License-Identifier: LGPL-2.1-or-later
// Wirings and storages that have no name, through both elements.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <functional>
#include <regex>

#include "tests/gst/bt656/harness.h"
#include "tests/gst/bt656/recorded_pipeline.h"

namespace gstfcb::bt656_test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;

Bytes with_zeros(const Bytes& bus, size_t before, size_t payload, size_t after) {
  Bytes stored;
  for (size_t start = 0; start < bus.size(); start += payload) {
    const Bytes piece = part(bus, start, start + payload);
    stored.resize(stored.size() + before);
    stored.insert(stored.end(), piece.begin(), piece.end());
    stored.resize(stored.size() + after);
  }
  return stored;
}

Bytes as_v210(const Bytes& bus) {
  Bytes stored;
  for (size_t start = 0; start + 6 <= bus.size(); start += 6) {
    uint32_t word = 0;
    for (size_t sample = 0; sample < 3; ++sample) {
      word |= (bus[start + 2 * sample] | bus[start + 2 * sample + 1] << 8) << 10 * sample;
    }
    for (int byte = 0; byte < 4; ++byte) {
      stored.push_back(word >> 8 * byte);
    }
  }
  return stored;
}

Bytes with_words_reversed(Bytes bus) {
  for (auto word = bus.begin(); bus.end() - word >= 4; word += 4) {
    std::reverse(word, word + 4);
  }
  return bus;
}

// Pair A is bits 0-6 of the LVDS word.
Bytes with_pair_a(Bytes bus, uint8_t kept, uint8_t inverted) {
  for (size_t word = 0; word < bus.size(); word += 4) {
    bus[word] = (bus[word] & (kept | 0x80)) ^ inverted;
  }
  return bus;
}

struct StoredCapture {
  const char* name;
  const char* layout;
  std::function<Bytes(const Bytes&)> store;
  const char* properties;
  const char* warning = nullptr;
};

// The wiring's fields of a bt656-format message, as gst-launch-1.0 takes them.
std::string wiring_in(std::string message) {
  std::erase(message, '\\');
  const std::regex field(R"((layout|word-size|y-bits|c-bits|packing|padding)=("[^"]*"|[^,;]*))");
  std::string properties;
  for (std::smatch found; std::regex_search(message, found, field); message = found.suffix()) {
    if (found[2] != "custom") {
      properties += (properties.empty() ? "" : " ") + found.str();
    }
  }
  std::erase(properties, '"');
  return properties;
}

class InferredWiring : public testing::TestWithParam<StoredCapture> {
 protected:
  static constexpr int kFrames = 12;

  // To within one run of padding.
  [[nodiscard]] size_t stored_offset(size_t bus_offset) const {
    return GetParam().store(part(stream_.bytes(), 0, bus_offset)).size();
  }

  rasters::Stream stream_{rasters::progressive(300, 48, 60), GetParam().layout, kFrames};
  Bytes capture_ = GetParam().store(stream_.bytes());
};

TEST_P(InferredWiring, IsDecodedAndReportedAsPropertiesThatSelectIt) {
  Harness parse("bt656parse");
  ASSERT_NO_FATAL_FAILURE(expect_pictures(parse.run(capture_), stream_));
  if (GetParam().warning != nullptr) {
    EXPECT_THAT(parse.messages("warning"), ElementsAre(HasSubstr(GetParam().warning)));
  } else {
    EXPECT_THAT(parse.messages("warning"), IsEmpty());
  }
  EXPECT_THAT(parse.messages("bt656-error"), IsEmpty());
  EXPECT_EQ(parse.stat("bytes"), capture_.size());
  const std::string wiring = wiring_in(parse.messages("bt656-format").back());
  EXPECT_EQ(wiring, GetParam().properties);

  Harness told("bt656parse " + wiring);
  expect_pictures(told.run(capture_), stream_);
  EXPECT_THAT(told.messages("warning"), IsEmpty());
}

TEST_P(InferredWiring, HasItsDurationAndSeeksWhetherPulledOrPushed) {
  const CaptureFile file(capture_);
  for (const std::string link : {" ! ", " ! queue ! "}) {
    SCOPED_TRACE(link);
    Pipeline pipeline(file.source() + link + "bt656parse framerate=25/1 ! fakesink name=sink");
    ASSERT_TRUE(pipeline.preroll());
    EXPECT_EQ(pipeline.duration(GST_FORMAT_DEFAULT), kFrames);
    for (const int frame : {9, 4}) {
      ASSERT_TRUE(pipeline.seek(frame, -1, 0, GST_FORMAT_DEFAULT));
      expect_pictures(pipeline.run(), stream_, frame);
      EXPECT_EQ(pipeline.times().at(0), frame * 40 * kMs);
      EXPECT_THAT(pipeline.messages("warning"), IsEmpty());
      pipeline.set_state(GST_STATE_PAUSED);
    }
  }
}

TEST_P(InferredWiring, KeepsTheTimeAndTheRateOfALiveSource) {
  Harness parse("bt656parse");
  gst_harness_set_live(parse.get(), TRUE);
  parse.push_timed(capture_, capture_.size() / kFrames / 4, 0, 10 * kMs);
  parse.end();
  ASSERT_NO_FATAL_FAILURE(expect_pictures(parse.frames(), stream_));
  EXPECT_THAT(parse.messages("bt656-format").back(),
              HasSubstr("framerate=25/1, framerate-source=timestamps"));
  EXPECT_NEAR(parse.times().back() - parse.times().at(kFrames - 4), 120 * kMs, 0.1 * kMs);
}

TEST_P(InferredWiring, HasItsFaultsAtTheCapturesOffsets) {
  Bytes bus = stream_.bytes();
  const size_t code = stream_.sav_offset(7, 20);
  std::fill_n(&bus[code], stream_.layout.code_bytes(), 0x01);
  Harness parse("bt656parse");
  expect_pictures(parse.run(GetParam().store(bus)), stream_);
  ASSERT_THAT(parse.messages("bt656-error"), ElementsAre(HasSubstr("frame=7,")));
  const std::string error = parse.messages("bt656-error").front();
  EXPECT_NEAR(std::stod(error.substr(error.find("offset=") + 7)), stored_offset(code), 64);
}

// The buffers are no multiple of a padding's period or of a packed group.
TEST_P(InferredWiring, OutlivesADroppedBuffer) {
  const size_t size = capture_.size() / kFrames / 3 + 1;
  Harness parse("bt656parse framerate=25/1");
  for (size_t index = 0; index * size < capture_.size(); ++index) {
    BufferPtr buffer = buffer_of(part(capture_, index * size, (index + 1) * size));
    GST_BUFFER_OFFSET(buffer.get()) = index;
    GST_BUFFER_OFFSET_END(buffer.get()) = index + 1;
    if (index < 19 || index > 21) {
      parse.push(std::move(buffer));
    }
  }
  parse.end();
  std::string outcome;
  for (const Frame& frame : parse.frames()) {
    const Bytes sent = stream_.picture(static_cast<int>(frame.number), stream_.native_format());
    outcome += frame.has(GST_BUFFER_FLAG_CORRUPTED) ? '!' : frame.bytes == sent ? '.' : 'X';
  }
  EXPECT_EQ(outcome, "......!....");
  EXPECT_EQ(parse.stat("lost-frames"), 1U);
}

TEST_P(InferredWiring, IsOpenedByDecodebinIfItsNameSaysSo) {
  const CaptureFile file(capture_, "capture.bt656");
  expect_pictures(Pipeline(file.source() + " ! decodebin ! fakesink name=sink").run(), stream_);
}

INSTANTIATE_TEST_SUITE_P(
    Parse, InferredWiring,
    testing::Values(StoredCapture{"SixteenIn32", "bt1120-cy",
                                  [](const Bytes& bus) { return with_zeros(bus, 0, 2, 2); },
                                  "word-size=4 y-bits=8-15 c-bits=0-7"},
                    StoredCapture{"V210", "bt1120-cy-10le", as_v210,
                                  "layout=bt1120-cy-10le packing=v210"},
                    StoredCapture{"ReversedWords", "bt656", with_words_reversed,
                                  "layout=bt656 packing=swap-8in32"},
                    StoredCapture{"PaddedRows", "bt1120-cy",
                                  [](const Bytes& bus) { return with_zeros(bus, 0, 720, 48); },
                                  "layout=bt1120-cy padding=48/768+720"},
                    StoredCapture{"PayloadHeaders", "bt1120-cy",
                                  [](const Bytes& bus) { return with_zeros(bus, 12, 3060, 0); },
                                  "layout=bt1120-cy padding=12/3072+0"},
                    StoredCapture{"InvertedPair", "lvds",
                                  [](const Bytes& bus) { return with_pair_a(bus, 0x7F, 0x7F); },
                                  "word-size=4 y-bits=~0-6,7 c-bits=14-21", "air A is inverted"}),
    [](const auto& row) { return row.param.name; });

TEST(WiringFaults, OneThatLosesBitsSaysThatThePictureIsWrong) {
  const rasters::Stream stream(rasters::progressive(300, 48, 60), "lvds", 4);
  for (const std::string layout : {"auto", "lvds"}) {
    Harness parse("bt656parse layout=" + layout);
    EXPECT_THAT(parse.run(with_pair_a(stream.bytes(), 0, 0)), SizeIs(4)) << layout;
    EXPECT_THAT(parse.messages("warning"),
                ElementsAre(AllOf(HasSubstr("air A"), HasSubstr("cannot be right"))))
        << layout;
  }
}

TEST(WiringFaults, AreNamedOnceHoweverOftenTheSignalReturns) {
  const rasters::Stream stream(rasters::progressive(300, 48, 60), "lvds", 4);
  const Bytes part = with_pair_a(stream.bytes(), 0x7F, 0x7F) + Bytes(1 << 19);
  Harness parse("bt656parse");
  EXPECT_THAT(parse.run(part + part + part), SizeIs(12));
  EXPECT_THAT(parse.messages("warning"), SizeIs(1));
}

Bytes encoded(const rasters::Stream& stream, const std::string& properties) {
  Harness enc("bt656enc standard=525i " + properties,
              "video/x-raw,format=UYVY,width=720,height=486,framerate=30000/1001");
  Bytes all;
  for (const Frame& raster : enc.run(stream.picture(0, bt656::PixelFormat::kUyvy))) {
    all = all + raster.bytes;
  }
  return all;
}

TEST(EncStorage, IsThatOfACapture) {
  const rasters::Stream stream(rasters::standard("525i"), "bt656", 1);
  const Bytes bus = encoded(stream, "");
  EXPECT_TRUE(encoded(stream, "packing=v210") == as_v210(encoded(stream, "layout=bt656-10le")));
  EXPECT_TRUE(encoded(stream, "packing=swap-8in32 padding=12/16380") ==
              with_zeros(with_words_reversed(bus), 12, 16368, 0));
  EXPECT_TRUE(encoded(stream, "padding=12/1728+1716") == with_zeros(bus, 0, 1716, 12));
  EXPECT_TRUE(encoded(stream, "word-size=4 y-bits=~0-6,7") ==
              with_pair_a(with_zeros(bus, 0, 1, 3), 0x7F, 0x7F));
}

// 525i ends with a pixel, and in the middle of a 64-bit word.
TEST(EncStorage, FillsUpTheLastWord) {
  const rasters::Stream stream(rasters::standard("525i"), "bt656", 1);
  const Bytes stored = encoded(stream, "packing=swap-32in64");
  const Bytes bus = encoded(stream, "");
  ASSERT_THAT(stored, SizeIs(bus.size() + 4));
  EXPECT_EQ(part(stored, bus.size(), SIZE_MAX), part(bus, bus.size() - 4, SIZE_MAX));
}

TEST(EncStorage, MistakesAreExplained) {
  for (const auto& [properties, hint] : std::vector<std::pair<std::string, std::string>>{
           {"layout=bt656 packing=v210", "holds 10-bit samples"},
           {"padding=64", "SIZE/PERIOD+OFFSET"},
           {"padding=999999/1000000", "more than 256 MiB"}}) {
    Pipeline pipeline(fmt::format("videotestsrc ! bt656enc {} ! fakesink", properties));
    pipeline.run();
    EXPECT_THAT(pipeline.messages("error"), testing::Contains(HasSubstr(hint)));
  }
}

}  // namespace
}  // namespace gstfcb::bt656_test
