// SPDX-License-Identifier: LGPL-2.1-or-later
// A camera on a port: a Controller, and the thread that does its I/O.
#pragma once

#include <condition_variable>
#include <functional>
#include <map>
#include <mutex>
#include <thread>

#include "control/controller/controller.h"
#include "control/controller/notifier.h"
#include "control/transport/file_descriptor.h"

namespace fcb {

// start() and stop() belong to one thread at a time. All else may be called from any thread, the
// listener's included, and blocks only where it says so.
class Camera {
 public:
  // Called on the I/O thread for each packet. It must not block.
  using Tracer = std::function<void(bool sent, ByteSpan packet)>;

  // `listener` is called in order, on a thread of its own, with no lock held.
  explicit Camera(Notifier::Listener listener = {}, Tracer tracer = {});
  ~Camera();
  Camera(const Camera&) = delete;
  Camera& operator=(const Camera&) = delete;

  // Keeps trying to reach the camera until stop().
  void start(const LinkOptions& options);
  // Stops the lens motors, delivers what it can and reports the rest, in under a second. The
  // settings are kept for the next start().
  void stop();

  // Blocks until the camera has answered, or the first attempt has failed: then it says why.
  std::optional<Unreachable> wait_for_camera();
  // Blocks until the power state and the video mode have been read.
  void wait_for_first_reading(Duration limit);
  // Blocks until the video mode is known and no camera reset is due. Here and in settle(), the
  // limit is for a fast link, and stretches on a slow one.
  bool wait_for_video_mode(Duration limit);
  // Blocks until all that was asked for has been done or has failed, lens moves included, and the
  // listener has been told. False after `limit`, after interrupt(), or if the camera stays away.
  bool settle(Duration limit);
  // While true, these three return at once.
  void interrupt(bool interrupted);

  // Also before start(), which lets several be sent in the right order. Errors are Failure notices.
  void set(Id property, Value value);
  void perform(Id action, std::vector<Value> arguments);
  // Performs an action and blocks for its result.
  JobResult call(Id action, std::vector<Value> arguments);
  // Blocks until these have been read afresh. What the camera will not tell stays unknown; a
  // failure means that it did not answer.
  JobResult read(std::vector<Id> properties);
  void set_poll_interval(Duration interval);
  // Gives the listener a Warning, on its own thread.
  void warn(std::string message) { notifier_.post(Warning{std::move(message)}); }

  // For other programs that share the camera. `payload` is a command or an inquiry, without header
  // and terminator. It goes behind the user's own settings, and ends in exactly one final reply.
  JobId relay(GuestId guest, Payload payload);
  // Drops a relayed packet that waits, or cancels it in the camera's socket.
  void cancel(JobId relayed);
  // The guest has gone: drops its waiting packets, and stops the motors that it left running.
  void release(GuestId guest);
  // Readable while replies wait.
  int guest_descriptor() const { return guest_event_.get(); }
  std::vector<GuestReply> take_guest_replies();

  // The camera's last known value, or else what was set, or else nothing.
  std::optional<Value> value(Id property) const;
  std::optional<Connected> connection() const;
  RawState state() const;
  // For a preset: what the camera is known to hold, overlaid with what is still on its way.
  std::vector<PropertyValue> settings_to_save() const;
  FrameData frame_data() const;
  // The mode in which the camera sends video. Null if unknown.
  const VideoMode* video_mode() const;
  // The same, but null also while the camera is away or a reset is due.
  const VideoMode* settled_video_mode() const;
  LinkStats stats() const;

 private:
  void end_thread();
  void run(const std::string& device);
  void serve(Port& port);
  Time exchange(Port* port, ByteSpan received);
  bool await_port(int descriptor, short events, Time deadline);
  short wait(int descriptor, short events, Time deadline) const;
  bool running() const;
  void wake() const;
  void publish();
  JobResult await(std::unique_lock<std::mutex>& lock, JobId job, Id id);
  bool wait_allowing_for_lag(std::unique_lock<std::mutex>& lock, Duration limit,
                             const std::function<bool()>& done);
  bool is_waiting_futile() const;
  bool wait_while_reachable(Duration limit, const std::function<bool()>& done);

  Tracer tracer_;
  FileDescriptor wake_event_;
  FileDescriptor guest_event_;
  mutable std::mutex mutex_;
  std::condition_variable progress_;
  Controller controller_;
  bool running_ = false;
  bool interrupted_ = false;
  std::optional<Unreachable> unreachable_;
  std::map<JobId, std::optional<JobResult>> awaited_;
  std::vector<GuestReply> guest_replies_;
  std::thread thread_;
  Notifier notifier_;
};

}  // namespace fcb
