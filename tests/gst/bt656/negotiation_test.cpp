// SPDX-License-Identifier: LGPL-2.1-or-later
// Caps, pixel formats and the wiring properties of bt656parse.
#include <gmock/gmock.h>
#include <gst/video/video.h>

#include "tests/gst/bt656/harness.h"
#include "tests/gst/bt656/recorded_pipeline.h"

namespace gstfcb::bt656_test {
namespace {

using bt656::PixelFormat;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(Caps, DescribeHighDefinition) {
  const rasters::Stream stream(rasters::standard("720p50"), "bt1120-yc", 1);
  Harness parse("bt656parse");
  ASSERT_EQ(parse.push(stream.bytes()), GST_FLOW_OK);
  // Without the end of the stream.
  ASSERT_NO_FATAL_FAILURE(expect_pictures(parse.frames(), stream));
  EXPECT_THAT(parse.frames()[0].caps,
              AllOf(HasSubstr("format=UYVY, width=1280, height=720, interlace-mode=progressive"),
                    HasSubstr("pixel-aspect-ratio=1/1"), HasSubstr("chroma-site=mpeg2"),
                    HasSubstr("colorimetry=bt709"), HasSubstr("framerate=50/1")));
  EXPECT_THAT(parse.messages("bt656-format"),
              ElementsAre("bt656-format, layout=bt1120-yc, bit-depth=8, width=1280, height=720, "
                          "interlaced=false, clocks-per-line=1980, total-lines=750, "
                          "framerate=50/1, framerate-source=clock, offset=100400;"));
}

TEST(Caps, DescribeStandardDefinitionAndItsFields) {
  const Frame pal = Harness("bt656parse")
                        .run(rasters::Stream(rasters::standard("625i"), "bt656", 1).bytes())
                        .at(0);
  EXPECT_THAT(pal.caps, AllOf(HasSubstr("height=576, interlace-mode=interleaved"),
                              HasSubstr("field-order=top-field-first"), HasSubstr("ratio=12/11"),
                              HasSubstr("colorimetry=bt601"), HasSubstr("framerate=25/1")));
  EXPECT_TRUE(pal.has(GST_VIDEO_BUFFER_FLAG_INTERLACED) && pal.has(GST_VIDEO_BUFFER_FLAG_TFF));

  const Frame ntsc = Harness("bt656parse")
                         .run(rasters::Stream(rasters::standard("525i"), "bt656-10le", 1).bytes())
                         .at(0);
  EXPECT_THAT(ntsc.caps, AllOf(HasSubstr("format=I422_10LE, width=720, height=486"),
                               HasSubstr("field-order=bottom-field-first"),
                               HasSubstr("ratio=10/11"), HasSubstr("framerate=30000/1001")));
  EXPECT_FALSE(ntsc.has(GST_VIDEO_BUFFER_FLAG_TFF));
}

TEST(Negotiation, GivesEachFormatFromEitherDepth) {
  const std::vector<std::pair<std::string, PixelFormat>> formats = {
      {"UYVY", PixelFormat::kUyvy},
      {"YUY2", PixelFormat::kYuy2},
      {"NV12", PixelFormat::kNv12},
      {"I422_10LE", PixelFormat::kI422_10le}};
  for (const char* layout : {"bt1120-cy", "bt1120-cy-10le"}) {
    // GStreamer pads rows of this width.
    const rasters::Stream stream(rasters::interlaced(66, 16), layout, 3);
    for (const auto& [name, format] : formats) {
      Harness parse("bt656parse");
      gst_harness_set_sink_caps_str(parse.get(), ("video/x-raw, format=" + name).c_str());
      const std::vector<Frame> frames = parse.run(stream.bytes());
      ASSERT_EQ(frames.size(), 3U) << layout << " " << name;
      EXPECT_EQ(frames[2].bytes, stream.picture(2, format)) << layout << " " << name;
    }
  }
}

std::string caps_for(const char* layout, const std::string& formats) {
  Harness parse("bt656parse");
  gst_harness_set_sink_caps_str(parse.get(), ("video/x-raw, format=" + formats).c_str());
  return parse.run(small_stream(2, layout).bytes()).at(0).caps;
}

TEST(Negotiation, FollowsTheOrderOfAListOfItsOwnFormats) {
  EXPECT_THAT(caps_for("bt656", "{ NV12, UYVY }"), HasSubstr("=NV12"));
  EXPECT_THAT(caps_for("bt656", "{ RGB, I420, UYVY }"), HasSubstr("=I420"));
  EXPECT_THAT(caps_for("bt656-10le", "{ YUY2, I422_10LE }"), HasSubstr("=YUY2"));
}

TEST(Negotiation, KeepsTheDepthAmongAllThatAnElementCanDo) {
  const std::string x264 =
      "{ Y444, Y42B, I420, YV12, NV12, GRAY8, Y444_10LE, I422_10LE, I420_10LE }";
  EXPECT_THAT(caps_for("bt656", x264), HasSubstr("=NV12"));
  EXPECT_THAT(caps_for("bt656-10le", x264), HasSubstr("=I422_10LE"));
  const CaptureFile file(small_stream(2).bytes());
  EXPECT_THAT(Pipeline(file.source() + " ! bt656parse ! videoconvert name=sink ! fakesink")
                  .run()
                  .at(0)
                  .caps,
              HasSubstr("=UYVY"));
}

// videoconvert only moves the samples from NV12 to I420.
TEST(Negotiation, I420HasTheSamplesOfNv12) {
  for (const auto& raster : {rasters::progressive(66, 15), rasters::interlaced(66, 18),
                             rasters::progressive(640, 220)}) {
    const rasters::Stream stream(raster, "bt1120-cy-10le", 4);
    const CaptureFile file(without(stream.bytes(), stream.pixel_offset(2, 10) + 20, 700));
    const auto through = [&](const std::string& filter) {
      return Pipeline(file.source() + " ! bt656parse ! " + filter +
                      "video/x-raw,format=I420 ! fakesink name=sink")
          .run();
    };
    const std::vector<Frame> direct = through("");
    const std::vector<Frame> converted =
        through("video/x-raw,format=NV12 ! videoconvert chroma-mode=none dither=none ! ");
    ASSERT_EQ(direct.size(), 4U);
    for (size_t index = 0; index < direct.size(); ++index) {
      EXPECT_TRUE(direct[index].bytes == converted.at(index).bytes)
          << raster.height << " " << index;
    }
  }
}

TEST(Negotiation, EncodersOfI420LinkDirectly) {
  const CaptureFile file(small_stream(3).bytes());
  for (const std::string encoder : {"vp8enc", "y4menc"}) {
    Pipeline pipeline(file.source() + " ! bt656parse framerate=25/1 ! " + encoder +
                      " ! fakesink name=sink");
    EXPECT_EQ(pipeline.run().size(), 3U) << encoder;
  }
}

TEST(Negotiation, NamesTheFieldThatDownstreamRefused) {
  Harness parse("bt656parse");
  gst_harness_set_sink_caps_str(
      parse.get(),
      "video/x-raw, format=RGB, width=4; video/x-raw, format=YUY2, colorimetry={ sRGB, bt2020 }");
  EXPECT_EQ(parse.push(small_stream(4).bytes()), GST_FLOW_NOT_NEGOTIATED);
  EXPECT_THAT(parse.messages("error"),
              ElementsAre(AllOf(HasSubstr("colorimetry bt601"),
                                HasSubstr("It wants colorimetry={ sRGB, bt2020 }."))));
}

TEST(Negotiation, FollowsDownstreamInMidStream) {
  const rasters::Stream stream = small_stream(8);
  const Bytes bytes = stream.bytes();
  Harness parse("bt656parse");
  parse.offer_video_meta();
  parse.push(part(bytes, 0, bytes.size() / 2));
  gst_harness_set_sink_caps_str(parse.get(), "video/x-raw, format=YUY2");
  const std::vector<Frame> frames = parse.run(part(bytes, bytes.size() / 2, bytes.size()));
  ASSERT_EQ(frames.size(), 8U);
  EXPECT_EQ(frames[3].bytes, stream.picture(3, PixelFormat::kUyvy));
  EXPECT_EQ(frames[4].bytes, stream.picture(4, PixelFormat::kYuy2));
  EXPECT_EQ(frames[7].bytes, stream.picture(7, PixelFormat::kYuy2));
}

TEST(Negotiation, FollowsAChangeOfModeAndLayout) {
  const rasters::Stream before = small_stream(4);
  const rasters::Stream after(rasters::interlaced(96, 24), "bt1120-yc-10le", 4);
  Harness parse("bt656parse framerate=25/1");
  const std::vector<Frame> frames = parse.run(before.bytes() + after.bytes());
  ASSERT_EQ(frames.size(), 8U);
  expect_pictures({frames.begin(), frames.begin() + 4}, before);
  expect_pictures({frames.begin() + 4, frames.end()}, after);
  EXPECT_THAT(frames[4].caps, HasSubstr("format=I422_10LE, width=96, height=24"));
  EXPECT_EQ(frames[7].time, 280 * kMs);
  EXPECT_THAT(parse.messages("bt656-format").back(), HasSubstr("layout=bt1120-yc-10le"));
}

TEST(Negotiation, SaysWhatDownstreamRefused) {
  Harness parse("bt656parse");
  gst_harness_set_sink_caps_str(parse.get(), "video/x-raw, format=RGB");
  EXPECT_EQ(parse.push(small_stream(4).bytes()), GST_FLOW_NOT_NEGOTIATED);
  parse.end();
  EXPECT_THAT(parse.messages("error"),
              ElementsAre(AllOf(HasSubstr("64 x 16 progressive"), HasSubstr("videoconvert"))));
}

TEST(Negotiation, SendsEventsInOrder) {
  Harness parse("bt656parse framerate=25/1");
  parse.send(gst_event_new_tag(gst_tag_list_new(GST_TAG_TITLE, "bench", nullptr)));
  parse.send(gst_event_new_gap(0, kMs));
  parse.run(small_stream(3).bytes());
  EXPECT_THAT(parse.events(), ElementsAre("stream-start", "caps", "segment", "tag", "eos"));
}

TEST(Wiring, AnyOtherIsGivenByItsBits) {
  rasters::Stream stream = small_stream(3, "bt1120-cy");
  stream.layout.quad_bytes = 6;
  for (int sample = 0; sample < 4; ++sample) {
    for (int bit = 0; bit < 8; ++bit) {
      const int place = sample % 2 == 0 ? 16 + bit : (bit < 6 ? 2 + bit : 6 + bit);
      stream.layout.bits[sample][bit] = sample / 2 * 24 + place;
    }
  }
  Harness parse("bt656parse word-size=3 y-bits=\"2-7,12,13\" c-bits=16-23");
  expect_pictures(parse.run(stream.bytes()), stream);
  EXPECT_THAT(parse.messages("bt656-format").at(0), HasSubstr("layout=custom"));
}

TEST(Wiring, ANamedLayoutIsTheOnlyOneTried) {
  const rasters::Stream stream = small_stream(3, "lvds-de-exchanged");
  expect_pictures(Harness("bt656parse layout=lvds-de-exchanged").run(stream.bytes()), stream);
  Harness wrong("bt656parse layout=bt656-10le");
  EXPECT_THAT(wrong.run(stream.bytes()), testing::IsEmpty());
  EXPECT_THAT(wrong.messages("error"), ElementsAre(HasSubstr("try auto")));
}

// No code shows this exchange.
TEST(Wiring, ALayoutInTheCapsCountsUnlessAPropertyIsSet) {
  const char* caps = "video/x-bt656, layout=lvds-de-exchanged";
  const rasters::Stream stream = small_stream(3, "lvds-de-exchanged");
  const rasters::Stream other = small_stream(3, "bt1120-yc");
  expect_pictures(Harness("bt656parse layout=bt1120-yc", caps).run(other.bytes()), other);

  Harness parse("bt656parse", caps);
  parse.push(stream.bytes());
  parse.send(gst_event_new_caps(CapsPtr(gst_caps_from_string("video/x-bt656, layout=sdi")).get()));
  expect_pictures(parse.frames(), stream);
  EXPECT_THAT(parse.messages("warning"), ElementsAre(HasSubstr("layout=sdi")));
  parse.clear();
  expect_pictures(parse.run(other.bytes()), other);
  EXPECT_EQ(parse.frames().at(0).number, 3U);

  const CaptureFile file(stream.bytes());
  expect_pictures(
      Pipeline(file.source() + " ! " + caps + " ! bt656parse ! fakesink name=sink").run(), stream);
}

TEST(Wiring, ALayoutInTheCapsIsNamedWhenNothingFitsIt) {
  Harness parse("bt656parse", "video/x-bt656, layout=lvds");
  EXPECT_THAT(parse.run(small_stream(3).bytes()), testing::IsEmpty());
  EXPECT_THAT(parse.messages("error"), ElementsAre(HasSubstr("caps give layout=lvds")));
}

TEST(Wiring, ChromaCanBeSwapped) {
  const rasters::Stream stream = small_stream(3);
  Bytes expected = stream.picture(2, PixelFormat::kUyvy);
  for (size_t quad = 0; quad < expected.size(); quad += 4) {
    std::swap(expected[quad], expected[quad + 2]);
  }
  Harness parse("bt656parse swap-chroma=true");
  parse.offer_video_meta();
  EXPECT_EQ(parse.run(stream.bytes()).at(2).bytes, expected);
}

TEST(Wiring, MistakesAreExplainedAtTheStart) {
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {"y-bits=0-7", "word-size"},
      {"word-size=2", "need y-bits"},
      {"word-size=2 y-bits=0-6", "names 7 bits"},
      {"layout=lvds word-size=2 y-bits=0-7", "in one way"}};
  for (const auto& [properties, hint] : mistakes) {
    Pipeline pipeline("fakesrc ! bt656parse " + properties + " ! fakesink");
    EXPECT_EQ(pipeline.set_state(GST_STATE_PAUSED), GST_STATE_CHANGE_FAILURE);
    EXPECT_THAT(pipeline.messages("error"), ElementsAre(HasSubstr(hint)));
  }
}

TEST(Wiring, OddBusesAreDecodedWithOneWarning) {
  rasters::Stream stream = small_stream(4, "bt656-reversed");
  stream.protection = bt656::Protection::kAbsent;
  Harness parse("bt656parse");
  EXPECT_EQ(parse.run(stream.bytes() + Bytes(1 << 17, 0x10) + stream.bytes()).size(), 8U);
  EXPECT_THAT(parse.messages("warning"),
              ElementsAre(HasSubstr("layout=bt656-reversed"), HasSubstr("no protection bits")));
}

}  // namespace
}  // namespace gstfcb::bt656_test
