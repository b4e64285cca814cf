// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/control/fcb_control.h"

#include "gst/common/frame_rate_query.h"
#include "gst/common/guarded.h"
#include "gst/fcb/control/actions.h"
#include "gst/fcb/control/camera_meta.h"
#include "gst/fcb/control/control.h"
#include "gst/fcb/control/messages.h"
#include "gst/fcb/control/preset.h"
#include "gst/fcb/control/properties.h"

struct _GstFcbControl {
  GstBaseTransform parent;
  gstfcb::Control* control;
};

G_DEFINE_TYPE_WITH_CODE(GstFcbControl, gst_fcb_control, GST_TYPE_BASE_TRANSFORM,
                        G_IMPLEMENT_INTERFACE(GST_TYPE_PRESET, gstfcb::init_preset_interface))
GST_ELEMENT_REGISTER_DEFINE(fcbcontrol, "fcbcontrol", GST_RANK_NONE, GST_TYPE_FCB_CONTROL)

namespace gstfcb {

Control& control_of(gpointer element) {
  return *static_cast<GstFcbControl*>(element)->control;
}

namespace {

void finalize_control(GObject* object) {
  delete GST_FCB_CONTROL(object)->control;
  G_OBJECT_CLASS(gst_fcb_control_parent_class)->finalize(object);
}

// The port is opened on the way to PAUSED, by when a simulator in the same pipeline has made it.
GstStateChangeReturn change_control_state(GstElement* element, GstStateChange transition) {
  return guarded(element, GST_STATE_CHANGE_FAILURE, [&] {
    Control& control = control_of(element);
    const bool starting = transition == GST_STATE_CHANGE_READY_TO_PAUSED;
    const bool stopping = transition == GST_STATE_CHANGE_PAUSED_TO_READY;
    if (starting && !control.start()) {
      return GST_STATE_CHANGE_FAILURE;
    }
    if (stopping) {
      control.camera().interrupt(true);
    }
    const GstStateChangeReturn result =
        GST_ELEMENT_CLASS(gst_fcb_control_parent_class)->change_state(element, transition);
    if (stopping || (starting && result == GST_STATE_CHANGE_FAILURE)) {
      control.stop();
    }
    return result;
  });
}

gboolean handle_control_event(GstBaseTransform* transform, GstEvent* event) {
  guarded(transform, [&] {
    Control& control = control_of(transform);
    if (GST_EVENT_TYPE(event) == GST_EVENT_EOS) {
      control.end_stream();
    } else if (GST_EVENT_TYPE(event) == GST_EVENT_FLUSH_START ||
               GST_EVENT_TYPE(event) == GST_EVENT_FLUSH_STOP) {
      control.camera().interrupt(GST_EVENT_TYPE(event) == GST_EVENT_FLUSH_START);
    }
  });
  return GST_BASE_TRANSFORM_CLASS(gst_fcb_control_parent_class)->sink_event(transform, event);
}

gboolean handle_control_query(GstBaseTransform* transform, GstPadDirection direction,
                              GstQuery* query) {
  if (!is_frame_rate_query(query)) {
    return GST_BASE_TRANSFORM_CLASS(gst_fcb_control_parent_class)
        ->query(transform, direction, query);
  }
  return guarded(transform, false, [&] { return control_of(transform).answer_frame_rate(query); });
}

void sync_controlled_properties(GstBaseTransform* transform, GstBuffer* buffer) {
  if (transform->segment.format != GST_FORMAT_TIME) {
    return;
  }
  const GstClockTime time =
      gst_segment_to_stream_time(&transform->segment, GST_FORMAT_TIME, GST_BUFFER_PTS(buffer));
  if (GST_CLOCK_TIME_IS_VALID(time)) {
    gst_object_sync_values(GST_OBJECT_CAST(transform), time);
  }
}

// The element stays in passthrough, so that upstream allocates as downstream wishes.
GstFlowReturn annotate_frame(GstBaseTransform* transform, GstBuffer* input, GstBuffer** output) {
  *output = gst_buffer_is_writable(input) ? input : new_writable_view(input);
  guarded(transform, [&] { control_of(transform).annotate(*output); });
  return GST_FLOW_OK;
}

void add_any_pad_template(GstElementClass* element_class, const char* name,
                          GstPadDirection direction) {
  gst_element_class_add_pad_template(
      element_class, gst_pad_template_new(name, direction, GST_PAD_ALWAYS, GST_CAPS_ANY));
}

}  // namespace
}  // namespace gstfcb

static void gst_fcb_control_class_init(GstFcbControlClass* control_class) {
  GObjectClass* object_class = G_OBJECT_CLASS(control_class);
  object_class->finalize = gstfcb::finalize_control;
  gstfcb::install_control_properties(object_class);
  gstfcb::install_actions(GST_TYPE_FCB_CONTROL);
  gstfcb::register_camera_meta();
  gstfcb::register_debug_categories();

  GstElementClass* element_class = GST_ELEMENT_CLASS(control_class);
  element_class->change_state = gstfcb::change_control_state;
  gst_element_class_set_static_metadata(
      element_class, "FCB camera control", "Filter/Video/Hardware",
      "Controls a Sony FCB block camera or a clone over VISCA, and attaches its state to each "
      "frame",
      "The gst-fcb authors");
  gstfcb::add_any_pad_template(element_class, "sink", GST_PAD_SINK);
  gstfcb::add_any_pad_template(element_class, "src", GST_PAD_SRC);

  GstBaseTransformClass* transform_class = GST_BASE_TRANSFORM_CLASS(control_class);
  transform_class->sink_event = gstfcb::handle_control_event;
  transform_class->query = gstfcb::handle_control_query;
  transform_class->before_transform = gstfcb::sync_controlled_properties;
  transform_class->prepare_output_buffer = gstfcb::annotate_frame;
}

static void gst_fcb_control_init(GstFcbControl* element) {
  element->control = new gstfcb::Control(GST_ELEMENT(element));
  gst_base_transform_set_passthrough(GST_BASE_TRANSFORM(element), TRUE);
  gst_base_transform_set_gap_aware(GST_BASE_TRANSFORM(element), TRUE);
}
