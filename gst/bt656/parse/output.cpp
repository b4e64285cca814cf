// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/output.h"

#include <algorithm>
#include <array>
#include <utility>

#include "gst/bt656/parse/frame_allocator.h"

namespace gstfcb {
namespace {

// The frame being written and the previous one.
constexpr guint kFramesHeld = 2;

std::array<bt656::PixelFormat, 4> formats_by_preference(const bt656::Format& format) {
  using bt656::PixelFormat;
  if (format.line.layout.depth == 8) {
    return {PixelFormat::kUyvy, PixelFormat::kYuy2, PixelFormat::kNv12, PixelFormat::kI422_10le};
  }
  return {PixelFormat::kI422_10le, PixelFormat::kUyvy, PixelFormat::kYuy2, PixelFormat::kNv12};
}

GstVideoInfo video_info_of(const bt656::Format& format, bt656::Fraction rate,
                           bt656::PixelFormat pixels) {
  GstVideoInfo info;
  gst_video_info_set_interlaced_format(&info, video_format_of(pixels),
                                       format.interlaced() ? GST_VIDEO_INTERLACE_MODE_INTERLEAVED
                                                           : GST_VIDEO_INTERLACE_MODE_PROGRESSIVE,
                                       format.width(), format.height);
  if (format.interlaced()) {
    GST_VIDEO_INFO_FIELD_ORDER(&info) = format.scan == bt656::Scan::kTopFieldFirst
                                            ? GST_VIDEO_FIELD_ORDER_TOP_FIELD_FIRST
                                            : GST_VIDEO_FIELD_ORDER_BOTTOM_FIELD_FIRST;
  }
  const bool sd = bt656::is_standard_definition(format.width(), format.height);
  info.colorimetry = {GST_VIDEO_COLOR_RANGE_16_235,
                      sd ? GST_VIDEO_COLOR_MATRIX_BT601 : GST_VIDEO_COLOR_MATRIX_BT709,
                      sd ? GST_VIDEO_TRANSFER_BT601 : GST_VIDEO_TRANSFER_BT709,
                      sd ? GST_VIDEO_COLOR_PRIMARIES_SMPTE170M : GST_VIDEO_COLOR_PRIMARIES_BT709};
  info.chroma_site = GST_VIDEO_CHROMA_SITE_MPEG2;
  const bt656::Fraction aspect = bt656::pixel_aspect_ratio(format.width(), format.height);
  info.par_n = aspect.numerator;
  info.par_d = aspect.denominator;
  info.fps_n = rate.numerator;
  info.fps_d = rate.denominator;
  return info;
}

CapsPtr caps_of(const bt656::Format& format, bt656::Fraction rate, bt656::PixelFormat pixels) {
  const GstVideoInfo info = video_info_of(format, rate, pixels);
  return CapsPtr(gst_video_info_to_caps(&info));
}

bool is_plain_memory(GstBuffer* buffer) {
  return gst_buffer_n_memory(buffer) == 1 &&
         gst_memory_is_type(gst_buffer_peek_memory(buffer, 0), GST_ALLOCATOR_SYSMEM) != FALSE;
}

}  // namespace

void Output::reset() {
  abandon();
  forget_previous();
  pool_.reset();
  takes_meta_ = false;
  gst_video_info_init(&wanted_);
  gst_video_info_init(&info_);
}

bt656::PixelFormat Output::pixel_format() const {
  return pool_ ? pixel_format_of(GST_VIDEO_INFO_FORMAT(&info_)) : bt656::PixelFormat::kUyvy;
}

// Downstream's order decides, so that a converter that could pass frames through gets to. Among
// what it likes equally, ours does.
CapsPtr Output::choose_caps(const bt656::Format& format, bt656::Fraction rate) const {
  const CapsPtr allowed(gst_pad_peer_query_caps(pad_, nullptr));
  for (guint index = 0; index < std::max(gst_caps_get_size(allowed.get()), 1U); ++index) {
    const CapsPtr choice(gst_caps_get_size(allowed.get()) == 0
                             ? gst_caps_ref(allowed.get())
                             : gst_caps_copy_nth(allowed.get(), index));
    for (const bt656::PixelFormat pixels : formats_by_preference(format)) {
      CapsPtr caps = caps_of(format, rate, pixels);
      if (gst_caps_can_intersect(caps.get(), choice.get()) != FALSE) {
        return caps;
      }
    }
  }
  return nullptr;
}

GstFlowReturn Output::refuse(const bt656::Format& format, bt656::Fraction rate) {
  gst_pad_mark_reconfigure(pad_);
  if (const ObjectLock lock(pad_); GST_PAD_IS_FLUSHING(pad_)) {
    return GST_FLOW_FLUSHING;
  }
  const CapsPtr allowed(gst_pad_peer_query_caps(pad_, nullptr));
  GST_ELEMENT_ERROR(
      element_, CORE, NEGOTIATION,
      ("Downstream does not take %d x %d %s video at %d/%d frames a second as UYVY, "
       "YUY2, NV12 or I422_10LE. Add videoconvert, videoscale or deinterlace, or set "
       "the framerate property if that rate is wrong.",
       format.width(), format.height, format.interlaced() ? "interlaced" : "progressive",
       rate.numerator, rate.denominator),
      ("It takes %" GST_PTR_FORMAT, allowed.get()));
  return GST_FLOW_NOT_NEGOTIATED;
}

GstFlowReturn Output::negotiate(const bt656::Format& format, bt656::Fraction rate) {
  const GstVideoInfo wanted = video_info_of(format, rate, formats_by_preference(format).front());
  if (gst_pad_check_reconfigure(pad_) == FALSE && pool_ &&
      gst_video_info_is_equal(&wanted, &wanted_) != FALSE) {
    return GST_FLOW_OK;
  }
  pool_.reset();
  const CapsPtr caps = choose_caps(format, rate);
  GstVideoInfo info;
  if (!caps || gst_video_info_from_caps(&info, caps.get()) == FALSE) {
    return refuse(format, rate);
  }
  if (info.finfo != info_.finfo || info.width != info_.width || info.height != info_.height) {
    forget_previous();
  }
  wanted_ = wanted;
  info_ = info;
  if (const CapsPtr current(gst_pad_get_current_caps(pad_));
      (!current || gst_caps_is_equal(current.get(), caps.get()) == FALSE) &&
      gst_pad_set_caps(pad_, caps.get()) == FALSE) {
    return refuse(format, rate);
  }
  if (!choose_pool(caps.get())) {
    GST_ELEMENT_ERROR(element_, RESOURCE, NO_SPACE_LEFT,
                      ("There is no memory for frames of %d x %d.", info.width, info.height),
                      (nullptr));
    return GST_FLOW_ERROR;
  }
  return GST_FLOW_OK;
}

bool Output::choose_pool(GstCaps* caps) {
  const QueryPtr query(gst_query_new_allocation(caps, TRUE));
  gst_pad_peer_query(pad_, query.get());
  takes_meta_ =
      gst_query_find_allocation_meta(query.get(), GST_VIDEO_META_API_TYPE, nullptr) != FALSE;
  const auto frame_size = static_cast<guint>(info_.size);
  if (gst_query_get_n_allocation_pools(query.get()) > 0) {
    GstBufferPool* offered = nullptr;
    guint size = 0;
    guint least = 0;
    guint most = 0;
    gst_query_parse_nth_allocation_pool(query.get(), 0, &offered, &size, &least, &most);
    ObjectPtr<GstBufferPool> pool(offered);
    least += kFramesHeld;
    if (pool && (most == 0 || most >= least) &&
        start_pool(std::move(pool), query.get(), std::max(size, frame_size), least, most)) {
      return true;
    }
  }
  return start_pool(ObjectPtr<GstBufferPool>(gst_video_buffer_pool_new()), query.get(), frame_size,
                    0, 0);
}

bool Output::start_pool(ObjectPtr<GstBufferPool> pool, GstQuery* allocation, guint size,
                        guint least, guint most) {
  constexpr gsize kCacheLineMask = 63;
  GstCaps* caps = nullptr;
  gst_query_parse_allocation(allocation, &caps, nullptr);
  GstAllocator* offered = nullptr;
  GstAllocationParams params{};
  if (gst_query_get_n_allocation_params(allocation) > 0) {
    gst_query_parse_nth_allocation_param(allocation, 0, &offered, &params);
  }
  ObjectPtr<GstAllocator> allocator(offered);
  // A sink's own kind of pool has its own kind of memory.
  if (!allocator && G_OBJECT_TYPE(pool.get()) == GST_TYPE_VIDEO_BUFFER_POOL) {
    allocator = new_frame_allocator();
  }
  params.align |= kCacheLineMask;

  GstStructure* config = gst_buffer_pool_get_config(pool.get());
  gst_buffer_pool_config_set_params(config, caps, size, least, most);
  gst_buffer_pool_config_set_allocator(config, allocator.get(), &params);
  if (takes_meta_) {
    gst_buffer_pool_config_add_option(config, GST_BUFFER_POOL_OPTION_VIDEO_META);
  }
  if (gst_buffer_pool_set_config(pool.get(), config) == FALSE) {
    // The pool may have changed the configuration to one that it can do.
    StructurePtr changed(gst_buffer_pool_get_config(pool.get()));
    if (gst_buffer_pool_config_validate_params(changed.get(), caps, size, least, most) == FALSE ||
        gst_buffer_pool_set_config(pool.get(), changed.release()) == FALSE) {
      return false;
    }
  }
  if (gst_buffer_pool_set_active(pool.get(), TRUE) == FALSE) {
    return false;
  }
  pool_.reset(pool.release());
  return true;
}

GstFlowReturn Output::begin() {
  abandon();
  GstBuffer* buffer = nullptr;
  const GstFlowReturn flow = gst_buffer_pool_acquire_buffer(pool_.get(), &buffer, nullptr);
  if (flow == GST_FLOW_OK) {
    current_.reset(buffer);
    current_map_.emplace(info_, buffer, GST_MAP_WRITE);
  }
  return flow;
}

std::optional<bt656::Picture> Output::picture() const {
  return current_map_ ? std::optional(current_map_->picture()) : std::nullopt;
}

void Output::abandon() {
  current_map_.reset();
  current_.reset();
}

void Output::set_field_flags(GstBuffer* frame) const {
  if (GST_VIDEO_INFO_IS_INTERLACED(&info_)) {
    GST_BUFFER_FLAG_SET(frame, GST_VIDEO_BUFFER_FLAG_INTERLACED);
  }
  if (GST_VIDEO_INFO_FIELD_ORDER(&info_) == GST_VIDEO_FIELD_ORDER_TOP_FIELD_FIRST) {
    GST_BUFFER_FLAG_SET(frame, GST_VIDEO_BUFFER_FLAG_TFF);
  }
}

BufferPtr Output::finish(bool keep) {
  current_map_.reset();
  forget_previous();
  BufferPtr frame = std::move(current_);
  if (keep) {
    previous_.reset(gst_buffer_ref(frame.get()));
  }
  // A loan leaves downstream free to add metas. A sink's own kind of memory must go out as it is.
  if (keep && is_plain_memory(frame.get())) {
    frame = lender_.lend(previous_.get(), 0, gst_buffer_get_size(previous_.get()));
    if (GstVideoMeta* meta = gst_buffer_get_video_meta(previous_.get())) {
      gst_buffer_add_video_meta_full(frame.get(), meta->flags, meta->format, meta->width,
                                     meta->height, meta->n_planes, meta->offset, meta->stride);
    }
  }
  set_field_flags(frame.get());
  return frame;
}

BufferPtr Output::finish_view(BufferPtr rows, size_t stride, bool keep) {
  std::array<gsize, GST_VIDEO_MAX_PLANES> offsets{};
  std::array<gint, GST_VIDEO_MAX_PLANES> strides = {static_cast<gint>(stride)};
  gst_buffer_add_video_meta_full(rows.get(), GST_VIDEO_FRAME_FLAG_NONE,
                                 GST_VIDEO_INFO_FORMAT(&info_), info_.width, info_.height, 1,
                                 offsets.data(), strides.data());
  forget_previous();
  if (keep) {
    previous_.reset(gst_buffer_copy(rows.get()));
  }
  return rows;
}

std::optional<bt656::Picture> Output::previous() {
  if (!previous_) {
    return std::nullopt;
  }
  return previous_map_.emplace(info_, previous_.get(), GST_MAP_READ).picture();
}

void Output::forget_previous() {
  previous_map_.reset();
  previous_.reset();
}

}  // namespace gstfcb
