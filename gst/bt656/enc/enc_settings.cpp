// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/enc/enc_settings.h"

#include <fmt/core.h>

#include "decoder/encode/packer.h"
#include "gst/common/enum_builder.h"

namespace gstfcb {
namespace {

GType standard_enum_type() {
  EnumBuilder values;
  values.add("auto", "From the size, interlace mode and rate of the input");
  for (const bt656::Standard& standard : bt656::standards()) {
    values.add(std::string(standard.name),
               fmt::format("{} x {} in {} clocks x {} lines", standard.width, standard.height,
                           standard.clocks_per_line, standard.total_lines));
  }
  return values.register_as("GstBt656Standard");
}

void add_fault_properties(const ElementProperties<EncSettings>& properties) {
  const EncSettings defaults;
  properties.add_member(&EncSettings::seed,
                        g_param_spec_uint("seed", "Seed", "The same seed gives the same faults", 0,
                                          G_MAXUINT, defaults.seed, kSetAnyTime));
  properties.add_member(
      &EncSettings::xy_error_probability,
      g_param_spec_double("xy-error-probability", "XY error probability",
                          "The chance that a frame has one code with flipped XY bits", 0, 1, 0,
                          kSetAnyTime));
  properties.add_member(
      &EncSettings::xy_error_bits,
      g_param_spec_uint("xy-error-bits", "XY error bits",
                        "How many bits are flipped: receivers can correct 1 and detect 2", 1, 7,
                        defaults.xy_error_bits, kSetAnyTime));
  properties.add_member(
      &EncSettings::loss_probability,
      g_param_spec_double("loss-probability", "Loss probability",
                          "The chance that a frame lacks one run of bytes", 0, 1, 0, kSetAnyTime));
  properties.add_member(
      &EncSettings::loss_size,
      g_param_spec_uint("loss-size", "Loss size", "How many bytes are lost at once", 1, G_MAXUINT,
                        defaults.loss_size, kSetAnyTime));
  properties.add_member(
      &EncSettings::stuck_bits,
      g_param_spec_string("stuck-bits", "Stuck bits",
                          "Data lines held at a level, as in y3=0,c5=1; the lane d "
                          "stands for both, or for the only one",
                          nullptr, kSetAnyTime));
}

}  // namespace

const bt656::Standard* EncSettings::named_standard() const {
  return standard == 0 ? nullptr : &bt656::standards()[standard - 1];
}

bt656::Layout EncSettings::layout_for(const bt656::Standard& raster) const {
  return bt656::layout_to_pack(wiring().layouts(), raster, packing);
}

// It is the same for every raster.
int EncSettings::depth() const {
  return layout_for(bt656::standards().front()).depth;
}

bt656::FaultPlan EncSettings::fault_plan(int depth) const {
  return {.seed = seed,
          .xy_error_probability = xy_error_probability,
          .xy_error_bits = static_cast<int>(xy_error_bits),
          .loss_probability = loss_probability,
          .loss_size = loss_size,
          .stuck = bt656::parse_stuck_bits(stuck_bits, depth)};
}

void add_enc_properties(const ElementProperties<EncSettings>& properties) {
  properties.add_member(&EncSettings::standard,
                        g_param_spec_enum("standard", "Standard", "The raster to write",
                                          standard_enum_type(), 0, kSetWhenStopped));
  add_wiring_properties(
      properties,
      "How samples and codes lie in the bytes; auto is bt1120-cy for HD and bt656 for "
      "SD");
  properties.add_member(
      &EncSettings::pattern,
      g_param_spec_boolean("pattern", "Test pattern",
                           "Send the numbered pattern that bt656-check --pattern checks, "
                           "in place of the input's pictures",
                           FALSE, kSetAnyTime));
  add_fault_properties(properties);
}

}  // namespace gstfcb
