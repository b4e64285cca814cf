// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/transport/port.h"

#include <fmt/core.h>
#include <linux/major.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <cerrno>
#include <filesystem>
#include <system_error>

#include "control/transport/backends.h"

namespace fcb {
namespace {

// Just after an adapter has been plugged in, its port may exist and yet refuse to be set up.
constexpr Duration kSettlingTime = std::chrono::milliseconds(1200);
constexpr Duration kSettlingRetry = std::chrono::milliseconds(100);

enum class TerminalKind { kKnownByName, kOther };

bool is_console(dev_t number) {
  constexpr unsigned kFirstUart = 64;
  return (major(number) == TTY_MAJOR || major(number) == TTYAUX_MAJOR) &&
         minor(number) < kFirstUart;
}

bool is_terminal(dev_t number) {
  const unsigned driver = major(number);
  std::error_code error;
  const std::filesystem::path subsystem = std::filesystem::read_symlink(
      fmt::format("/sys/dev/char/{}:{}/subsystem", driver, minor(number)), error);
  return subsystem.filename() == "tty" ||
         (driver >= UNIX98_PTY_SLAVE_MAJOR &&
          driver < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT);
}

// Decided without opening it, since merely opening some devices has an effect. Throws PortError.
TerminalKind terminal_kind(const std::string& device, const std::string& path) {
  struct stat node = {};
  if (stat(path.c_str(), &node) != 0) {
    throw PortError::from_errno(device, errno);
  }
  if (S_ISCHR(node.st_mode) && !is_console(node.st_rdev)) {
    // libserialport knows a port by its entry in sysfs, which pseudo-terminals lack.
    constexpr std::string_view kDev = "/dev/";
    struct stat entry = {};
    if (path.starts_with(kDev) &&
        lstat(("/sys/class/tty/" + path.substr(kDev.size())).c_str(), &entry) == 0) {
      return TerminalKind::kKnownByName;
    }
    if (is_terminal(node.st_rdev)) {
      return TerminalKind::kOther;
    }
  }
  throw PortError::from_errno(device, ENOTTY);
}

bool is_denial(const PortError& error) {
  return error.problem() == PortProblem::kBusy || error.problem() == PortProblem::kNoPermission;
}

std::unique_ptr<Port> open_by_kind(const std::string& device, const std::string& path,
                                   TerminalKind kind) {
  if (kind == TerminalKind::kKnownByName) {
    try {
      return open_serial_port(device, path);
    } catch (const PortError& error) {
      if (is_denial(error)) {
        throw;
      }
    }
  }
  return open_termios_port(device, path);
}

std::unique_ptr<Port> open_terminal(const std::string& device, const PortWait& wait) {
  const Time settled_at = Clock::now() + kSettlingTime;
  for (;;) {
    std::error_code missing;
    const std::string path = std::filesystem::canonical(device, missing);
    if (missing) {
      throw PortError::from_errno(device, missing.value());
    }
    const TerminalKind kind = terminal_kind(device, path);
    try {
      return open_by_kind(device, path, kind);
    } catch (const PortError& error) {
      const Time retry_at = Clock::now() + kSettlingRetry;
      if (is_denial(error) || retry_at > settled_at) {
        throw;
      }
      wait(-1, 0, retry_at);
      if (Clock::now() < retry_at) {
        throw;
      }
    }
  }
}

}  // namespace

PortError PortError::from_errno(const std::string& device, int error_number) {
  switch (error_number) {
    case ENOENT:
    case ENODEV:
    case ENXIO:
      return {
          PortProblem::kMissing,
          fmt::format("The serial port {} does not exist. Check that the adapter is plugged "
                      "in; fcbctl ports lists the ports, with their names in /dev/serial/by-id.",
                      device)};
    case EACCES:
    case EPERM:
      return {PortProblem::kNoPermission,
              fmt::format("No permission to open {}. Join the dialout group (sudo usermod -aG "
                          "dialout $USER) and log in again.",
                          device)};
    case EBUSY:
    case EWOULDBLOCK:
      return {PortProblem::kBusy,
              fmt::format("The serial port {} is in use by another program or element. Stop that "
                          "one first (fuser -v names it), or have it share the camera: give "
                          "fcbcontrol share=PATH, or run fcbctl share PATH, and open that PATH.",
                          device)};
    case ENOTTY:
      return {PortProblem::kNotSerial,
              fmt::format("{} is not a serial port. Name the camera's control port, such as "
                          "/dev/ttyUSB0.",
                          device)};
    default:
      return {PortProblem::kFailed, fmt::format("The serial port {} failed: {}.", device,
                                                std::generic_category().message(error_number))};
  }
}

void lock_port(const std::string& device, int descriptor) {
  if (flock(descriptor, LOCK_EX | LOCK_NB) != 0) {
    throw PortError::from_errno(device, errno);
  }
}

bool terminal_has_input(const std::string& device, int descriptor) {
  pollfd input = {descriptor, POLLIN, 0};
  poll(&input, 1, 0);
  if ((input.revents & (POLLHUP | POLLERR | POLLNVAL)) != 0) {
    throw PortError(PortProblem::kMissing, fmt::format("The serial port {} has gone.", device));
  }
  return input.revents != 0;
}

std::unique_ptr<Port> open_port(const std::string& device, const PortWait& wait) {
  if (const std::optional<std::string> mistake = find_address_mistake(device)) {
    throw PortError(PortProblem::kFailed, *mistake);
  }
  const std::optional<NetworkAddress> address = parse_network_address(device);
  return address ? open_network_port(device, *address, wait) : open_terminal(device, wait);
}

std::string no_answer_advice(const std::string& device) {
  if (medium_of(device) == Medium::kViscaIp) {
    return "Check the host and the port, that VISCA over IP is switched on, and that no firewall "
           "drops the replies. A device that takes plain VISCA bytes needs udp:// or tcp://.";
  }
  return "Check the host and the port, the camera's power and address, and that the serial server "
         "passes raw bytes at the camera's baud rate. A device that takes Sony's header needs "
         "visca-ip://.";
}

}  // namespace fcb
