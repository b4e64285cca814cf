// SPDX-License-Identifier: LGPL-2.1-or-later
#include "pipelines/recorder/capture.h"

#include <gst/app/gstappsink.h>

#include <memory>
#include <utility>

#include "decoder/check/input/v4l2_device.h"

namespace recorder {
namespace {

using bt656::check::is_v4l2_device;

constexpr char kI420[] = "video/x-raw,format=I420";

// Without caps, v4l2src replaces the card's format with one that it likes better.
std::string describe_card(const std::string& path) {
  const bt656::check::V4l2Format format = bt656::check::V4l2Device(path).current_format();
  if (format.caps().empty()) {
    g_printerr("fcb-record: warning: v4l2src cannot give %s, so it will choose another format\n",
               format.name().c_str());
    return "v4l2src name=source";
  }
  return "v4l2src name=source ! " + format.caps();
}

// bt656parse writes I420 in its one pass, far faster than videoconvert makes it. An encoder that
// can keep all the chroma gets the parser's own format.
bool wants_i420(const std::string& encoder) {
  const Pipeline trial("identity name=input ! " + encoder);
  const gstfcb::ObjectPtr<GstPad> pad(
      gst_element_get_static_pad(trial.element("input").get(), "src"));
  const gstfcb::CapsPtr allowed(gst_pad_peer_query_caps(pad.get(), nullptr));
  const auto takes = [&](const char* caps) {
    return gst_caps_can_intersect(allowed.get(), gstfcb::CapsPtr(gst_caps_from_string(caps)).get());
  };
  return takes(kI420) && !takes("video/x-raw,format={UYVY,YUY2,Y42B,I422_10LE}");
}

// Paths are set as properties afterwards, so that they need no quoting.
std::string describe_capture(const Options& options) {
  std::string source = "filesrc name=source blocksize=262144";
  if (options.source_is_pipeline) {
    source = options.source;
  } else if (options.simulated()) {
    source = "fcbsimsrc name=source";
  } else if (is_v4l2_device(options.source)) {
    source = describe_card(options.source);
  }
  return source + " ! bt656parse" + (options.has_camera() ? " ! fcbcontrol name=camera" : "") +
         " ! appsink name=frames sync=false max-buffers=" +
         std::to_string(Capture::kMostWaitingFrames) +
         (wants_i420(options.encoder) ? std::string(" caps=") + kI420 : "");
}

}  // namespace

Capture::Capture(const Options& options)
    : pipeline_(describe_capture(options)),
      source_(pipeline_.element("source")),
      camera_(pipeline_.element("camera")),
      frames_(pipeline_.element("frames")),
      simulated_(options.simulated()) {
  if (simulated_) {
    gst_element_set_state(source_.get(), GST_STATE_READY);
    g_object_bind_property(source_.get(), "device", camera_.get(), "device", G_BINDING_SYNC_CREATE);
  } else if (!options.source_is_pipeline) {
    g_object_set(source_.get(), is_v4l2_device(options.source) ? "device" : "location",
                 options.source.c_str(), nullptr);
  }
  if (!options.device.empty()) {
    g_object_set(camera_.get(), "device", options.device.c_str(), nullptr);
  }
  if (options.motion_hold > 0) {
    set("motion-window-0=0,0,16,8");  // The whole picture, on a Sony.
    set("motion-windows=1");
    set("motion-detection=true");
  }
  for (const std::string& setting : options.settings) {
    set(setting);
  }
  // A live source cannot wait for a slow encoder: whole frames are dropped, not bus words.
  const bool live = pipeline_.set_state(GST_STATE_PAUSED) == GST_STATE_CHANGE_NO_PREROLL;
  gst_app_sink_set_drop(GST_APP_SINK(frames_.get()), static_cast<gboolean>(live));
  pipeline_.set_state(GST_STATE_PLAYING);
}

gstfcb::SamplePtr Capture::next_frame() {
  return gstfcb::SamplePtr(
      gst_app_sink_try_pull_sample(GST_APP_SINK(frames_.get()), 50 * GST_MSECOND));
}

bool Capture::ended() const {
  return gst_app_sink_is_eos(GST_APP_SINK(frames_.get())) != FALSE;
}

bool Capture::handle_messages() {
  bool motion = false;
  while (const gstfcb::MessagePtr message = pipeline_.pop(0, GST_MESSAGE_ANY)) {
    const GstStructure* fields = gst_message_get_structure(message.get());
    if (GST_MESSAGE_TYPE(message.get()) == GST_MESSAGE_ERROR) {
      throw CaptureError(describe(message.get()));
    }
    if (GST_MESSAGE_TYPE(message.get()) == GST_MESSAGE_WARNING) {
      g_printerr("fcb-record: warning: %s\n", describe(message.get()).c_str());
    } else if (GST_MESSAGE_TYPE(message.get()) == GST_MESSAGE_ELEMENT && fields != nullptr) {
      g_print("%s\n", gstfcb::StringPtr(gst_structure_to_string(fields)).get());
      motion |= gst_structure_has_name(fields, "fcb-event") &&
                g_strcmp0(gst_structure_get_string(fields, "type"), "motion") == 0;
    }
  }
  return motion;
}

void Capture::handle_key(char key) {
  if (!camera_) {
    return;
  }
  if (key == '+' || key == '=' || key == '-') {
    g_object_set(camera_.get(), "zoom-speed", key == '-' ? -5 : 5, nullptr);
  } else if (key == 'n' || key == 'f') {
    set("focus-mode=manual");
    g_object_set(camera_.get(), "focus-speed", key == 'n' ? 3 : -3, nullptr);
    focusing_ = true;
  } else if (key == 'a') {
    set("focus-mode=auto");
    focusing_ = false;
  } else if (key == ' ') {
    set("zoom-speed=0");
    if (std::exchange(focusing_, false)) {  // In auto focus, even a stop is refused.
      set("focus-speed=0");
    }
  } else if (key == 'm' && simulated_) {
    gboolean reported = FALSE;
    g_signal_emit_by_name(source_.get(), "motion", 1U, &reported);
  }
}

void Capture::set(const std::string& assignment) {
  const std::size_t equals = assignment.find('=');
  const std::string name = assignment.substr(0, equals);
  GParamSpec* property =
      g_object_class_find_property(G_OBJECT_GET_CLASS(camera_.get()), name.c_str());
  if (equals == std::string::npos || property == nullptr ||
      (property->flags & G_PARAM_WRITABLE) == 0) {
    throw std::invalid_argument("--set takes NAME=VALUE, for a property of fcbcontrol, not '" +
                                assignment + "'");
  }
  const char* text = assignment.c_str() + equals + 1;
  GValue value = G_VALUE_INIT;
  const std::unique_ptr<GValue, gstfcb::Releaser<g_value_unset>> owned_value(
      g_value_init(&value, property->value_type));
  if (G_VALUE_HOLDS_STRING(&value)) {
    g_value_set_string(&value, text);
  } else if (!gst_value_deserialize(&value, text) || g_param_value_validate(property, &value)) {
    throw std::invalid_argument(name + " cannot be '" + text +
                                "'; gst-inspect-1.0 fcbcontrol lists its values");
  }
  g_object_set_property(G_OBJECT(camera_.get()), name.c_str(), &value);
}

}  // namespace recorder
