// SPDX-License-Identifier: LGPL-2.1-or-later
// The serial ports of this computer.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace fcb {

struct SerialPortInfo {
  struct Usb {
    int vendor_id = 0;
    int product_id = 0;
    std::string manufacturer;  // Each is empty where the adapter does not tell.
    std::string product;
    std::string serial_number;
  };

  std::string path;
  std::string description;
  std::optional<Usb> usb;
  std::vector<std::string> stable_links;
};

// Sorted by path. No port is opened.
std::vector<SerialPortInfo> list_serial_ports(const std::filesystem::path& root = "/");

}  // namespace fcb
