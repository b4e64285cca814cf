// SPDX-License-Identifier: LGPL-2.1-or-later
// What a synchroniser gets its locks from.
#pragma once

#include <optional>

#include "decoder/sync/tracker.h"

namespace bt656 {

class LockFinder {
 public:
  virtual ~LockFinder() = default;

  virtual void start(uint64_t offset) = 0;
  // `previous` is the layout of the last lock, if any. After a lock it waits for start().
  virtual std::optional<Lock> run(const Window& window, const Layout* previous) = 0;
  // UINT64_MAX if it needs no byte.
  [[nodiscard]] virtual uint64_t keep_from() const = 0;

  // Whether the window's bytes will come again, with their storage undone.
  [[nodiscard]] virtual bool awaits_unpacking() const { return false; }
  // A line after `offset` is late. True makes the tracker wait and ask again.
  virtual bool examines_slip(const Window& /*window*/, uint64_t /*offset*/) { return false; }
  // The tracker has come to `offset`. False ends its lock.
  virtual bool still_holds(const Window& /*window*/, uint64_t /*offset*/) { return true; }
};

}  // namespace bt656
