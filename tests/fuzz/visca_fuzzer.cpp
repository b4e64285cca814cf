// SPDX-License-Identifier: LGPL-2.1-or-later
// Hostile bytes, at any pace, into the framer, the session and the controller above them.
#include <fuzzer/FuzzedDataProvider.h>

#include <cstdlib>

#include "control/controller/controller.h"
#include "control/protocol/framer.h"

namespace {

using namespace fcb;

void require(bool condition) {
  if (!condition) {
    std::abort();
  }
}

// Each byte ends in a packet or as junk, however the stream is cut.
void check_framer(ByteSpan bytes) {
  Framer whole;
  Framer piecewise;
  std::vector<Packet> pieces;
  for (const std::uint8_t& byte : bytes) {
    for (Packet& packet : piecewise.feed({&byte, 1})) {
      pieces.push_back(std::move(packet));
    }
  }
  const std::vector<Packet> packets = whole.feed(bytes);
  require(packets == pieces);
  std::size_t accounted = whole.junk_bytes();
  for (const Packet& packet : packets) {
    require(packet.size() <= visca::kMaxPacketSize && visca::classify(packet).has_value());
    accounted += packet.size();
  }
  require(accounted <= bytes.size() && bytes.size() - accounted <= visca::kMaxPacketSize);
}

class Driver {
 public:
  explicit Driver(FuzzedDataProvider& input) : input_(input) {
    controller_.start({.model = models().at(pick(models().size())),
                       .poll_interval = std::chrono::milliseconds(pick(2) * 100),
                       .read_everything = input_.ConsumeBool()},
                      now_);
    controller_.port_opened();
  }

  void run() {
    while (input_.remaining_bytes() > 0) {
      act();
      pass(std::chrono::milliseconds(20));
    }
    // Whatever came before, silence ends every action.
    for (int second = 0; second < 60 && open_jobs_ > 0; ++second) {
      pass(std::chrono::seconds(1));
    }
    require(open_jobs_ == 0);
  }

 private:
  std::size_t pick(std::size_t count) {
    return input_.ConsumeIntegralInRange<std::size_t>(0, count - 1);
  }

  void act() {
    switch (pick(10)) {
      case 0:
        return controller_.receive(input_.ConsumeBytes<std::uint8_t>(pick(20)), now_);
      case 1:
        return pass(std::chrono::milliseconds(pick(256) * 8));
      case 2: {
        const Setting& property = properties()[pick(properties().size())];
        return controller_.set(property.id, any_value(property), now_);
      }
      case 3:
        return perform(actions()[pick(actions().size())]);
      case 4:
        return reply({static_cast<std::uint8_t>(0x40 + pick(2) * 0x10 + pick(4))});
      case 5:
        return reply({static_cast<std::uint8_t>(0x60 + pick(4)),
                      input_.PickValueInArray<std::uint8_t>({2, 3, 4, 5, 0x41})});
      default:
        return answer();
    }
  }

  Value any_value(const Setting& setting) {
    switch (setting.type) {
      case ValueType::kBool:
        return input_.ConsumeBool();
      case ValueType::kInt:
        return input_.ConsumeIntegralInRange<int>(static_cast<int>(setting.minimum) - 1,
                                                  static_cast<int>(setting.maximum) + 1);
      case ValueType::kDouble:
        return setting.minimum + (setting.maximum - setting.minimum) * pick(256) / 250;
      case ValueType::kFraction:
        return Fraction{static_cast<int>(pick(3)), static_cast<int>(1 + pick(10000))};
      case ValueType::kEnum:
        return std::string(setting.choices[pick(setting.choices.size())]);
      default:
        return input_.ConsumeBool() ? std::string(properties()[pick(properties().size())].name)
                                    : input_.ConsumeBytesAsString(pick(16));
    }
  }

  void perform(const Setting& action) {
    std::vector<Value> arguments;
    for (const Id parameter : action.parameters) {
      arguments.push_back(any_value(setting(parameter)));
    }
    controller_.perform(action.id, std::move(arguments), now_);
    ++open_jobs_;
  }

  // Of the right shape for the last request, which gets the fuzzer past the handshake.
  void answer() {
    if (last_sent_.empty() || last_sent_[0] == visca::kBroadcast) {
      return controller_.receive(last_sent_, now_);
    }
    if (!visca::is_inquiry(last_sent_)) {
      reply({0x41});
      return reply({0x51});
    }
    Payload data(last_sent_[2] == 0 ? 8 : input_.PickValueInArray({2, 3, 5, 14}), 0x50);
    for (std::size_t at = 1; at < data.size(); ++at) {
      data[at] = input_.ConsumeIntegral<std::uint8_t>();
    }
    reply(data);
  }

  void reply(Packet packet) {
    packet.insert(packet.begin(), 0x90);
    packet.push_back(visca::kTerminator);
    controller_.receive(packet, now_);
  }

  void pass(Duration time) {
    const Time end = now_ + time;
    for (int spins = 0;; require(++spins < 100)) {
      controller_.advance(now_);
      drain();
      const Time next = controller_.next_deadline();
      if (next > end) {
        break;
      }
      spins = next > now_ ? 0 : spins;
      now_ = std::max(now_, next);
    }
    now_ = end;
  }

  void drain() {
    for (const LinkEvent& event : controller_.take_traffic()) {
      if (event.kind == LinkEvent::Kind::kTransmit) {
        last_sent_ = event.packet;
        require(Framer(Framer::Direction::kToCamera).feed(last_sent_).size() == 1);
      }
    }
    controller_.take_notices();
    open_jobs_ -= static_cast<int>(controller_.take_results().size());
  }

  FuzzedDataProvider& input_;
  Time now_ = Time() + std::chrono::hours(1);
  Controller controller_;
  Packet last_sent_;
  int open_jobs_ = 0;
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  check_framer({data, size});
  FuzzedDataProvider input(data, size);
  Driver(input).run();
  return 0;
}
