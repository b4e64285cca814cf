// SPDX-License-Identifier: LGPL-2.1-or-later
// Searches a stream for the codes of any of many layouts.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "decoder/sync/code_reader.h"
#include "decoder/sync/line_match.h"

namespace bt656 {

// One fast pass looks for sync hints. Only where they turn out to be preambles, or are too many to
// check, does a probe try each layout. Probes grow until they have enough lines, so that their cost
// is in proportion to the bytes that they settle.
class CodeHunter {
 public:
  explicit CodeHunter(const std::vector<Layout>& candidates);

  void start(uint64_t offset);
  // `previous` is the layout of the last lock, if any. It starts no probe past `budget` more work.
  std::optional<Lock> run(const Window& window, const Layout* previous, int64_t budget);

  [[nodiscard]] uint64_t keep_from() const;
  // Whether it has lines, and waits only to be sure of their layout.
  [[nodiscard]] bool deciding() const { return deciding_; }
  // Whether noise is passed over in one pass, and not probed for each layout.
  [[nodiscard]] bool uses_hints() const { return hints_suffice_; }
  // All that it has done, in nanoseconds of a usual processor. It counts, and reads no clock.
  [[nodiscard]] int64_t work() const { return work_; }
  [[nodiscard]] const StrayCodes& strays() const { return strays_; }

 private:
  struct Signature {
    BytePattern preamble;
    WordPattern quick;
    size_t hint = 0;  // Where in the preamble a sync hint is sure to be.
    std::vector<const Layout*> layouts;
  };

  bool scan(const Window& window);
  void check_hint(const Window& window, uint64_t hint);
  void begin_probe(uint64_t offset);
  std::vector<LineMatch> probe(const Window& window);

  std::vector<Signature> signatures_;
  bool hints_suffice_ = true;

  uint64_t floor_ = 0;
  uint64_t cursor_ = 0;
  std::deque<uint64_t> preambles_;
  uint64_t hint_debt_ = 0;  // In bytes that must pass to pay for the hints checked.
  size_t probe_size_ = 0;   // 0 while scanning.
  bool deciding_ = false;
  int64_t work_ = 0;
  StrayCodes strays_;
};

}  // namespace bt656
