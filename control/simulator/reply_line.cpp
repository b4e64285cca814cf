// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/reply_line.h"

#include <algorithm>
#include <utility>

#include "control/protocol/visca.h"

namespace fcb::sim {
namespace {

constexpr std::size_t kMostBursts = 128;
constexpr std::size_t kLot = 32;

}  // namespace

void ReplyLine::send(Packet packet, int baud_rate, Time now) {
  const std::uint8_t header = packet.front();
  const bool is_ack = packet[1] >> 4 == 4;
  if (dice_.strikes(Fault::kLostReply) || (is_ack && dice_.strikes(Fault::kLostAck))) {
    return;
  }
  if (is_ack && dice_.strikes(Fault::kWrongAddress)) {
    packet.front() = visca::reply_header(header == visca::reply_header(1) ? 2 : 1);
  }
  if (dice_.strikes(Fault::kCutReply)) {
    packet.resize(dice_.between(1, static_cast<int>(packet.size()) - 1));
  }
  now += dice_.delay();
  if (dice_.strikes(Fault::kLateReply)) {
    now += dice_.milliseconds(50, 1000);
  }
  if (dice_.strikes(Fault::kJunk)) {
    enqueue(junk(header), baud_rate, now);
  }
  enqueue(std::move(packet), baud_rate, now);
}

Packet ReplyLine::take(int listener_baud_rate, Time now) {
  Packet bytes = std::exchange(held_, {});
  for (; next_arrival() <= now && !queue_.empty(); queue_.pop_front()) {
    const Burst& burst = queue_.front();
    const bool audible = listener_baud_rate == 0 || listener_baud_rate == burst.baud_rate;
    for (const std::uint8_t byte : burst.bytes) {
      bytes.push_back(audible ? byte : byte & 0x78);
    }
  }
  if (dice_.has(Fault::kLotsOf32)) {
    held_.assign(bytes.end() - static_cast<std::ptrdiff_t>(bytes.size() % kLot), bytes.end());
    bytes.resize(bytes.size() - held_.size());
  }
  return bytes;
}

// The three kinds that real cameras have been seen to send.
Packet ReplyLine::junk(std::uint8_t header) {
  const int kind = dice_.between(0, 2);
  return kind == 0 ? Packet{0x54} : kind == 1 ? Packet{0xFA} : Packet{header, 0x60};
}

void ReplyLine::enqueue(Packet bytes, int baud_rate, Time start) {
  if (queue_.size() < kMostBursts) {
    start = queue_.empty() ? start : std::max(start, queue_.back().arrival);
    queue_.push_back({start + wire_time(bytes.size(), baud_rate), baud_rate, std::move(bytes)});
  }
}

}  // namespace fcb::sim
