// SPDX-License-Identifier: LGPL-2.1-or-later
// Hands notices to a listener on a thread of its own, so that no listener can hold up the link.
#pragma once

#include <functional>
#include <memory>
#include <thread>

#include "control/controller/notice.h"

namespace fcb {

class Notifier {
 public:
  using Listener = std::function<void(const Notice&)>;

  explicit Notifier(Listener listener);
  // May run inside the listener.
  ~Notifier();
  Notifier(const Notifier&) = delete;
  Notifier& operator=(const Notifier&) = delete;

  void post(Notice notice);
  // Waits until the listener has seen what was posted so far. The wait is bounded because the
  // listener may be waiting for the caller.
  void flush(Duration limit);

 private:
  struct Mailbox;

  static void deliver(Mailbox& mailbox);

  std::shared_ptr<Mailbox> mailbox_;
  std::thread thread_;
};

}  // namespace fcb
