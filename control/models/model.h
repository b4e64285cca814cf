// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "control/models/tables.h"

namespace fcb {

struct CommandSpec {
  Id id;  // the cell (the first, if it sets several) or the action
  Effect effect;
  PacketPattern pattern;
  std::vector<FieldSpec> fields;
};

struct InquirySpec {
  Id id;                  // the first cell or the action; Id::kNone for a block inquiry
  PacketPattern request;  // only get-mask-position's has a field, Id::kArgMask
  PacketPattern reply;
  std::vector<FieldSpec> fields;
  Condition needs = {};  // an extended inquiry is answered only while register 5F has its bit

  // False also while the mode that decides it is unknown.
  bool is_answered_in(const RawState& state) const {
    return needs.cell == Id::kNone || needs.admits(state.get(needs.cell).value_or(-1));
  }
  bool is_block() const { return id == Id::kNone; }
  Payload payload() const { return request.build(); }
};

// A packet that the camera sends unasked.
struct EventSpec {
  Id id;  // kMotionDetected, kIcr, kWideDynamicActive, kAlarmActive, kZoomPosition, kFocusPosition
  PacketPattern pattern;
  std::vector<FieldSpec> fields;
};

// One camera's tables, ready for use. Models are immutable and live as long as the program.
class Model {
 public:
  explicit Model(const ModelSpec& spec);
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  const ModelSpec& spec() const { return spec_; }
  std::string_view name() const { return spec_.name; }

  const std::vector<CommandSpec>& commands() const { return commands_; }
  const std::vector<InquirySpec>& inquiries() const { return inquiries_; }
  const std::vector<EventSpec>& events() const { return events_; }
  const std::vector<ModeRule>& rules() const { return rules_; }

  // Each has its `cell` filled in.
  const std::vector<Binding>& bindings(Id id) const {
    return bindings_.at(static_cast<size_t>(id));
  }
  // The one in force; an unknown cell counts as having its initial value. Null if there is none.
  const Binding* binding(Id id, const RawState& state) const;
  // The binding that says which numbers a cell can hold.
  const Binding* cell_binding(Id cell) const;

  // Null if there is none. For Effect::kSet, `id` may be any of the command's cells.
  const CommandSpec* command(Id id, Effect effect) const;
  // The cell's own inquiry if it has one, or else a block inquiry that holds it.
  const InquirySpec* inquiry(Id cell) const;

  bool has(Id property_or_action) const;
  bool can_read(Id property) const;
  bool can_write(Id property) const;
  // Whether it is a register whose new value takes effect only after a camera reset.
  bool needs_reset(Id property) const;

  // The factory settings.
  const RawState& initial_state() const { return initial_; }

 private:
  void add(const TableRow& row);
  void bind(const TablePart& part);
  void remove(Id property_or_action);
  void drop_unusable_rows();
  void qualify_inquiries();
  void bind_optics();

  const ModelSpec& spec_;
  std::vector<CommandSpec> commands_;
  std::vector<InquirySpec> inquiries_;
  std::vector<EventSpec> events_;
  std::vector<ModeRule> rules_;
  std::array<std::vector<Binding>, kIdCount> bindings_;
  std::vector<ScalePoint> stable_zoom_curve_;
  RawState initial_;
};

}  // namespace fcb
