// SPDX-License-Identifier: LGPL-2.1-or-later
// Hunts for a signal, tracks it, and hunts again when it is lost.
#pragma once

#include <memory>
#include <optional>

#include "decoder/sync/lock_finder.h"

namespace bt656 {

class SignalSink : public LineSink {
 public:
  // Lines of this format follow from `offset` on.
  virtual void on_lock(const LineFormat& format, uint64_t offset) = 0;
  virtual void on_signal_lost(uint64_t offset) = 0;
  // 0 while unknown. A shorter break is a gap, and a longer one a loss of signal.
  [[nodiscard]] virtual uint64_t frame_bytes() const = 0;
};

class Synchroniser {
 public:
  Synchroniser(LockFinder& finder, SignalSink& sink);

  // After a last window, the next byte may not follow on from the one before.
  void run(const Window& window);
  void take_unclosed_line(const Window& window);
  void restart(uint64_t offset);

  [[nodiscard]] uint64_t keep_from() const;
  [[nodiscard]] bool locked() const { return tracker_ != nullptr; }
  // Of the latest lock.
  [[nodiscard]] const std::optional<LineFormat>& format() const { return format_; }

 private:
  void start_hunt(uint64_t offset);
  void track(const Lock& lock);
  void check_for_loss(uint64_t silent_until);

  SignalSink& sink_;
  LockFinder& finder_;
  std::unique_ptr<Tracker> tracker_;
  std::optional<LineFormat> format_;
  uint64_t locked_at_ = 0;
  std::optional<uint64_t> due_;  // Where the lost lock's next line was due, until it is given up.
  bool interrupted_ = false;
};

}  // namespace bt656
