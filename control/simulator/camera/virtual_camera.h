// SPDX-License-Identifier: LGPL-2.1-or-later
// What a camera does with commands and inquiries, apart from addresses, sockets and wires.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <variant>

#include "control/models/camera_side.h"
#include "control/models/video_mode.h"
#include "control/protocol/visca.h"
#include "control/simulator/camera/lens.h"
#include "control/simulator/camera/memory.h"

namespace fcb::sim {

// What a command's completion waits for.
enum class Job : std::uint8_t { kNone, kZoom, kFocus, kZoomAndFocus, kRecall, kWaking, kRestart };

struct Outcome {
  std::optional<visca::Error> error = std::nullopt;
  Job job = Job::kNone;
};

class VirtualCamera {
 public:
  VirtualCamera(const Model& model, Time now);

  const Model& model() const { return model_; }
  Memory& memory() { return memory_; }
  const Memory& memory() const { return memory_; }

  // Everything else happens at the latest time given here.
  void advance(Time now);
  // Loses what is not in memory, as at power-up.
  void start(bool load_registers);

  Outcome execute(PayloadView command);
  Time end_of(Job job) const;
  void abort(Job job);

  // The settings in effect, with what the lens and the automatics are doing.
  RawState state() const;
  // From `state`, which may be an earlier one.
  std::variant<Payload, visca::Error> answer(PayloadView inquiry, RawState state) const;
  // Whether it is still switching wide dynamic range, and takes no commands from the wire.
  bool is_busy() const { return now_ < busy_until_; }

  // For what the camera does by itself.
  std::optional<Raw> cell(Id id) const { return state_.get(id); }
  bool is_on(Id id) const { return cell(id) == kRawOn || cell(id) == kRawOnInColor; }
  void write(RawField field);

  int baud_rate() const { return baud_rate_; }
  const VideoMode& video_mode() const { return *video_mode_; }

 private:
  Job set(const RawFields& fields);
  Job set_lens(RawField field);
  Job act(const DecodedCommand& command);
  Job move_lens(const DecodedCommand& command);
  Job use_preset(Id action, Raw number);
  Job switch_power(Raw power);
  void anchor_mask(const DecodedCommand& command);
  void settle();

  const Model& model_;
  Memory memory_;
  Lens lens_;
  RawState state_;
  std::map<Raw, RawFields> mask_anchors_;
  Time now_;
  std::optional<Time> wakes_at_;
  Time recall_ends_at_ = Time::min();
  Time busy_until_ = Time::min();
  int baud_rate_ = 0;
  const VideoMode* video_mode_ = nullptr;
};

}  // namespace fcb::sim
