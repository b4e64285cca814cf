// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/simsrc/video_bus.h"

#include "decoder/encode/raster_choice.h"
#include "gst/common/bt656_caps.h"

namespace gstfcb {
namespace {

bt656::Encoder encoder_for(const fcb::sim::VideoOutput& output) {
  const fcb::VideoMode& mode = *output.mode;
  const char* name = !mode.analog ? mode.name : mode.is_50_hz() ? "625i" : "525i";
  const bt656::Standard& standard = *bt656::find_standard(name);
  return {standard, bt656::usual_layout(standard), {.codes = output.sync_codes}};
}

}  // namespace

VideoBus::VideoBus(const fcb::sim::VideoOutput& output)
    : mode_(output.mode),
      sync_codes_(output.sync_codes),
      encoder_(encoder_for(output)),
      picture_(bt656::PixelFormat::kUyvy, encoder_.standard().width, encoder_.standard().height) {}

CapsPtr VideoBus::caps() const {
  return new_bt656_caps(encoder_.standard(), encoder_.layout());
}

GstClockTime VideoBus::period() const {
  return gst_util_uint64_scale_int_round(GST_SECOND, mode_->frame_rate.denominator,
                                         mode_->frame_rate.numerator);
}

BufferPtr VideoBus::frame(const fcb::sim::VideoOutput& output, GstClockTime time) {
  const std::size_t size = encoder_.frame_bytes();
  auto* raster = static_cast<std::uint8_t*>(output.powered ? g_malloc(size) : g_malloc0(size));
  BufferPtr buffer(gst_buffer_new_wrapped(raster, size));
  if (output.powered) {
    const bt656::Picture picture = picture_.picture();
    fcb::sim::write_uyvy(renderer_.render(output.look, picture.width, picture.height,
                                          static_cast<double>(time) / GST_SECOND),
                         picture.planes[0]);
    encoder_.encode(picture, {raster, size});
  }
  GST_BUFFER_PTS(buffer.get()) = time;
  GST_BUFFER_DURATION(buffer.get()) = period();
  return buffer;
}

}  // namespace gstfcb
