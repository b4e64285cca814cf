// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/format_probe.h"

namespace gstfcb {

bt656::PixelFormat FormatProbe::on_format(const bt656::Format& format) {
  format_ = format;
  return bt656::PixelFormat::kUyvy;
}

void FormatProbe::on_lock(const bt656::LineFormat& format, uint64_t /*offset*/) {
  strobes_only_ = format.layout.codes == bt656::CodePlacement::kStrobes;
  lines_ = 0;
  faults_ = 0;
}

void FormatProbe::on_lines(const bt656::LineRun& run, const bt656::Window& /*window*/) {
  lines_ += run.count;
}

}  // namespace gstfcb
