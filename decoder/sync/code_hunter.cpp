// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/sync/code_hunter.h"

#include <algorithm>

#include "decoder/kernels/search.h"
#include "decoder/sync/layout_choice.h"

namespace bt656 {
namespace {

constexpr size_t kFirstProbe = 1 << 10;
constexpr size_t kLargestProbe = 1 << 20;
constexpr size_t kPreamblesForProbe = 3;
constexpr size_t kPreambleReach = 1 << 17;
constexpr uint64_t kBytesForHint = 256;
constexpr uint64_t kMostHintDebt = 64 * kBytesForHint;
constexpr size_t kReach = 32;  // The codes of all named layouts are shorter.
// In nanoseconds, roughly.
constexpr int64_t kWorkOfHint = 100;
constexpr int64_t kWorkOfPreamble = 25;
constexpr int64_t kWorkOfReading = 12;
constexpr int64_t kBytesSearchedInNanosecond = 24;

// Where the layout's preamble has a sync hint, whatever the bits that it leaves open. Those that
// pad a sample to 16 bits are taken to be zero.
std::optional<size_t> sure_hint(const Layout& layout) {
  const BytePattern known = preamble_pattern(layout, layout.depth);
  if (known.size > kReach) {
    return std::nullopt;
  }
  std::array<uint8_t, 3 * kReach> bytes{};
  bytes.fill(0x55);
  for (size_t index = 0; index < known.size; ++index) {
    const bool padded = layout.depth == 10 && layout.quad_bytes == 8 && known.mask[index] != 0;
    if (known.mask[index] == 0xFF || (padded && known.value[index] == 0)) {
      bytes[kReach + index] = known.value[index];
    }
  }
  const size_t hint = find_sync_hint(bytes);
  return hint < bytes.size() ? std::optional(hint - kReach) : std::nullopt;
}

// Of preambles that follow each other too closely for a line, only the ends of the run are kept.
// Returns how many there were.
size_t find_preambles(const Window& window, const BytePattern& preamble,
                      std::vector<uint64_t>& places) {
  constexpr size_t kShortestLine = 12;
  constexpr size_t kMostPreambles = 4096;
  places.clear();
  std::array<size_t, 256> batch{};
  std::array<uint64_t, 3> recent{};
  size_t total = 0;
  for (uint64_t from = window.begin; from < window.end; from += batch.back() + 1) {
    const size_t count = find_patterns({window.at(from), window.end - from}, preamble, batch);
    for (const size_t index : std::span(batch).first(count)) {
      recent = {recent[1], recent[2], from + index};
      if (places.size() > 2 && recent[2] - recent[0] < kShortestLine) {
        places.pop_back();
      }
      places.push_back(from + index);
    }
    total += count;
    if (count < batch.size() || total > kMostPreambles) {
      break;
    }
  }
  return total;
}

}  // namespace

CodeHunter::CodeHunter(const std::vector<Layout>& candidates) {
  for (const Layout& layout : candidates) {
    if (layout.codes == CodePlacement::kStrobes) {
      continue;
    }
    const BytePattern preamble = preamble_pattern(layout);
    auto signature = std::find_if(signatures_.begin(), signatures_.end(),
                                  [&](const Signature& one) { return one.preamble == preamble; });
    if (signature == signatures_.end()) {
      const std::optional<size_t> hint = sure_hint(layout);
      hints_suffice_ = hints_suffice_ && hint;

      signature =
          signatures_.insert(signature, {preamble, WordPattern(preamble), hint.value_or(0)});
    }
    signature->layouts.push_back(&layout);
  }
  // A few layouts are sought one by one, which also finds them among undefined bits.
  hints_suffice_ = hints_suffice_ && signatures_.size() > 4;
}

void CodeHunter::start(uint64_t offset) {
  floor_ = offset;
  begin_probe(offset);
}

uint64_t CodeHunter::keep_from() const {
  if (probe_size_ != 0) {
    return cursor_;
  }
  const uint64_t behind = cursor_ - std::min<uint64_t>(cursor_ - floor_, kReach);
  return preambles_.empty() ? behind : std::min(behind, preambles_.front());
}

std::optional<Lock> CodeHunter::run(const Window& window, const Layout* previous, int64_t budget) {
  const int64_t limit = work_ + budget;
  while (probe_size_ != 0 || scan(window)) {
    const bool whole = window.holds(cursor_, probe_size_);
    if (!whole && !window.last) {
      break;
    }
    const Window part = {window.at(cursor_), cursor_, std::min(cursor_ + probe_size_, window.end),
                         !whole};
    const std::vector<LineMatch> matches = probe(part);
    deciding_ = !matches.empty();
    if (deciding_) {
      const LayoutChoice choice = choose_layout(matches, part, previous);
      if (choice.sure || !whole || probe_size_ >= kLargestProbe || work_ > limit) {
        strays_ = {};
        return choice.best->lock;
      }
    } else if (!whole || work_ > limit) {
      break;
    } else if (probe_size_ >= kLargestProbe) {
      floor_ = cursor_ = part.end - kPreambleReach;
      probe_size_ = 0;
      continue;
    }
    probe_size_ *= 4;
  }
  return std::nullopt;
}

// True when a probe is called for.
bool CodeHunter::scan(const Window& window) {
  const size_t lookahead = window.last ? kHintBytesAfter : kReach;
  while (hints_suffice_ && hint_debt_ <= kMostHintDebt) {
    if (!window.holds(cursor_, kHintBytesBefore + lookahead + 1)) {
      return false;
    }
    const size_t size = window.end - cursor_ - lookahead + kHintBytesAfter;
    const size_t index = find_sync_hint({window.at(cursor_), size});
    const uint64_t hint = cursor_ + index;
    const size_t passed = std::min(index + 1, size - kHintBytesAfter) - kHintBytesBefore;
    cursor_ += passed;
    hint_debt_ -= std::min<uint64_t>(hint_debt_, passed);
    while (!preambles_.empty() && preambles_.front() + kPreambleReach < cursor_) {
      preambles_.pop_front();
    }
    if (index < size) {
      hint_debt_ += kBytesForHint;
      work_ += kWorkOfHint;
      check_hint(window, hint);
    }
    if (preambles_.size() >= kPreamblesForProbe) {
      begin_probe(keep_from());
      return true;
    }
  }
  // A dead bus is all hints, and holds no code.
  if (!window.holds(cursor_, 2 * kReach)) {
    return false;
  }
  const std::span rest(window.at(cursor_), window.end - cursor_);
  uint32_t first_word = 0;
  std::memcpy(&first_word, rest.data(), sizeof first_word);
  const size_t change = find_other_word(rest, UINT32_MAX, first_word);
  if (change >= 2 * kReach) {
    preambles_.clear();
    cursor_ += change - kReach;
    if (change == rest.size()) {
      return false;
    }
  }
  begin_probe(keep_from());
  return true;
}

void CodeHunter::check_hint(const Window& window, uint64_t hint) {
  for (const Signature& signature : signatures_) {
    const uint64_t start = hint - signature.hint;
    if (hint < floor_ + signature.hint || !window.holds(start, kReach) ||
        !signature.quick.matches(window.at(start))) {
      continue;
    }
    for (const Layout* layout : signature.layouts) {
      if (read_xy(*layout, window.at(start), Protection::kPresent).readable()) {
        preambles_.push_back(start);
        return;
      }
    }
  }
}

void CodeHunter::begin_probe(uint64_t offset) {
  cursor_ = offset;
  probe_size_ = kFirstProbe;
  preambles_.clear();
  hint_debt_ = 0;
  deciding_ = false;
}

std::vector<LineMatch> CodeHunter::probe(const Window& window) {
  std::vector<LineMatch> matches;
  std::vector<uint64_t> places;
  for (const Signature& signature : signatures_) {
    const size_t count = find_preambles(window, signature.preamble, places);
    work_ += static_cast<int64_t>(window.end - window.begin) / kBytesSearchedInNanosecond +
             static_cast<int64_t>(count) * kWorkOfPreamble +
             static_cast<int64_t>(places.size() * signature.layouts.size() * 2) * kWorkOfReading;
    if (places.empty()) {
      continue;
    }
    for (const Layout* layout : signature.layouts) {
      for (const Protection protection : {Protection::kPresent, Protection::kAbsent}) {
        if (auto match = match_lines(*layout, protection, window, places, strays_)) {
          matches.push_back(std::move(*match));
        }
      }
    }
  }
  return matches;
}

}  // namespace bt656
