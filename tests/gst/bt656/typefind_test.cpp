// SPDX-License-Identifier: LGPL-2.1-or-later
#include <gmock/gmock.h>
#include <gst/base/gsttypefindhelper.h>

#include <cstdio>
#include <memory>

#include "decoder/signal/catalogue.h"
#include "tests/gst/bt656/recorded_pipeline.h"
#include "tests/support/library_leaks.h"

namespace gstfcb::bt656_test {
namespace {

std::string type_of(const Bytes& bytes) {
  const CapsPtr caps(gst_type_find_helper_for_data(nullptr, bytes.data(), bytes.size(), nullptr));
  return caps ? gst_structure_get_name(gst_caps_get_structure(caps.get(), 0)) : "";
}

Bytes output_of(const std::string& description) {
  Bytes all;
  for (const Frame& frame : Pipeline(description + " ! fakesink name=sink").run()) {
    all.insert(all.end(), frame.bytes.begin(), frame.bytes.end());
  }
  EXPECT_FALSE(all.empty()) << description;
  return all;
}

TEST(Typefind, KnowsEveryLayoutFromAnyStart) {
  for (const bt656::Layout& layout : bt656::named_layouts()) {
    EXPECT_EQ(type_of(part(small_stream(5, layout.name).bytes(), 1001, SIZE_MAX)), "video/x-bt656")
        << layout.name;
  }
}

// As much as fdsrc gives at first, from any place in a line.
TEST(Typefind, NoOtherTypeWinsOnTheFirstBytesOfAStream) {
  for (const char* layout : {"bt1120-cy", "bt1120-yc", "bt1120-cy-10le", "ycodes-cy", "lvds"}) {
    const rasters::Stream stream(rasters::progressive(1920, 8, 280), layout, 1);
    const Bytes bytes = stream.bytes();
    for (size_t start = stream.eav_offset(0, 7); start < stream.eav_offset(0, 8); start += 397) {
      std::string type;
      for (size_t size = 4096; type.empty() && size < 20'000; size += 4096) {
        type = type_of(part(bytes, start, start + size));
      }
      EXPECT_EQ(type, "video/x-bt656") << layout << " from " << start;
    }
  }
}

TEST(Typefind, OpensAnHdCaptureFromAPipe) {
  const rasters::Stream stream(rasters::progressive(1920, 16, 280), "bt1120-cy", 3);
  const CaptureFile file(stream.bytes());
  const std::unique_ptr<FILE, Releaser<pclose>> pipe(popen(("cat " + file.path()).c_str(), "r"));
  expect_pictures(Pipeline("fdsrc fd=" + std::to_string(fileno(pipe.get())) +
                           " ! decodebin ! fakesink name=sink")
                      .run(),
                  stream);
}

TEST(Typefind, NothingAutoplugsTheParserForRawVideo) {
  const ObjectPtr<GstElementFactory> factory(gst_element_factory_find("bt656parse"));
  EXPECT_FALSE(gst_element_factory_can_sink_any_caps(
      factory.get(), CapsPtr(gst_caps_from_string("video/x-raw")).get()));
  // GStreamer 1.22 leaks a little when it frees an encoding profile.
  support::ignoring_leaks([] {
    EXPECT_FALSE(output_of("videotestsrc num-buffers=2 ! encodebin "
                           "profile=video/x-matroska:video/x-raw,format=UYVY")
                     .empty());
  });
  // Parsing links the pads, and opens no device.
  EXPECT_NO_THROW(Pipeline(
      "v4l2src ! bt656parse ! fakesink v4l2src ! video/x-raw,format=UYVY ! bt656parse ! fakesink"));
}

TEST(Typefind, ClaimsNothingElse) {
  const std::string video = "videotestsrc num-buffers=4 pattern=";
  std::vector<Bytes> others = {rasters::noise(1 << 20, 6), Bytes(1 << 16), Bytes(1 << 16, 0xFF),
                               output_of("audiotestsrc wave=square freq=441 num-buffers=100 ! "
                                         "audio/x-raw,format=S16LE,channels=2")};
  for (const char* pattern : {"smpte", "checkers-8", "bar", "colors"}) {
    for (const char* format : {"UYVY", "BGRx", "RGBA", "GRAY8"}) {
      others.push_back(output_of(video + pattern + " ! video/x-raw,height=60,format=" + format));
    }
  }
  for (size_t index = 0; index < others.size(); ++index) {
    EXPECT_NE(type_of(others[index]), "video/x-bt656") << index;
    EXPECT_NE(type_of(part(others[index], 0, 4096)), "video/x-bt656") << index;
  }
}

TEST(Typefind, LeavesAContainerOfRastersToItsDemuxer) {
  const CaptureFile file(small_stream(4).bytes());
  EXPECT_EQ(type_of(output_of(file.source() +
                              " ! rawvideoparse format=uyvy width=88 height=24 ! matroskamux")),
            "video/x-matroska");
}

TEST(Typefind, LetsDecodersOpenAndSeekACapture) {
  const rasters::Stream stream(rasters::standard("625i"), "bt656", 3);
  const CaptureFile file(stream.bytes(), "dump.bin");
  for (const std::string bin : {"decodebin", "decodebin3"}) {
    Pipeline pipeline(file.source() + " ! " + bin + " ! fakesink name=sink");
    ASSERT_TRUE(pipeline.seek(40 * kMs)) << bin;
    EXPECT_EQ(pipeline.duration(), static_cast<gint64>(120 * kMs)) << bin;
    expect_pictures(pipeline.run(), stream, 1);
  }
}

TEST(Typefind, TheReadingThreadNeverOutrunsDecodebin) {
  const rasters::Stream stream = small_stream(3);
  const CaptureFile file(stream.bytes());
  for (int attempt = 0; attempt < 40 && !HasFailure(); ++attempt) {
    expect_pictures(Pipeline(file.source() + " ! decodebin ! fakesink name=sink").run(), stream);
  }
}

TEST(Typefind, DoesNotPlugTheParserIntoOrdinaryRawVideo) {
  const CaptureFile file(
      output_of("videotestsrc num-buffers=2 ! video/x-raw,format=UYVY ! matroskamux streamable=1"));
  for (const std::string bin : {"decodebin", "decodebin3", "parsebin"}) {
    EXPECT_THAT(Pipeline(file.source() + " ! " + bin + " ! fakesink name=sink").run(),
                testing::SizeIs(2))
        << bin;
  }
}

}  // namespace
}  // namespace gstfcb::bt656_test
