// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/output.h"

#include <array>
#include <utility>

#include "gst/bt656/parse/input_metas.h"
#include "gst/bt656/parse/output_caps.h"

namespace gstfcb {
namespace {

bool differ_in_rate_only(GstVideoInfo one, const GstVideoInfo& other) {
  one.fps_n = other.fps_n;
  one.fps_d = other.fps_d;
  return gst_video_info_is_equal(&one, &other) != FALSE;
}

bool is_plain_memory(GstBuffer* buffer) {
  return gst_buffer_n_memory(buffer) == 1 &&
         gst_memory_is_type(gst_buffer_peek_memory(buffer, 0), GST_ALLOCATOR_SYSMEM) != FALSE;
}

}  // namespace

void Output::reset() {
  abandon();
  forget_previous();
  pool_ = {};
  gst_video_info_init(&wanted_);
  gst_video_info_init(&info_);
}

bt656::PixelFormat Output::pixel_format() const {
  return pool_.pool ? pixel_format_of(GST_VIDEO_INFO_FORMAT(&info_)) : bt656::PixelFormat::kUyvy;
}

GstFlowReturn Output::refuse(const bt656::Format& format, bt656::Fraction rate) {
  gst_pad_mark_reconfigure(pad_);
  if (const ObjectLock lock(pad_); GST_PAD_IS_FLUSHING(pad_)) {
    return GST_FLOW_FLUSHING;
  }
  const CapsPtr allowed(gst_pad_peer_query_caps(pad_, nullptr));
  GST_ELEMENT_ERROR(element_, CORE, NEGOTIATION,
                    ("%s", explain_refusal(allowed.get(), format, rate).c_str()),
                    ("It takes %" GST_PTR_FORMAT, allowed.get()));
  return GST_FLOW_NOT_NEGOTIATED;
}

// False if downstream has not taken them. A pad keeps a refused caps event to itself, and fails
// only at the next buffer.
bool Output::send_caps(GstCaps* caps) const {
  const auto has_them = [&](GstPad* pad) {
    const CapsPtr current(gst_pad_get_current_caps(pad));
    return current && gst_caps_is_equal(current.get(), caps) != FALSE;
  };
  if (!has_them(pad_) && gst_pad_set_caps(pad_, caps) == FALSE) {
    return false;
  }
  const ObjectPtr<GstPad> peer(gst_pad_get_peer(pad_));
  return !peer || has_them(peer.get());
}

// Once frames flow, a better rate is not worth the pipeline.
bool Output::try_new_rate(const bt656::Format& format, const FrameRate& rate) const {
  if ((!rate.is_users() && is_close(rate.value, caps_rate())) || feeds_muxer(pad_)) {
    return false;
  }
  const CapsPtr allowed(gst_pad_peer_query_caps(pad_, nullptr));
  const CapsPtr caps = choose_caps(allowed.get(), format, rate.value);
  if (!caps || gst_pad_peer_query_accept_caps(pad_, caps.get()) == FALSE) {
    return false;
  }
  const CapsPtr before(gst_pad_get_current_caps(pad_));
  if (send_caps(caps.get())) {
    return true;
  }
  if (before) {
    gst_pad_set_caps(pad_, before.get());
  }
  return false;
}

GstFlowReturn Output::negotiate(const bt656::Format& format, const FrameRate& rate) {
  const GstVideoInfo wanted = native_video_info(format, rate.value);
  const bool asked = gst_pad_check_reconfigure(pad_) != FALSE || !pool_.pool;
  if (!asked && gst_video_info_is_equal(&wanted, &wanted_) != FALSE) {
    return GST_FLOW_OK;
  }
  const bool same_pictures = caps_rate().numerator != 0 && differ_in_rate_only(wanted, wanted_);
  const bool keeps_rate =
      same_pictures && (rate.value == caps_rate() || !try_new_rate(format, rate));
  wanted_ = wanted;
  if (keeps_rate && !asked) {
    return GST_FLOW_OK;
  }
  const CapsPtr allowed(gst_pad_peer_query_caps(pad_, nullptr));
  CapsPtr caps = keeps_rate ? choose_caps(allowed.get(), format, caps_rate()) : nullptr;
  if (!caps) {
    caps = choose_caps(allowed.get(), format, rate.value);
  }
  pool_.pool.reset();
  return caps ? use_caps(caps.get(), format) : refuse(format, rate.value);
}

GstFlowReturn Output::use_caps(GstCaps* caps, const bt656::Format& format) {
  GstVideoInfo info;
  gst_video_info_from_caps(&info, caps);
  const bool same_shape =
      info.finfo == info_.finfo && info.width == info_.width && info.height == info_.height;
  // Downstream's own kind of pool may be the same one again, and needs its buffers back for that.
  if (!same_shape || (!pool_.is_generic && gst_video_info_is_equal(&info, &info_) == FALSE)) {
    forget_previous();
  }
  info_ = info;
  if (const CapsPtr current(gst_pad_get_current_caps(pad_));
      (!current || gst_caps_is_equal(current.get(), caps) == FALSE) &&
      gst_pad_set_caps(pad_, caps) == FALSE) {
    return refuse(format, caps_rate());
  }
  pool_ = start_frame_pool(pad_, caps, info_);
  if (pool_.pool) {
    return GST_FLOW_OK;
  }
  if (const ObjectLock lock(pad_); GST_PAD_IS_FLUSHING(pad_)) {
    return GST_FLOW_FLUSHING;
  }
  GST_ELEMENT_ERROR(element_, RESOURCE, NO_SPACE_LEFT,
                    ("There is no memory for frames of %d x %d.%s", info.width, info.height,
                     needs_dmabuf(caps) ? " Downstream takes only DMABuf, and offers no pool of "
                                          "it: allow plain video/x-raw caps."
                                        : ""),
                    (nullptr));
  return GST_FLOW_ERROR;
}

GstFlowReturn Output::begin() {
  abandon();
  GstBuffer* buffer = nullptr;
  const GstFlowReturn flow = gst_buffer_pool_acquire_buffer(pool_.pool.get(), &buffer, nullptr);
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

BufferPtr Output::finish() {
  current_map_.reset();
  set_field_flags(current_.get());
  return std::move(current_);
}

BufferPtr Output::finish_view(BufferPtr rows, size_t stride) const {
  std::array<gsize, GST_VIDEO_MAX_PLANES> offsets{};
  std::array<gint, GST_VIDEO_MAX_PLANES> strides = {static_cast<gint>(stride)};
  gst_buffer_add_video_meta_full(rows.get(), GST_VIDEO_FRAME_FLAG_NONE,
                                 GST_VIDEO_INFO_FORMAT(&info_), info_.width, info_.height, 1,
                                 offsets.data(), strides.data());
  return rows;
}

BufferPtr Output::keep_as_previous(BufferPtr frame) {
  forget_previous();
  if (frame->pool == nullptr) {
    previous_.reset(gst_buffer_copy(frame.get()));
    return frame;
  }
  if (!pool_.has_spare) {
    return frame;
  }
  previous_.reset(gst_buffer_ref(frame.get()));
  // A loan leaves downstream free to add metas. A sink's own kind of buffer must go out as it is.
  if (!pool_.is_generic || !is_plain_memory(frame.get())) {
    return frame;
  }
  BufferPtr loan = repeat_previous();
  copy_carried_metas(frame.get(), loan.get());
  return loan;
}

BufferPtr Output::repeat_previous() const {
  BufferPtr frame = is_plain_memory(previous_.get())
                        ? lender_.lend(previous_.get(), 0, gst_buffer_get_size(previous_.get()))
                        : BufferPtr(gst_buffer_copy_region(previous_.get(), GST_BUFFER_COPY_MEMORY,
                                                           0, G_MAXSIZE));
  if (GstVideoMeta* meta = gst_buffer_get_video_meta(previous_.get())) {
    gst_buffer_add_video_meta_full(frame.get(), meta->flags, meta->format, meta->width,
                                   meta->height, meta->n_planes, meta->offset, meta->stride);
  }
  set_field_flags(frame.get());
  return frame;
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
