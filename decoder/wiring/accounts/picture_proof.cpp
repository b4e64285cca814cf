// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/accounts/picture_proof.h"

#include <algorithm>
#include <bit>
#include <bitset>
#include <cmath>
#include <cstring>

#include "decoder/kernels/unpack.h"

namespace bt656 {
namespace {

using Clocks = DecodedPicture::Clocks;

constexpr double kCarryTolerance = 0.3;
constexpr int kMostDataLines = 20;

bool has_clock(Clocks clocks, int clock) {
  return (clocks >> clock & 1U) != 0;
}

// One bit of every sample, 64 to a word.
std::vector<uint64_t> bit_plane(const std::vector<uint16_t>& samples, int bit) {
  std::vector<uint64_t> plane(samples.size() / 64);
  for (size_t index = 0; index < plane.size() * 16; ++index) {
    uint64_t four = 0;
    std::memcpy(&four, &samples[index * 4], sizeof four);
    const uint64_t gathered = ((four >> bit & 0x0001000100010001) * 0x1000200040008000) >> 60;
    plane[index / 16] |= gathered << (index % 16 * 4);
  }
  return plane;
}

// For each two lines, the sum over the picture of the product of their steps. The roughness of any
// order of the lines follows from it.
using StepProducts = std::array<std::array<double, kMostDataLines>, kMostDataLines>;

void add_step_products(StepProducts& products, const BusForm& form, const DecodedPicture& picture,
                       int clock, size_t row_quads) {
  std::vector<std::vector<uint64_t>> levels;
  std::vector<std::vector<uint64_t>> steps;
  for (int index = 0; index < form.line_count(); ++index) {
    const DataLine line = form.line(index);
    levels.push_back(bit_plane(picture.samples(form.sample_of(line.lane, clock)), line.bit));
    std::vector<uint64_t>& step = steps.emplace_back(levels.back());
    for (size_t word = 0; word < step.size(); ++word) {
      step[word] ^= levels.back()[word] << 1 | (word > 0 ? levels.back()[word - 1] >> 63 : 0);
    }
    for (size_t first = 0; first < step.size() * 64; first += row_quads) {
      step[first / 64] &= ~(uint64_t{1} << first % 64);
    }
  }
  for (size_t one = 0; one < steps.size(); ++one) {
    for (size_t other = 0; other <= one; ++other) {
      int sum = 0;
      for (size_t word = 0; word < steps[one].size(); ++word) {
        const uint64_t both = steps[one][word] & steps[other][word];
        const uint64_t opposed = levels[one][word] ^ levels[other][word];
        sum += both == 0 ? 0 : std::popcount(both) - 2 * std::popcount(both & opposed);
      }
      products[other][one] = products[one][other] += sum;
    }
  }
}

// An order of the wires that a picture was decoded with.
struct Order {
  std::array<int, kMostDataLines> wire{};  // By line.
  std::array<bool, kMostDataLines> flipped{};

  [[nodiscard]] double roughness(const StepProducts& products, const BusForm& form) const {
    double sum = 0;
    for (int one = 0; one < form.line_count(); ++one) {
      const int first = one / form.depth * form.depth;
      for (int other = first; other < first + form.depth; ++other) {
        const double weight = 1 << (one - first) << (other - first);
        sum +=
            (flipped[one] == flipped[other] ? weight : -weight) * products[wire[one]][wire[other]];
      }
    }
    return sum;
  }
};

// Whether line `from`'s wire could be line `to`'s, and then whether it is the other way up.
std::optional<bool> moved_flip(const BusEvidence& evidence, const Wires& wires, DataLine from,
                               DataLine to, Clocks clocks) {
  const BusForm& form = evidence.form();
  std::optional<bool> flip;
  for (int clock = 0; clock < form.clocks_in_quad(); ++clock) {
    if (!has_clock(clocks, clock)) {
      continue;
    }
    const Wire& wire = wires[form.sample_of(from.lane, clock)][from.bit];
    const std::optional<Wire> moved =
        evidence.fit(form.sample_of(to.lane, clock), to.bit, wire.address);
    const bool now = moved && moved->inverted != wire.inverted;
    if (!moved || wire.unreliable || flip.value_or(now) != now) {
      return std::nullopt;
    }
    flip = now;
  }
  return flip;
}

}  // namespace

bool DecodedPicture::Carry::proves_place() const {
  return std::abs(ratio - 1) < kCarryTolerance && error < 0.2;
}

bool DecodedPicture::Carry::refutes_place() const {
  return std::abs(ratio - 1) > kCarryTolerance + 2.5 * error;
}

bool DecodedPicture::Carry::is_absent() const {
  return std::abs(ratio - 1) > 2 * kCarryTolerance + 2.5 * error;
}

DecodedPicture::DecodedPicture(const BusEvidence& evidence, const Wires& wires)
    : form_(evidence.form()), wires_(wires), row_quads_(evidence.picture().quads()) {
  const PictureSample& picture = evidence.picture();
  const std::optional<PlacedLayout> placed = layout_of(wires, 0, form_);
  if (!placed || picture.rows().empty()) {
    return;
  }
  const UnpackPlan plan(placed->layout, kPlanarOrder, 10);
  std::vector<uint16_t> row(row_quads_ * 4);
  const PlanarRow planes = {row.data(), &row[row_quads_ * 2], &row[row_quads_ * 3]};
  const int shift = 10 - form_.depth;
  for (auto& sample : samples_) {
    sample.resize(picture.rows().size() * row_quads_);
  }
  size_t at = 0;
  for (const uint8_t* mark : picture.rows()) {
    unpack_to_planes(plan, mark + picture.first_quad() * form_.quad_bytes + placed->offset,
                     row_quads_, planes);
    for (size_t quad = 0; quad < row_quads_; ++quad, ++at) {
      samples_[0][at] = planes.cb[quad] >> shift;
      samples_[1][at] = planes.y[quad * 2] >> shift;
      samples_[2][at] = planes.cr[quad] >> shift;
      samples_[3][at] = planes.y[quad * 2 + 1] >> shift;
    }
  }
  constexpr size_t kRichSteps = 40;
  for (int sample = 0; sample < 2; ++sample) {
    std::bitset<4096> steps;
    for_each_step(sample, [&](int before, int now) { steps.set((before * 61 + now) % 4096); });
    bool& rich = rich_[form_.two_lanes && sample == 0 ? 1 : 0];
    rich = rich || steps.count() >= kRichSteps;
  }
}

template <typename Visit>
void DecodedPicture::for_each_step(int sample, Visit visit) const {
  const std::vector<uint16_t>& values = samples_[sample];
  for (size_t first = 0; first < values.size(); first += row_quads_) {
    for (size_t index = first + 1; index < first + row_quads_; ++index) {
      visit(int{values[index - 1]}, int{values[index]});
    }
  }
}

DecodedPicture::Carry DecodedPicture::carry(DataLine line, Clocks clocks) const {
  constexpr int64_t kFewestChanges = 24;
  int64_t changes = 0;
  int64_t sum = 0;
  int64_t squares = 0;
  for (int clock = 0; clock < form_.clocks_in_quad(); ++clock) {
    if (has_clock(clocks, clock)) {
      for_each_step(form_.sample_of(line.lane, clock), [&](int before, int now) {
        const int change = (now >> line.bit & 1) - (before >> line.bit & 1);
        const int answer = (change * change << line.bit) - change * (now - before);
        changes += change * change;
        sum += answer;
        squares += answer * answer;
      });
    }
  }
  if (changes < kFewestChanges) {
    return {};
  }
  const auto count = static_cast<double>(changes);
  const double mean = static_cast<double>(sum) / count;
  const double variance = std::max(static_cast<double>(squares) / count - mean * mean, 0.0);
  const double weight = 1 << line.bit;
  return {mean / weight, std::sqrt(variance / count) / weight};
}

double DecodedPicture::roughness() const {
  static const std::array<float, 1024> logarithms = [] {
    std::array<float, 1024> table{};
    for (size_t step = 0; step < table.size(); ++step) {
      table[step] = std::log2(static_cast<float>(step + 1));
    }
    return table;
  }();
  double sum = 0;
  for (int sample = 0; sample < 4; ++sample) {
    for_each_step(sample, [&](int before, int now) { sum += logarithms[std::abs(now - before)]; });
  }
  return sum;
}

double DecodedPicture::share_reserved() const {
  ptrdiff_t reserved = 0;
  for (const auto& values : samples_) {
    reserved += std::ranges::count_if(
        values, [&](uint16_t value) { return ((value >> (form_.depth - 8)) + 1) % 256 < 2; });
  }
  return static_cast<double>(reserved) / static_cast<double>(4 * samples_[0].size() + 1);
}

Wires smoothest_wires(const BusEvidence& evidence, const DecodedPicture& picture, Clocks clocks) {
  const BusForm& form = evidence.form();
  const int count = form.line_count();
  StepProducts products{};
  for (int clock = 0; clock < form.clocks_in_quad(); ++clock) {
    if (has_clock(clocks, clock)) {
      add_step_products(products, form, picture, clock, evidence.picture().quads());
    }
  }
  Order order;
  std::array<std::array<std::optional<bool>, kMostDataLines>, kMostDataLines>
      flips;  // By wire and line.
  for (int wire = 0; wire < count; ++wire) {
    order.wire[wire] = wire;
    for (int line = 0; line < count; ++line) {
      flips[wire][line] =
          moved_flip(evidence, picture.wires(), form.line(wire), form.line(line), clocks);
    }
  }
  for (bool improved = true; improved;) {
    const Order start = order;
    double least = start.roughness(products, form);
    improved = false;
    for (int one = 0; one < count; ++one) {
      for (int other = 0; other < one; ++other) {
        const std::optional<bool> there = flips[start.wire[one]][other];
        const std::optional<bool> back = flips[start.wire[other]][one];
        if (!there || !back) {
          continue;
        }
        Order next = start;
        std::swap(next.wire[one], next.wire[other]);
        next.flipped[other] = *there;
        next.flipped[one] = *back;
        if (const double roughness = next.roughness(products, form); roughness < least) {
          least = roughness;
          order = next;
          improved = true;
        }
      }
    }
  }
  Wires wires = picture.wires();
  for (int clock = 0; clock < form.clocks_in_quad(); ++clock) {
    for (int index = 0; index < count && has_clock(clocks, clock); ++index) {
      const DataLine to = form.line(index);
      const DataLine from = form.line(order.wire[index]);
      Wire wire = picture.wires()[form.sample_of(from.lane, clock)][from.bit];
      wire.inverted = wire.inverted != order.flipped[index];
      wires[form.sample_of(to.lane, clock)][to.bit] = wire;
    }
  }
  return wires;
}

bool refutes(const DecodedPicture& better, const DecodedPicture& worse, const BusForm& form,
             Clocks clocks) {
  constexpr double kFarSmoother = 0.8;
  // Two links differ by whole pairs.
  constexpr int kFewestMovedInLink = 3;
  const double gain = better.roughness() / worse.roughness();
  const int clock = std::countr_zero(clocks);
  int moved = 0;
  bool proved = false;
  bool contradicted = false;
  for (int index = 0; index < form.line_count() && gain < 1; ++index) {
    const DataLine line = form.line(index);
    const int sample = form.sample_of(line.lane, clock);
    const Wire& wire = better.wires()[sample][line.bit];
    if (wire == worse.wires()[sample][line.bit]) {
      continue;
    }
    ++moved;
    if (better.is_rich(line.lane)) {
      const DecodedPicture::Carry carry = better.carry(line, clocks);
      const std::optional<DataLine> before = line_with(worse.wires(), form, clock, wire.address);
      proved = proved ||
               (carry.proves_place() && (!before || worse.carry(*before, clocks).refutes_place()));
      contradicted = contradicted || carry.is_absent();
    }
  }
  // A made-up ramp in long steps carries in its upper bits alone, in whatever order.
  return proved && (!contradicted || gain < kFarSmoother) &&
         (clocks == DecodedPicture::kAllClocks || moved >= kFewestMovedInLink);
}

std::optional<DecodedPicture> find_better_picture(const BusEvidence& evidence,
                                                  const DecodedPicture& picture) {
  const BusForm& form = evidence.form();
  if (!picture.is_rich(Lane::kY) && !picture.is_rich(Lane::kC)) {
    return std::nullopt;
  }
  for (const DecodedPicture::Clocks clocks : {DecodedPicture::kAllClocks, 1U, 2U}) {
    if (const Wires wires = smoothest_wires(evidence, picture, clocks); wires != picture.wires()) {
      if (DecodedPicture better(evidence, wires); refutes(better, picture, form, clocks)) {
        return better;
      }
    }
    if (!form.may_have_two_links()) {
      break;
    }
  }
  return std::nullopt;
}

void restrict_to_proved(BusEvidence& evidence, const DecodedPicture& picture) {
  const BusForm& form = evidence.form();
  for (int index = 0; index < form.line_count(); ++index) {
    const DataLine line = form.line(index);
    for (int clock = 0; clock < form.clocks_in_quad() && picture.is_rich(line.lane); ++clock) {
      const int sample = form.sample_of(line.lane, clock);
      const DecodedPicture::Carry alone = picture.carry(line, 1U << clock);
      if (!alone.proves_place() &&
          (alone.refutes_place() ||
           !picture.carry(line, DecodedPicture::kAllClocks).proves_place())) {
        continue;
      }
      const int proved = picture.wires()[sample][line.bit].address;
      const uint64_t print = evidence.picture().fingerprint(proved);
      std::set<int> alike = {proved};
      for (int address = std::max(proved - 2 * form.word_bits(), evidence.fold().first_address());
           address < std::min(proved + 2 * form.word_bits(), evidence.fold().end_address());
           ++address) {
        if (evidence.picture().toggles(address) && evidence.fit(sample, line.bit, address) &&
            evidence.picture().fingerprint(address) == print) {
          alike.insert(address);
        }
      }
      evidence.restrict_to(sample, line.bit, std::move(alike));
    }
  }
}

std::vector<std::vector<DataLine>> lines_in_doubt(const BusEvidence& evidence,
                                                  const DecodedPicture& picture) {
  const BusForm& form = evidence.form();
  const auto are_rivals = [&](DataLine one, DataLine other) {
    return one != other &&
           moved_flip(evidence, picture.wires(), one, other, DecodedPicture::kAllClocks) &&
           moved_flip(evidence, picture.wires(), other, one, DecodedPicture::kAllClocks);
  };
  std::vector<DataLine> open;
  // Carries tie lines to each other, so they place them only together with a line that is sure.
  for (int first = 0; first < form.line_count(); first += form.depth) {
    std::vector<DataLine> carrying;
    bool anchored = false;
    for (int index = first; index < first + form.depth; ++index) {
      const DataLine line = form.line(index);
      bool contested = false;
      for (int other = 0; other < form.line_count(); ++other) {
        contested = contested || are_rivals(line, form.line(other));
      }
      const bool carries = picture.is_rich(line.lane) && (contested || !anchored) &&
                           picture.carry(line, DecodedPicture::kAllClocks).proves_place();
      anchored = anchored || (carries && (!contested || line.bit == form.depth - 1));
      if (contested) {
        (carries ? carrying : open).push_back(line);
      }
    }
    open.insert(open.end(), carrying.begin(), anchored ? carrying.begin() : carrying.end());
  }
  std::ranges::sort(open);
  std::vector<std::vector<DataLine>> groups;
  for (const DataLine line : open) {
    const auto group = std::ranges::find_if(
        groups, [&](const std::vector<DataLine>& lines) { return are_rivals(lines[0], line); });
    (group == groups.end() ? groups.emplace_back() : *group).push_back(line);
  }
  std::erase_if(groups, [](const std::vector<DataLine>& lines) { return lines.size() < 2; });
  return groups;
}

}  // namespace bt656
