// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/simsrc/fcb_sim_src.h"

#include <exception>
#include <optional>

#include "gst/common/bt656_caps.h"
#include "gst/common/guarded.h"
#include "gst/fcb/simsrc/frame_pacer.h"
#include "gst/fcb/simsrc/sim_actions.h"
#include "gst/fcb/simsrc/sim_properties.h"
#include "gst/fcb/simsrc/simulated_camera.h"
#include "gst/fcb/simsrc/video_bus.h"

namespace gstfcb {

struct SimSrcState {
  SimulatedCamera camera;
  FramePacer pacer;
  std::optional<VideoBus> bus;  // The streaming thread's.
};

}  // namespace gstfcb

struct _GstFcbSimSrc {
  GstPushSrc parent;
  gstfcb::SimSrcState* state;
};

G_DEFINE_TYPE(GstFcbSimSrc, gst_fcb_sim_src, GST_TYPE_PUSH_SRC)
GST_ELEMENT_REGISTER_DEFINE(fcbsimsrc, "fcbsimsrc", GST_RANK_NONE, GST_TYPE_FCB_SIM_SRC)

namespace gstfcb {
namespace {

// A frame of the slowest mode, so that it holds across a change of mode.
constexpr GstClockTime kSimSrcLatency = GST_SECOND / 25;

SimSrcState& sim_src_state(gpointer element) {
  return *static_cast<GstFcbSimSrc*>(element)->state;
}

void finalize_sim_src(GObject* object) {
  delete GST_FCB_SIM_SRC(object)->state;
  G_OBJECT_CLASS(gst_fcb_sim_src_parent_class)->finalize(object);
}

bool start_simulator(GstElement* element) {
  try {
    simulated_camera_of(element).start();
    return true;
  } catch (const std::exception& error) {
    GST_ELEMENT_ERROR(element, RESOURCE, SETTINGS, ("%s", error.what()), (nullptr));
    return false;
  }
}

// The port is made on the way to READY, so it is there when a fcbcontrol downstream opens it.
GstStateChangeReturn change_sim_src_state(GstElement* element, GstStateChange transition) {
  if (transition == GST_STATE_CHANGE_NULL_TO_READY && !start_simulator(element)) {
    return GST_STATE_CHANGE_FAILURE;
  }
  const GstStateChangeReturn result =
      GST_ELEMENT_CLASS(gst_fcb_sim_src_parent_class)->change_state(element, transition);
  if (transition == GST_STATE_CHANGE_READY_TO_NULL) {
    simulated_camera_of(element).stop();
  }
  return result;
}

fcb::sim::VideoOutput video_output_of(gpointer element) {
  return simulated_camera_of(element).server()->with_simulator(
      [](const fcb::sim::Simulator& simulator) { return simulator.video(); });
}

// The camera's video mode decides; downstream has no say.
gboolean negotiate_sim_src(GstBaseSrc* source) {
  return guarded(source, FALSE, [&] {
    std::optional<VideoBus>& bus = sim_src_state(source).bus;
    const fcb::sim::VideoOutput output = video_output_of(source);
    if (!bus || !bus->suits(output)) {
      bus.emplace(output);
    }
    return gst_base_src_set_caps(source, bus->caps().get());
  });
}

GstFlowReturn create_sim_src_frame(GstPushSrc* source, GstBuffer** buffer) {
  return guarded(source, GST_FLOW_ERROR, [&] {
    SimSrcState& state = sim_src_state(source);
    const fcb::sim::VideoOutput output = video_output_of(source);
    const bool suited = state.bus && state.bus->suits(output);
    if ((!suited && !gst_base_src_negotiate(GST_BASE_SRC(source))) || !state.bus) {
      return GST_FLOW_NOT_NEGOTIATED;
    }
    VideoBus& bus = *state.bus;
    const std::optional<GstClockTime> time = state.pacer.wait(GST_ELEMENT(source), bus.period());
    if (!time) {
      return GST_FLOW_FLUSHING;
    }
    *buffer = bus.frame(output, *time).release();
    return GST_FLOW_OK;
  });
}

gboolean query_sim_src(GstBaseSrc* source, GstQuery* query) {
  if (GST_QUERY_TYPE(query) == GST_QUERY_LATENCY) {
    gst_query_set_latency(query, TRUE, kSimSrcLatency, GST_CLOCK_TIME_NONE);
    return TRUE;
  }
  return GST_BASE_SRC_CLASS(gst_fcb_sim_src_parent_class)->query(source, query);
}

gboolean stop_sim_src(GstBaseSrc* source) {
  sim_src_state(source).bus.reset();
  sim_src_state(source).pacer.reset();
  return TRUE;
}

template <bool Interrupted>
gboolean interrupt_sim_src(GstBaseSrc* source) {
  sim_src_state(source).pacer.interrupt(Interrupted);
  return TRUE;
}

}  // namespace

SimulatedCamera& simulated_camera_of(gpointer element) {
  return sim_src_state(element).camera;
}

}  // namespace gstfcb

static void gst_fcb_sim_src_class_init(GstFcbSimSrcClass* sim_src_class) {
  GObjectClass* object_class = G_OBJECT_CLASS(sim_src_class);
  object_class->finalize = gstfcb::finalize_sim_src;
  gstfcb::install_simulator_properties(object_class);
  gstfcb::install_simulator_actions(GST_TYPE_FCB_SIM_SRC);

  GstElementClass* element_class = GST_ELEMENT_CLASS(sim_src_class);
  element_class->change_state = gstfcb::change_sim_src_state;
  gst_element_class_set_static_metadata(
      element_class, "Simulated FCB camera", "Source/Video",
      "Sends a camera's BT.656/BT.1120 bus, and answers VISCA on a pseudo-terminal or a network",
      "The gst-fcb authors");
  const gstfcb::CapsPtr caps(gst_caps_new_empty_simple(gstfcb::kBt656MediaType));
  GST_MINI_OBJECT_FLAG_SET(caps.get(), GST_MINI_OBJECT_FLAG_MAY_BE_LEAKED);
  gst_element_class_add_pad_template(
      element_class, gst_pad_template_new("src", GST_PAD_SRC, GST_PAD_ALWAYS, caps.get()));

  GstBaseSrcClass* source_class = GST_BASE_SRC_CLASS(sim_src_class);
  source_class->negotiate = gstfcb::negotiate_sim_src;
  source_class->query = gstfcb::query_sim_src;
  source_class->stop = gstfcb::stop_sim_src;
  source_class->unlock = gstfcb::interrupt_sim_src<true>;
  source_class->unlock_stop = gstfcb::interrupt_sim_src<false>;
  GST_PUSH_SRC_CLASS(sim_src_class)->create = gstfcb::create_sim_src_frame;
}

static void gst_fcb_sim_src_init(GstFcbSimSrc* element) {
  element->state = new gstfcb::SimSrcState;
  gst_base_src_set_live(GST_BASE_SRC(element), TRUE);
  gst_base_src_set_format(GST_BASE_SRC(element), GST_FORMAT_TIME);
}
