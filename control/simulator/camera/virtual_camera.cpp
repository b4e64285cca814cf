// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/camera/virtual_camera.h"

#include <algorithm>

#include "control/models/conditions.h"
#include "control/models/decode.h"
#include "control/simulator/camera/imaging.h"

namespace fcb::sim {
namespace {

constexpr Duration kWakeTime = std::chrono::milliseconds(800);
constexpr Duration kShortestRecall = std::chrono::milliseconds(200);
constexpr Raw kStop = 0x00;
constexpr Raw kStandardTeleOrFar = 0x23;
constexpr Raw kStandardWideOrNear = 0x33;
constexpr Raw kInfinity = 0x1000;

// The lens actions name their targets by property or by parameter.
Raw zoom_target(const DecodedCommand& command) {
  return command.field(Id::kZoomPosition).value_or(command.field(Id::kArgZoom).value_or(0));
}

}  // namespace

VirtualCamera::VirtualCamera(const Model& model, Time now)
    : model_(model), memory_(model), lens_(model), now_(now) {
  start(true);
}

void VirtualCamera::advance(Time now) {
  now_ = std::max(now_, now);
  if (wakes_at_ && *wakes_at_ <= now_) {
    state_.set(Id::kPower, kRawOn);
    wakes_at_.reset();
  }
  lens_.report(state_, now_);
  state_.set(Id::kRecalling, now_ < recall_ends_at_ ? kRawOn : kRawOff);
}

void VirtualCamera::start(bool load_registers) {
  state_ = memory_.at_start(load_registers ? memory_.cells() : state_);
  wakes_at_.reset();
  recall_ends_at_ = busy_until_ = Time::min();
  lens_.place(state_);

  const VideoMode* mode = video_mode_of(model_, state_);
  video_mode_ = mode != nullptr ? mode : find_video_mode("1080p30");
  state_.set(Id::kSystemFrequency, video_mode_->is_50_hz() ? 1 : 0);
  baud_rate_ = std::get<int>(value_of(model_, Id::kCameraBaudRate, state_).value_or(9600));
  settle();
}

Outcome VirtualCamera::execute(PayloadView command) {
  const std::optional<DecodedCommand> decoded = decode_command(model_, command);
  if (!decoded) {
    return {.error = visca::Error::kSyntax};
  }
  const RawState before = state_;
  RawState with_arguments = state_;
  with_arguments.apply(decoded->fields);
  if (broken_rule(model_, *decoded, state_) != nullptr ||
      exceeds_mask_tilt(model_, decoded->spec->id, with_arguments)) {
    return {.error = visca::Error::kNotExecutable};
  }
  const Job job = decoded->spec->effect == Effect::kAction
                      ? act(*decoded)
                      : set(writes_of(model_, *decoded, state_));
  if (model_.spec().shares_frame_memory) {
    share_frame_memory(before, state_);
  }
  if ((before.get(Id::kWideDynamic) == kRawOn) != (cell(Id::kWideDynamic) == kRawOn)) {
    busy_until_ = now_ + std::chrono::duration_cast<Duration>(
                             std::chrono::duration<double>(model_.spec().wide_dynamic_seconds));
  }
  settle();
  return {.job = job};
}

Time VirtualCamera::end_of(Job job) const {
  switch (job) {
    case Job::kZoom:
      return lens_.arrival(Lens::kZoom);
    case Job::kFocus:
      return lens_.arrival(Lens::kFocus);
    case Job::kZoomAndFocus:
      return std::max(lens_.arrival(Lens::kZoom), lens_.arrival(Lens::kFocus));
    case Job::kRecall:
      return recall_ends_at_;
    case Job::kWaking:
      return wakes_at_.value_or(Time::min());
    default:
      return Time::min();
  }
}

void VirtualCamera::abort(Job job) {
  const bool both = job == Job::kZoomAndFocus || job == Job::kRecall;
  if (both || job == Job::kZoom) {
    lens_.drive(Lens::kZoom, kStop, now_);
  }
  if (both || job == Job::kFocus) {
    lens_.drive(Lens::kFocus, kStop, now_);
  }
  if (job == Job::kRecall) {
    recall_ends_at_ = Time::min();
  }
  settle();
}

RawState VirtualCamera::state() const {
  RawState state = state_;
  apply_automatics(model_, state);
  return state;
}

std::variant<Payload, visca::Error> VirtualCamera::answer(PayloadView inquiry,
                                                          RawState state) const {
  const InquirySpec* spec = match_inquiry(model_, inquiry);
  if (spec == nullptr) {
    return visca::Error::kSyntax;
  }
  if (!spec->is_answered_in(state)) {
    return visca::Error::kNotExecutable;
  }
  const std::vector<Raw> mask = spec->request.match(inquiry).value_or(std::vector<Raw>());
  if (const auto anchor = mask.empty() ? mask_anchors_.end() : mask_anchors_.find(mask.front());
      anchor != mask_anchors_.end()) {
    state.apply(anchor->second);
  }
  // A register reads back as written, though it is not yet in effect.
  return encode_reply(*spec, Memory::cell_has(spec->id, kRegister) ? memory_.cells() : state);
}

void VirtualCamera::write(RawField field) {
  if (Memory::cell_has(field.cell, kEeprom)) {
    memory_.write(field);
  }
  if (!model_.needs_reset(field.cell)) {
    state_.set(field.cell, field.raw);
  }
}

Job VirtualCamera::set(const RawFields& fields) {
  Job job = Job::kNone;
  for (const RawField& field : fields) {
    if (field.cell == Id::kPower) {
      job = switch_power(field.raw);
    } else {
      write(field);
      job = std::max(job, set_lens(field));
    }
  }
  return job;
}

Job VirtualCamera::set_lens(RawField field) {
  switch (field.cell) {
    case Id::kZoomPosition:
      lens_.move(Lens::kZoom, field.raw, kZoomDirectMove, now_);
      return Job::kZoom;
    case Id::kFocusPosition:
      lens_.move(Lens::kFocus, field.raw, kFocusDirectMove, now_);
      return Job::kFocus;
    case Id::kDigitalZoomPosition:
      lens_.move(Lens::kDigitalZoom, field.raw, kNoDirectMove, now_, 1000);  // It has no motor.
      break;
    case Id::kZoomSpeed:
      lens_.drive(Lens::kZoom, field.raw, now_);
      break;
    case Id::kFocusSpeed:
      lens_.drive(Lens::kFocus, field.raw, now_);
      break;
    case Id::kDigitalZoomSpeed:
      lens_.drive(Lens::kDigitalZoom, field.raw, now_);
      break;
    case Id::kFocusMode:
      lens_.drive(Lens::kFocus, kStop, now_);
      break;
    default:
      break;
  }
  return Job::kNone;
}

Job VirtualCamera::act(const DecodedCommand& command) {
  const Id action = command.spec->id;
  switch (action) {
    case Id::kSavePreset:
    case Id::kRecallPreset:
    case Id::kResetPreset:
      return use_preset(action, command.field(Id::kArgPreset).value_or(0));
    case Id::kSaveCustomPreset:
      return use_preset(Id::kSavePreset, Memory::kCustomPreset);
    case Id::kRecallCustomPreset:
      return use_preset(Id::kRecallPreset, Memory::kCustomPreset);
    case Id::kResetCustomPreset:
      return use_preset(Id::kResetPreset, Memory::kCustomPreset);
    case Id::kSetMask:
    case Id::kSetMaskPosition:
      anchor_mask(command);
      return Job::kNone;
    case Id::kResetCamera:
      return Job::kRestart;
    default:
      return move_lens(command);
  }
}

Job VirtualCamera::move_lens(const DecodedCommand& command) {
  switch (command.spec->id) {
    case Id::kZoomTele:
      return set_lens({Id::kZoomSpeed, kStandardTeleOrFar});
    case Id::kZoomWide:
      return set_lens({Id::kZoomSpeed, kStandardWideOrNear});
    case Id::kFocusFar:
      return set_lens({Id::kFocusSpeed, kStandardTeleOrFar});
    case Id::kFocusNear:
      return set_lens({Id::kFocusSpeed, kStandardWideOrNear});
    case Id::kZoomWithoutAf:
      return set_lens({Id::kZoomPosition, zoom_target(command)});
    case Id::kOnePushFocus:
    case Id::kFullScanFocus:
      return set_lens({Id::kFocusPosition, kSubjectFocus});
    case Id::kFocusInfinity:
      state_.set(Id::kFocusMode, kRawOff);
      return set_lens({Id::kFocusPosition, kInfinity});
    case Id::kZoomFocus:
    case Id::kZoomFocusAtSpeed:
    case Id::kInitializeLens:
      lens_.move(Lens::kZoom, zoom_target(command), kZoomFocusDirectMove, now_,
                 (command.field(Id::kArgSpeed).value_or(7) + 1) / 8.0);
      lens_.move(Lens::kFocus, command.field(Id::kFocusPosition).value_or(kSubjectFocus),
                 kZoomFocusDirectMove, now_);
      return Job::kZoomAndFocus;
    default:  // Titles, masks and the menu are accepted, but not drawn.
      return Job::kNone;
  }
}

Job VirtualCamera::use_preset(Id action, Raw number) {
  if (action == Id::kSavePreset) {
    memory_.save_preset(number, state_);
    return Job::kNone;
  }
  if (action == Id::kResetPreset) {
    memory_.reset_preset(number);
    return Job::kNone;
  }
  state_ = memory_.recalled(number, state_);
  state_.set(Id::kLastPreset, number);
  lens_.limit(state_, now_);
  set_lens({Id::kDigitalZoomPosition, state_.get(Id::kDigitalZoomPosition).value_or(0)});
  lens_.move(Lens::kZoom, state_.get(Id::kZoomPosition).value_or(0), kNoDirectMove, now_);
  lens_.move(Lens::kFocus, state_.get(Id::kFocusPosition).value_or(0), kNoDirectMove, now_);
  recall_ends_at_ = std::max(now_ + kShortestRecall, end_of(Job::kZoomAndFocus));
  return Job::kRecall;
}

Job VirtualCamera::switch_power(Raw power) {
  if (power == kRawOn) {
    if (!is_on(Id::kPower) && !wakes_at_) {
      wakes_at_ = now_ + kWakeTime;
    }
    return Job::kWaking;
  }
  wakes_at_.reset();
  for (const Id cell : {Id::kPower, Id::kFreeze, Id::kMute}) {
    state_.set(cell, kRawOff);
  }
  abort(Job::kRecall);
  return Job::kNone;
}

void VirtualCamera::anchor_mask(const DecodedCommand& command) {
  if (command.field(Id::kArgAnchor) == 0) {
    return;
  }
  const auto given_or_present = [&](Id parameter, Id cell) {
    return RawField{parameter, command.field(parameter).value_or(state_.get(cell).value_or(0))};
  };
  mask_anchors_[command.field(Id::kArgMask).value_or(0)] = {
      given_or_present(Id::kArgPan, Id::kMaskPan), given_or_present(Id::kArgTilt, Id::kMaskTilt),
      given_or_present(Id::kArgZoom, Id::kZoomPosition)};
}

// What follows from the modes, whichever command changed them.
void VirtualCamera::settle() {
  lens_.limit(state_, now_);
  if (is_on(Id::kFocusMode)) {
    lens_.move(Lens::kFocus, kSubjectFocus, kNoDirectMove, now_);
  }
  advance(now_);
}

}  // namespace fcb::sim
