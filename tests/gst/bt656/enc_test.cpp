// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "decoder/picture/pattern.h"
#include "tests/gst/bt656/harness.h"
#include "tests/gst/bt656/recorded_pipeline.h"

namespace gstfcb::bt656_test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::SizeIs;

constexpr char kSmallPictures[] =
    "videotestsrc num-buffers=60 ! video/x-raw,width=96,height=16,framerate=25/1 ! ";

TEST(Enc, ChoosesTheStandardAndLayoutFromTheCaps) {
  const rasters::Stream stream(rasters::standard("625i"), "bt656", 1);
  Harness enc("bt656enc",
              "video/x-raw,format=YUY2,width=720,height=576,framerate=25/1,"
              "interlace-mode=interleaved");
  enc.push(buffer_of(stream.picture(0, bt656::PixelFormat::kYuy2), 80 * kMs));
  const Frame raster = enc.frames().at(0);
  EXPECT_TRUE(raster.bytes == stream.bytes());
  EXPECT_EQ(raster.time, 80 * kMs);
  EXPECT_EQ(raster.caps, "video/x-bt656, layout=bt656, width=720, height=576, framerate=25/1;");
}

TEST(Enc, ANamedStandardTellsUpstreamWhatToMake) {
  const Frame raster =
      Pipeline("videotestsrc num-buffers=1 ! bt656enc standard=720p59.94 ! fakesink name=sink")
          .run()
          .at(0);
  EXPECT_THAT(raster.bytes, SizeIs(1650 * 750 * 2));
  EXPECT_THAT(raster.caps, HasSubstr("bt1120-cy, width=1280, height=720, framerate=60000/1001"));
}

TEST(Enc, PicturesOfAnySizeComeBackFromTheParser) {
  for (const std::string wiring : {"", "layout=lvds-de", "layout=bt1120-yc-10packed",
                                   "word-size=3 y-bits=\"2-7,12,13\" c-bits=16-23"}) {
    for (const bool interlaced : {false, true}) {
      const rasters::Stream stream(
          interlaced ? rasters::interlaced(50, 14) : rasters::progressive(50, 14),
          wiring.ends_with("packed") ? "bt656-10le" : "bt656", 4);
      Bytes pictures;
      for (int frame = 0; frame < stream.frames; ++frame) {
        pictures = pictures + stream.picture(frame, stream.native_format());
      }
      const CaptureFile file(pictures);
      const std::string format = stream.layout.depth == 8
                                     ? "format=uyvy"
                                     : "format=i422-10le plane-strides=\"<100,50,50>\" "
                                       "plane-offsets=\"<0,1400,2100>\" frame-size=2800";
      SCOPED_TRACE(wiring + (interlaced ? " interlaced" : ""));
      Pipeline pipeline(fmt::format(
          "{} ! rawvideoparse width=50 height=14 {} interlaced={} ! bt656enc {} ! bt656parse {} ! "
          "fakesink name=sink",
          file.source(), format, interlaced, wiring, wiring.starts_with("word") ? wiring : ""));
      expect_pictures(pipeline.run(), stream);
      EXPECT_THAT(pipeline.times(), ElementsAre(0, 40 * kMs, 80 * kMs, 120 * kMs));
    }
  }
}

TEST(Enc, SendsTheNumberedPattern) {
  const std::vector<Frame> frames =
      Pipeline(std::string(kSmallPictures) +
               "bt656enc pattern=true layout=bt656-10le ! bt656parse ! fakesink name=sink")
          .run();
  ASSERT_THAT(frames, SizeIs(60));
  bt656::OwnedPicture expected(bt656::PixelFormat::kI422_10le, 96, 16);
  for (int row = 0; row < 16; ++row) {
    bt656::write_pattern_row(59, row, 10, expected.picture(), row);
  }
  EXPECT_EQ(frames[59].bytes, expected.bytes());
}

TEST(Enc, FlagsAndCountsTheFramesThatItSpoils) {
  const auto run = [](const std::string& properties) {
    Pipeline pipeline(kSmallPictures + ("bt656enc name=enc pattern=true " + properties) +
                      " ! fakesink name=sink");
    const std::vector<Frame> frames = pipeline.run();
    return std::pair(frames, stat_of(pipeline.element("enc").get(), "spoiled-frames"));
  };
  const std::string faults = "xy-error-probability=0.2 loss-probability=0.2 loss-size=5 seed=";
  const std::vector<Frame> clean = run("").first;
  const auto [spoiled, count] = run(faults + "3");
  const std::vector<Frame> again = run(faults + "3").first;
  ASSERT_THAT(spoiled, SizeIs(60));
  uint64_t flagged = 0;
  for (size_t index = 0; index < spoiled.size(); ++index) {
    EXPECT_EQ(spoiled[index].has(GST_BUFFER_FLAG_CORRUPTED),
              spoiled[index].bytes != clean.at(index).bytes);
    EXPECT_EQ(spoiled[index].bytes, again.at(index).bytes);
    flagged += spoiled[index].has(GST_BUFFER_FLAG_CORRUPTED) ? 1 : 0;
  }
  EXPECT_EQ(flagged, count);
  EXPECT_GT(count, 10U);
  EXPECT_NE(run(faults + "4").second, count);
  EXPECT_EQ(run("stuck-bits=\"d2=1\"").first.at(0).bytes.at(1), 0x04);
}

TEST(Enc, ExplainsMistakes) {
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {"bt656enc stuck-bits=y9", "y3=0,c5=1"},
      {"bt656enc word-size=2", "need y-bits"},
      {"video/x-raw,height=15,interlace-mode=interleaved ! bt656enc", "even height"}};
  for (const auto& [tail, hint] : mistakes) {
    Pipeline pipeline("videotestsrc num-buffers=1 ! " + tail + " ! fakesink");
    pipeline.run();
    EXPECT_THAT(pipeline.messages("error").at(0), HasSubstr(hint));
  }
}

TEST(Enc, WarnsWhereTheFieldsWouldChangePlaces) {
  Harness enc("bt656enc",
              "video/x-raw,format=UYVY,width=720,height=486,framerate=30000/1001,"
              "interlace-mode=interleaved,field-order=top-field-first");
  EXPECT_THAT(enc.messages("warning"), ElementsAre(HasSubstr("judder")));
}

}  // namespace
}  // namespace gstfcb::bt656_test
