// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/enc/bt656_enc.h"

#include <optional>
#include <stdexcept>

#include "decoder/encode/encoder.h"
#include "decoder/encode/raster_choice.h"
#include "gst/bt656/enc/enc_settings.h"
#include "gst/bt656/enc/storage_writer.h"
#include "gst/bt656/video.h"
#include "gst/common/bt656_caps.h"
#include "gst/common/guarded.h"

namespace gstfcb {

struct EncState {
  struct Counts {
    guint64 frames = 0;
    guint64 spoiled_frames = 0;
    guint64 xy_errors = 0;
    guint64 losses = 0;
    guint64 lost_bytes = 0;
  };

  // Under the object's lock.
  EncSettings settings;
  Counts counts;

  GstVideoInfo input{};
  std::optional<bt656::Encoder> encoder;
  StorageWriter storage;
  size_t buffer_size = 0;
};

}  // namespace gstfcb

struct _GstBt656Enc {
  GstBaseTransform parent;
  gstfcb::EncState* state;
};

G_DEFINE_TYPE(GstBt656Enc, gst_bt656_enc, GST_TYPE_BASE_TRANSFORM)
GST_ELEMENT_REGISTER_DEFINE(bt656enc, "bt656enc", GST_RANK_NONE, GST_TYPE_BT656_ENC)

namespace gstfcb {
namespace {

constexpr char kEncSinkCaps[] =
    "video/x-raw, format = { UYVY, YUY2, I422_10LE }, width = [ 16, 8192, 2 ], "
    "height = [ 4, 8192 ], framerate = (fraction) [ 0, max ], "
    "interlace-mode = { progressive, interleaved, mixed }";

EncState& enc_state(gpointer element) {
  return *static_cast<GstBt656Enc*>(element)->state;
}

EncSettings enc_settings(gpointer element) {
  const ObjectLock lock(element);
  return enc_state(element).settings;
}

StructurePtr enc_stats(gpointer element) {
  const ObjectLock lock(element);
  const EncState::Counts& counts = enc_state(element).counts;
  return StructurePtr(gst_structure_new("bt656enc-stats",                                        //
                                        "frames", G_TYPE_UINT64, counts.frames,                  //
                                        "spoiled-frames", G_TYPE_UINT64, counts.spoiled_frames,  //
                                        "xy-errors", G_TYPE_UINT64, counts.xy_errors,            //
                                        "losses", G_TYPE_UINT64, counts.losses,                  //
                                        "lost-bytes", G_TYPE_UINT64, counts.lost_bytes, nullptr));
}

void install_enc_properties(GObjectClass* object_class) {
  const ElementProperties<EncSettings> properties(
      object_class, [](gpointer element) -> EncSettings& { return enc_state(element).settings; });
  add_enc_properties(properties);
  properties.add_raw(new_stats_spec("Counts of frames and of injected faults"),
                     [](GObject* element, GValue* value) { store_in(value, enc_stats(element)); });
}

void finalize_enc(GObject* object) {
  delete &enc_state(object);
  G_OBJECT_CLASS(gst_bt656_enc_parent_class)->finalize(object);
}

// A named standard needs its size, prefers its rate, and sends any picture as its own fields.
CapsPtr pictures_for(const EncSettings& settings) {
  CapsPtr caps(gst_caps_from_string(kEncSinkCaps));
  if (settings.depth() == 10) {
    CapsPtr deep(gst_caps_copy(caps.get()));
    gst_caps_set_simple(deep.get(), "format", G_TYPE_STRING, "I422_10LE", nullptr);
    caps.reset(gst_caps_merge(deep.release(), caps.release()));
  }
  if (const bt656::Standard* standard = settings.named_standard()) {
    gst_caps_set_simple(caps.get(), "width", G_TYPE_INT, standard->width, "height", G_TYPE_INT,
                        standard->height, nullptr);
    CapsPtr exact(gst_caps_copy(caps.get()));
    gst_caps_set_simple(exact.get(), "framerate", GST_TYPE_FRACTION, standard->frame_rate.numerator,
                        standard->frame_rate.denominator, nullptr);
    caps.reset(gst_caps_merge(exact.release(), caps.release()));
  }
  return caps;
}

GstCaps* transform_enc_caps(GstBaseTransform* transform, GstPadDirection direction,
                            GstCaps* /*caps*/, GstCaps* filter) {
  CapsPtr result(gst_caps_new_empty_simple(kBt656MediaType));
  if (direction == GST_PAD_SRC) {
    try {
      result = pictures_for(enc_settings(transform));
    } catch (const std::exception&) {
      result.reset(gst_caps_from_string(kEncSinkCaps));  // start_enc() reports the mistake.
    }
  }
  return filter == nullptr
             ? result.release()
             : gst_caps_intersect_full(filter, result.get(), GST_CAPS_INTERSECT_FIRST);
}

bt656::Encoder encoder_for(const EncSettings& settings, const GstVideoInfo& input) {
  const bt656::Fraction rate = {input.fps_n, input.fps_d};
  const bt656::Standard* named = settings.named_standard();
  bt656::Standard standard = named != nullptr
                                 ? *named
                                 : bt656::standard_for(input.width, input.height,
                                                       GST_VIDEO_INFO_IS_INTERLACED(&input), rate);
  if (rate.numerator != 0) {
    standard.frame_rate = rate;
  }
  return {standard, settings.layout_for(standard)};
}

GstCaps* fixate_enc_caps(GstBaseTransform* transform, GstPadDirection /*direction*/,
                         GstCaps* pictures, GstCaps* allowed) {
  CapsPtr result(allowed);
  guarded(transform, [&] {
    result.reset(gst_caps_new_empty());
    if (GstVideoInfo input; gst_video_info_from_caps(&input, pictures) != FALSE) {
      const bt656::Encoder encoder = encoder_for(enc_settings(transform), input);
      result = new_bt656_caps(encoder.standard(), encoder.layout());
    }
  });
  return result.release();
}

void warn_of_field_order(GstBaseTransform* transform, const GstVideoInfo& input, bt656::Scan scan) {
  const GstVideoFieldOrder order = GST_VIDEO_INFO_FIELD_ORDER(&input);
  if ((order == GST_VIDEO_FIELD_ORDER_TOP_FIELD_FIRST && scan == bt656::Scan::kBottomFieldFirst) ||
      (order == GST_VIDEO_FIELD_ORDER_BOTTOM_FIELD_FIRST && scan == bt656::Scan::kTopFieldFirst)) {
    GST_ELEMENT_WARNING(transform, STREAM, FORMAT,
                        ("The input is %s and the raster is not, so motion will judder. Interlace "
                         "the input the other way round.",
                         gst_video_field_order_to_string(order)),
                        (nullptr));
  }
}

gboolean set_enc_caps(GstBaseTransform* transform, GstCaps* pictures, GstCaps* /*raster*/) {
  return guarded(transform, FALSE, [&]() -> gboolean {
    EncState& state = enc_state(transform);
    if (gst_video_info_from_caps(&state.input, pictures) == FALSE) {
      return FALSE;
    }
    state.encoder = encoder_for(enc_settings(transform), state.input);
    state.buffer_size = state.storage.buffer_size(state.encoder->frame_bytes());
    warn_of_field_order(transform, state.input, state.encoder->standard().scan);
    return TRUE;
  });
}

gboolean start_enc(GstBaseTransform* transform) {
  try {
    const EncSettings settings = enc_settings(transform);
    bt656::parse_stuck_bits(settings.stuck_bits, settings.depth());
    enc_state(transform).storage = StorageWriter(settings.wiring().storage());
  } catch (const std::exception& error) {
    GST_ELEMENT_ERROR(transform, LIBRARY, SETTINGS, ("%s", error.what()), (nullptr));
    return FALSE;
  }
  const ObjectLock lock(transform);
  enc_state(transform).counts = {};
  return TRUE;
}

gboolean propose_enc_allocation(GstBaseTransform* /*transform*/, GstQuery* /*decided*/,
                                GstQuery* query) {
  gst_query_add_allocation_meta(query, GST_VIDEO_META_API_TYPE, nullptr);
  return TRUE;
}

// Downstream cannot know a raster's size, so the pool is always our own.
gboolean decide_enc_allocation(GstBaseTransform* transform, GstQuery* query) {
  while (gst_query_get_n_allocation_pools(query) > 0) {
    gst_query_remove_nth_allocation_pool(query, 0);
  }
  const ObjectPtr<GstBufferPool> pool(gst_buffer_pool_new());
  gst_query_add_allocation_pool(query, pool.get(), enc_state(transform).buffer_size, 0, 0);
  return GST_BASE_TRANSFORM_CLASS(gst_bt656_enc_parent_class)->decide_allocation(transform, query);
}

bt656::InjectedFaults write_raster(GstBaseTransform* transform, GstBuffer* input,
                                   std::span<uint8_t> raster) {
  EncState& state = enc_state(transform);
  const EncSettings settings = enc_settings(transform);
  const guint64 frame = state.counts.frames;  // Only this thread changes it.
  if (settings.pattern) {
    state.encoder->encode_pattern(static_cast<uint32_t>(frame), raster);
  } else {
    state.encoder->encode(MappedFrame(state.input, input, GST_MAP_READ).picture(), raster);
  }
  return bt656::inject_faults(settings.fault_plan(state.encoder->layout().depth), *state.encoder,
                              frame, raster);
}

GstFlowReturn encode_frame(GstBaseTransform* transform, GstBuffer* input, GstBuffer* output) {
  return guarded(transform, GST_FLOW_ERROR, [&] {
    EncState& state = enc_state(transform);
    bt656::InjectedFaults faults;
    const auto draw = [&](std::span<uint8_t> raster) {
      faults = write_raster(transform, input, raster);
      return raster.size() - faults.lost_bytes;
    };
    state.storage.write(state.encoder->frame_bytes(), draw, output);
    constexpr guint kSpoiled = GST_BUFFER_FLAG_CORRUPTED | kInjectedFaultFlag;
    GST_BUFFER_FLAG_UNSET(output, kSpoiled);
    GST_BUFFER_FLAG_SET(output, faults.any() ? kSpoiled : 0);

    const ObjectLock lock(transform);
    EncState::Counts& counts = state.counts;
    ++counts.frames;
    counts.spoiled_frames += faults.any() ? 1 : 0;
    counts.xy_errors += faults.xy_error ? 1 : 0;
    counts.losses += faults.lost_bytes != 0 ? 1 : 0;
    counts.lost_bytes += faults.lost_bytes;
    return GST_FLOW_OK;
  });
}

gboolean take_enc_event(GstBaseTransform* transform, GstEvent* event) {
  guarded(transform, [&] {
    if (BufferPtr rest = GST_EVENT_TYPE(event) == GST_EVENT_EOS
                             ? enc_state(transform).storage.finish()
                             : nullptr) {
      gst_pad_push(transform->srcpad, rest.release());
    }
  });
  return GST_BASE_TRANSFORM_CLASS(gst_bt656_enc_parent_class)->sink_event(transform, event);
}

}  // namespace
}  // namespace gstfcb

static void gst_bt656_enc_class_init(GstBt656EncClass* enc_class) {
  GObjectClass* object_class = G_OBJECT_CLASS(enc_class);
  object_class->finalize = gstfcb::finalize_enc;
  gstfcb::install_enc_properties(object_class);

  GstElementClass* element_class = GST_ELEMENT_CLASS(enc_class);
  gst_element_class_set_static_metadata(
      element_class, "BT.656/BT.1120 encoder", "Codec/Encoder/Video",
      "Writes video as the bytes of a BT.656 or BT.1120 bus, with a test pattern and faults on "
      "request",
      "The gst-fcb authors");
  gstfcb::add_pad_template(element_class, GST_PAD_SINK, gstfcb::kEncSinkCaps);
  gstfcb::add_pad_template(element_class, GST_PAD_SRC, gstfcb::kBt656MediaType);

  GstBaseTransformClass* transform_class = GST_BASE_TRANSFORM_CLASS(enc_class);
  transform_class->start = gstfcb::start_enc;
  transform_class->transform_caps = gstfcb::transform_enc_caps;
  transform_class->fixate_caps = gstfcb::fixate_enc_caps;
  transform_class->set_caps = gstfcb::set_enc_caps;
  transform_class->propose_allocation = gstfcb::propose_enc_allocation;
  transform_class->decide_allocation = gstfcb::decide_enc_allocation;
  transform_class->sink_event = gstfcb::take_enc_event;
  transform_class->transform = gstfcb::encode_frame;
}

static void gst_bt656_enc_init(GstBt656Enc* element) {
  element->state = new gstfcb::EncState();
}
