// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fcntl.h>
#include <termios.h>

#include <cerrno>

#include "control/transport/backends.h"
#include "control/transport/file_descriptor.h"

namespace fcb {
namespace {

speed_t termios_speed(int baud_rate) {
  switch (baud_rate) {
    case 2400:
      return B2400;
    case 4800:
      return B4800;
    case 19200:
      return B19200;
    case 38400:
      return B38400;
    case 57600:
      return B57600;
    case 115200:
      return B115200;
    default:
      return B9600;
  }
}

class PseudoTerminalPort : public Port {
 public:
  PseudoTerminalPort(std::string device, const std::string& path)
      : device_(std::move(device)),
        file_(open(path.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)) {
    check(file_.get());
    lock_port(device_, file_.get());
    check(tcgetattr(file_.get(), &attributes_));
    cfmakeraw(&attributes_);
    attributes_.c_cflag |= CLOCAL | CREAD;
    check(tcsetattr(file_.get(), TCSANOW, &attributes_));
    check(tcflush(file_.get(), TCIFLUSH));
  }

  int descriptor() const override { return file_.get(); }

  // The rate has no effect here, but the other end can read it.
  void set_baud_rate(int baud_rate) override {
    cfsetspeed(&attributes_, termios_speed(baud_rate));
    check(tcsetattr(file_.get(), TCSANOW, &attributes_));
  }

  std::size_t read(std::span<std::uint8_t> buffer) override {
    return transferred(::read(file_.get(), buffer.data(), buffer.size()));
  }

  void write(ByteSpan bytes) override {
    transferred(::write(file_.get(), bytes.data(), bytes.size()));
  }

 private:
  void check(ssize_t result) const {
    if (result < 0) {
      throw PortError::from_errno(device_, errno);
    }
  }

  std::size_t transferred(ssize_t result) const {
    if (result < 0 && (errno == EAGAIN || errno == EINTR)) {
      return 0;
    }
    check(result);
    return static_cast<std::size_t>(result);
  }

  std::string device_;
  FileDescriptor file_;
  termios attributes_ = {};
};

}  // namespace

std::unique_ptr<Port> open_pseudo_terminal(const std::string& device, const std::string& path) {
  return std::make_unique<PseudoTerminalPort>(device, path);
}

}  // namespace fcb
