// SPDX-License-Identifier: LGPL-2.1-or-later

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "control/fcbctl/printing.h"
#include "control/fcbctl/subcommands.h"
#include "control/transport/port_list.h"

namespace fcb::ctl {
namespace {

Json port_as_json(const SerialPortInfo& port) {
  Json usb;
  if (port.usb) {
    usb = {{"vendor-id", fmt::format("{:04X}", port.usb->vendor_id)},
           {"product-id", fmt::format("{:04X}", port.usb->product_id)},
           {"manufacturer", port.usb->manufacturer},
           {"product", port.usb->product},
           {"serial-number", port.usb->serial_number}};
  }
  return {{"device", port.path},
          {"description", port.description},
          {"usb", usb},
          {"links", port.stable_links}};
}

void print_port(const SerialPortInfo& port) {
  std::string line = port.path;
  if (port.usb) {
    line += fmt::format("  USB {:04X}:{:04X}", port.usb->vendor_id, port.usb->product_id);
    for (const std::string& name :
         {port.usb->manufacturer, port.usb->product, port.usb->serial_number}) {
      line += name.empty() ? "" : "  " + name;
    }
  }
  print_line(line);
  for (const std::string& link : port.stable_links) {
    print_line("    " + link);
  }
}

}  // namespace

ExitStatus run_ports(const Invocation& invocation) {
  const std::vector<SerialPortInfo> ports = list_serial_ports();
  if (invocation.json) {
    Json list = Json::array();
    for (const SerialPortInfo& port : ports) {
      list.push_back(port_as_json(port));
    }
    print_json({{"ports", list}});
    return kDone;
  }
  for (const SerialPortInfo& port : ports) {
    print_port(port);
  }
  if (ports.empty()) {
    print_note("there is no serial port; check that the adapter is plugged in");
  }
  return kDone;
}

}  // namespace fcb::ctl
