// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/wires/probe.h"

#include <fmt/format.h>

#include <algorithm>

#include "decoder/check/wires/clock_phase.h"
#include "decoder/check/wires/fit.h"
#include "decoder/check/wires/uneven_lines.h"

namespace bt656::check {
namespace {

std::string code_text(const Layout& layout, const BusWords& words, Lane lane) {
  std::vector<std::string> texts;
  texts.reserve(words.size());
  for (int clock = 0; clock < clocks_in_code(layout); ++clock) {
    texts.push_back(
        fmt::format("{:0{}X}", lane_value(words[clock], lane), layout.depth == 8 ? 2 : 3));
  }
  return fmt::format("{}", fmt::join(texts, " "));
}

std::string how_it_shows(const Fit& fit) {
  const Layout& layout = fit.evidence.layout;
  const WireFault& fault = fit.explanation.fault;
  if (fit.late()) {
    return "Its part of every code comes that much after the other lane's.";
  }
  const Lane lane = wires_in(fault.wires)[0].lane;
  for (unsigned fvh = 0; fvh < kFlagCombinations; ++fvh) {
    const BusWords sent = sent_code(layout, encode_xy(flags_of(fvh), fit.explanation.protection));
    BusWords seen = sent;
    for (int clock = 0; clock < clocks_in_code(layout); ++clock) {
      seen[clock] = fault.apply(sent[clock], layout.depth);
    }
    if ((coded_wires(layout) & lane_mask(layout, lane)) != 0 &&
        code_text(layout, seen, lane) != code_text(layout, sent, lane) &&
        std::any_of(fit.evidence.codes.begin(), fit.evidence.codes.end(),
                    [&](const SeenCode& code) { return code.words == seen; })) {
      return fmt::format("The code {} arrives as {}.", code_text(layout, sent, lane),
                         code_text(layout, seen, lane));
    }
  }
  return "The codes and the blanking level arrive just as this would make them.";
}

std::vector<Finding> describe_fit(const Fit& fit, uint64_t offset) {
  const Layout& layout = fit.reading->layout;
  const Explanation& explanation = fit.explanation;
  std::vector<Finding> findings = describe(explanation.fault, layout, how_it_shows(fit), offset);
  if (!explanation.alternatives.empty()) {
    std::vector<std::string> cases = {summarise_pair(explanation.fault, layout)};
    for (const WireFault& alternative : explanation.alternatives) {
      cases.push_back(summarise_pair(alternative, layout));
    }
    Finding& finding = findings[0];
    finding.message = fmt::format(
        "Two data lines are miswired: {}. {} To tell which, capture a whole frame of the test "
        "pattern.",
        fmt::join(cases, ", or "), how_it_shows(fit));
    finding.lane.reset();
    finding.wire.reset();
    finding.other_wire.reset();
  }
  return findings;
}

// With one lane dead, the other passes for a narrower bus, but its blanking does not alternate.
std::vector<Finding> find_dead_lane(const Fit& fit, uint64_t offset) {
  const Layout& layout = fit.evidence.layout;
  const std::optional<BusWords>& blanking = fit.evidence.lead_in[1 - fit.explanation.eav_slot];
  const BusWord idle = lane_mask(layout, Lane::kC);
  if (layout.codes != CodePlacement::kLumaOnly || (fit.evidence.changing & idle) != 0 ||
      !blanking || (*blanking)[0] != (*blanking)[1]) {
    return {};
  }
  const BusWord high = (*blanking)[0] & idle;
  const int level = lane_value((*blanking)[0], Lane::kY);
  const Quad nominal = layout.blanking();
  if ((high != 0 && high != idle) || (level != nominal[0] && level != nominal[1])) {
    return {};
  }
  const BusWord dead = level == nominal[1] ? idle : lane_mask(layout, Lane::kY);
  return describe({WireFault::Type::kStuck, dead, high != 0 ? dead : 0}, layout,
                  "The other lane has its codes and its own blanking level.", offset);
}

// FF FF 00 00 00 00 XY XY is a code on two lanes, or one whose every word was taken twice.
std::optional<Finding> find_doubled_bus(const Fit& fit, uint64_t offset) {
  const Layout& layout = fit.evidence.layout;
  const auto twice = [](BusWord level) { return level << kLaneShift | level; };
  const Quad nominal = layout.blanking();
  if (layout.codes != CodePlacement::kBothLanes ||
      fit.evidence.lead_in[1 - fit.explanation.eav_slot] !=
          BusWords{twice(nominal[0]), twice(nominal[1])}) {
    return std::nullopt;
  }
  return Finding{.kind = Kind::kLineLength,
                 .cause = "doubled-samples",
                 .message =
                     "Every sample of a one-lane bus is doubled: the blanking reads 80 80 10 10. "
                     "Sample on one edge of the pixel clock only (in a text dump, see --clock).",
                 .places = {{offset}},
                 .root_cause = true};
}

std::optional<Finding> find_hidden_skew(const Fit& best, const std::vector<Fit>& fits,
                                        uint64_t offset) {
  if (best.aligned || !best.evidence.layout.two_lanes || !best.explanation.blanking_explained) {
    return std::nullopt;
  }
  for (const Fit& fit : fits) {
    if (fit.late() && fit.aligned && fit.explanation.blanking_explained &&
        fit.code_bits() == best.code_bits()) {
      return describe(fit.explanation.fault, fit.reading->layout,
                      fmt::format("The same bytes would come from a sound {0} bus if the capture "
                                  "began and ended in mid-word: if so, pass --layout {0}.",
                                  best.reading->layout.name),
                      offset)[0];
    }
  }
  return std::nullopt;
}

std::optional<Diagnosis> diagnose_uneven_lines(std::span<const uint8_t> sample, uint64_t offset,
                                               const std::vector<Reading>& readings) {
  for (const Reading& reading : readings) {
    if (reading.late.clocks != 0) {
      break;
    }
    if (const std::optional<Finding> uneven = find_uneven_lines(sample, offset, reading.layout)) {
      return Diagnosis{.findings = {*uneven}};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Diagnosis> probe_wires(std::span<const uint8_t> sample, uint64_t offset,
                                     const std::vector<Layout>& layouts) {
  const std::vector<Reading> readings = readings_of(layouts);
  const std::vector<Fit> fits = find_fits(sample, offset, readings);
  if (fits.empty()) {
    return diagnose_uneven_lines(sample, offset, readings);
  }
  const Fit& best = *std::max_element(
      fits.begin(), fits.end(), [](auto& one, auto& other) { return one.rank() < other.rank(); });
  const Layout& layout = best.reading->layout;
  const Explanation& explanation = best.explanation;
  // A fault that is in the first lines was there from the start.
  const size_t start = best.evidence.codes[0].offset;
  const uint64_t first_code = offset + (start > 2 * best.line().line_bytes ? start : 0);
  Diagnosis diagnosis{.line = best.line(),
                      .lines = best.evidence.codes.size() / 2,
                      .all_codes_right = explanation.codes_explained == best.evidence.codes.size()};

  for (const Fit& fit : fits) {
    std::vector<Finding> dead = find_dead_lane(fit, first_code);
    if (fit.good() && fit.code_bits() == best.code_bits() && !dead.empty()) {
      return Diagnosis{.line = fit.line(), .findings = std::move(dead)};
    }
  }
  if (best.good() && explanation.fault.type != WireFault::Type::kNone) {
    diagnosis.fault = explanation.fault;
    diagnosis.findings = describe_fit(best, first_code);
    return diagnosis;
  }
  // A few lines may have the same length by chance.
  if (const std::optional<Finding> uneven = find_uneven_lines(sample, offset, layout)) {
    return Diagnosis{.findings = {*uneven}};
  }
  if (const auto phase = find_bad_clock_phase(best.evidence, explanation.eav_slot, offset)) {
    diagnosis.findings = {*phase};
  } else if (!best.good()) {
    return std::nullopt;
  } else if (const std::optional<Finding> doubled = find_doubled_bus(best, first_code)) {
    diagnosis.findings = {*doubled};
  } else {
    diagnosis.skew_if_aligned = find_hidden_skew(best, fits, first_code);
  }
  return diagnosis;
}

}  // namespace bt656::check
