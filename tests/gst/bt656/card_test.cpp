// SPDX-License-Identifier: LGPL-2.1-or-later
// Capture cards' buffers, and frames that go out as views of their input.
#include <gmock/gmock.h>
#include <gst/app/gstappsrc.h>
#include <gst/video/video.h>

#include "tests/gst/bt656/harness.h"
#include "tests/gst/bt656/recorded_pipeline.h"
#include "tests/support/waiting.h"

namespace gstfcb::bt656_test {
namespace {

// Has few buffers, and never waits for one.
class Card {
 public:
  Card(guint buffers, guint row_bytes, guint rows, guint stride)
      : row_bytes_(row_bytes), rows_(rows), stride_(stride) {
    GstStructure* config = gst_buffer_pool_get_config(pool_.get());
    gst_buffer_pool_config_set_params(config, nullptr, kLead + stride * rows, buffers, buffers);
    gst_buffer_pool_set_config(pool_.get(), config);
    gst_buffer_pool_set_active(pool_.get(), TRUE);
  }
  ~Card() { gst_buffer_pool_set_active(pool_.get(), FALSE); }

  [[nodiscard]] std::string caps() const {
    return "video/x-raw,format=GRAY8,framerate=0/1,width=" + std::to_string(row_bytes_) +
           ",height=" + std::to_string(rows_);
  }
  [[nodiscard]] size_t payload() const { return size_t{row_bytes_} * rows_; }

  // Null if the card is starved.
  BufferPtr capture(const Bytes& bus, size_t start) {
    GstBufferPoolAcquireParams params = {.flags = GST_BUFFER_POOL_ACQUIRE_FLAG_DONTWAIT};
    GstBuffer* buffer = nullptr;
    if (gst_buffer_pool_acquire_buffer(pool_.get(), &buffer, &params) != GST_FLOW_OK) {
      return nullptr;
    }
    gst_buffer_memset(buffer, 0, 0xFF, G_MAXSSIZE);
    for (guint row = 0; row < rows_; ++row) {
      gst_buffer_fill(buffer, kLead + row * stride_, &bus.at(start + row * row_bytes_), row_bytes_);
    }
    std::array<gsize, GST_VIDEO_MAX_PLANES> offsets = {kLead};
    std::array<gint, GST_VIDEO_MAX_PLANES> strides = {static_cast<gint>(stride_)};
    gst_buffer_add_video_meta_full(buffer, GST_VIDEO_FRAME_FLAG_NONE, GST_VIDEO_FORMAT_GRAY8,
                                   row_bytes_, rows_, 1, offsets.data(), strides.data());
    return BufferPtr(buffer);
  }

 private:
  static constexpr guint kLead = 32;

  ObjectPtr<GstBufferPool> pool_{gst_buffer_pool_new()};
  guint row_bytes_;
  guint rows_;
  guint stride_;
};

TEST(Card, LiveWithPaddedRowsAndFourBuffers) {
  const rasters::Stream stream = small_stream(20, "bt1120-cy");
  const Bytes bus = stream.bytes();
  Card card(4, 132, 20, 160);  // Five eighths of a frame.
  Pipeline pipeline("appsrc name=card is-live=true format=time caps=\"" + card.caps() +
                    "\" ! bt656parse ! appsink name=sink sync=false wait-on-eos=false");
  const ObjectPtr<GstElement> source = pipeline.element("card");
  pipeline.set_state(GST_STATE_PLAYING);
  for (size_t index = 0; index * card.payload() < bus.size(); ++index) {
    BufferPtr buffer;
    ASSERT_TRUE(support::eventually(
        [&] { return (buffer = card.capture(bus, index * card.payload())) != nullptr; }));
    GST_BUFFER_PTS(buffer.get()) = GST_SECOND + index * 25 * kMs;
    gst_app_src_push_buffer(GST_APP_SRC(source.get()), buffer.release());
  }
  gst_app_src_end_of_stream(GST_APP_SRC(source.get()));
  const std::vector<Frame> frames = pipeline.run();
  ASSERT_NO_FATAL_FAILURE(expect_pictures(frames, stream));
  EXPECT_THAT(frames.back().caps, testing::HasSubstr("framerate=25/1"));
  EXPECT_NEAR(frames.back().time, GST_SECOND + 19 * 40 * kMs + 8'787'878, 2);
}

TEST(Card, AnyPixelFormatIsJustBytes) {
  const rasters::Stream stream = small_stream(3, "lvds");
  for (const std::string shape : {"GRAY16_LE,width=176", "UYVY,width=176", "BGRx,width=88"}) {
    Harness parse("bt656parse", ("video/x-raw,height=12,format=" + shape).c_str());
    parse.push_timed(stream.bytes(), stream.frame_bytes() / 2, 0, 20 * kMs);
    expect_pictures(parse.frames(), stream);
  }
}

TEST(Card, RowsWithoutAMetaHaveTheUsualPadding) {
  const rasters::Stream stream = small_stream(3);
  const Bytes bus = stream.bytes();
  Harness parse("bt656parse", "video/x-raw,format=GRAY8,width=66,height=4");
  for (size_t start = 0; start < bus.size();) {
    Bytes padded;
    for (int row = 0; row < 4; ++row, start += 66) {
      padded = padded + part(bus, start, start + 66) + Bytes{0xFF, 0xFF};
    }
    parse.push(padded);
  }
  expect_pictures(parse.frames(), stream);
}

// Downstream takes views and never gives a frame back. Returns how many were views.
int count_views_from_card(guint buffers) {
  const rasters::Stream stream = small_stream(20);
  const Bytes bus = stream.bytes();
  Card card(buffers, 176, 24, 176);
  Harness parse("bt656parse", card.caps().c_str());
  parse.offer_video_meta();
  gst_harness_set_live(parse.get(), TRUE);
  gst_harness_set_drop_buffers(parse.get(), FALSE);
  for (size_t start = 0; start < bus.size(); start += card.payload()) {
    BufferPtr buffer = card.capture(bus, start);
    if (!buffer) {
      ADD_FAILURE() << "starved";
      break;
    }
    parse.push(std::move(buffer));
  }
  expect_pictures(parse.frames(), stream);
  int views = 0;
  while (const BufferPtr frame{gst_harness_try_pull(parse.get())}) {
    views += gst_buffer_get_video_meta(frame.get())->stride[0] == 176 ? 1 : 0;
  }
  return views;
}

TEST(Views, LeaveACardFourBuffers) {
  EXPECT_EQ(count_views_from_card(4), 0);
  EXPECT_EQ(count_views_from_card(7), 3);
}

TEST(Views, PointIntoTheInputOnlyIfDownstreamTakesTheMeta) {
  const rasters::Stream stream = small_stream(5, "bt1120-cy");
  for (const bool takes_meta : {false, true}) {
    Bytes bus = stream.bytes();
    Harness parse("bt656parse");
    if (takes_meta) {
      parse.offer_video_meta();
    }
    parse.push(BufferPtr(gst_buffer_new_wrapped_full(GST_MEMORY_FLAG_READONLY, bus.data(),
                                                     bus.size(), 0, bus.size(), nullptr, nullptr)));
    ASSERT_NO_FATAL_FAILURE(expect_pictures(parse.frames(), stream));
    EXPECT_EQ(parse.frames()[4].address == &bus[stream.pixel_offset(4, 6)], takes_meta);
  }
}

TEST(Views, AreGivenBackWhenUpstreamDrains) {
  Harness parse("bt656parse");
  parse.offer_video_meta();
  const BufferPtr input = buffer_of(small_stream(4).bytes());
  parse.push(BufferPtr(gst_buffer_ref(input.get())));
  EXPECT_FALSE(gst_buffer_is_writable(input.get()));
  gst_pad_peer_query(parse.get()->srcpad, QueryPtr(gst_query_new_drain()).get());
  EXPECT_TRUE(gst_buffer_is_writable(input.get()));
}

TEST(Views, ComeFromAFileThatStartsAnywhere) {
  const rasters::Stream stream(rasters::progressive(1024, 160), "bt1120-cy", 8);
  const CaptureFile file(part(stream.bytes(), 100'001, SIZE_MAX));
  Pipeline pipeline(file.source() + " ! bt656parse ! identity name=sink ! fakesink name=end");
  int views = 0;
  const auto watch = [](GstPad*, GstPadProbeInfo* info, gpointer count) {
    if ((info->type & GST_PAD_PROBE_TYPE_BUFFER) != 0) {
      const GstVideoMeta* meta = gst_buffer_get_video_meta(GST_PAD_PROBE_INFO_BUFFER(info));
      *static_cast<int*>(count) += meta->stride[0] == 2096 ? 1 : 0;
    } else if (GST_QUERY_TYPE(GST_PAD_PROBE_INFO_QUERY(info)) == GST_QUERY_ALLOCATION) {
      gst_query_add_allocation_meta(GST_PAD_PROBE_INFO_QUERY(info), GST_VIDEO_META_API_TYPE,
                                    nullptr);
      return GST_PAD_PROBE_HANDLED;
    }
    return GST_PAD_PROBE_OK;
  };
  gst_pad_add_probe(
      ObjectPtr<GstPad>(gst_element_get_static_pad(pipeline.element("end").get(), "sink")).get(),
      static_cast<GstPadProbeType>(GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_QUERY_DOWNSTREAM),
      watch, &views, nullptr);
  expect_pictures(pipeline.run(), stream, 1);
  EXPECT_GE(views, 4);
}

}  // namespace
}  // namespace gstfcb::bt656_test
