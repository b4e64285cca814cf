// SPDX-License-Identifier: LGPL-2.1-or-later
// The start of a trace, from which the bus and its clock are chosen.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "decoder/check/input/logic.h"
#include "decoder/check/input/signals/probe_list.h"

namespace bt656::input {

struct Change {
  size_t row = 0;
  Logic value;

  bool operator==(const Change&) const = default;
};

// A signal is unknown before its first change.
using Waveform = std::vector<Change>;

struct Excerpt {
  std::vector<Waveform> waveforms;  // For each probe.
  std::vector<double> times;        // For each row; NaN where it has none.
  std::string time_complaint;       // About the first that cannot be read.
  std::vector<size_t> window_starts;
  size_t still_rows = 0;  // In which no wire changes.

  [[nodiscard]] size_t rows() const { return times.size(); }
  [[nodiscard]] bool seam_between(size_t row, size_t later_row) const;
  // Forgets the first `count` rows, but not the values that they leave.
  void drop_rows(size_t count);
  // The probes side by side. Only the wires count, and not how their bytes will be laid out.
  [[nodiscard]] Waveform joined(const Probes& probes, const ProbeList& list) const;
};

// Whether a signal does no more than leave its reset before this row.
bool is_idle_before(const Waveform& waveform, size_t row);
int total_bits(const Probes& probes, const ProbeList& list);

// Where a row lies: at its time, or at its number where there are no times.
class Ruler {
 public:
  Ruler() = default;
  explicit Ruler(const std::vector<double>& times) : times_(&times) {}

  [[nodiscard]] bool timed() const { return times_ != nullptr; }
  [[nodiscard]] double at(size_t row) const {
    return timed() ? (*times_)[row] : static_cast<double>(row);
  }

 private:
  const std::vector<double>* times_ = nullptr;
};

// Codes are what shows a bus to be the video, and a clock to be its clock.
struct CodeCount {
  size_t shapes = 0;     // FF, a longer 00, and an XY word, at any speed.
  size_t exact = 0;      // Those that take four steps of the ruler.
  size_t collapsed = 0;  // With a single 00, as where repeated values are left out.
  double length = 0;     // Of a word in them, on average.

  // Whether a way of sampling that gave `sampled` has kept these codes.
  [[nodiscard]] bool kept_in(const CodeCount& sampled) const {
    return sampled.exact > 0 && sampled.exact * 2 >= shapes;
  }
};
CodeCount count_codes(const Waveform& bus, int bits, const Ruler& ruler = {});

}  // namespace bt656::input
