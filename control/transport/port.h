// SPDX-License-Identifier: LGPL-2.1-or-later
// An open, locked serial port: 8 data bits, no parity, one stop bit, no flow control.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>

#include "control/protocol/packet.h"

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

  // For poll(). Only POLLHUP tells a hang-up from silence.
  virtual int descriptor() const = 0;
  virtual void set_baud_rate(int baud_rate) = 0;
  // Returns how many bytes were waiting.
  virtual std::size_t read(std::span<std::uint8_t> buffer) = 0;
  // Bytes that a stalled port has no room for are lost, as they would be on the wire.
  virtual void write(ByteSpan bytes) = 0;
};

// Follows symlinks anew at each call. Throws PortError.
std::unique_ptr<Port> open_port(const std::string& device);

}  // namespace fcb
