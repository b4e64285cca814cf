// SPDX-License-Identifier: LGPL-2.1-or-later
#include <nlohmann/json.hpp>

#include "decoder/check/analysis/timing.h"
#include "decoder/check/report/reports.h"

namespace bt656::check {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kSchema = 1;

template <typename Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

const char* json_lane(Lane lane) {
  return lane == Lane::kY ? "y" : "c";
}

Json wire_json(Wire wire) {
  return {{"lane", json_lane(wire.lane)}, {"bit", wire.bit}};
}

Json timing_json(const Timing& timing) {
  Json fields = Json::array();
  for (size_t field = 0; field < (timing.interlaced == true ? 2 : 1); ++field) {
    fields.push_back({{"first_line", or_null(timing.first_field_line[field])},
                      {"first_active_line", or_null(timing.first_active_line[field])},
                      {"last_active_line", or_null(timing.last_active_line[field])}});
  }
  return {{"width", or_null(timing.width)},
          {"height", or_null(timing.height)},
          {"interlaced", or_null(timing.interlaced)},
          {"clocks_per_line", or_null(timing.clocks_per_line)},
          {"total_lines", or_null(timing.total_lines)},
          {"fields", fields}};
}

Json format_json(const Result& result) {
  Json format = {{"layout", result.layout ? Json(result.layout->name) : Json()},
                 {"bit_depth", result.layout ? Json(result.layout->depth) : Json()}};
  format.update(timing_json(result.timing));
  return format;
}

Json standard_json(const Result& result) {
  if (result.standard == nullptr) {
    return {};
  }
  Json standard = {{"name", result.standard->name},
                   {"matches", differences(result.timing, *result.standard).empty()}};
  standard.update(timing_json(timing_of(*result.standard)));
  return standard;
}

Json finding_json(const Finding& finding) {
  Json json = {{"kind", kind_name(finding.kind)},
               {"cause", finding.cause.empty() ? Json() : Json(finding.cause)},
               {"count", finding.count},
               {"first_offset", finding.places.empty() ? 0 : finding.places[0].offset}};
  if (finding.kind <= Kind::kLaneSkew) {
    json["lane"] = finding.lane ? Json(json_lane(*finding.lane)) : Json();
    json["bit"] = finding.wire ? Json(finding.wire->bit) : Json();
  }
  if (finding.kind == Kind::kStuckBit) {
    json["level"] = or_null(finding.level);
  }
  if (finding.other_wire) {
    json["other_lane"] = json_lane(finding.other_wire->lane);
    json["other_bit"] = finding.other_wire->bit;
  }
  if (finding.clocks_late) {
    json["clocks"] = *finding.clocks_late;
  }
  json["message"] = finding.message;
  json["places"] = Json::array();
  for (const Place& place : finding.places) {
    json["places"].push_back(
        {{"frame", or_null(place.frame)}, {"line", or_null(place.line)}, {"offset", place.offset}});
  }
  return json;
}

Json buffers_json(const BufferCounts& counts) {
  return {{"received", counts.received}, {"dropped", counts.dropped}, {"flagged", counts.flagged}};
}

Json pattern_json(const PatternResult& pattern) {
  Json wires = Json::array();
  for (const WireErrors& wire : pattern.wires) {
    wires.push_back(wire_json(wire.wire));
    wires.back().update({{"errors", wire.errors}, {"bit_error_rate", pattern.error_rate(wire)}});
  }
  return {{"first_frame", or_null(pattern.first_frame)},
          {"last_frame", or_null(pattern.last_frame)},
          {"dropped", pattern.dropped},
          {"repeated", pattern.repeated},
          {"out_of_order", pattern.out_of_order},
          {"bits_per_data_line", pattern.bits_per_wire},
          {"data_lines", wires}};
}

}  // namespace

std::string json_report(const Result& result, const Subject& subject) {
  Json findings = Json::array();
  for (const Finding& finding : result.findings) {
    findings.push_back(finding_json(finding));
  }
  Json activity = Json::array();
  for (const WireActivity& wire : result.activity) {
    activity.push_back(wire_json(wire.wire));
    activity.back().update(
        {{"changes", wire.changes}, {"high", wire.high}, {"toggles", wire.toggles}});
  }
  const Json report = {{"schema", kSchema},
                       {"verdict", result.passed() ? "pass" : "fail"},
                       {"capture", subject.name},
                       {"complete", result.complete},
                       {"bytes", result.bytes},
                       {"frames", result.frames},
                       {"damaged_frames", result.damaged_frames},
                       {"lines", result.lines},
                       {"codes", result.codes},
                       {"buffers", result.buffers ? buffers_json(*result.buffers) : Json()},
                       {"format", format_json(result)},
                       {"standard", standard_json(result)},
                       {"findings", findings},
                       {"pattern", result.pattern ? pattern_json(*result.pattern) : Json()},
                       {"activity", activity},
                       {"notes", result.notes},
                       {"launch", subject.launch.empty() ? Json() : Json(subject.launch)}};
  return report.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace bt656::check
