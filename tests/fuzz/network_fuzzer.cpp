// SPDX-License-Identifier: LGPL-2.1-or-later
// Any text as an address, and any datagrams into both ends of VISCA over IP.
#include <fmt/core.h>
#include <fuzzer/FuzzedDataProvider.h>

#include <algorithm>
#include <cstdlib>

#include "control/endpoint/visca_ip_server.h"
#include "control/protocol/visca.h"
#include "control/transport/device_address.h"
#include "control/transport/visca_ip_client.h"

namespace {

using namespace fcb;

void require(bool condition) {
  if (!condition) {
    std::abort();
  }
}

// What is accepted means the same when written out plainly, and a path is never an address.
void check_address(const std::string& text) {
  if (find_address_mistake(text)) {
    require(!text.starts_with('/'));
    return;
  }
  const std::optional<NetworkAddress> address = parse_network_address(text);
  require(address.has_value() == (medium_of(text) != Medium::kSerial));
  if (address) {
    const std::optional<NetworkAddress> again =
        parse_network_address(fmt::format("udp://[{}]:{}", address->host, address->port));
    require(again && again->host == address->host && again->port == address->port);
    require(address->host.find('\0') == std::string::npos && address->reply_port != 0);
  }
}

void check_header(ByteSpan datagram) {
  if (const std::optional<visca_ip::Message> message = visca_ip::decode(datagram)) {
    const Packet again = visca_ip::encode(*message);
    require(again.size() <= datagram.size() &&
            std::equal(again.begin(), again.end(), datagram.begin()));
  }
}

Packet any_packet(FuzzedDataProvider& input) {
  const Packet known[] = {visca::address_set(), visca::interface_clear(), visca::version_inquiry(1),
                          visca::cancel(1, 1),  {0x90, 0x41, 0xFF},       {0x90, 0x51, 0xFF},
                          visca_ip::reset(),    visca_ip::bad_sequence(), visca_ip::bad_type()};
  const auto choice = input.ConsumeIntegralInRange<std::size_t>(0, std::size(known));
  Packet packet = choice < std::size(known)
                      ? known[choice]
                      : input.ConsumeBytes<std::uint8_t>(input.ConsumeIntegralInRange(1, 16));
  return packet.empty() ? visca::address_set() : packet;
}

// Mostly with a sound header and a small number, which gets it past decode() and among the repeats.
Packet any_datagram(FuzzedDataProvider& input) {
  if (input.ConsumeIntegralInRange(0, 3) == 0) {
    return input.ConsumeBytes<std::uint8_t>(input.ConsumeIntegralInRange(0, 32));
  }
  const auto type = input.PickValueInArray<std::uint16_t>(
      {0x0100, 0x0110, 0x0111, 0x0120, 0x0200, 0x0201, 0x0300});
  return visca_ip::encode({static_cast<visca_ip::Type>(type),
                           input.ConsumeIntegralInRange<std::uint32_t>(0, 20), any_packet(input)});
}

void drive_client(FuzzedDataProvider& input) {
  visca_ip::Client client;
  while (input.remaining_bytes() > 0) {
    if (input.ConsumeBool()) {
      client.send(any_packet(input));
    } else {
      const Packet datagram = any_datagram(input);
      require(client.receive(datagram).size() <= datagram.size());  // The port reads in place.
    }
    const std::vector<Packet> sent = client.take_datagrams();
    require(sent.size() <= 2);
    for (const Packet& datagram : sent) {
      require(visca_ip::decode(datagram).has_value());
    }
  }
}

void drive_server(FuzzedDataProvider& input) {
  visca_ip::Server server;
  Time now;
  while (input.remaining_bytes() > 0) {
    now += std::chrono::milliseconds(input.ConsumeIntegral<std::uint8_t>() * 16);
    const std::optional<visca_ip::Message> message = visca_ip::decode(any_datagram(input));
    if (message && !visca_ip::is_request(*message)) {
      server.reply(message->sequence, message->payload);
    } else if (message) {
      const visca_ip::Server::Verdict verdict = server.receive(*message, now);
      // An answer that is itself a request would keep two servers talking for ever.
      require(!verdict.answer || (!verdict.carry_out && !visca_ip::is_request(*verdict.answer) &&
                                  verdict.answer->sequence == message->sequence));
    }
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(data, data + size);
  for (const char* scheme : {"", "tcp://", "visca-ip://"}) {
    check_address(scheme + text);
  }
  check_header({data, size});
  for (const auto drive : {drive_client, drive_server}) {
    FuzzedDataProvider input(data, size);
    drive(input);
  }
  return 0;
}
