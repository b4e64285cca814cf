// SPDX-License-Identifier: LGPL-2.1-or-later
// Searches for the codes or the strobes of given layouts, within a budget.
#pragma once

#include <optional>
#include <vector>

#include "decoder/sync/code_hunter.h"
#include "decoder/sync/lock_finder.h"
#include "decoder/sync/strobe_hunter.h"

namespace bt656 {

// Each byte that passes pays for some work. Where junk has used up the savings, the search skips
// ahead, and goes back for the first lines of a signal that it then finds.
class Hunter final : public LockFinder {
 public:
  // The candidates must outlive it.
  explicit Hunter(const std::vector<Layout>& candidates);

  void start(uint64_t offset) override;
  std::optional<Lock> run(const Window& window, const Layout* previous) override;
  [[nodiscard]] uint64_t keep_from() const override;

  // For work that a lock has cost elsewhere, in nanoseconds.
  void charge(int64_t work) { savings_ -= work; }
  void forget_costs();
  [[nodiscard]] const StrayCodes& strays() const { return code_hunter_.strays(); }

 private:
  void restart_at(uint64_t offset);
  [[nodiscard]] uint64_t searched_to() const;
  std::optional<Lock> search(const Window& window, const Layout* previous);
  std::optional<Lock> search_strobes(Window window, const Layout* previous);
  std::optional<Lock> search_tail(const Window& window, const Layout* previous);
  void earn(uint64_t until, int64_t bytes_for_nanosecond);
  [[nodiscard]] Lock rewound(Lock lock, const Window& window) const;

  CodeHunter code_hunter_;
  std::optional<StrobeHunter> strobe_hunter_;
  bool active_ = false;
  int64_t savings_;
  uint64_t paid_to_ = 0;
  uint64_t seen_to_ = 0;
  std::optional<uint64_t> skipped_from_;
  std::optional<uint64_t> resume_at_;  // While it skips.
  uint64_t resumed_at_ = 0;
  uint64_t next_tail_ = 0;
};

}  // namespace bt656
