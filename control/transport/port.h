// SPDX-License-Identifier: LGPL-2.1-or-later
// The controller's end of a link: a locked serial port, or a connection over a network.
#pragma once

#include <functional>
#include <memory>
#include <stdexcept>
#include <string>

#include "control/protocol/packet.h"
#include "control/transport/polling.h"

namespace fcb {

enum class PortProblem { kMissing, kNoPermission, kBusy, kNotSerial, kFailed };

class PortError : public std::runtime_error {
 public:
  PortError(PortProblem problem, const std::string& message)
      : std::runtime_error(message), problem_(problem) {}

  // Says what `error_number` means for `device`, and the way out.
  static PortError from_errno(const std::string& device, int error_number);

  PortProblem problem() const { return problem_; }

 private:
  PortProblem problem_;
};

// No call blocks. Each throws PortError once the port has gone.
class Port {
 public:
  virtual ~Port() = default;

  // For poll(). After any event, call read().
  virtual int descriptor() const = 0;
  virtual void set_baud_rate(int baud_rate) = 0;
  // Returns how many bytes were waiting, which may be none even after POLLIN.
  virtual std::size_t read(std::span<std::uint8_t> buffer) = 0;
  // One whole packet. Bytes that a stalled port has no room for are lost, as they would be on the
  // wire.
  virtual void write(ByteSpan bytes) = 0;
};

// Waits until `descriptor`, which may be -1, has poll()'s `events`. False at the deadline, or
// sooner to give the opening up.
using PortWait = std::function<bool(int descriptor, short events, Time deadline)>;

// Follows symlinks and looks up names anew at each call. All its waiting, 2.5 seconds at most, is
// done through `wait`. Throws PortError.
std::unique_ptr<Port> open_port(const std::string& device, const PortWait& wait = wait_for_events);

// What to check when a network address is open but no camera answers.
std::string no_answer_advice(const std::string& device);

}  // namespace fcb
