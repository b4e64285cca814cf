// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/signals/signal_trace.h"

#include <algorithm>
#include <utility>

#include "decoder/check/input/input_error.h"
#include "decoder/check/input/text/fields.h"

namespace bt656::input {
namespace {

// Rows and changes: some twenty lines of video from a logic analyser.
constexpr size_t kExcerptEntries = size_t{1} << 19;

}  // namespace

SignalTrace::SignalTrace(TraceHeader header, const ReadOptions& options, BusWriter& bus)
    : header_(std::move(header)), options_(options), bus_(bus) {
  // A whole design's signals would crowd the few that matter out of the excerpt.
  const bool all = options.columns.empty() || !header_.changes_only;
  for (const Probe& probe : header_.probes) {
    recorded_.push_back(probe.may_be_wires && probe.bits <= 64 && (all || probe.bits == 1));
  }
  for (const size_t index : find_probes(header_.probes, options.columns)) {
    recorded_[index] = header_.probes[index].bits <= 64;
  }
  if (!options.clock.empty() && !is_keyword(options.clock, "none")) {
    const size_t clock = find_probes(header_.probes, {options.clock}).front();
    recorded_[clock] = header_.probes[clock].bits <= 64;
  }
  excerpt_.waveforms.resize(header_.probes.size());
  moved_while_idle_.resize(header_.probes.size());
}

void SignalTrace::set(size_t probe, Logic value) {
  if (!wants(probe)) {
    return;
  }
  row_states_ = true;
  if (sampler_) {
    return sampler_->set(probe, value);
  }
  Waveform& waveform = excerpt_.waveforms[probe];
  if (!waveform.empty() && waveform.back().row == excerpt_.rows()) {
    waveform.pop_back();
    --excerpt_entries_;
  }
  if (waveform.empty() || waveform.back().value != value) {
    waveform.push_back({excerpt_.rows(), value});
    ++excerpt_entries_;
    row_changes_ = true;
  }
}

void SignalTrace::spoil(size_t probe, const std::function<std::string()>& complaint) {
  if (sampler_ && wants(probe)) {
    throw InputError(complaint());
  }
  if (wants(probe) && !spoilt_.contains(probe)) {
    spoilt_[probe] = {excerpt_.rows(), complaint()};
  }
  row_changes_ = row_changes_ || wants(probe);
}

void SignalTrace::spoil_time(const std::function<std::string()>& complaint) {
  if (sampler_ && sampler_->uses_time()) {
    throw InputError(complaint());
  }
  if (!sampler_ && excerpt_.time_complaint.empty()) {
    excerpt_.time_complaint = complaint();
  }
}

void SignalTrace::end_row(double time) {
  if (time < last_time_) {
    start_window(fmt::format("where the time goes back from {} to {}", last_time_, time));
  }
  last_time_ = time;
  last_row_stated_ = std::exchange(row_states_, false);
  if (sampler_) {
    return sampler_->end_row(time);
  }
  excerpt_.times.push_back(time);
  excerpt_.still_rows += std::exchange(row_changes_, false) ? 0 : 1;
  if (++excerpt_entries_ >= kExcerptEntries && !pass_over_idle_start()) {
    start_sampling();
  }
}

void SignalTrace::start_window(std::string_view cause) {
  last_time_ = NAN;
  std::vector<size_t>& starts = excerpt_.window_starts;
  if (sampler_) {
    sampler_->end_window(!header_.changes_only);
    bus_.start_window(cause);
  } else if (excerpt_.rows() > (starts.empty() ? 0 : starts.back())) {
    first_seam_ = starts.empty() ? cause : first_seam_;
    starts.push_back(excerpt_.rows());
  }
}

// A simulation may spend long in its reset, in which nothing shows the bus or its clock.
bool SignalTrace::pass_over_idle_start() {
  constexpr int kMostIdleHalves = 64;
  const size_t half = excerpt_.rows() / 2;
  const bool has_choice =
      header_.changes_only || std::count(recorded_.begin(), recorded_.end(), true) > 1;
  if (!has_choice || !spoilt_.empty() || ++idle_halves_ > kMostIdleHalves ||
      !may_await_video(header_, excerpt_, options_, half)) {
    return false;
  }
  for (size_t probe = 0; probe < header_.probes.size(); ++probe) {
    moved_while_idle_[probe] =
        moved_while_idle_[probe] || !is_idle_before(excerpt_.waveforms[probe], half);
  }
  idle_rows_ += half;
  excerpt_.drop_rows(half);
  excerpt_entries_ = excerpt_.rows();
  for (const Waveform& waveform : excerpt_.waveforms) {
    excerpt_entries_ += waveform.size();
  }
  return true;
}

void SignalTrace::start_sampling() {
  planned_ = true;
  Excerpt excerpt = std::exchange(excerpt_, {});
  for (Waveform& waveform : excerpt.waveforms) {
    if (!waveform.empty() && waveform.back().row == excerpt.rows()) {
      waveform.pop_back();  // The reading ended within this row.
    }
  }
  SamplingPlan plan = plan_sampling(header_, excerpt, options_, bus_);
  for (const WordPart& part : plan.parts) {
    if (moved_while_idle_[part.probe]) {
      refuse(
          "{} has its first code only after {} rows. To check it from the start, choose it with "
          "--column",
          probe_label(header_.probes, {part.probe}), idle_rows_);
    }
  }
  if (idle_rows_ != 0) {
    bus_.warn(fmt::format("Passed over the first {} rows, in which the bus is idle.", idle_rows_));
  }
  replay(sampler_.emplace(std::move(plan), header_.probes, bus_), excerpt);
}

void SignalTrace::replay(Sampler& sampler, const Excerpt& excerpt) {
  ProbeList used;
  const Spoilt* mistake = nullptr;
  for (size_t probe = 0; probe < header_.probes.size(); ++probe) {
    if (sampler.uses(probe)) {
      used.push_back(probe);
      const auto found = spoilt_.find(probe);
      if (found != spoilt_.end() && (mistake == nullptr || found->second.row < mistake->row)) {
        mistake = &found->second;
      }
    }
  }
  std::vector<size_t> passed(used.size());
  size_t windows = 0;
  for (size_t row = 0; row < (mistake != nullptr ? mistake->row : excerpt.rows()); ++row) {
    if (windows < excerpt.window_starts.size() && excerpt.window_starts[windows] == row) {
      ++windows;
      sampler.end_window(!header_.changes_only);
      bus_.start_window(first_seam_);
    }
    for (size_t place = 0; place < used.size(); ++place) {
      const Waveform& waveform = excerpt.waveforms[used[place]];
      if (passed[place] < waveform.size() && waveform[passed[place]].row == row) {
        sampler.set(used[place], waveform[passed[place]++].value);
      }
    }
    sampler.end_row(excerpt.times[row]);
  }
  if (mistake != nullptr) {
    throw InputError(mistake->complaint);
  }
}

void SignalTrace::finish() {
  if (!planned_) {
    start_sampling();
  }
  if (sampler_) {
    sampler_->finish(last_row_stated_);
  }
}

void SignalTrace::read(const std::function<void()>& read_rows) {
  try {
    read_rows();
  } catch (const InputError&) {
    try {
      finish();
    } catch (const InputError&) {
      // The rows before the mistake are too few to read. The mistake is the cause.
    }
    throw;
  }
  finish();
}

}  // namespace bt656::input
