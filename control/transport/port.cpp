// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/transport/port.h"

#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <cerrno>
#include <filesystem>
#include <system_error>

#include "control/transport/backends.h"

namespace fcb {

PortError PortError::from_errno(const std::string& device, int error_number) {
  switch (error_number) {
    case ENOENT:
    case ENODEV:
    case ENXIO:
      return {PortProblem::kMissing,
              fmt::format("The serial port {} does not exist. Check that the adapter is plugged "
                          "in, and look for its name in /dev/serial/by-id.",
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
                          "one first; fuser -v names it.",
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

std::unique_ptr<Port> open_port(const std::string& device) {
  std::error_code error;
  const std::string path = std::filesystem::canonical(device, error);
  if (error) {
    throw PortError::from_errno(device, error.value());
  }
  if (!std::filesystem::is_character_file(path, error)) {
    throw PortError::from_errno(device, error ? error.value() : ENOTTY);
  }
  // libserialport knows a port by its entry in sysfs, which pseudo-terminals lack.
  constexpr std::string_view kDev = "/dev/";
  struct stat entry = {};
  if (path.starts_with(kDev) &&
      lstat(("/sys/class/tty/" + path.substr(kDev.size())).c_str(), &entry) == 0) {
    return open_serial_port(device, path);
  }
  if (path.starts_with("/dev/pts/")) {
    return open_pseudo_terminal(device, path);
  }
  throw PortError::from_errno(device, ENOTTY);
}

}  // namespace fcb
