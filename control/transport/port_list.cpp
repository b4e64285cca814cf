// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/transport/port_list.h"

#include <libserialport.h>

#include <algorithm>
#include <fstream>
#include <memory>

namespace fcb {
namespace {

std::vector<std::filesystem::path> sorted_entries(const std::filesystem::path& folder) {
  std::error_code absent;
  const std::filesystem::directory_iterator first(folder, absent);
  std::vector<std::filesystem::path> entries(begin(first), end(first));
  std::sort(entries.begin(), entries.end());
  return entries;
}

// Consoles have no device, and the kernel makes ttyS entries of type 0 for UARTs that are not
// there.
bool has_hardware(const std::filesystem::path& entry) {
  std::error_code error;
  std::string type;
  std::ifstream(entry / "type") >> type;
  return type != "0" && (std::filesystem::exists(entry / "device", error) ||
                         entry.filename().string().starts_with("rfcomm"));
}

std::string text_or_empty(const char* text) {
  return text != nullptr ? text : "";
}

void describe_port(SerialPortInfo& info) {
  sp_port* found = nullptr;
  if (sp_get_port_by_name(info.path.c_str(), &found) != SP_OK) {
    return;
  }
  const std::unique_ptr<sp_port, decltype(&sp_free_port)> port(found, sp_free_port);
  info.description = text_or_empty(sp_get_port_description(found));
  SerialPortInfo::Usb usb;
  if (sp_get_port_usb_vid_pid(found, &usb.vendor_id, &usb.product_id) == SP_OK) {
    usb.manufacturer = text_or_empty(sp_get_port_usb_manufacturer(found));
    usb.product = text_or_empty(sp_get_port_usb_product(found));
    usb.serial_number = text_or_empty(sp_get_port_usb_serial(found));
    info.usb = usb;
  }
}

std::vector<std::string> links_to(const std::filesystem::path& name,
                                  const std::filesystem::path& root) {
  std::vector<std::string> links;
  for (const char* folder : {"dev/serial/by-id", "dev/serial/by-path"}) {
    for (const std::filesystem::path& link : sorted_entries(root / folder)) {
      std::error_code error;
      if (std::filesystem::read_symlink(link, error).filename() == name) {
        links.push_back(link);
      }
    }
  }
  return links;
}

}  // namespace

// Not sp_list_ports(), which opens each 8250 UART to see whether it is there, and so toggles DTR.
std::vector<SerialPortInfo> list_serial_ports(const std::filesystem::path& root) {
  std::vector<SerialPortInfo> ports;
  for (const std::filesystem::path& entry : sorted_entries(root / "sys/class/tty")) {
    if (has_hardware(entry)) {
      describe_port(
          ports.emplace_back(SerialPortInfo{.path = root / "dev" / entry.filename(),
                                            .stable_links = links_to(entry.filename(), root)}));
    }
  }
  return ports;
}

}  // namespace fcb
