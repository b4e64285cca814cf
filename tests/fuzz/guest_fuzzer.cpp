// SPDX-License-Identifier: LGPL-2.1-or-later
// Any bytes from several guests, through the controller to a simulated camera, in virtual time.
#include <fuzzer/FuzzedDataProvider.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>

#include "control/controller/controller.h"
#include "control/models/catalog.h"
#include "control/share/guest_port.h"
#include "control/simulator/simulator.h"

namespace {

using namespace fcb;
using namespace std::chrono_literals;

void require(bool condition) {
  if (!condition) {
    std::abort();
  }
}

class SharedCamera : public GuestHost {
 public:
  explicit SharedCamera(FuzzedDataProvider& input)
      : input_(input), model_(*models().at(pick(models().size()))), eeprom_(pick(4) == 3) {
    controller_.start({.baud_rate = 9600, .model = &model_}, now_);
    controller_.port_opened();
    pass(300ms);
    require(controller_.connection().has_value());
  }

  void run() {
    while (input_.remaining_bytes() > 0) {
      act();
    }
    for (auto& [peer, guest] : guests_) {
      guest.receive({.from = {peer}, .ended = true}, now_);
    }
    pass(GuestPort::kDrainTime);
    require(guests_.empty());
    require(eeprom_ || camera_.counters().eeprom_writes == 0);
  }

  JobId relay(GuestId guest, Payload payload) override {
    return controller_.relay(guest, std::move(payload), now_);
  }
  void cancel(JobId job) override { controller_.cancel(job); }
  void release(GuestId guest) override { controller_.release(guest, now_); }
  const Model* model() const override { return controller_.connection() ? &model_ : nullptr; }
  void note_refusal(const std::string& /*reason*/) override {}

 private:
  std::size_t pick(std::size_t count) {
    return input_.ConsumeIntegralInRange<std::size_t>(0, count - 1);
  }

  void act() {
    const std::size_t seat = pick(seats_.size());
    PeerInput input = {.from = {seats_.at(seat), input_.ConsumeIntegral<std::uint8_t>()}};
    switch (pick(8)) {
      case 0:
        return pass(pick(256) * 2ms);
      case 1:
        input.ended = true;
        seats_.at(seat) += seats_.size();
        break;
      case 2:
        input.bytes = input_.ConsumeBytes<std::uint8_t>(pick(40));
        break;
      default:  // A camera command, which random bytes would seldom be.
        input.bytes = input_.ConsumeBytes<std::uint8_t>(1 + pick(8));
        input.bytes.insert(input.bytes.begin(), {0x81, 0x01, 0x04});
        input.bytes.push_back(visca::kTerminator);
    }
    const PeerId peer = input.from.peer;
    guests_.try_emplace(peer, *this, peer, eeprom_).first->second.receive(input, now_);
    pass(20ms);
  }

  void pass(Duration time) {
    const Time end = now_ + time;
    for (int spins = 0;; require(++spins < 100)) {
      const Time next = step();
      if (next > end && now_ == end) {
        return;
      }
      spins = next > now_ ? 0 : spins;
      now_ = std::clamp(next, now_, end);
    }
  }

  Time step() {
    controller_.receive(camera_.transmit(now_), now_);
    Time next = serve_guests();
    controller_.advance(now_);
    for (const LinkEvent& event : controller_.take_traffic()) {
      if (event.kind == LinkEvent::Kind::kTransmit) {
        check_sent(event.packet);
        camera_.receive(event.packet, now_);
      }
    }
    controller_.take_notices();
    replies_ = controller_.take_guest_replies();
    next = std::min({next, controller_.next_deadline(), camera_.next_deadline()});
    return replies_.empty() ? next : now_;
  }

  Time serve_guests() {
    Time next = kNever;
    for (auto& [peer, guest] : guests_) {
      for (const GuestReply& reply : replies_) {
        guest.on_reply(reply);
      }
      guest.advance(now_);
      for (const auto& [addressee, packet] : guest.take_output()) {
        require(addressee.peer == peer && visca::classify(packet).has_value());
      }
      next = guest.is_over(now_) ? next : std::min(next, guest.next_deadline());
    }
    std::erase_if(guests_, [this](const auto& entry) { return entry.second.is_over(now_); });
    return next;
  }

  // The bytes are the manuals': maintenance mode's entry and steps, and a register write.
  void check_sent(const Packet& packet) const {
    const std::string hex = to_hex(packet);
    require(std::count(packet.begin(), packet.end(), visca::kTerminator) == 1);
    for (const char* maintenance : {"81 01 04 00 0C", "81 01 04 00 0D", "81 01 04 00 13",
                                    "81 01 04 00 04", "81 01 04 00 20", "81 01 7F"}) {
      require(hex.find(maintenance) == std::string::npos);
    }
    require(eeprom_ || hex.find("81 01 04 24") == std::string::npos);
  }

  FuzzedDataProvider& input_;
  const Model& model_;
  const bool eeprom_;
  Time now_ = Time() + 1h;
  sim::Simulator camera_{model_, {}, now_};
  Controller controller_;
  std::vector<GuestReply> replies_;
  std::array<PeerId, 3> seats_ = {1, 2, 3};
  std::map<PeerId, GuestPort> guests_;
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider input(data, size);
  SharedCamera(input).run();
  return 0;
}
