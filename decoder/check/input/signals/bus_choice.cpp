// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/signals/bus_choice.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "decoder/check/input/input_error.h"
#include "decoder/check/input/signals/clock_choice.h"
#include "decoder/check/input/text/fields.h"

namespace bt656::input {
namespace {

struct Candidate {
  ProbeList probes;
  int bits = 0;
  Waveform waveform;
  size_t codes = 0;
};

bool is_bus_width(size_t wires) {
  return wires == 8 || wires == 10 || wires == 16 || wires == 20;
}

bool is_counter(const Waveform& waveform) {
  size_t steps = 0;
  for (size_t index = 1; index < waveform.size(); ++index) {
    const uint64_t step = waveform[index].value.bits - waveform[index - 1].value.bits;
    steps += step == 1 || step + 1 == 0 ? 1 : 0;
  }
  return steps > 0 && (steps + 2) * 10 >= waveform.size() * 9;
}

// "vid_y[7:0]" is the lane 'y' of "vid_", and "C3" is the lane 'c' of "".
std::optional<std::pair<std::string, char>> lane_named(const std::string& whole, bool wire) {
  std::string name = wire ? split_index(whole).stem : lower_case(whole);
  name = name.substr(0, name.rfind('['));
  for (size_t start = name.find_last_of("/|.") + 1; start < name.size();) {
    const size_t end = std::min(name.find_first_of("_ ", start), name.size());
    const std::string word = name.substr(start, end - start);
    const bool luma = word == "y" || word == "luma";
    if (luma || word == "c" || word == "chroma" || word == "cbcr" || word == "uv") {
      return std::pair(name.erase(start, end - start), luma ? 'y' : 'c');
    }
    start = end + 1;
  }
  return std::nullopt;
}

class BusFinder {
 public:
  BusFinder(const Probes& probes, const Excerpt& excerpt, const Ruler& ruler)
      : probes_(probes), excerpt_(excerpt), ruler_(ruler) {}

  void gather(const ProbeList& usable) {
    const bool has_wide = std::any_of(usable.begin(), usable.end(),
                                      [&](size_t index) { return probes_[index].bits >= 8; });
    std::map<std::string, std::map<int, size_t>> groups;
    ProbeList narrow;
    for (const size_t index : usable) {
      const Probe& probe = probes_[index];
      if (const IndexedName name = split_index(probe.name); probe.bits == 1 && name.index >= 0) {
        groups[name.stem][name.index] = index;
      } else if (probe.bits >= 8 && probe.bits <= 64) {
        add(candidate({index}));
      } else if (probe.bits > 1 && !probe.bits_stated && !has_wide) {
        narrow.push_back(index);  // Its small values may be all that a wide bus has shown so far.
      }
    }
    for (const auto& group : groups) {
      add_wires(group.second);
    }
    for (const size_t index : candidates_.empty() ? narrow : ProbeList()) {
      add(candidate({index}));
    }
    join_lanes();
  }

  // A bus with codes is passed over for no other. It is not preferred to a lively one of its own
  // width either, which may be its other lane, or the faulty output for a sound input.
  [[nodiscard]] std::vector<const Candidate*> finalists() const {
    std::vector<const Candidate*> coded;
    std::vector<const Candidate*> all;
    for (const Candidate& one : candidates_) {
      all.push_back(&one);
      if (one.codes > 0) {
        coded.push_back(&one);
      }
    }
    std::vector<const Candidate*> left = all;
    std::erase_if(left, [&](const Candidate* one) {
      const auto as_wide = [&](const Candidate* other) { return other->bits == one->bits; };
      const bool rival =
          one->waveform.size() > 2 && std::any_of(coded.begin(), coded.end(), as_wide);
      return one->codes == 0 && (is_counter(one->waveform) || (!coded.empty() && !rival));
    });
    return left.empty() ? all : left;
  }

  [[nodiscard]] size_t count() const { return candidates_.size(); }

 private:
  [[nodiscard]] Candidate candidate(ProbeList list) const {
    Candidate one{.bits = total_bits(probes_, list), .waveform = excerpt_.joined(probes_, list)};
    one.codes = count_codes(one.waveform, one.bits, ruler_).shapes;
    one.probes = std::move(list);
    return one;
  }

  // One net is often recorded under several names.
  void add(Candidate one) {
    constexpr size_t kMostCompared = 256;
    const auto same = [&](const Candidate& other) {
      return other.bits == one.bits && other.waveform == one.waveform;
    };
    const auto compared = static_cast<ptrdiff_t>(std::min(candidates_.size(), kMostCompared));
    const bool lane = lane_named(probes_[one.probes[0]].name, one.probes.size() > 1).has_value();
    if (lane || std::none_of(candidates_.begin(), candidates_.begin() + compared, same)) {
      candidates_.push_back(std::move(one));
    }
  }

  // A logic analyser numbers all its channels alike: the data, the clock and the unused ones.
  void add_wires(const std::map<int, size_t>& group) {
    if (group.size() < 8 || group.size() > 64) {
      return;
    }
    ProbeList wires;
    for (const auto& wire : group) {
      wires.push_back(wire.second);
    }
    const bool had_clock = drop_clock(wires);
    if (had_clock || !is_bus_width(wires.size())) {
      if (std::optional<Candidate> part = part_with_codes(wires)) {
        return add(std::move(*part));
      }
    }
    if (is_bus_width(wires.size()) || wires.size() > 20) {
      add(candidate(wires));
    }
  }

  // A clock changes twice for each word, and data at most once.
  bool drop_clock(ProbeList& wires) const {
    const auto changes = [&](size_t index) { return excerpt_.waveforms[index].size(); };
    ProbeList busiest = wires;
    std::sort(busiest.begin(), busiest.end(),
              [&](size_t one, size_t other) { return changes(one) > changes(other); });
    const double period = unbroken_period(excerpt_, busiest[0], ruler_);
    const bool is_clock = period > (wires.size() == 8 && !ruler_.timed() ? 2 : 0) &&
                          changes(busiest[0]) * 2 >= changes(busiest[1]) * 3;
    return is_clock && std::erase(wires, busiest[0]) != 0;
  }

  // The widest run of wires that all go from 1 to 0 in the codes, unless others look like a lane.
  [[nodiscard]] std::optional<Candidate> part_with_codes(const ProbeList& wires) const {
    for (const size_t width : {20, 16, 10, 8}) {
      for (auto first = wires.begin(); wires.end() - first >= static_cast<ptrdiff_t>(width);
           ++first) {
        const ProbeList run(first, first + static_cast<ptrdiff_t>(width));
        if (lively(run) < width) {
          continue;
        }
        Candidate one = candidate(run);
        const auto preamble = [&](const Change& ones, const Change& zeros) {
          return ones.value.bits == low_bits(one.bits) && zeros.value.bits == 0;
        };
        if (one.codes > 0 && lively(wires) < width + 6 &&
            std::adjacent_find(one.waveform.begin(), one.waveform.end(), preamble) !=
                one.waveform.end()) {
          return one;
        }
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] size_t lively(const ProbeList& wires) const {
    return std::count_if(wires.begin(), wires.end(),
                         [&](size_t index) { return excerpt_.waveforms[index].size() > 1; });
  }

  void join_lanes() {
    std::map<std::string, std::map<char, Candidate*>> pairs;
    for (Candidate& one : candidates_) {
      if (const auto lane = lane_named(probes_[one.probes[0]].name, one.probes.size() > 1)) {
        pairs[lane->first].emplace(lane->second, &one);
      }
    }
    for (auto& pair : pairs) {
      Candidate* luma = pair.second['y'];
      Candidate* chroma = pair.second['c'];
      if (luma != nullptr && chroma != nullptr && luma->bits == chroma->bits && luma->bits <= 16 &&
          luma->codes + chroma->codes > 0) {
        chroma->probes.insert(chroma->probes.end(), luma->probes.begin(), luma->probes.end());
        chroma->bits += luma->bits;
        chroma->codes += luma->codes;
        luma->probes.clear();
      }
    }
    std::erase_if(candidates_, [](const Candidate& one) { return one.probes.empty(); });
  }

  const Probes& probes_;
  const Excerpt& excerpt_;
  const Ruler& ruler_;
  std::vector<Candidate> candidates_;
};

[[noreturn]] void refuse_choice(const std::string& candidates) {
  refuse(
      "the column is ambiguous: the bus may be in {}. Choose with --column; to join several, list "
      "them from the least significant",
      candidates);
}

}  // namespace

BusChoice choose_bus(const Probes& probes, const Excerpt& excerpt, const Ruler& ruler,
                     const ProbeList& clock) {
  ProbeList usable;
  for (size_t index = 0; index < probes.size(); ++index) {
    if (probes[index].may_be_wires && std::find(clock.begin(), clock.end(), index) == clock.end()) {
      usable.push_back(index);
    }
  }
  if (usable.empty()) {
    refuse("no column looks like bus words: choose one with --column");
  }
  if (probes.size() == 1 && !probes[0].bits_stated) {
    return {usable};
  }
  BusFinder finder(probes, excerpt, ruler);
  finder.gather(usable);
  const std::vector<const Candidate*> finalists = finder.finalists();
  if (finalists.empty()) {
    refuse(
        "no bus of 8 to 64 bits stands out among {}. List its wires with --column, from the "
        "least significant, such as D0..D7",
        probe_label(probes, usable));
  }
  if (finalists.size() > 1) {
    constexpr size_t kMostShown = 20;
    std::vector<std::string> labels;
    for (size_t place = 0; place < std::min(finalists.size(), kMostShown); ++place) {
      labels.push_back(probe_label(probes, finalists[place]->probes) +
                       (finalists[place]->codes > 0 ? " (with codes)" : ""));
    }
    refuse_choice(fmt::format("{}{}", fmt::join(labels, ", "),
                              finalists.size() > kMostShown ? " and others" : ""));
  }
  return {finalists[0]->probes, finder.count() > 1};
}

}  // namespace bt656::input
