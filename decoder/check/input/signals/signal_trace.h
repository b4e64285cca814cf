// SPDX-License-Identifier: LGPL-2.1-or-later
// What the readers of tables and waveforms feed, row by row. It holds the first rows back until it
// has chosen the bus and the clock from them, and streams from then on.
#pragma once

#include <cmath>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "decoder/check/input/signals/sampler.h"

namespace bt656::input {

class SignalTrace {
 public:
  SignalTrace(TraceHeader header, const ReadOptions& options, BusWriter& bus);

  // A reader need not parse the values of the others.
  [[nodiscard]] bool wants(size_t probe) const {
    return sampler_ ? sampler_->uses(probe) : recorded_[probe];
  }
  // A probe keeps its value until it is set again.
  void set(size_t probe, Logic value);
  // In place of set(). The reading ends here if the probe turns out to be needed.
  void spoil(size_t probe, const std::function<std::string()>& complaint);
  // Likewise, before end_row() is given no time.
  void spoil_time(const std::function<std::string()>& complaint);
  // A time that goes back starts a window.
  void end_row(double time = NAN);
  // Before a row's values are set. `cause` is as for BusWriter.
  void start_window(std::string_view cause);

  // Runs `read_rows` and hands on what is left, also if that throws InputError.
  void read(const std::function<void()>& read_rows);

 private:
  struct Spoilt {
    size_t row = 0;
    std::string complaint;
  };

  bool pass_over_idle_start();
  void start_sampling();
  void replay(Sampler& sampler, const Excerpt& excerpt);
  void finish();

  TraceHeader header_;
  const ReadOptions& options_;
  BusWriter& bus_;
  std::vector<bool> recorded_;

  Excerpt excerpt_;
  size_t excerpt_entries_ = 0;
  bool row_changes_ = false;
  std::map<size_t, Spoilt> spoilt_;
  std::string first_seam_;

  int idle_halves_ = 0;
  size_t idle_rows_ = 0;
  std::vector<bool> moved_while_idle_;
  bool planned_ = false;
  std::optional<Sampler> sampler_;
  double last_time_ = NAN;
  bool row_states_ = false;
  bool last_row_stated_ = false;
};

}  // namespace bt656::input
