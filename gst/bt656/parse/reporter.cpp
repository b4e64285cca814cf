// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/reporter.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "decoder/wiring/wiring_properties.h"

namespace gstfcb {
namespace {

GstDebugCategory* parse_category() {
  static GstDebugCategory* const category = [] {
    GstDebugCategory* made = nullptr;
    GST_DEBUG_CATEGORY_INIT(made, "bt656parse", 0, "BT.656 and BT.1120 parser");
    return made;
  }();
  return category;
}

int count_lost_rows(const bt656::FrameReport& report) {
  return std::accumulate(report.lost_rows.begin(), report.lost_rows.end(), 0,
                         [](int sum, bt656::RowRange range) { return sum + range.count; });
}

// As in "12-15,300".
std::string list_lost_rows(const bt656::FrameReport& report) {
  constexpr size_t kMostRanges = 32;
  std::vector<std::string> items;
  for (const bt656::RowRange range : report.lost_rows) {
    if (items.size() == kMostRanges) {
      items.emplace_back("...");
      break;
    }
    items.push_back(range.count == 1
                        ? fmt::to_string(range.first)
                        : fmt::format("{}-{}", range.first, range.first + range.count - 1));
  }
  return fmt::to_string(fmt::join(items, ","));
}

std::string list_kinds(const bt656::FrameReport& report) {
  std::vector<std::string_view> kinds;
  for (size_t kind = 0; kind < bt656::kFaultNames.size(); ++kind) {
    if (report.fault_counts[kind] != 0) {
      kinds.push_back(bt656::kFaultNames[kind]);
    }
  }
  return fmt::to_string(fmt::join(kinds, ","));
}

guint64 fault_offset(const bt656::FrameReport& report) {
  return report.has_faults() ? report.first_fault_offset : report.begin_offset;
}

std::string cause_of_damage(const bt656::FrameReport& report) {
  if (report.torn) {
    return "upstream dropped buffers";
  }
  if (report.suspect_rows > 0) {
    return "upstream flagged a buffer as corrupted";
  }
  return report.has_faults() ? list_kinds(report) : "a gap";
}

std::string effect_of_damage(const bt656::FrameReport& report) {
  if (!report.lost_rows.empty()) {
    return fmt::format("rows {} are lost", list_lost_rows(report));
  }
  return report.misplaced ? "its rows may be shifted" : "its rows may be wrong";
}

template <typename Counts>
void set_fault_counts(GstStructure* fields, const Counts& counts) {
  for (size_t kind = 0; kind < counts.size(); ++kind) {
    gst_structure_set(fields, std::string(bt656::kFaultNames[kind]).c_str(), G_TYPE_UINT64,
                      guint64{counts[kind]}, nullptr);
  }
}

// A layout's name is all that a plain capture needs.
void set_wiring_fields(GstStructure* fields, const bt656::WiringProperties& wiring) {
  const auto set_text = [&](const char* name, const std::string& text) {
    if (!text.empty()) {
      gst_structure_set(fields, name, G_TYPE_STRING, text.c_str(), nullptr);
    }
  };
  if (wiring.word_size != 0) {
    gst_structure_set(fields, "word-size", G_TYPE_UINT, static_cast<guint>(wiring.word_size),
                      nullptr);
  }
  set_text("y-bits", wiring.y_bits);
  set_text("c-bits", wiring.c_bits);
  if (wiring.packing != bt656::Packing::kNone) {
    set_text("packing", bt656::packing_info(wiring.packing).name);
  }
  set_text("padding", wiring.padding);
}

}  // namespace

bool Reporter::RateLimit::admit() {
  constexpr gint64 kCost = G_USEC_PER_SEC / 64;
  constexpr gint64 kBurst = 256;
  const gint64 now = g_get_monotonic_time();
  paid_until_ = std::max(paid_until_, now);
  if (paid_until_ - now >= kBurst * kCost) {
    ++refused_;
    return false;
  }
  paid_until_ += kCost;
  return true;
}

// The category exists from the start, so that GST_DEBUG can name it.
Reporter::Reporter(GstElement* element) : element_(element) {
  parse_category();
}

void Reporter::reset() {
  const std::lock_guard lock(mutex_);
  counts_ = {};
  posted_ = {};
}

StructurePtr Reporter::stats() const {
  const std::lock_guard lock(mutex_);
  StructurePtr fields(gst_structure_new("bt656parse-stats",                                       //
                                        "bytes", G_TYPE_UINT64, counts_.bytes,                    //
                                        "frames", G_TYPE_UINT64, counts_.frames,                  //
                                        "damaged-frames", G_TYPE_UINT64, counts_.damaged_frames,  //
                                        "dropped-frames", G_TYPE_UINT64, counts_.dropped_frames,  //
                                        "lost-rows", G_TYPE_UINT64, counts_.lost_rows,            //
                                        "signal-losses", G_TYPE_UINT64, counts_.signal_losses,    //
                                        "lost-frames", G_TYPE_UINT64, counts_.lost_frames,        //
                                        "lost-buffers", G_TYPE_UINT64, counts_.lost_buffers,      //
                                        "corrupted-buffers", G_TYPE_UINT64,
                                        counts_.corrupted_buffers, nullptr));
  set_fault_counts(fields.get(), counts_.faults);
  return fields;
}

void Reporter::count_bytes(size_t bytes) {
  const std::lock_guard lock(mutex_);
  counts_.bytes += bytes;
}

void Reporter::count_lost_buffers(uint64_t buffers) {
  const std::lock_guard lock(mutex_);
  counts_.lost_buffers += buffers;
}

void Reporter::count_corrupted_buffer() {
  const std::lock_guard lock(mutex_);
  ++counts_.corrupted_buffers;
}

void Reporter::count_fault(const bt656::Fault& fault) {
  GST_CAT_LOG_OBJECT(parse_category(), element_, "%s at byte %" G_GUINT64_FORMAT,
                     std::string(bt656::fault_name(fault.kind)).c_str(), fault.offset);
  const std::lock_guard lock(mutex_);
  ++counts_.faults.at(static_cast<size_t>(fault.kind));
}

void Reporter::post(GstStructure* fields) const {
  GST_CAT_INFO_OBJECT(parse_category(), element_, "%" GST_PTR_FORMAT, fields);
  gst_element_post_message(element_, gst_message_new_element(GST_OBJECT_CAST(element_), fields));
}

void Reporter::report_frame(const bt656::FrameReport& report, const FrameTime& time,
                            OnError on_error) {
  const guint64 lost_rows = count_lost_rows(report);
  {
    const std::lock_guard lock(mutex_);
    ++counts_.frames;
    counts_.damaged_frames += report.damaged() ? 1 : 0;
    counts_.dropped_frames += report.damaged() && on_error == OnError::kDrop ? 1 : 0;
    counts_.lost_rows += lost_rows;
    counts_.lost_frames += std::max<uint64_t>(report.periods_since_previous, 1) - 1;
  }
  if ((!report.damaged() && !report.has_faults()) || !posted_.errors.admit()) {
    return;
  }
  GstStructure* fields = gst_structure_new(
      "bt656-error",                                                                 //
      "frame", G_TYPE_UINT64, guint64{time.number},                                  //
      "timestamp", G_TYPE_UINT64, time.start,                                        //
      "offset", G_TYPE_UINT64, fault_offset(report),                                 //
      "kinds", G_TYPE_STRING, list_kinds(report).c_str(),                            //
      "damaged", G_TYPE_BOOLEAN, static_cast<gboolean>(report.damaged()),            //
      "action", G_TYPE_STRING, report.damaged() ? on_error_name(on_error) : "none",  //
      "lines", G_TYPE_STRING, list_lost_rows(report).c_str(),                        //
      "lost-rows", G_TYPE_UINT64, lost_rows,                                         //
      "misplaced", G_TYPE_BOOLEAN, static_cast<gboolean>(report.misplaced),          //
      "torn", G_TYPE_BOOLEAN, static_cast<gboolean>(report.torn),                    //
      "suspect-rows", G_TYPE_UINT64, static_cast<guint64>(report.suspect_rows),      //
      "suppressed", G_TYPE_UINT64, posted_.errors.take_refused(), nullptr);
  set_fault_counts(fields, report.fault_counts);
  post(fields);
}

bool Reporter::report_format(const CapturedFormat& captured, const FrameRate& rate,
                             bt656::Fraction caps_rate, uint64_t offset) {
  if (!posted_.formats.admit()) {
    return false;
  }
  const bt656::Format& format = captured.bus;
  const bt656::LineFormat& line = format.line;
  GstStructure* fields = gst_structure_new(
      "bt656-format",                                                                //
      "layout", G_TYPE_STRING, line.layout.name.c_str(),                             //
      "bit-depth", G_TYPE_INT, line.layout.depth,                                    //
      "width", G_TYPE_INT, format.width(),                                           //
      "height", G_TYPE_INT, format.height,                                           //
      "interlaced", G_TYPE_BOOLEAN, static_cast<gboolean>(format.interlaced()),      //
      "clocks-per-line", G_TYPE_INT, line.clocks_per_line(),                         //
      "total-lines", G_TYPE_INT, format.total_lines,                                 //
      "framerate", GST_TYPE_FRACTION, rate.value.numerator, rate.value.denominator,  //
      "framerate-source", G_TYPE_STRING, std::string(rate.source).c_str(),           //
      "offset", G_TYPE_UINT64, guint64{offset}, nullptr);
  set_wiring_fields(fields, bt656::properties_for(line.layout, captured.storage));
  if (caps_rate != rate.value) {
    gst_structure_set(fields, "caps-framerate", GST_TYPE_FRACTION, caps_rate.numerator,
                      caps_rate.denominator, nullptr);
  }
  post(fields);
  return true;
}

void Reporter::report_signal_lost(uint64_t offset, GstClockTime time) {
  {
    const std::lock_guard lock(mutex_);
    ++counts_.signal_losses;
  }
  if (posted_.losses.admit()) {
    post(gst_structure_new("bt656-signal-lost",                       //
                           "offset", G_TYPE_UINT64, guint64{offset},  //
                           "timestamp", G_TYPE_UINT64, time,          //
                           "suppressed", G_TYPE_UINT64, posted_.losses.take_refused(), nullptr));
  }
}

void Reporter::warn_of_wiring(const bt656::Reading& reading, bool accepted) {
  const bool loses_bits = std::ranges::any_of(reading.faults, &bt656::WiringFault::loses_bits);
  if (reading.faults.empty() || (accepted && !loses_bits) ||
      reading.faults == posted_.wiring_faults || !posted_.wirings.admit()) {
    return;
  }
  posted_.wiring_faults = reading.faults;
  const bt656::WiringProperties wiring = bt656::properties_for(reading.line.layout, {});
  const std::string outcome =
      loses_bits ? "The picture cannot be right until that is mended."
      : wiring.text().empty()
          ? "It is decoded all the same."
          : fmt::format("It is decoded all the same; set {} to accept it.", wiring.text());
  GST_ELEMENT_WARNING(element_, STREAM, FORMAT,
                      ("%s %s", bt656::fault_warning(reading).c_str(), outcome.c_str()), (nullptr));
}

void Reporter::warn_of_missing_protection() {
  if (!std::exchange(posted_.unprotected, true)) {
    GST_ELEMENT_WARNING(element_, STREAM, FORMAT,
                        ("The sync codes have no protection bits. They are decoded all the same, "
                         "but a wrong bit in one cannot be corrected."),
                        (nullptr));
  }
}

void Reporter::warn_of_kept_rate(bt656::Fraction rate, bt656::Fraction caps_rate) {
  if (!is_close(rate, caps_rate) && !std::exchange(posted_.kept_rate, true)) {
    const std::string text = fmt::format(
        "The frame rate has turned out to be {0}/{1}. The timestamps follow it, but the caps stay "
        "at {2}/{3}, since downstream may not take a change. Set framerate={0}/{1} to have it "
        "right from the start.",
        rate.numerator, rate.denominator, caps_rate.numerator, caps_rate.denominator);
    GST_ELEMENT_WARNING(element_, STREAM, FORMAT, ("%s", text.c_str()), (nullptr));
  }
}

void Reporter::warn_of_unknown_layout(const std::string& name) const {
  GST_ELEMENT_WARNING(element_, STREAM, FORMAT,
                      ("Upstream's caps have layout=%s, which is no layout, so it is detected. "
                       "gst-inspect-1.0 bt656parse lists the names.",
                       name.c_str()),
                      (nullptr));
}

void Reporter::warn_of_no_frames(const std::string& reason) {
  if (posted_.no_frames.admit()) {
    GST_ELEMENT_WARNING(element_, STREAM, DECODE, ("%s The search goes on.", reason.c_str()),
                        (nullptr));
  }
}

void Reporter::fail_without_frames(const std::string& reason) const {
  GST_ELEMENT_ERROR(element_, STREAM, WRONG_TYPE, ("%s", reason.c_str()), (nullptr));
}

void Reporter::fail_on_damage(const bt656::FrameReport& report, const FrameTime& time) const {
  const std::string text = fmt::format(
      "Frame {} is damaged at byte {} ({}): {}. Set on-error=conceal to go on past damage, or run "
      "bt656-check to find the cause.",
      time.number, fault_offset(report), cause_of_damage(report), effect_of_damage(report));
  GST_ELEMENT_ERROR(element_, STREAM, DECODE, ("%s", text.c_str()), (nullptr));
}

}  // namespace gstfcb
