// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/storage_search.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "decoder/wiring/accounts/account.h"
#include "decoder/wiring/padding/packed_padding.h"
#include "decoder/wiring/unpacker.h"

namespace bt656 {
namespace {

constexpr size_t kBytesToScreen = 96 << 10;
constexpr size_t kScreenedWithin = 1 << 18;
constexpr size_t kLinesToScreen = 20;
constexpr size_t kScreenedWithinLines = 64;
constexpr int kCostOfPacking = 1;
constexpr int kCostOfPadding = 2;
constexpr int kDearestPacked = 30;
constexpr int64_t kMostScreeningWork = 60'000'000;

// The words that such a packing can hide. Other sizes are another packing's, in another byte order.
std::span<const int> word_sizes_in(Packing packing) {
  static constexpr std::array kWordSizes = {3, 1, 2, 4};
  const std::span<const int> sizes = kWordSizes;
  switch (packing_info(packing).swapped_bytes) {
    case 0:
      return sizes.subspan(2);
    case 1:
      return packing == Packing::kSwap8In16 ? sizes.subspan(1, 1) : sizes.first(2);
    case 2:
      return sizes.subspan(1, 2);
    default:
      return sizes.subspan(1);
  }
}

bool may_be_packed(const BusInference& plain, bool settled) {
  if (!plain.solution) {
    return plain.pulses && !plain.waits && !plain.luma_only;
  }
  const BusSolution& solution = *plain.solution;
  const std::vector<WiringFault>& faults = solution.reading.faults;
  if (solution.pattern) {
    return false;
  }
  // Padding may well leave an odd width.
  if ((solution.out_of_order && (plain.padding.size == 0 || solution.cost >= kCostOfFault / 2)) ||
      (!plain.audited && solution.cost >= 2 * kCostOfFault && faults.empty())) {
    return true;
  }
  return !faults.empty() && !plain.audited && !settled &&
         faults.back().kind != WiringFault::Kind::kDoubled;
}

// A packing of ten-bit samples leaves no byte idle. Even a dead lane is only half of them.
bool is_mostly_zero(Sample stored) {
  return std::ranges::count(stored, 0) * 5 > std::ssize(stored) * 3;
}

bool is_better(const BusInference& one, const BusInference& other) {
  return one.solution && (!other.solution || one.solution->cost < other.solution->cost);
}

int cost_of_storage(const Storage& storage) {
  return kCostOfPacking + (storage.padding.size != 0 ? kCostOfPadding : 0);
}

int cost_of_bus(const BusSolution& solution) {
  return solution.cost - cost_of_storage(solution.reading.storage) -
         (solution.odd_width ? kCostOfOddWidth : 0);
}

// A swap out of step can leave the codes whole, but tears the rows and lets blanking into them. In
// noise only the width shows that. Others differ only in the order of the lanes, and the simplest
// has the best name.
bool is_likelier(const BusSolution& one, const BusSolution& other) {
  constexpr double kClearlyRougher = 1.02;
  constexpr double kFarRougher = 1.25;
  const auto rank = [](const BusSolution& own, const BusSolution& rival) {
    const int width = own.reading.line.width();
    const bool joins_lines = own.reading.line.line_bytes * 2 > rival.reading.line.line_bytes * 3;
    return std::tuple(cost_of_bus(own), !own.pattern, joins_lines,
                      own.roughness > kFarRougher * rival.roughness,
                      own.odd_width && rival.reading.line.width() % 16 == 0,
                      own.roughness > kClearlyRougher * rival.roughness, width % 16 != 0,
                      cost_of_storage(own.reading.storage), width, own.reading.storage.packing);
  };
  return rank(one, other) < rank(other, one);
}

// A look at a part of the sample.
struct Screening {
  int ceiling = 0;
  bool named_only = false;
};

class StorageSearch {
 public:
  explicit StorageSearch(const BusTask& task) : task_(task) {}

  BusInference run(const Storage& hint, bool settled) {
    if (BusInference hinted = hint.plain() ? BusInference{} : attempt_hint(hint); hinted.solution) {
      return with_work(std::move(hinted));
    }
    BusInference plain = infer_bus(task_);
    work_ += plain.work;
    if (plain.solution) {
      plain.solution->reading.storage.padding = plain.padding;
      line_bytes_ = plain.solution->reading.line.line_bytes;
    } else if (task_.named) {
      line_bytes_ = task_.named->format.line_bytes;
    }
    if (task_.named_only || !may_be_packed(plain, settled && hint.plain())) {
      return with_work(std::move(plain));
    }
    if (plain.solution && !plain.solution->blanking_unseen && !plain.audited) {
      roughest_ = plain.solution->roughness * 1.05 + 0.01;
    }
    // A fault must not be named if some packing leaves none. Few captures have both.
    const int cost = plain.solution ? plain.solution->cost : kNoCeiling;
    const std::vector<Storage> packings =
        rank_packings(plain.solution ? find_padding_among_groups(task_.sample, task_.offset,
                                                                 plain.solution->reading.line)
                                     : Padding{});
    std::optional<Storage> storage =
        likeliest_of(find_raw10_paddings(task_.sample, task_.offset, screened_part().sample),
                     {std::min(cost, kCostOfFault), true});
    if (!storage) {
      storage = likeliest_of(packings, {std::min(cost, kCostOfFault), true});
    }
    const bool has_codes =
        plain.solution || (task_.named && task_.named->format.layout.code_quads() != 0);
    const bool goes_on = has_codes || !task_.brief;
    if (!storage && goes_on) {
      storage = likeliest_of(packings, {std::min(cost, kCostOfFault)});
    }
    if (!storage && goes_on && cost > kDearestPacked) {
      storage = likeliest_of(packings, {kDearestPacked});
    }
    if (storage) {
      BusInference packed = attempt(*storage);
      if (is_better(packed, plain) || (!plain.solution && packed.lines)) {
        return with_work(std::move(packed));
      }
    }
    return with_work(std::move(plain));
  }

 private:
  [[nodiscard]] BusInference with_work(BusInference inference) const {
    inference.work = work_;
    return inference;
  }

  // Past the blank lines that a capture may begin with.
  [[nodiscard]] BusTask screened_part() const {
    const size_t first = task_.named ? task_.named->first_line : 0;
    const size_t end = std::min(
        task_.sample.size(), first + std::max(kScreenedWithin, kScreenedWithinLines * line_bytes_));
    const size_t begin =
        end - std::min(end, std::max(kBytesToScreen, kLinesToScreen * line_bytes_));
    BusTask part = task_;
    part.sample = task_.sample.subspan(begin, end - begin);
    part.offset += begin;
    return part;
  }

  // Those that leave lines of preambles, the clearest first. Most captures begin with a group.
  // Padding that is no whole number of groups must be out of the way first.
  std::vector<Storage> rank_packings(const Padding& padding) {
    const BusTask part = screened_part();
    std::multimap<std::pair<int, bool>, Storage, std::greater<>> rated;
    for (size_t index = 1; index < kPackings.size(); ++index) {
      if (kPackings[index].swapped_bytes == 0 && is_mostly_zero(part.sample)) {
        continue;
      }
      for (int phase = 0; phase < kPackings[index].stored_bytes; ++phase) {
        const Storage storage = {
            static_cast<Packing>(index), phase,
            padding.size % kPackings[index].stored_bytes != 0 ? padding : Padding{}};
        Unpacker unpacker(storage, part.offset);
        work_ += static_cast<int64_t>(part.sample.size()) * 2;
        if (const int rate =
                rate_preamble(unpacker.push(part.sample), word_sizes_in(storage.packing))) {
          rated.emplace(std::pair(rate, phase == 0), storage);
        }
      }
    }
    std::vector<Storage> packings;
    for (const auto& [rate, storage] : rated) {
      packings.push_back(storage);
    }
    return packings;
  }

  std::optional<Storage> likeliest_of(const std::vector<Storage>& packings, Screening screening) {
    std::optional<BusSolution> best;
    std::optional<Storage> likeliest;
    // On a raster, a sound reading that is missed may leave a wire to be blamed.
    const bool thorough = line_bytes_ != 0 && screening.ceiling <= kCostOfFault;
    const int64_t limit = work_ + kMostScreeningWork * (thorough ? 5 : 1);
    for (const Storage& storage : packings) {
      if (work_ >= limit) {
        break;
      }
      const BusInference inference = attempt(storage, screening);
      if (!inference.solution || cost_of_bus(*inference.solution) >= screening.ceiling) {
        continue;
      }
      const int cost = cost_of_bus(*inference.solution);
      if (!best || is_likelier(*inference.solution, *best)) {
        screening.ceiling = cost + 1;
        best = inference.solution;
        likeliest = storage;
      }
      if (cost == 0 && !screening.named_only) {
        break;
      }
    }
    return likeliest;
  }

  [[nodiscard]] bool is_plausible(const BusSolution& solution, const PackingInfo& info,
                                  bool screening) const {
    constexpr double kMostReserved = 0.01;
    const Reading& reading = solution.reading;
    const Layout& layout = reading.line.layout;
    // Among so many packings, one finds a few lines anywhere.
    if (solution.few_lines) {
      return false;
    }
    // The order within one word is a matter of the wiring, and a second exchange undoes the first.
    const int word_bytes = layout.quad_bytes / (layout.two_lanes ? 2 : 4);
    const bool exchanged = layout.bits[2][0] < layout.bits[0][0];
    if (info.swapped_bytes != 0 && (word_bytes >= info.stored_bytes || exchanged) &&
        !task_.trusted) {
      return false;
    }
    // Unpacked out of step, blanking turns into reserved values. And some order of the bytes mends
    // any code, but tears the picture.
    return ((solution.share_reserved <= kMostReserved && !solution.reserved_ends) ||
            std::ranges::any_of(reading.faults, &WiringFault::loses_bits)) &&
           (screening || solution.roughness <= roughest_);
  }

  // A capture may begin in mid-group, which only a search without the padding would find out.
  [[nodiscard]] Storage in_likeliest_phase(const Storage& hint) {
    const int group = packing_info(hint.packing).stored_bytes;
    if (hint.padding.size % group == 0) {
      return hint;
    }
    std::vector<Storage> phases;
    phases.reserve(group);
    for (int step = 0; step < group; ++step) {
      phases.push_back({hint.packing, (hint.phase + step) % group, hint.padding});
    }
    return likeliest_of(phases, {kCostOfFault}).value_or(hint);
  }

  // Padding that is out of step with the capture still leaves most lines whole.
  [[nodiscard]] BusInference attempt_hint(const Storage& hint) {
    constexpr uint64_t kNearby = 64;
    if (const Padding& given = hint.padding; given.size != 0) {
      BusInference anew = attempt({hint.packing, hint.phase});
      const Padding found = anew.solution ? anew.solution->reading.storage.padding : Padding{};
      if (found.size == given.size && found.period == given.period &&
          (found.offset + given.period + kNearby - given.offset) % given.period > 2 * kNearby) {
        return anew;
      }
    }
    BusInference hinted = attempt(in_likeliest_phase(hint));
    return hint.padding.size != 0 && hinted.padding.size != 0 ? BusInference{} : std::move(hinted);
  }

  BusInference attempt(Storage storage, std::optional<Screening> screening = std::nullopt) {
    const PackingInfo& info = packing_info(storage.packing);
    BusTask task = screening ? screened_part() : task_;
    Unpacker unpacker(storage, task.offset);
    task.sample = unpacker.push(task.sample);
    // In the bus's bytes, groups begin at multiples of their size.
    const uint64_t first = storage.padding.payload_before(unpacker.capture_offset(task.offset));
    task.offset = first / info.stored_bytes * info.bus_bytes;
    task.granule = info.bus_bytes;
    task.named = !screening || screening->named_only ? find_named_lines(task.sample, *task.expected)
                                                     : std::nullopt;
    work_ += static_cast<int64_t>(task.sample.size()) * (task.named || screening ? 4 : 0);
    if (screening) {
      task.ceiling = screening->ceiling;
      task.named_only = screening->named_only;
      task.trusted = false;
      task.more_to_come = false;
      task.word_sizes = word_sizes_in(storage.packing);
    }
    BusInference inference = infer_bus(task);
    work_ += inference.work;
    if (!inference.solution) {
      return inference;
    }
    if (inference.padding.size != 0) {
      storage = with_stored_padding(task_.sample, task_.offset, storage, inference.padding,
                                    inference.solution->reading.line);
    }
    if (storage.packing != Packing::kNone &&
        (!is_plausible(*inference.solution, info, screening.has_value()) ||
         (inference.padding.size == 0 &&
          skips_lines(task.sample, inference.solution->reading.line)))) {
      inference.solution.reset();
      return inference;
    }
    inference.solution->reading.storage = storage;
    inference.solution->reading.skew_if_aligned.reset();
    inference.solution->cost += cost_of_storage(storage);
    return inference;
  }

  const BusTask& task_;
  size_t line_bytes_ = 0;  // As far as the packed bytes show it.
  int64_t work_ = 0;
  double roughest_ = INFINITY;
};

}  // namespace

BusInference infer_storage(const BusTask& task, const Storage& hint, bool settled) {
  return StorageSearch(task).run(hint, settled);
}

}  // namespace bt656
