// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fcntl.h>
#include <libserialport.h>
#include <sys/file.h>

#include <cerrno>

#include "control/transport/backends.h"
#include "control/transport/file_descriptor.h"
#include "control/transport/line_settings.h"

namespace fcb {
namespace {

struct SerialPortCloser {
  void operator()(sp_port* port) const {
    sp_close(port);  // Harmless where it was never opened.
    sp_free_port(port);
  }
};

class SerialPort : public Port {
 public:
  SerialPort(std::string device, const std::string& path) : device_(std::move(device)) {
    // sp_open() rewrites the line's settings, so a port in use must be found out before it. This
    // descriptor stays open meanwhile, as closing the last one would drop DTR.
    const FileDescriptor trial(open(path.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
    if (trial.get() < 0) {
      throw PortError::from_errno(device_, errno);
    }
    lock_port(device_, trial.get());
    flock(trial.get(), LOCK_UN);

    sp_port* port = nullptr;
    check(sp_get_port_by_name(path.c_str(), &port));
    port_.reset(port);
    check(sp_open(port, SP_MODE_READ_WRITE));
    check(sp_get_port_handle(port, &descriptor_));
    // Later versions of the library lock this same descriptor.
    lock_port(device_, descriptor_);
    fcntl(descriptor_, F_SETFD, FD_CLOEXEC);
    // The library's own calls leave CRTSCTS set, and nothing would then be sent.
    if (!make_line_raw(descriptor_)) {
      throw PortError::from_errno(device_, errno);
    }
    check(sp_flush(port, SP_BUF_INPUT));
  }

  int descriptor() const override { return descriptor_; }

  void set_baud_rate(int baud_rate) override { check(sp_set_baudrate(port_.get(), baud_rate)); }

  std::size_t read(std::span<std::uint8_t> buffer) override {
    return terminal_has_input(device_, descriptor_)
               ? check(sp_nonblocking_read(port_.get(), buffer.data(), buffer.size()))
               : 0;
  }

  void write(ByteSpan bytes) override {
    const int result = sp_nonblocking_write(port_.get(), bytes.data(), bytes.size());
    if (result != SP_ERR_FAIL || sp_last_error_code() != EAGAIN) {
      check(result);
    }
  }

 private:
  std::size_t check(int result) const {
    if (result < 0) {
      throw PortError::from_errno(device_, result == SP_ERR_FAIL ? sp_last_error_code() : ENOTTY);
    }
    return static_cast<std::size_t>(result);
  }

  std::string device_;
  std::unique_ptr<sp_port, SerialPortCloser> port_;
  int descriptor_ = -1;
};

}  // namespace

std::unique_ptr<Port> open_serial_port(const std::string& device, const std::string& path) {
  return std::make_unique<SerialPort>(device, path);
}

}  // namespace fcb
