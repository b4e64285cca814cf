// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/sync/hunter.h"

#include <algorithm>
#include <utility>

namespace bt656 {
namespace {

// In nanoseconds.
constexpr int64_t kMostSavings = 4'000'000;
constexpr int64_t kSavingsToResume = 300'000;
constexpr int64_t kBytesForNanosecondOfSearch = 16;
constexpr int64_t kBytesForNanosecondInLock = 4;
constexpr int64_t kDiscountOnRelock = 8;
constexpr uint64_t kKeptWhileSkipping = 1 << 18;

uint64_t before(uint64_t offset, uint64_t distance) {
  return offset - std::min(offset, distance);
}

}  // namespace

Hunter::Hunter(const std::vector<Layout>& candidates)
    : code_hunter_(candidates), savings_(kMostSavings) {
  // Nothing shows whether such words have their pixels exchanged, so the first is taken.
  const auto strobed = std::ranges::find(candidates, CodePlacement::kStrobes, &Layout::codes);
  if (strobed != candidates.end()) {
    strobe_hunter_.emplace(*strobed);
  }
}

void Hunter::start(uint64_t offset) {
  earn(offset, active_ ? kBytesForNanosecondOfSearch : kBytesForNanosecondInLock);
  paid_to_ = seen_to_ = offset;
  active_ = true;
  skipped_from_.reset();
  resume_at_.reset();
  restart_at(offset);
}

void Hunter::forget_costs() {
  savings_ = kMostSavings;
}

void Hunter::restart_at(uint64_t offset) {
  code_hunter_.start(offset);
  if (strobe_hunter_) {
    strobe_hunter_->start(offset);
  }
}

void Hunter::earn(uint64_t until, int64_t bytes_for_nanosecond) {
  const uint64_t bytes = std::min<uint64_t>(before(until, paid_to_), uint64_t{1} << 40);
  savings_ = std::min(savings_ + static_cast<int64_t>(bytes) / bytes_for_nanosecond, kMostSavings);
  paid_to_ = std::max(paid_to_, until);
}

uint64_t Hunter::searched_to() const {
  return std::min(code_hunter_.keep_from(),
                  strobe_hunter_ ? strobe_hunter_->keep_from() : UINT64_MAX);
}

uint64_t Hunter::keep_from() const {
  if (!active_) {
    return UINT64_MAX;
  }
  if (!skipped_from_) {
    return searched_to();
  }
  return std::max(*skipped_from_, before(resume_at_ ? seen_to_ : resumed_at_, kKeptWhileSkipping));
}

std::optional<Lock> Hunter::run(const Window& window, const Layout* previous) {
  std::optional<Lock> lock;
  while (!lock) {
    if (resume_at_ && *resume_at_ >= window.end) {
      seen_to_ = std::max(seen_to_, window.end);
      lock = window.last ? search_tail(window, previous) : std::nullopt;
      break;
    }
    if (resume_at_) {
      resumed_at_ = *std::exchange(resume_at_, std::nullopt);
      earn(resumed_at_, kBytesForNanosecondOfSearch);
      restart_at(resumed_at_);
    }
    lock = search(window, previous);
    if (!resume_at_) {
      break;
    }
  }
  if (lock) {
    lock = rewound(std::move(*lock), window);
    active_ = false;
  }
  return lock;
}

// The two hunters go side by side, so that neither runs far past a signal that the other finds.
std::optional<Lock> Hunter::search(const Window& window, const Layout* previous) {
  constexpr uint64_t kLongestStride = 1 << 18;
  Window part = window;
  part.end = std::min(searched_to(), window.end);
  int64_t spent = 0;
  // Rows under DE cost little to follow, and a skip would lose them.
  const auto goes_on = [&] {
    return savings_ > 0 || (strobe_hunter_ && strobe_hunter_->has_rows());
  };
  for (uint64_t stride = 1 << 10; goes_on(); stride = std::min(stride * 2, kLongestStride)) {
    part.end = std::min(part.end + stride, window.end);
    part.last = window.last && part.end == window.end;
    const int64_t work = code_hunter_.work();
    std::optional<Lock> lock =
        savings_ > 0 ? code_hunter_.run(part, previous, savings_) : std::nullopt;
    if (!lock && strobe_hunter_ && !code_hunter_.deciding()) {
      lock = search_strobes(part, previous);
    }
    savings_ -= code_hunter_.work() - work;
    spent += code_hunter_.work() - work;
    if (lock) {
      const bool same = previous != nullptr && lock->format.layout == *previous;
      savings_ += same ? spent - spent / kDiscountOnRelock : 0;
      return lock;
    }
    earn(part.end, kBytesForNanosecondOfSearch);
    if (skipped_from_ && searched_to() > resumed_at_ + kKeptWhileSkipping) {
      skipped_from_.reset();
    }
    if (part.end == window.end && goes_on()) {
      return std::nullopt;
    }
  }
  skipped_from_ = std::min(keep_from(), part.end);
  seen_to_ = part.end;
  resume_at_ =
      part.end + static_cast<uint64_t>(kSavingsToResume - savings_) * kBytesForNanosecondOfSearch;
  return std::nullopt;
}

std::optional<Lock> Hunter::search_strobes(Window window, const Layout* previous) {
  const std::optional<Lock> strobed = strobe_hunter_->run(window);
  if (!strobed) {
    return std::nullopt;
  }
  // Codes say more, if the same lines have them.
  window.last = true;
  const std::optional<Lock> coded = code_hunter_.run(window, previous, savings_);
  const bool same_lines =
      coded &&
      coded->first_line < strobed->first_line + kFlywheelLines * strobed->format.line_bytes;
  return same_lines ? coded : strobed;
}

// A signal may have begun in the last bytes that were skipped.
std::optional<Lock> Hunter::search_tail(const Window& window, const Layout* previous) {
  constexpr uint64_t kBytesBetweenTails = 1 << 23;
  if (window.end < next_tail_) {
    return std::nullopt;
  }
  next_tail_ = window.end + kBytesBetweenTails;
  const int64_t limit = code_hunter_.work() + kMostSavings / 4;
  for (uint64_t size = 1 << 12; size <= kKeptWhileSkipping && code_hunter_.work() < limit;
       size *= 4) {
    code_hunter_.start(std::max(keep_from(), before(window.end, size)));
    if (std::optional<Lock> lock =
            code_hunter_.run(window, previous, limit - code_hunter_.work())) {
      return lock;
    }
  }
  return std::nullopt;
}

Lock Hunter::rewound(Lock lock, const Window& window) const {
  if (!skipped_from_ || lock.format.layout.codes == CodePlacement::kStrobes) {
    return lock;
  }
  const CodeReader reader(lock.format);
  const size_t sav_to_eav = lock.format.layout.code_bytes() + lock.format.active_bytes;
  const auto is_line = [&](uint64_t sav) {
    const Code start = reader.read(window.at(sav));
    return start.readable() && !start.flags.eav &&
           reader.read(window.at(sav + sav_to_eav)).flags.eav;
  };
  while (lock.first_line >= keep_from() + lock.format.line_bytes &&
         is_line(lock.first_line - lock.format.line_bytes)) {
    lock.first_line -= lock.format.line_bytes;
  }
  return lock;
}

}  // namespace bt656
