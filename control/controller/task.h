// SPDX-License-Identifier: LGPL-2.1-or-later
// One setting, action, reading or guest's packet on its way to the camera.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "control/controller/guest.h"
#include "control/controller/notice.h"
#include "control/models/encode.h"
#include "control/settings/setting.h"

namespace fcb {

struct Task {
  enum class Kind { kSetting, kAction, kReading, kRelayed };
  enum class Origin {
    kUser,
    kReapplied,   // A setting, after the camera was away.
    kController,  // The first reading of a camera, or the reset that registers need.
    kGuest,
  };
  enum class Phase {
    kNew,
    kPreparing,  // Reading what the packet depends on.
    kSending,
    kChecking,    // Reading the result back.
    kRestarting,  // Waiting for a reset to show.
    kFinished,
  };

  // How far it has come. Starting over discards this.
  struct Progress {
    Phase phase = Phase::kNew;
    std::deque<const InquirySpec*> inquiries;
    Encoded encoded;
    std::size_t payloads_done = 0;
    std::optional<Value> expected;
    std::optional<Value> last_seen;  // Where the lens was at the check before.
    Ticket ticket = 0;               // Of the request in flight, or 0.
    Time sent_at;
    Time not_before;
    bool acknowledged = false;
    bool yields = false;       // Others may pass while it waits.
    bool unconfirmed = false;  // The replies left room for doubt.
    bool repeated = false;     // The present payload has been sent again for that reason.
    bool restart_seen = false;
    int failed_inquiries = 0;  // In a row.
    int silences = 0;          // Unanswered inquiries after a reset.
  };

  bool is_setting() const { return kind == Kind::kSetting; }
  bool has(SettingFlag flag) const { return kind != Kind::kReading && setting(id).has(flag); }
  bool is(Phase phase) const { return progress.phase == phase; }
  bool is_first_reading() const { return kind == Kind::kReading && origin == Origin::kController; }
  bool is_register_reset() const { return id == Id::kResetCamera && origin == Origin::kController; }
  bool is_guest() const { return origin == Origin::kGuest; }
  bool halts_motor() const;
  // The same, but not a guest's: it goes to the front of the queue.
  bool is_stop() const { return is_setting() && halts_motor(); }
  // Sets a lens motor running, until a stop or the end of its travel.
  bool starts_motor() const;
  // Sends the lens to a position, and holds a socket until it is there.
  bool is_move() const;
  bool is_moving() const { return is_move() && is(Phase::kSending) && progress.ticket != 0; }
  // Whether its packets, once they are known, write this cell.
  bool changes(Id cell) const;
  bool drives(Id speed) const;
  bool shares_axis_with(const Task& other) const;
  // Whether it would be wrong to carry out long after it was asked for.
  bool is_perishable() const;
  // An action that only asks something.
  bool is_inquiry() const;
  bool is_repeatable() const;
  // Whether the camera has all its commands.
  bool is_delivered() const;
  // Whether polling would get in its way.
  bool wants_silence() const;
  // Whether all before it must have finished first.
  bool is_barrier() const;
  // Whether all after it must wait.
  bool holds_queue() const;
  // "shutter=1/1000", "recall-preset".
  std::string describe() const;

  Kind kind = Kind::kSetting;
  Origin origin = Origin::kUser;
  JobId job = 0;
  Id id = Id::kNone;
  std::vector<Value> values;   // A setting's value, or an action's arguments.
  std::vector<Id> properties;  // Of a reading.
  Progress progress;
  std::string result;

  bool sealed = false;      // Later settings no longer sort ahead of it.
  bool superseded = false;  // Only its request in flight is still followed.
  bool sent = false;
  bool deferred = false;  // It has had its wait for a mode that might be set next.
  bool awaits_lens = false;
  bool reads_modes = false;  // It was refused, so the modes that could bar it are read first.
  bool warned = false;
  bool only_check = false;  // A register that was written before the last reset.
  int attempts = 0;         // Failed, of the present command.
  int mismatches = 0;
  int long_silences = 0;     // Attempts at a reset that were followed by one.
  Time give_up_at = kNever;  // When it stops waiting for the lens or a starting camera.

  GuestId guest = 0;
  Time waiting_since;
  bool answered = false;  // The guest has had its final reply.
  bool to_cancel = false;
};

inline constexpr Id kLensSpeeds[] = {Id::kZoomSpeed, Id::kFocusSpeed, Id::kDigitalZoomSpeed};

// Whether a property or an action drives the lens along the axis of this speed property.
bool moves_along(Id id, Id speed);

}  // namespace fcb
