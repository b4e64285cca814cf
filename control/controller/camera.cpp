// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/camera.h"

#include <poll.h>
#include <sys/eventfd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

namespace fcb {
namespace {

constexpr Duration kReopenInterval = std::chrono::milliseconds(250);
constexpr Duration kDeliveryAtStop = std::chrono::milliseconds(600);
constexpr Duration kListenerAtStop = std::chrono::milliseconds(200);
constexpr Duration kListenerAtSettle = std::chrono::seconds(1);
// The controller ends each of these sooner; the limits only back it up.
constexpr Duration kVerdictLimit = std::chrono::seconds(90);
constexpr Duration kJobLimit = std::chrono::seconds(60);
constexpr std::size_t kMostUnreadGuestReplies = 1024;

}  // namespace

Camera::Camera(Notifier::Listener listener, Tracer tracer)
    : tracer_(std::move(tracer)),
      wake_event_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)),
      guest_event_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)),
      notifier_(std::move(listener)) {}

Camera::~Camera() {
  try {
    stop();
  } catch (...) {
    end_thread();  // Nobody is left to tell, but the thread must not outlive the camera.
  }
}

void Camera::start(const LinkOptions& options) {
  stop();
  if (wake_event_.get() < 0 || guest_event_.get() < 0) {
    throw std::system_error(EMFILE, std::generic_category(), "Cannot start camera control");
  }
  const std::lock_guard lock(mutex_);
  controller_.start(options, Clock::now());
  unreachable_.reset();
  running_ = true;
  thread_ = std::thread([this, device = options.device] { run(device); });
}

void Camera::stop() {
  if (!thread_.joinable()) {
    return;
  }
  {
    std::unique_lock lock(mutex_);
    controller_.stop_lens(Clock::now());
    wake();
    progress_.wait_for(lock, kDeliveryAtStop, [&] {
      return controller_.delivered() || !controller_.reachable(Clock::now());
    });
  }
  end_thread();
  {
    const std::lock_guard lock(mutex_);
    controller_.stop();
    publish();
  }
  notifier_.flush(kListenerAtStop);
}

void Camera::end_thread() {
  {
    const std::lock_guard lock(mutex_);
    running_ = false;
  }
  wake();
  if (thread_.joinable()) {
    thread_.join();
  }
}

void Camera::run(const std::string& device) {
  while (running()) {
    try {
      serve(*open_port(device, std::bind_front(&Camera::await_port, this)));
    } catch (const PortError& error) {
      const std::lock_guard lock(mutex_);
      if (running_) {  // Or else the opening was only given up.
        controller_.port_failed(error, Clock::now());
      }
    } catch (const std::exception& error) {  // Whatever it is, it must not end the program.
      const std::lock_guard lock(mutex_);
      controller_.port_failed({PortProblem::kFailed, error.what()}, Clock::now());
    }
    await_port(-1, 0, Clock::now() + kReopenInterval);
  }
}

// Keeps the controller going while there is no port.
bool Camera::await_port(int descriptor, short events, Time deadline) {
  while (running() && Clock::now() < deadline) {
    if (wait(descriptor, events, std::min(deadline, exchange(nullptr, {}))) != 0) {
      return true;
    }
  }
  return false;
}

void Camera::serve(Port& port) {
  {
    const std::lock_guard lock(mutex_);
    controller_.port_opened();
  }
  std::array<std::uint8_t, 256> buffer = {};
  std::size_t size = 0;
  while (running()) {
    wait(port.descriptor(), POLLIN, exchange(&port, {buffer.data(), size}));
    // Also after a time-out: a reply that has arrived meanwhile must not count as lost.
    size = port.read(buffer);
  }
}

// Gives the controller what came in, and the port what is to go out. Returns the next deadline.
Time Camera::exchange(Port* port, ByteSpan received) {
  std::unique_lock lock(mutex_);
  const Time now = Clock::now();
  controller_.receive(received, now);
  controller_.advance(now);
  const std::vector<LinkEvent> traffic = controller_.take_traffic();
  const Time deadline = controller_.next_deadline();
  publish();
  lock.unlock();

  for (const LinkEvent& event : traffic) {
    const bool sent = event.kind == LinkEvent::Kind::kTransmit;
    if (port != nullptr && event.kind == LinkEvent::Kind::kBaudRate) {
      port->set_baud_rate(event.baud_rate);
    } else if (port != nullptr && sent) {
      port->write(event.packet);
    }
    if (tracer_ && !event.packet.empty()) {
      tracer_(sent, event.packet);
    }
  }
  return deadline;
}

// Returns the poll() events of `descriptor`.
short Camera::wait(int descriptor, short events, Time deadline) const {
  std::array<pollfd, 2> watched = {{{descriptor, events, 0}, {wake_event_.get(), POLLIN, 0}}};
  const Time now = Clock::now();
  const Duration left = std::clamp(deadline, now, now + std::chrono::minutes(1)) - now;
  poll(watched.data(), watched.size(),
       static_cast<int>(std::chrono::ceil<std::chrono::milliseconds>(left).count()));
  if (watched[1].revents != 0) {
    eventfd_t count = 0;
    eventfd_read(wake_event_.get(), &count);
  }
  return watched[0].revents;
}

bool Camera::running() const {
  const std::lock_guard lock(mutex_);
  return running_;
}

void Camera::wake() const {
  eventfd_write(wake_event_.get(), 1);
}

// With the lock held, so that whoever sees a job finished can also flush its notices.
void Camera::publish() {
  for (Notice& notice : controller_.take_notices()) {
    if (const auto* unreachable = std::get_if<Unreachable>(&notice)) {
      unreachable_ = *unreachable;
    }
    notifier_.post(std::move(notice));
  }
  for (JobResult& result : controller_.take_results()) {
    if (const auto waiter = awaited_.find(result.job); waiter != awaited_.end()) {
      waiter->second = std::move(result);
    }
  }
  for (GuestReply& reply : controller_.take_guest_replies()) {
    if (reply.kind != GuestReply::Kind::kEvent || guest_replies_.size() < kMostUnreadGuestReplies) {
      guest_replies_.push_back(std::move(reply));
      eventfd_write(guest_event_.get(), 1);
    }
  }
  progress_.notify_all();
}

std::optional<Unreachable> Camera::wait_for_camera() {
  std::unique_lock lock(mutex_);
  progress_.wait_for(lock, kVerdictLimit,
                     [&] { return controller_.has_connected() || unreachable_ || !running_; });
  if (controller_.has_connected()) {
    return std::nullopt;
  }
  return unreachable_.value_or(Unreachable{.message = "The serial port does not respond."});
}

// The link may turn out to be slow only during the wait.
bool Camera::wait_allowing_for_lag(std::unique_lock<std::mutex>& lock, Duration limit,
                                   const std::function<bool()>& done) {
  const Time start = Clock::now();
  while (!progress_.wait_until(lock, start + controller_.allowing_for_lag(limit), done)) {
    if (Clock::now() >= start + controller_.allowing_for_lag(limit)) {
      return false;
    }
  }
  return true;
}

bool Camera::is_waiting_futile() const {
  return !running_ || interrupted_ || !controller_.reachable(Clock::now());
}

bool Camera::wait_while_reachable(Duration limit, const std::function<bool()>& done) {
  std::unique_lock lock(mutex_);
  wait_allowing_for_lag(lock, limit, [&] { return done() || is_waiting_futile(); });
  return done();
}

void Camera::wait_for_first_reading(Duration limit) {
  std::unique_lock lock(mutex_);
  progress_.wait_for(lock, limit,
                     [&] { return controller_.has_first_reading() || is_waiting_futile(); });
}

bool Camera::wait_for_video_mode(Duration limit) {
  return wait_while_reachable(limit, [&] { return controller_.video_mode_settled(); });
}

bool Camera::settle(Duration limit) {
  bool interrupted = false;
  const bool settled = wait_while_reachable(limit, [&] {
    interrupted = interrupted_;
    return controller_.idle();
  });
  if (!interrupted) {
    notifier_.flush(kListenerAtSettle);
  }
  return settled;
}

void Camera::interrupt(bool interrupted) {
  const std::lock_guard lock(mutex_);
  interrupted_ = interrupted;
  progress_.notify_all();
}

void Camera::set(Id property, Value value) {
  {
    const std::lock_guard lock(mutex_);
    controller_.set(property, std::move(value), Clock::now());
    publish();
  }
  wake();
}

void Camera::perform(Id action, std::vector<Value> arguments) {
  {
    const std::lock_guard lock(mutex_);
    controller_.perform(action, std::move(arguments), Clock::now());
    publish();
  }
  wake();
}

JobResult Camera::call(Id action, std::vector<Value> arguments) {
  std::unique_lock lock(mutex_);
  return await(lock, running_ ? controller_.perform(action, std::move(arguments), Clock::now()) : 0,
               action);
}

JobResult Camera::read(std::vector<Id> properties) {
  std::unique_lock lock(mutex_);
  return await(lock, running_ ? controller_.read(std::move(properties), Clock::now()) : 0,
               Id::kNone);
}

// A `job` of 0 was never begun, because the camera is stopped.
JobResult Camera::await(std::unique_lock<std::mutex>& lock, JobId job, Id id) {
  if (job == 0) {
    const Failure failure = {id, Failure::Kind::kNoAnswer, "Camera control is not running."};
    notifier_.post(failure);
    return {.failure = failure};
  }
  std::optional<JobResult>& slot = awaited_[job];
  wake();
  wait_allowing_for_lag(lock, kJobLimit, [&] { return slot.has_value(); });
  JobResult result = slot.value_or(JobResult{
      .job = job, .failure = Failure{id, Failure::Kind::kNoAnswer, "The camera took too long."}});
  awaited_.erase(job);
  return result;
}

JobId Camera::relay(GuestId guest, Payload payload) {
  const std::lock_guard lock(mutex_);
  const JobId job = controller_.relay(guest, std::move(payload), Clock::now());
  publish();
  wake();
  return job;
}

void Camera::cancel(JobId relayed) {
  const std::lock_guard lock(mutex_);
  controller_.cancel(relayed);
  publish();
  wake();
}

void Camera::release(GuestId guest) {
  const std::lock_guard lock(mutex_);
  controller_.release(guest, Clock::now());
  publish();
  wake();
}

std::vector<GuestReply> Camera::take_guest_replies() {
  const std::lock_guard lock(mutex_);
  eventfd_t count = 0;
  eventfd_read(guest_event_.get(), &count);
  return std::exchange(guest_replies_, {});
}

void Camera::set_poll_interval(Duration interval) {
  const std::lock_guard lock(mutex_);
  controller_.set_poll_interval(interval);
  wake();
}

std::optional<Value> Camera::value(Id property) const {
  const std::lock_guard lock(mutex_);
  return controller_.value(property);
}

std::optional<Connected> Camera::connection() const {
  const std::lock_guard lock(mutex_);
  return controller_.connection();
}

RawState Camera::state() const {
  const std::lock_guard lock(mutex_);
  return controller_.state();
}

std::vector<PropertyValue> Camera::settings_to_save() const {
  const std::lock_guard lock(mutex_);
  return controller_.settings_to_save();
}

FrameData Camera::frame_data() const {
  const std::lock_guard lock(mutex_);
  return controller_.frame_data();
}

const VideoMode* Camera::video_mode() const {
  const std::lock_guard lock(mutex_);
  return controller_.video_mode();
}

const VideoMode* Camera::settled_video_mode() const {
  const std::lock_guard lock(mutex_);
  return controller_.video_mode_settled() ? controller_.video_mode() : nullptr;
}

LinkStats Camera::stats() const {
  const std::lock_guard lock(mutex_);
  return controller_.stats();
}

}  // namespace fcb
