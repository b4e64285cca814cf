// SPDX-License-Identifier: LGPL-2.1-or-later
// The pools that bt656parse takes from downstream and offers upstream, and the metas that it
// carries.
#include <gmock/gmock.h>
#include <gst/allocators/gstdmabuf.h>
#include <gst/video/video.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <optional>
#include <set>

#include "tests/gst/bt656/harness.h"

// As a hardware encoder's: frames of 64 x 16 UYVY with padded rows, each behind a descriptor.
struct TestDmabufPool {
  GstBufferPool parent;
};
struct TestDmabufPoolClass {
  GstBufferPoolClass parent;
};
G_DEFINE_TYPE(TestDmabufPool, test_dmabuf_pool, GST_TYPE_BUFFER_POOL)

static void test_dmabuf_pool_class_init(TestDmabufPoolClass* pool_class) {
  pool_class->parent.alloc_buffer = [](GstBufferPool*, GstBuffer** buffer,
                                       GstBufferPoolAcquireParams*) {
    std::array<gsize, GST_VIDEO_MAX_PLANES> offsets{};
    std::array<gint, GST_VIDEO_MAX_PLANES> strides = {256};
    const int file = memfd_create("frame", 0);
    EXPECT_EQ(ftruncate(file, 4096), 0);
    *buffer = gst_buffer_new();
    gst_buffer_append_memory(
        *buffer,
        gst_dmabuf_allocator_alloc(
            gstfcb::ObjectPtr<GstAllocator>(gst_dmabuf_allocator_new()).get(), file, 4096));
    gst_buffer_add_video_meta_full(*buffer, GST_VIDEO_FRAME_FLAG_NONE, GST_VIDEO_FORMAT_UYVY, 64,
                                   16, 1, offsets.data(), strides.data());
    return GST_FLOW_OK;
  };
}
static void test_dmabuf_pool_init(TestDmabufPool* /*pool*/) {}

namespace gstfcb::bt656_test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// A pool that downstream offers, with an upper limit.
struct OfferedPool {
  OfferedPool(const Harness& parse, guint limit,
              GstBufferPool* offered = gst_video_buffer_pool_new())
      : pool(offered), most(limit) {
    const auto offer = [](GstPad*, GstPadProbeInfo* info, gpointer data) {
      GstQuery* query = GST_PAD_PROBE_INFO_QUERY(info);
      if (GST_QUERY_TYPE(query) != GST_QUERY_ALLOCATION) {
        return GST_PAD_PROBE_OK;
      }
      const auto& self = *static_cast<OfferedPool*>(data);
      gst_query_add_allocation_pool(query, self.pool.get(), 0, 2, self.most);
      gst_query_add_allocation_meta(query, GST_VIDEO_META_API_TYPE, nullptr);
      return GST_PAD_PROBE_HANDLED;
    };
    gst_pad_add_probe(parse.get()->sinkpad, GST_PAD_PROBE_TYPE_QUERY_DOWNSTREAM, offer, this,
                      nullptr);
  }

  ObjectPtr<GstBufferPool> pool;
  guint most;
};

TEST(Pools, NoBufferIsFreedWhileDownstreamKeepsShallowCopies) {
  int freed = 0;
  const rasters::Stream stream = small_stream(1);
  Harness parse("bt656parse framerate=25/1");
  const OfferedPool offered(parse, 4);
  parse.push(small_stream(4).bytes());
  // One of the four is the previous frame.
  std::array<BufferPtr, 3> held;
  for (BufferPtr& buffer : held) {
    GstBuffer* idle = nullptr;
    ASSERT_EQ(gst_buffer_pool_acquire_buffer(offered.pool.get(), &idle, nullptr), GST_FLOW_OK);
    buffer.reset(idle);
    gst_mini_object_weak_ref(
        GST_MINI_OBJECT_CAST(idle),
        [](gpointer count, GstMiniObject*) { ++*static_cast<int*>(count); }, &freed);
  }
  held = {};
  gst_harness_set_drop_buffers(parse.get(), FALSE);
  for (size_t index = 0; index < 20; ++index) {
    parse.push(stream.bytes());
    const BufferPtr frame(gst_harness_try_pull(parse.get()));
    ASSERT_TRUE(frame && gst_buffer_is_writable(frame.get()));
    held[index % 2].reset(gst_buffer_copy(frame.get()));
  }
  EXPECT_EQ(freed, 0);
  std::set<const void*> addresses;
  for (const Frame& frame : parse.frames()) {
    addresses.insert(frame.address);
  }
  EXPECT_THAT(addresses, testing::SizeIs(4));
}

TEST(Pools, OneThatCannotSpareThePreviousFrameIsNotUsed) {
  const rasters::Stream stream = small_stream(6);
  Harness parse("bt656parse");
  const OfferedPool offered(parse, 2);
  gst_harness_set_drop_buffers(parse.get(), FALSE);
  expect_pictures(parse.run(stream.bytes()), stream);
  EXPECT_FALSE(gst_buffer_pool_is_active(offered.pool.get()));
}

TEST(Pools, LargeFramesLieInHugePagesWithTheMarginsThatDownstreamAsksFor) {
  const rasters::Stream stream(rasters::standard("1080p30"), "bt1120-cy", 1);
  const GstAllocationParams margins = {.prefix = 128, .padding = 64};
  Harness parse("bt656parse on-error=pass");
  gst_harness_set_propose_allocator(parse.get(), nullptr, &margins);
  gst_harness_set_drop_buffers(parse.get(), FALSE);
  expect_pictures(parse.run(stream.bytes()), stream);

  const BufferPtr frame(gst_harness_try_pull(parse.get()));
  ASSERT_TRUE(frame);
  gsize prefix = 0;
  gsize whole = 0;
  const gsize size = gst_buffer_get_sizes(frame.get(), &prefix, &whole);
  EXPECT_EQ(prefix, 128U);
  EXPECT_EQ(whole - prefix - size, 64U);
  EXPECT_EQ(reinterpret_cast<uintptr_t>(parse.frames().at(0).address) % (2 << 20), 128U);
}

GstBufferPool* new_dmabuf_pool() {
  return GST_BUFFER_POOL(gst_object_ref_sink(g_object_new(test_dmabuf_pool_get_type(), nullptr)));
}

TEST(Pools, DownstreamsDmabufIsWrittenIntoEvenWhereAViewWouldDo) {
  const rasters::Stream stream = small_stream(3);
  for (const char* caps : {"video/x-raw", "video/x-raw(memory:DMABuf)"}) {
    for (const guint limit : {0, 2}) {
      Harness parse("bt656parse framerate=25/1");
      gst_harness_set_sink_caps_str(parse.get(), caps);
      gst_harness_set_drop_buffers(parse.get(), FALSE);
      const OfferedPool offered(parse, limit, new_dmabuf_pool());
      BufferPtr frame;
      for (int index = 0; index < 9; ++index) {
        // The same pool is offered again while a buffer of it is out.
        gst_harness_push_upstream_event(parse.get(), gst_event_new_reconfigure());
        parse.push(part(stream.bytes(), index % 3 * stream.frame_bytes(),
                        (index % 3 + 1) * stream.frame_bytes()));
        if (index > 0) {
          frame.reset(gst_harness_try_pull(parse.get()));
          ASSERT_TRUE(frame && frame->pool == offered.pool.get()) << caps << limit << index;
          EXPECT_TRUE(gst_is_dmabuf_memory(gst_buffer_peek_memory(frame.get(), 0)));
          while (BufferPtr(gst_harness_try_pull(parse.get()))) {
          }
        }
      }
      const std::vector<Frame> frames = parse.frames();
      expect_pictures({frames.end() - 3, frames.end()}, stream);
    }
  }
}

TEST(Pools, DmabufCapsWithoutAPoolAreExplained) {
  Harness parse("bt656parse");
  gst_harness_set_sink_caps_str(parse.get(), "video/x-raw(memory:DMABuf)");
  EXPECT_EQ(parse.push(small_stream(3).bytes()), GST_FLOW_ERROR);
  EXPECT_THAT(parse.messages("error"), ElementsAre(HasSubstr("offers no pool")));
}

TEST(Pools, ACardIsOfferedOneOfWholePages) {
  const char* text = "video/x-raw,format=UYVY,width=88,height=24,framerate=25/1";
  Harness parse("bt656parse", text);
  const QueryPtr query(gst_query_new_allocation(CapsPtr(gst_caps_from_string(text)).get(), TRUE));
  ASSERT_TRUE(gst_pad_peer_query(parse.get()->srcpad, query.get()));
  ASSERT_EQ(gst_query_get_n_allocation_pools(query.get()), 1U);
  GstBufferPool* offered = nullptr;
  gst_query_parse_nth_allocation_pool(query.get(), 0, &offered, nullptr, nullptr, nullptr);
  const ObjectPtr<GstBufferPool> pool(offered);
  ASSERT_TRUE(gst_buffer_pool_set_active(offered, TRUE));
  GstBuffer* acquired = nullptr;
  ASSERT_EQ(gst_buffer_pool_acquire_buffer(offered, &acquired, nullptr), GST_FLOW_OK);
  const BufferPtr buffer(acquired);
  GstMapInfo map;
  ASSERT_TRUE(gst_buffer_map(acquired, &map, GST_MAP_READ));
  EXPECT_EQ(map.size, 88U * 2 * 24);
  EXPECT_EQ(reinterpret_cast<uintptr_t>(map.data) % sysconf(_SC_PAGESIZE), 0U);
  gst_buffer_unmap(acquired, &map);
  gst_buffer_pool_set_active(offered, FALSE);
}

TEST(Metas, AFrameHasThoseOfItsFirstPixelsBufferThatAreNotAboutPixels) {
  const rasters::Stream stream = small_stream(6);
  const CapsPtr reference(gst_caps_new_empty_simple("timestamp/x-ptp"));
  // Copies, views and downstream's own buffers; from buffers that are frames, or start inside one.
  for (const int memory : {0, 1, 2}) {
    for (const size_t lead : {size_t{0}, stream.frame_bytes() / 2}) {
      Harness parse("bt656parse");
      gst_harness_set_drop_buffers(parse.get(), FALSE);
      std::optional<OfferedPool> offered;
      if (memory == 1) {
        parse.offer_video_meta();
      } else if (memory == 2) {
        offered.emplace(parse, 0, new_dmabuf_pool());
      }
      std::vector<GstClockTime> carried;
      for (size_t index = 0; index < 6; ++index) {
        const size_t begin = lead + index * stream.frame_bytes();
        BufferPtr buffer = buffer_of(part(stream.bytes(), begin, begin + stream.frame_bytes()));
        gst_buffer_add_reference_timestamp_meta(buffer.get(), reference.get(), 100 + index, 1);
        gst_buffer_add_video_crop_meta(buffer.get());
        parse.push(std::move(buffer));
        while (const BufferPtr frame{gst_harness_try_pull(parse.get())}) {
          ASSERT_EQ(gst_buffer_get_n_meta(frame.get(), GST_REFERENCE_TIMESTAMP_META_API_TYPE), 1U);
          EXPECT_EQ(gst_buffer_get_video_crop_meta(frame.get()), nullptr);
          carried.push_back(
              gst_buffer_get_reference_timestamp_meta(frame.get(), nullptr)->timestamp);
        }
      }
      carried.resize(5);
      EXPECT_THAT(carried, ElementsAre(100, 101, 102, 103, 104)) << memory << " " << lead;
    }
  }
}

}  // namespace
}  // namespace gstfcb::bt656_test
