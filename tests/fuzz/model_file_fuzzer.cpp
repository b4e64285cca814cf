// SPDX-License-Identifier: LGPL-2.1-or-later
// Any model file is either refused, or gives a camera that can be set, read and simulated.
#include <fmt/format.h>
#include <fuzzer/FuzzedDataProvider.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "control/models/catalog.h"
#include "control/models/decode.h"
#include "control/models/encode.h"
#include "control/models/file/described_model.h"
#include "control/models/file/description_reader.h"
#include "control/models/file/description_writer.h"
#include "control/simulator/camera/imaging.h"
#include "control/simulator/camera/virtual_camera.h"
#include "control/transport/file_descriptor.h"

namespace fcb {
namespace {

void require(bool holds, std::string_view what) {
  if (!holds) {
    fmt::print(stderr, "{}\n", what);
    std::abort();
  }
}

Checked<CameraDescription> read_text(const std::string& text) {
  const FileDescriptor file(memfd_create("model", MFD_CLOEXEC));
  require(write(file.get(), text.data(), text.size()) == std::ssize(text), "cannot write");
  return read_description(fmt::format("/proc/self/fd/{}", file.get()));
}

std::vector<ScalePoint> rising_points(FuzzedDataProvider& input, ScalePoint first, Raw stride) {
  std::vector<ScalePoint> points;
  for (int left = input.ConsumeIntegralInRange(0, 4); left > 0; --left) {
    points.push_back(first);
    first.raw += input.ConsumeIntegralInRange<Raw>(1, stride);
    first.value += input.ConsumeIntegralInRange(1, 40) / 8.0;
  }
  return points;
}

// Random text hardly ever gets past the checks, so most of each file is sound.
CameraDescription drawn_description(FuzzedDataProvider& input) {
  const auto number = [&](Raw low, Raw high) { return input.ConsumeIntegralInRange(low, high); };
  CameraDescription camera = description_of(*models().at(number(0, std::ssize(models()) - 1)));
  for (Raw changes = number(0, 5); changes > 0; --changes) {
    switch (number(0, 8)) {
      case 0:
        camera.zoom_curve = rising_points(input, {number(0, 2), 1}, 0x2000);
        break;
      case 1:
        camera.digital_zoom_curve = rising_points(input, {number(0x4000, 0x7000), 2}, 0x800);
        break;
      case 2:
        camera.wide_angle = static_cast<double>(number(0, 179));
        camera.tele_angle = camera.wide_angle / 8;
        break;
      case 3:
        camera.iris_steps =
            rising_points(input, {number(0, 0x20), 0.5 * input.ConsumeBool()}, 0x50);
        break;
      case 4:
        camera.gain_steps = rising_points(input, {number(0, 0x20), 0}, 0x50);
        break;
      case 5:
        camera.video_modes = {{number(0, 0xFF), setting(Id::kVideoMode).choices[number(0, 16)]}};
        break;
      case 6:
        camera.baud_rates = {{number(0, 0xFF), 57600}};
        break;
      case 7: {
        RawRange& range =
            std::next(camera.ranges.begin(), number(0, std::ssize(camera.ranges) - 1))->second;
        range.first = number(range.first / 2, range.last);
        range.last = number(range.first, 2 * range.last);
        break;
      }
      default:
        camera.lacks.push_back(static_cast<Id>(number(0, static_cast<Raw>(actions().back().id))));
    }
  }
  return camera;
}

std::vector<Value> values_to_try(const Model& model, const Setting& row) {
  std::vector<Value> values = {fallback_value(row)};
  const Scale& scale = model.bindings(row.id).front().scale;
  for (const Raw raw : {scale.first, scale.greatest_raw()}) {
    values.push_back(scale.to_value(row.type, raw).value_or(values.front()));
  }
  return values;
}

void use_camera(const Model& model) {
  Time now = Time();
  sim::VirtualCamera camera(model, now);
  for (const Setting& row : properties()) {
    for (const Value& value :
         model.has(row.id) ? values_to_try(model, row) : std::vector<Value>()) {
      const Checked<Encoded> encoded = encode_set(model, row.id, value, camera.state());
      for (const Payload& payload : encoded ? encoded->payloads : std::vector<Payload>()) {
        require(std::count(payload.begin(), payload.end(), visca::kTerminator) == 0, row.name);
        require(camera.execute(payload).error != visca::Error::kSyntax, row.name);
        camera.advance(now += std::chrono::seconds(10));
      }
    }
    const std::optional<Value> shown = value_of(model, row.id, camera.state());
    require(!shown || std::isfinite(as_number(*shown).value_or(0)), row.name);
  }
  require(std::isfinite(sim::look_of(model, camera.state()).zoom), "the picture");
}

}  // namespace
}  // namespace fcb

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  FuzzedDataProvider input(data, size);
  std::string text = fcb::write_description(fcb::drawn_description(input));
  if (input.ConsumeIntegralInRange(0, 3) == 3) {
    const auto place = input.ConsumeIntegralInRange<size_t>(0, text.size());
    const auto cut = input.ConsumeIntegralInRange<size_t>(0, 8);
    text.replace(place, cut, input.ConsumeRemainingBytesAsString());
  }
  if (const fcb::Checked<fcb::CameraDescription> description = fcb::read_text(text)) {
    const fcb::DescribedModel described(*description);
    fcb::use_camera(described.model());
    const auto again = fcb::read_text(write_description(description_of(described.model())));
    fcb::require(static_cast<bool>(again), again ? "" : again.error());
  }
  return 0;
}
