// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/signals/bus_choice.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "decoder/check/input/input_error.h"
#include "decoder/check/input/signals/bus_candidate.h"
#include "decoder/check/input/signals/clock_choice.h"

namespace bt656::input {
namespace {

bool is_bus_width(size_t wires) {
  return wires == 8 || wires == 10 || wires == 16 || wires == 20;
}

ProbeList usable_probes(const Probes& probes, const ProbeList& clock) {
  ProbeList usable;
  for (size_t index = 0; index < probes.size(); ++index) {
    if (probes[index].may_be_wires && std::find(clock.begin(), clock.end(), index) == clock.end()) {
      usable.push_back(index);
    }
  }
  return usable;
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

  // A bus with codes is passed over for no other, but it may have rivals without.
  [[nodiscard]] std::vector<const BusCandidate*> finalists() const {
    const std::vector<const BusCandidate*> all = all_but(nullptr);
    std::vector<const BusCandidate*> coded = all;
    std::erase_if(coded, [](const BusCandidate* one) { return one->codes == 0; });
    std::vector<const BusCandidate*> left = all;
    std::erase_if(left, [&](const BusCandidate* one) {
      const bool rival = std::any_of(coded.begin(), coded.end(), [&](const BusCandidate* other) {
        return one->rivals(*other);
      });
      return one->codes == 0 && (one->is_counter() || (!coded.empty() && !rival));
    });
    return left.empty() ? all : left;
  }

  [[nodiscard]] std::vector<const BusCandidate*> all_but(const BusCandidate* chosen) const {
    std::vector<const BusCandidate*> list;
    for (const BusCandidate& one : candidates_) {
      list.insert(list.end(), &one != chosen ? 1 : 0, &one);
    }
    return list;
  }

 private:
  [[nodiscard]] BusCandidate candidate(ProbeList list) const {
    BusCandidate one{.bits = total_bits(probes_, list), .waveform = excerpt_.joined(probes_, list)};
    one.codes = count_codes(one.waveform, one.bits, ruler_).shapes;
    one.probes = std::move(list);
    return one;
  }

  void add(BusCandidate one) { candidates_.push_back(std::move(one)); }

  // Puts the narrowest first, and gives for each candidate the first of which it is a copy.
  std::vector<size_t> find_originals() {
    constexpr size_t kMostCompared = 256;
    std::stable_sort(candidates_.begin(), candidates_.end(),
                     [](const auto& one, const auto& other) { return one.bits < other.bits; });
    std::vector<size_t> originals;
    std::vector<size_t> distinct;
    for (size_t index = 0; index < candidates_.size(); ++index) {
      const auto found = std::find_if(distinct.begin(), distinct.end(), [&](size_t earlier) {
        return candidates_[index].is_copy_of(candidates_[earlier], excerpt_, ruler_);
      });
      originals.push_back(found != distinct.end() ? *found : index);
      if (found == distinct.end() && distinct.size() < kMostCompared) {
        distinct.push_back(index);
      }
    }
    return originals;
  }

  // Keeps one of each set of copies, unless it is among `unwanted`.
  void drop_copies(const std::vector<size_t>& originals, const std::set<size_t>& unwanted) {
    for (size_t index = 0; index < originals.size(); ++index) {
      if (originals[index] != index || unwanted.contains(index)) {
        candidates_[index].probes.clear();
      }
    }
    std::erase_if(candidates_, [](const BusCandidate& one) { return one.probes.empty(); });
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
    BusCandidate whole = candidate(wires);
    if (had_clock || !is_bus_width(wires.size()) || whole.codes == 0) {
      if (std::optional<BusCandidate> part = part_with_codes(wires)) {
        return add(std::move(*part));
      }
    }
    if (is_bus_width(wires.size()) || wires.size() > 20) {
      return add(std::move(whole));
    }
    std::erase_if(wires, [&](size_t index) { return lively({index}) == 0; });
    if (is_bus_width(wires.size())) {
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
  [[nodiscard]] std::optional<BusCandidate> part_with_codes(const ProbeList& wires) const {
    for (const size_t width : {20, 16, 10, 8}) {
      for (auto first = wires.begin(); wires.end() - first >= static_cast<ptrdiff_t>(width);
           ++first) {
        const ProbeList run(first, first + static_cast<ptrdiff_t>(width));
        if (lively(run) < width) {
          continue;
        }
        BusCandidate one = candidate(run);
        if (one.codes > 0 && lively(wires) < width + 6 && one.has_preamble_on_every_wire()) {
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
    const std::vector<size_t> originals = find_originals();
    std::set<size_t> lanes;
    for (const LanePair& pair : find_lane_pairs(probes_, candidates_)) {
      if (!lanes.contains(originals[pair.chroma]) && !lanes.contains(originals[pair.luma])) {
        lanes.insert({originals[pair.chroma], originals[pair.luma]});
        ProbeList both = candidates_[pair.chroma].probes;
        both.insert(both.end(), candidates_[pair.luma].probes.begin(),
                    candidates_[pair.luma].probes.end());
        add(candidate(both));
      }
    }
    drop_copies(originals, lanes);
    drop_copies(find_originals(), {});
  }

  const Probes& probes_;
  const Excerpt& excerpt_;
  const Ruler& ruler_;
  std::vector<BusCandidate> candidates_;
};

std::string bus_labels(const Probes& probes, const std::vector<const BusCandidate*>& buses,
                       size_t most) {
  std::vector<std::string> labels;
  for (size_t place = 0; place < std::min(buses.size(), most); ++place) {
    labels.push_back(probe_label(probes, buses[place]->probes) +
                     (buses[place]->codes > 0 ? " (with codes)" : ""));
  }
  return fmt::format("{}{}", fmt::join(labels, ", "), buses.size() > most ? " and others" : "");
}

// A log or a spreadsheet about something else has columns of numbers too.
void require_some_signal(const Probes& probes, const std::vector<const BusCandidate*>& finalists) {
  const auto is_signal = [&](const BusCandidate* one) {
    return one->codes > 0 || !probes[one->probes[0]].needs_codes;
  };
  const auto is_vouched = [](const Probe& probe) { return !probe.needs_codes; };
  if (finalists.empty() ? std::none_of(probes.begin(), probes.end(), is_vouched)
                        : std::none_of(finalists.begin(), finalists.end(), is_signal)) {
    refuse(
        "it is text in a format that is not understood: no column looks like bus words, or has a "
        "sync code. If one is the bus, choose it with --column");
  }
}

}  // namespace

BusChoice choose_bus(const Probes& probes, const Excerpt& excerpt, const Ruler& ruler,
                     const ProbeList& clock) {
  const ProbeList usable = usable_probes(probes, clock);
  if (probes.size() == 1 && usable.size() == 1 && !probes[0].bits_stated &&
      !probes[0].needs_codes) {
    return {usable};
  }
  BusFinder finder(probes, excerpt, ruler);
  finder.gather(usable);
  const std::vector<const BusCandidate*> finalists = finder.finalists();
  require_some_signal(probes, finalists);
  if (usable.empty()) {
    refuse("no signal looks like bus words: choose one with --column");
  }
  if (finalists.empty()) {
    refuse(
        "no bus of 8 to 64 bits stands out among {}. List its wires with --column, from the "
        "least significant, such as D0..D7",
        probe_label(probes, usable));
  }
  if (finalists.size() > 1) {
    const bool coded = std::any_of(finalists.begin(), finalists.end(),
                                   [](const BusCandidate* one) { return one->codes > 0; });
    refuse(
        "the column is ambiguous: the bus may be in {}. Choose with --column; to join several, "
        "list them from the least significant{}",
        bus_labels(probes, finalists, 20),
        coded ? "" : ". None has a sync code: for a short trace, trigger on FF");
  }
  return {finalists[0]->probes, bus_labels(probes, finder.all_but(finalists[0]), 5)};
}

bool bus_may_come_later(const Probes& probes, const Excerpt& excerpt, const Ruler& ruler,
                        size_t row) {
  BusFinder finder(probes, excerpt, ruler);
  finder.gather(usable_probes(probes, {}));
  const std::vector<const BusCandidate*> finalists = finder.finalists();
  const auto has_codes = [](const BusCandidate* one) { return one->codes > 1; };
  const auto is_idle = [&](const BusCandidate* one) { return is_idle_before(one->waveform, row); };
  return finalists.empty() || (std::none_of(finalists.begin(), finalists.end(), has_codes) &&
                               std::any_of(finalists.begin(), finalists.end(), is_idle));
}

}  // namespace bt656::input
