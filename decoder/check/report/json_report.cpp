// SPDX-License-Identifier: LGPL-2.1-or-later
#include <algorithm>
#include <nlohmann/json.hpp>

#include "decoder/check/analysis/nearest_standard.h"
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

Json wire_json(DataLine wire) {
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
          {"blanking_clocks", or_null(timing.blanking_clocks)},
          {"total_lines", or_null(timing.total_lines)},
          {"fields", fields}};
}

Json lines_json(const std::vector<DataLine>& lines) {
  Json json = Json::array();
  std::ranges::transform(lines, std::back_inserter(json), wire_json);
  return json;
}

Json format_json(const Result& result) {
  Json format = {{"layout", result.reading ? Json(result.layout().name) : Json()},
                 {"bit_depth", result.reading ? Json(result.layout().depth) : Json()}};
  format.update(timing_json(result.timing));
  return format;
}

Json reading_json(const Result& result) {
  if (!result.reading) {
    return {};
  }
  const WiringProperties& properties = result.properties;
  const auto if_set = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
  Json doubts = Json::array();
  std::ranges::transform(result.reading->doubts, std::back_inserter(doubts), lines_json);
  return {{"layout", if_set(properties.layout)},
          {"word_size", properties.word_size == 0 ? Json() : Json(properties.word_size)},
          {"y_bits", if_set(properties.y_bits)},
          {"c_bits", if_set(properties.c_bits)},
          {"packing", packing_info(properties.packing).name},
          {"padding", if_set(properties.padding)},
          {"doubts", doubts}};
}

Json code_json(const FoundCode& found) {
  const auto flag = [&](bool set) { return found.code.readable() ? Json(set ? 1 : 0) : Json(); };
  const CodeFlags& flags = found.code.flags;
  return {{"offset", found.offset},
          {"f", flag(flags.field)},
          {"v", flag(flags.vertical)},
          {"h", flag(flags.eav)}};
}

Json blame_json(const WiringFault& fault) {
  using enum WiringFault::Kind;
  const std::vector<DataLine>& lines = fault.lines;
  const bool pair = lines.size() == 2 && (fault.kind == kBridged || fault.kind == kExchanged);
  Json json = {{"lane", fault.lane ? Json(json_lane(*fault.lane)) : Json()}, {"bit", Json()}};
  if (lines.size() == 1 || pair) {
    json.update(wire_json(lines[0]));
  }
  if (fault.loses_bits()) {
    json["level"] = fault.kind == kBridged ? Json() : Json(fault.level);
  }
  if (pair) {
    json.update({{"other_lane", json_lane(lines[1].lane)}, {"other_bit", lines[1].bit}});
  }
  if (fault.kind == kLate || fault.kind == kSlipped) {
    json[fault.kind == kLate ? "clocks" : "bit_times"] = fault.amount;
  }
  if (!lines.empty()) {
    json["data_lines"] = lines_json(lines);
  }
  for (const char letter : fault.pairs) {
    json["pairs"].push_back(std::string(1, letter));
  }
  return json;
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
  if (finding.wiring) {
    json.update(blame_json(*finding.wiring));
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
  Json first_codes = Json::array();
  std::ranges::transform(result.first_codes, std::back_inserter(first_codes), code_json);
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
                       {"wiring", reading_json(result)},
                       {"first_codes", first_codes},
                       {"standard", standard_json(result)},
                       {"findings", findings},
                       {"pattern", result.pattern ? pattern_json(*result.pattern) : Json()},
                       {"activity", activity},
                       {"notes", result.notes},
                       {"launch", subject.launch.empty() ? Json() : Json(subject.launch)}};
  return report.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace bt656::check
