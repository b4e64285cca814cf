// SPDX-License-Identifier: LGPL-2.1-or-later
#include "pipelines/recorder/options.h"

#include <memory>
#include <stdexcept>

#include "gst/common/owners.h"

namespace recorder {
namespace {

constexpr char kDefaultEncoder[] =
    "vp8enc deadline=1 cpu-used=16 target-bitrate=8000000 keyframe-max-dist=60";

constexpr char kSummary[] =
    "Records a BT.656/BT.1120 source into FOLDER as numbered Matroska files, each with its\n"
    "frames' camera data in a JSON Lines file beside it.\n\n"
    "SOURCE is 'simulator', a capture card such as /dev/video0, a capture file, or - for stdin.";

constexpr char kKeysHelp[] =
    "Keys:\n"
    "  + -    zoom in, zoom out        space  stop the lens\n"
    "  n f    focus near, focus far    a      auto focus\n"
    "  m      simulate motion          q      finish, as does Ctrl-C\n\n"
    "Exit status: 0 done, 1 failed, 2 wrong usage.";

GstClockTime from_seconds(const char* option, double seconds, double least) {
  if (!(seconds >= least && seconds <= 1e9)) {
    const gstfcb::StringPtr text(g_strdup_printf("%s takes %g seconds or more", option, least));
    throw std::invalid_argument(text.get());
  }
  return static_cast<GstClockTime>(seconds * GST_SECOND);
}

void check_combination(const Options& options) {
  if (options.simulated() && !options.device.empty()) {
    throw std::invalid_argument("the simulator is its own camera; leave out --device");
  }
  if (!options.has_camera() && (options.motion_hold > 0 || !options.settings.empty())) {
    throw std::invalid_argument("--motion and --set need a camera; name its port with --device");
  }
}

}  // namespace

Options parse_options(int argc, char** argv) {
  gchar* device = nullptr;
  gchar* encoder = nullptr;
  gchar** settings = nullptr;
  gboolean is_pipeline = FALSE;
  double segment = 60;
  double duration = 0;
  double motion = 0;
  const GOptionEntry entries[] = {
      {"device", 'd', 0, G_OPTION_ARG_FILENAME, &device, "The camera's serial port", "PORT"},
      {"set", 's', 0, G_OPTION_ARG_STRING_ARRAY, &settings,
       "Set a property of fcbcontrol (repeatable)", "NAME=VALUE"},
      {"segment", 0, 0, G_OPTION_ARG_DOUBLE, &segment, "Length of each file (60)", "SECONDS"},
      {"duration", 0, 0, G_OPTION_ARG_DOUBLE, &duration, "Stop after this much video", "SECONDS"},
      {"motion", 0, 0, G_OPTION_ARG_DOUBLE, &motion,
       "Record only from a motion event until this long after the last", "SECONDS"},
      {"encoder", 0, 0, G_OPTION_ARG_STRING, &encoder,
       "Encoder, as for gst-launch-1.0 (real-time VP8)", "ELEMENTS"},
      {"pipeline", 0, 0, G_OPTION_ARG_NONE, &is_pipeline,
       "SOURCE is elements, as for gst-launch-1.0", nullptr},
      {}};
  const std::unique_ptr<GOptionContext, gstfcb::Releaser<g_option_context_free>> context(
      g_option_context_new("SOURCE FOLDER"));
  g_option_context_set_summary(context.get(), kSummary);
  g_option_context_set_description(context.get(), kKeysHelp);
  g_option_context_add_main_entries(context.get(), entries, nullptr);
  g_option_context_add_group(context.get(), gst_init_get_option_group());

  GError* error = nullptr;
  g_option_context_parse(context.get(), &argc, &argv, &error);
  const gstfcb::ErrorPtr owned_error(error);
  const gstfcb::StringPtr owned_device(device);
  const gstfcb::StringPtr owned_encoder(encoder);
  const std::unique_ptr<gchar*, gstfcb::Releaser<g_strfreev>> owned_settings(settings);
  if (error != nullptr || argc != 3) {
    throw std::invalid_argument(error != nullptr ? error->message : "give a SOURCE and a FOLDER");
  }
  Options options{
      .source = argv[1] == std::string("-") ? "/dev/stdin" : argv[1],
      .source_is_pipeline = is_pipeline != FALSE,
      .folder = argv[2],
      .device = device != nullptr ? device : "",
      .settings = {settings, settings != nullptr ? settings + g_strv_length(settings) : nullptr},
      .encoder = encoder != nullptr ? encoder : kDefaultEncoder,
      .segment_length = from_seconds("--segment", segment, 0.1),
      .duration = from_seconds("--duration", duration, 0),
      .motion_hold = from_seconds("--motion", motion, 0)};
  check_combination(options);
  return options;
}

}  // namespace recorder
