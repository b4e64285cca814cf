// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/signals/sampling_plan.h"

#include <algorithm>
#include <cmath>

#include "decoder/check/input/input_error.h"
#include "decoder/check/input/signals/bus_choice.h"
#include "decoder/check/input/text/fields.h"
#include "decoder/check/input/text/numeral.h"

namespace bt656::input {
namespace {

enum class Stamps { kNone, kEven, kUneven, kTooCoarse };

Stamps stamps_of(const Excerpt& excerpt) {
  const auto is_missing = [](double time) { return std::isnan(time); };
  if (excerpt.rows() < 2 || std::all_of(excerpt.times.begin(), excerpt.times.end(), is_missing)) {
    return Stamps::kNone;
  }
  double shortest = INFINITY;
  double longest = 0;
  for (size_t row = 1; row < excerpt.rows(); ++row) {
    const double step = excerpt.times[row] - excerpt.times[row - 1];
    if (excerpt.seam_between(row - 1, row)) {
      continue;
    }
    if (!(step > 0)) {
      return Stamps::kTooCoarse;
    }
    shortest = std::min(shortest, step);
    longest = std::max(longest, step);
  }
  return longest > 1.51 * shortest ? Stamps::kUneven : Stamps::kEven;
}

// With a row for each clock, the 00 00 of each code repeats a row. So may an export's last.
bool rows_never_repeat(const Excerpt& excerpt) {
  constexpr size_t kLongestLineClocks = 4000;
  return excerpt.still_rows <= 1 + excerpt.rows() / kLongestLineClocks;
}

// Timed if the rows hold only changes.
Ruler ruler_for(const TraceHeader& header, const Excerpt& excerpt) {
  const Stamps stamps = stamps_of(excerpt);
  const bool timed = stamps == Stamps::kUneven ? header.changes_only || rows_never_repeat(excerpt)
                                               : header.changes_only && stamps == Stamps::kEven;
  return timed ? Ruler(excerpt.times) : Ruler();
}

class Planner {
 public:
  Planner(const TraceHeader& header, const Excerpt& excerpt, const ReadOptions& options,
          BusWriter& writer)
      : header_(header),
        probes_(header.probes),
        excerpt_(excerpt),
        options_(options),
        writer_(writer),
        stamps_(stamps_of(excerpt)),
        ruler_(ruler_for(header, excerpt)) {}

  SamplingPlan plan() {
    const bool no_clock = is_keyword(options_.clock, "none");
    const ProbeList clock =
        options_.clock.empty() || no_clock ? ProbeList() : find_probes(probes_, {options_.clock});
    if (clock.size() > 1) {
      refuse("--clock names one wire, and not {}", probe_label(probes_, clock));
    }
    take_bus(clock);
    if (!clock.empty()) {
      take_clock(try_clock(excerpt_, ruler_, bus_, clock[0], options_.edge), "");
    } else if (options_.clock_hertz != 0) {
      rebuild_at_given_rate();
    } else if (!no_clock) {
      find_timing();
    }
    lay_out_word();
    return plan_;
  }

 private:
  void take_bus(const ProbeList& clock) {
    const BusChoice choice = options_.columns.empty()
                                 ? choose_bus(probes_, excerpt_, ruler_, clock)
                                 : BusChoice{find_probes(probes_, options_.columns)};
    list_ = choice.probes;
    for (const size_t index : list_) {
      if (!probes_[index].problem.empty()) {
        throw InputError(probes_[index].problem);
      }
    }
    bus_.bits = total_bits(probes_, list_);
    bus_.waveform = excerpt_.joined(probes_, list_);
    bus_.codes = count_codes(bus_.waveform, bus_.bits, ruler_);
    if (!choice.others.empty()) {
      writer_.note(
          fmt::format("Other buses were not checked: {}. --column chooses one.", choice.others));
    }
  }

  void find_timing() {
    const CodeCount by_rows = count_codes(bus_.waveform, bus_.bits);
    const bool row_is_clock = !header_.changes_only && by_rows.kept_in(by_rows);
    if (row_is_clock && !ruler_.timed() && !options_.edge) {
      return;
    }
    if (const auto clock = find_clock(probes_, excerpt_, ruler_, bus_, list_, options_.edge)) {
      return take_clock(*clock, ", which was found to be the pixel clock");
    }
    if (options_.edge) {
      refuse("no signal fits as the pixel clock on that edge: name it with --clock");
    }
    if (ruler_.timed()) {
      if (!rebuild(0) && !row_is_clock) {
        refuse(
            "the rows hold only changes, no signal fits as the pixel clock, and the times do "
            "not show one surely. {}",
            kClockAdvice);
      }
    } else if (stamps_ == Stamps::kTooCoarse && rows_never_repeat(excerpt_) &&
               excerpt_.rows() > 64) {
      if (!excerpt_.time_complaint.empty()) {
        throw InputError(excerpt_.time_complaint);
      }
      refuse(
          "the rows hold only changes, and their times are too coarse to count the "
          "clocks between them. Export the times in full, or record the pixel clock too");
    } else if (stamps_ == Stamps::kNone && rows_never_repeat(excerpt_) && by_rows.shapes == 0 &&
               by_rows.collapsed > 1) {
      refuse(
          "the rows hold only changes, so each code lacks a 00, and no column gives their times as "
          "numbers. Export every sample, or the times too. --clock none takes the rows as they "
          "are");
    } else if (by_rows.length > 1.1 && by_rows.length != 2) {
      // Exactly two is left to the check: it is also what a faulty grabber does.
      if (stamps_ != Stamps::kEven || !rebuild(0)) {
        refuse(
            "the bus is oversampled, by about {:.1f} rows a word, and no signal fits as the "
            "pixel clock. Record that too, with at least three samples in its period, or sample "
            "on it. --clock none takes the rows as they are",
            by_rows.length);
      }
    }
  }

  void take_clock(const ClockChoice& clock, const char* remark) {
    const Waveform& waveform = excerpt_.waveforms[clock.probe];
    const std::string name = probe_label(probes_, {clock.probe});
    if (waveform.size() < 2 && bus_.waveform.size() > 2) {
      refuse("the clock {} never changes. If each row is a word, leave out --clock", name);
    }
    plan_.clock = clock;
    if (!ruler_.timed() && clock.period < 3 && clock.unseen > 0) {
      writer_.warn(
          "With under three rows a word, the analyser itself may cause faults: sample faster.");
    }
    const char* edge = clock.edge == Edge::kRising ? "the rising edge" : "the falling edge";
    const std::string pace = ruler_.timed() || clock.period == 0
                                 ? ""
                                 : fmt::format(" A word lasts {:.2f} rows.", clock.period);
    writer_.note(fmt::format("Sampled on {} of {}{}.{}{}",
                             clock.edge == Edge::kBoth ? "both edges" : edge, name, remark,
                             options_.edge || clock.edge == Edge::kBoth
                                 ? ""
                                 : " The data is steadiest on that edge; --edge chooses another.",
                             pace));
  }

  void rebuild_at_given_rate() {
    if (stamps_ == Stamps::kNone || stamps_ == Stamps::kTooCoarse || header_.time_unit == 0) {
      refuse(
          "--clock-rate needs times that rise from row to row, in a column whose name has their "
          "unit, such as \"Time [ns]\"");
    }
    if (!rebuild(1 / options_.clock_hertz / header_.time_unit)) {
      refuse(
          "the bus does not change in step with {:g} MHz: check --clock-rate, or record the "
          "pixel clock too",
          options_.clock_hertz / 1e6);
    }
  }

  bool rebuild(double period) {
    BusExcerpt timed = bus_;
    timed.codes = count_codes(timed.waveform, timed.bits, Ruler(excerpt_.times));
    plan_.grid = fit_time_grid(excerpt_, timed, period);
    if (plan_.grid) {
      const double found = plan_.grid->period;
      warn_of_unused_clock();
      writer_.note(fmt::format(
          "Rebuilt the pixel clock from the times at which the bus changes: {}.",
          header_.time_unit != 0 ? fmt::format("{:.5g} MHz", 1e-6 / (found * header_.time_unit))
                                 : fmt::format("a period is {:.6g}", found)));
    }
    return plan_.grid.has_value();
  }

  // A bus that changes on every other clock may have a clock enable, or a fault.
  void warn_of_unused_clock() {
    for (size_t index = 0; index < probes_.size() && options_.clock_hertz == 0; ++index) {
      if (probes_[index].bits == 1 && is_called_clock(probes_[index])) {
        return writer_.warn(fmt::format(
            "{} does not give one edge for each word. If it is the pixel clock, that is a fault, "
            "which shows with --clock.",
            probe_label(probes_, {index})));
      }
    }
  }

  // Wires and slices of a bus lie side by side, and each wider probe gets whole bytes.
  void lay_out_word() {
    int bits = 0;
    int packed_bits = 0;  // As in the excerpt.
    bool stated = true;
    uint64_t floating = bus_.waveform.empty() ? 0 : ~uint64_t{0};
    for (const Change& change : bus_.waveform) {
      floating &= change.value.unknown;
    }
    for (const size_t index : list_) {
      const Probe& probe = probes_[index];
      plan_.parts.push_back({index, bits});
      if (bits < 64) {
        plan_.floating |= (floating >> packed_bits & low_bits(probe.bits)) << bits;
      }
      stated = stated && probe.bits_stated && bits == packed_bits;
      packed_bits += probe.bits;
      bits += (probe.bits < 8 && probe.bits_stated) || list_.size() == 1
                  ? probe.bits
                  : container_bytes(probe.bits) * 8;
    }
    const int bytes = options_.word_bytes != 0 ? options_.word_bytes : container_bytes(bits);
    if (bits > std::min(bytes, 8) * 8) {
      refuse("the columns need {} bits, but a word has {}: choose others with --column", bits,
             std::min(bytes, 8) * 8);
    }
    plan_.floating = floating == low_bits(bus_.bits) ? 0 : plan_.floating;
    if (plan_.floating != 0) {
      writer_.warn(fmt::format("The word's bits {:#x} are X or Z from the start, and count as 0.",
                               plan_.floating));
    }
    const int radix = probes_[list_[0]].bits > 1 ? probes_[list_[0]].radix : 0;
    writer_.begin(
        header_.format, bytes,
        fmt::format("{}{}words from {}{}", radix != 0 ? radix_word(radix) : "",
                    radix != 0 ? " " : "", probes_[list_[0]].name.empty() ? "column " : "",
                    probe_label(probes_, list_)),
        {bytes, stated ? packed_bits : 0});
  }

  const TraceHeader& header_;
  const Probes& probes_;
  const Excerpt& excerpt_;
  const ReadOptions& options_;
  BusWriter& writer_;
  Stamps stamps_;
  Ruler ruler_;
  ProbeList list_;
  BusExcerpt bus_;
  SamplingPlan plan_;
};

}  // namespace

bool may_await_video(const TraceHeader& header, const Excerpt& excerpt, const ReadOptions& options,
                     size_t row) {
  if (!options.columns.empty()) {
    return is_idle_before(
        excerpt.joined(header.probes, find_probes(header.probes, options.columns)), row);
  }
  return bus_may_come_later(header.probes, excerpt, ruler_for(header, excerpt), row);
}

SamplingPlan plan_sampling(const TraceHeader& header, const Excerpt& excerpt,
                           const ReadOptions& options, BusWriter& bus) {
  if (excerpt.rows() == 0) {
    refuse("it holds no samples");
  }
  return Planner(header, excerpt, options, bus).plan();
}

}  // namespace bt656::input
