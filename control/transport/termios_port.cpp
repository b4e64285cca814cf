// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fcntl.h>
#include <termios.h>

#include <cerrno>

#include "control/transport/backends.h"
#include "control/transport/file_descriptor.h"
#include "control/transport/line_settings.h"

namespace fcb {
namespace {

class TermiosPort : public Port {
 public:
  TermiosPort(std::string device, const std::string& path)
      : device_(std::move(device)),
        file_(open(path.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)) {
    check(file_.get() >= 0);
    lock_port(device_, file_.get());
    check(make_line_raw(file_.get()) && tcflush(file_.get(), TCIFLUSH) == 0);
  }

  int descriptor() const override { return file_.get(); }

  void set_baud_rate(int baud_rate) override { check(set_line_speed(file_.get(), baud_rate)); }

  std::size_t read(std::span<std::uint8_t> buffer) override {
    return terminal_has_input(device_, file_.get())
               ? transferred(::read(file_.get(), buffer.data(), buffer.size()))
               : 0;
  }

  void write(ByteSpan bytes) override {
    transferred(::write(file_.get(), bytes.data(), bytes.size()));
  }

 private:
  void check(bool succeeded) const {
    if (!succeeded) {
      throw PortError::from_errno(device_, errno);
    }
  }

  std::size_t transferred(ssize_t result) const {
    if (result < 0 && (errno == EAGAIN || errno == EINTR)) {
      return 0;
    }
    check(result >= 0);
    return static_cast<std::size_t>(result);
  }

  std::string device_;
  FileDescriptor file_;
};

}  // namespace

std::unique_ptr<Port> open_termios_port(const std::string& device, const std::string& path) {
  return std::make_unique<TermiosPort>(device, path);
}

}  // namespace fcb
