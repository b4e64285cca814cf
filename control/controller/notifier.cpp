// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/notifier.h"

#include <fmt/core.h>

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <utility>

namespace fcb {
namespace {

constexpr std::size_t kMaxWaitingNotices = 1024;

bool merge_changes(std::deque<Notice>& waiting, const Notice& notice) {
  const auto* changed = std::get_if<Changed>(&notice);
  auto* last = waiting.empty() ? nullptr : std::get_if<Changed>(&waiting.back());
  if (changed == nullptr || last == nullptr) {
    return false;
  }
  for (const Id id : changed->properties) {
    if (std::find(last->properties.begin(), last->properties.end(), id) == last->properties.end()) {
      last->properties.push_back(id);
    }
  }
  return true;
}

}  // namespace

struct Notifier::Mailbox {
  Listener listener;
  std::mutex mutex;
  std::condition_variable changed;
  std::deque<Notice> waiting;
  std::uint64_t posted = 0;
  std::uint64_t delivered = 0;
  std::uint64_t dropped = 0;
  std::thread::id listening_thread;
  bool closed = false;
};

Notifier::Notifier(Listener listener) : mailbox_(std::make_shared<Mailbox>()) {
  mailbox_->listener = std::move(listener);
}

Notifier::~Notifier() {
  {
    const std::lock_guard lock(mailbox_->mutex);
    mailbox_->closed = true;
    if (mailbox_->listening_thread == std::this_thread::get_id()) {
      mailbox_->waiting.clear();  // What the listener refers to may be going too.
    }
  }
  mailbox_->changed.notify_all();
  if (thread_.get_id() == std::this_thread::get_id()) {
    thread_.detach();
  } else if (thread_.joinable()) {
    thread_.join();
  }
}

void Notifier::post(Notice notice) {
  const std::lock_guard lock(mailbox_->mutex);
  if (!mailbox_->listener || merge_changes(mailbox_->waiting, notice)) {
    return;
  }
  if (mailbox_->waiting.size() == kMaxWaitingNotices) {
    mailbox_->waiting.pop_front();
    ++mailbox_->dropped;
    ++mailbox_->delivered;
  }
  mailbox_->waiting.push_back(std::move(notice));
  ++mailbox_->posted;
  if (!thread_.joinable()) {
    thread_ = std::thread([mailbox = mailbox_] { deliver(*mailbox); });
    mailbox_->listening_thread = thread_.get_id();
  }
  mailbox_->changed.notify_all();
}

void Notifier::flush(Duration limit) {
  std::unique_lock lock(mailbox_->mutex);
  if (mailbox_->listening_thread != std::this_thread::get_id()) {
    const std::uint64_t posted = mailbox_->posted;
    mailbox_->changed.wait_for(lock, limit, [&] { return mailbox_->delivered >= posted; });
  }
}

void Notifier::deliver(Mailbox& mailbox) {
  std::unique_lock lock(mailbox.mutex);
  while (true) {
    mailbox.changed.wait(lock, [&] { return mailbox.closed || !mailbox.waiting.empty(); });
    if (mailbox.waiting.empty()) {
      return;
    }
    const Notice notice = std::move(mailbox.waiting.front());
    mailbox.waiting.pop_front();
    const std::uint64_t dropped = std::exchange(mailbox.dropped, 0);
    lock.unlock();
    if (dropped > 0) {
      mailbox.listener(Warning{
          fmt::format("{} camera messages were dropped because a handler was slow.", dropped)});
    }
    mailbox.listener(notice);
    lock.lock();
    ++mailbox.delivered;
    mailbox.changed.notify_all();
  }
}

}  // namespace fcb
