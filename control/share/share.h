// SPDX-License-Identifier: LGPL-2.1-or-later
// Presents a Camera to other programs as a VISCA camera, on a thread of its own.
#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <thread>

#include "control/controller/camera.h"
#include "control/share/guest_port.h"

namespace fcb {

struct ShareOptions {
  std::string where;  // As for listen_on().
  bool eeprom = false;
  // Hears of refused packets and of a listener that failed. Called on the share's thread, which it
  // must not end.
  std::function<void(const std::string&)> on_warning;
};

// What can be seen to be wrong without opening anything.
std::optional<std::string> find_mistake(const ShareOptions& options, const LinkOptions& link);

class Share : private GuestHost {
 public:
  // Listens once this returns. Throws as listen_on() does.
  Share(Camera& camera, ShareOptions options);
  // Stops what the guests left running, so the camera should be stopped only afterwards.
  ~Share() override;
  Share(const Share&) = delete;
  Share& operator=(const Share&) = delete;

 private:
  JobId relay(GuestId guest, Payload payload) override;
  void cancel(JobId job) override { camera_.cancel(job); }
  void release(GuestId guest) override { camera_.release(guest); }
  const Model* model() const override;
  void note_refusal(const std::string& reason) override;

  void run();
  void serve();
  Time exchange(Time now);
  void warn(const std::string& message) const;

  Camera& camera_;
  const ShareOptions options_;
  const WakeUp stop_;
  std::atomic<bool> stopping_ = false;
  std::unique_ptr<Listener> listener_;
  std::map<PeerId, GuestPort> guests_;
  Time next_refusal_note_at_;
  std::thread thread_;
};

}  // namespace fcb
