// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "decoder/check/bus_word.h"
#include "decoder/check/report/data_url.h"
#include "decoder/check/report/reports.h"
#include "decoder/check/report/wiring_map.h"

namespace bt656::check {
namespace {

constexpr char kStyle[] = R"(
:root{color-scheme:light dark;--ink:#1b1f24;--soft:#59636e;--paper:#fff;--panel:#f3f5f7;
--rule:#d5dae0;--bad:#c4262e;--good:#17753a;--bar:#3d6fb4}
@media(prefers-color-scheme:dark){:root{--ink:#e6e9ed;--soft:#9ba6b2;--paper:#14181d;
--panel:#1e242b;--rule:#39424c;--bad:#ff7b80;--good:#56d080;--bar:#77a7ea}}
body{font:15px/1.45 system-ui,sans-serif;color:var(--ink);background:var(--paper);
max-width:1160px;margin:0 auto;padding:20px}
h1{font-size:22px;margin:0;overflow-wrap:anywhere}h2{font-size:16px;margin:20px 0 6px}
h1 b{color:var(--paper);background:var(--good);padding:2px 12px;border-radius:4px;margin-right:8px}
h1 b.fail{background:var(--bad)}p{margin:6px 0}small,.soft{color:var(--soft)}
.finding{background:var(--panel);border-left:4px solid var(--rule);padding:6px 14px;margin:8px 0}
.finding:first-of-type{border-color:var(--bad)}
.pair{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(420px,100%),1fr));gap:0 28px}
.view{position:relative}.view img{display:block;width:100%;aspect-ratio:16/9}
.view.sd img{aspect-ratio:4/3}.raster img{image-rendering:pixelated}
.view i{position:absolute;width:9px;height:9px;margin:-6px;border:2px solid #f22;
border-radius:50%;box-shadow:0 0 0 1px #fff}
.key{display:inline-block;width:10px;height:10px;margin:0 4px 0 10px}
.time{display:flex;align-items:flex-end;height:64px;background:var(--panel);
border-bottom:1px solid var(--soft)}.time i{flex:1;background:var(--bad)}
.axis{display:flex;justify-content:space-between}
table{border-collapse:collapse;width:100%;font-variant-numeric:tabular-nums}
th,td{text-align:left;padding:1px 10px 1px 0;border-bottom:1px solid var(--rule)}
.bar{display:inline-block;width:70px;height:9px;background:var(--rule);margin-right:6px}
.bar i{display:block;height:100%;background:var(--bar)}.bad{color:var(--bad);font-weight:600}
.map{display:block;width:100%;font-size:10px;text-anchor:middle}.map text{fill:currentColor}
.map rect{fill:var(--panel);stroke:currentColor}.map path{fill:none;stroke:currentColor}
.map .y{color:var(--bar)}.map .c{color:var(--good)}.map .bad{color:var(--bad)}
.map .idle{color:var(--soft)}.map .idle rect{fill:none;stroke:var(--rule)}
.map .doubt path{stroke-dasharray:4 3}
pre{background:var(--panel);padding:10px;white-space:pre-wrap;overflow-wrap:anywhere}
)";

std::string escaped(std::string_view text) {
  std::string html;
  for (const char character : printable(text)) {
    if (std::string_view("<>&\"'").find(character) != std::string_view::npos) {
      html += fmt::format("&#{};", static_cast<int>(character));
    } else {
      html += character;
    }
  }
  return html;
}

std::string findings_html(const Result& result) {
  std::string html;
  for (const Finding& finding : result.findings) {
    std::vector<std::string> places;
    std::transform(finding.places.begin(), finding.places.end(), std::back_inserter(places),
                   place_text);
    html +=
        fmt::format("<div class=finding><p><b>{}{}</b> ({})<br>{}<br><small>{}</small></p></div>\n",
                    html.empty() ? "Likely cause: " : "", kind_name(finding.kind), finding.count,
                    escaped(finding.message), fmt::join(places, " &middot; "));
  }
  return fmt::format("<section>{}</section>\n", html);
}

std::string view_html(const Result& result, const Image& image, const char* name,
                      const std::string& overlay) {
  const bool sd = is_standard_definition(*result.timing.width, result.timing.height.value_or(0));
  return fmt::format("<div class=\"view {0}{1}\"><img alt=\"The {0}\" src=\"{2}\">{3}</div>", name,
                     sd ? " sd" : "", png_data_url(image), overlay);
}

std::string picture_html(const Result& result) {
  const char* const missing =
      result.frames == 0 ? "There is no complete frame." : "The frame is too large to show.";
  return "<section><h2>Decoded picture</h2>" +
         (result.picture.rgb.empty() ? fmt::format("<p class=soft>{}</p>", missing)
                                     : view_html(result, result.picture, "picture", "") +
                                           "<small>The first complete frame.</small>") +
         "</section>\n";
}

std::string raster_html(const Result& result) {
  if (result.raster.rgb.empty()) {
    return "<section><h2>Whole raster</h2><p class=soft>There are no lines.</p></section>\n";
  }
  std::string marks;
  for (const RasterMark& mark : result.marks) {
    marks += fmt::format("<i title=\"{}\" style=\"left:{:.2f}%;top:{:.2f}%\"></i>",
                         kind_name(mark.kind), mark.x * 100, mark.y * 100);
  }
  return fmt::format(
      "<section><h2>Whole raster</h2>{}<small>"
      "<span class=key style=\"background:#e69f00;margin-left:0\"></span>EAV"
      "<span class=key style=\"background:#009e73\"></span>SAV"
      "<span class=key style=\"background:#2c4a7c\"></span>blanking"
      "<span class=key style=\"background:#f22;border-radius:50%\"></span>first faults, from all "
      "frames</small></section>\n",
      view_html(result, result.raster, "raster", marks));
}

std::string timeline_html(const Result& result) {
  const Timeline& timeline = result.timeline;
  const uint64_t most = timeline.faults.empty()
                            ? 0
                            : *std::max_element(timeline.faults.begin(), timeline.faults.end());
  std::string bars;
  for (size_t step = 0; step < timeline.faults.size(); ++step) {
    const uint64_t faults = timeline.faults[step];
    const double height = faults == 0 ? 0
                                      : 100 * std::log1p(static_cast<double>(faults)) /
                                            std::log1p(static_cast<double>(most));
    bars += fmt::format("<i style=\"height:{:.0f}%\" title=\"{} from byte {}\"></i>", height,
                        faults, step * timeline.bytes_per_step);
  }
  const std::string scale =
      most != 0 ? fmt::format("up to {} in {} bytes, on a log scale", most, timeline.bytes_per_step)
      : result.passed() ? "none"
                        : "none at single places";
  return fmt::format(
      "<h2>Faults over time</h2><div class=time>{}</div><div class=axis><small>byte 0</small>"
      "<small>{}</small><small>byte {}</small></div>\n",
      bars, scale, result.bytes);
}

std::string timing_html(const Result& result) {
  std::string rows;
  for (const TimingRow& row : timing_rows(result)) {
    rows += fmt::format("<tr><td>{}<td>{}<td>{}", row.label, row.measured, row.standard);
  }
  return rows.empty() ? ""
                      : fmt::format("<h2>Timing</h2><table><tr><th><th>Measured<th>{}{}</table>\n",
                                    standard_heading(result), rows);
}

std::string share_html(double share) {
  return fmt::format("<span class=bar><i style=\"width:{0:.0f}%\"></i></span>{0:.0f}%",
                     share * 100);
}

std::string wire_row_html(const Result& result, const WireActivity& wire) {
  const bool blamed =
      std::any_of(result.findings.begin(), result.findings.end(), [&](const Finding& finding) {
        return finding.wiring && std::ranges::count(finding.wiring->lines, wire.wire) != 0;
      });
  std::string row = fmt::format("<tr{}><td>{}<td>{}<td>{}", blamed ? " class=bad" : "",
                                line_name(result.layout(), wire.wire), share_html(wire.high),
                                wire.changes ? share_html(wire.toggles) : "never");
  for (const WireErrors& errors : result.pattern.value_or(PatternResult{}).wires) {
    if (errors.wire == wire.wire) {
      row += errors.errors == 0
                 ? "<td>0"
                 : fmt::format("<td class=bad>{:.2e}", result.pattern->error_rate(errors));
    }
  }
  return row;
}

std::string activity_html(const Result& result) {
  if (result.activity.empty()) {
    return {};
  }
  const bool has_errors = result.pattern && !result.pattern->wires.empty();
  std::string html = "<h2>Each bit's activity in the picture</h2><div class=pair>";
  for (const Lane lane : lanes_of(result.layout())) {
    html += fmt::format("<table><tr><th>Line<th>High<th>Toggles{}",
                        has_errors ? "<th>Bit error rate" : "");
    for (const WireActivity& wire : result.activity) {
      html += wire.wire.lane == lane ? wire_row_html(result, wire) : "";
    }
    html += "</table>";
  }
  return html + "</div>\n";
}

std::string remarks_html(const Result& result, const Subject& subject) {
  std::string html;
  if (result.pattern) {
    html += fmt::format("<h2>Test pattern</h2><p>{}</p>", pattern_summary(*result.pattern));
  }
  html += result.notes.empty() ? "" : "<h2>Notes</h2>";
  for (const std::string& note : result.notes) {
    html += fmt::format("<p>{}</p>", escaped(note));
  }
  if (!subject.launch.empty()) {
    html += fmt::format("<h2>Play it with</h2><pre>{}</pre>", escaped(subject.launch));
  }
  return html;
}

}  // namespace

std::string html_report(const Result& result, const Subject& subject) {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=en><head><meta charset=utf-8>\n"
      "<meta name=viewport content=\"width=device-width,initial-scale=1\">\n"
      "<meta http-equiv=Content-Security-Policy "
      "content=\"default-src 'none';img-src data:;style-src 'unsafe-inline'\">\n"
      "<title>{verdict}: {name}</title><style>{style}</style></head><body>\n"
      "<h1><b class={state}>{verdict}</b> {name}</h1>\n"
      "<p class=soft>Format: {format} &middot; {counts}</p>\n{findings}{map}"
      "<div class=pair>{picture}{raster}</div>\n{timeline}{activity}"
      "<div class=pair><section>{timing}</section><section>{remarks}</section></div>\n"
      "</body></html>\n",
      fmt::arg("verdict", result.passed() ? "PASS" : "FAIL"),
      fmt::arg("state", result.passed() ? "pass" : "fail"), fmt::arg("name", escaped(subject.name)),
      fmt::arg("style", kStyle), fmt::arg("format", format_summary(result)),
      fmt::arg("counts", count_summary(result)), fmt::arg("findings", findings_html(result)),
      fmt::arg("map", wiring_map_html(result)), fmt::arg("picture", picture_html(result)),
      fmt::arg("raster", raster_html(result)), fmt::arg("timeline", timeline_html(result)),
      fmt::arg("activity", activity_html(result)), fmt::arg("timing", timing_html(result)),
      fmt::arg("remarks", remarks_html(result, subject)));
}

}  // namespace bt656::check
