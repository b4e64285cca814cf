// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/reference/reference_page.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "control/models/cameras/families.h"
#include "control/models/catalog.h"
#include "control/models/packet_fields.h"
#include "control/protocol/visca.h"
#include "control/settings/value_text.h"

namespace fcb {
namespace reference {

using Cells = std::vector<std::string>;
using RowsOfModel = std::function<std::vector<Cells>(const Model&)>;

constexpr const char* kIntroduction = R"(# Camera properties and actions

<!-- Generated from control/settings and control/models: ninja -C build update-reference -->

`fcbcontrol` and [`fcbctl`](fcbctl.md) share these names and values. Properties are sent in the
order of this page, but a value that ends a mode, such as `hlc=off`, goes ahead of those that the
mode bars. A value outside a model's range sends nothing; one between two steps takes the nearer.
Nothing here has been tried on a real camera: the table of models says what each rests on.

In a packet, `x` is the camera's address and `y` is that plus 8. Each small letter is one number, most
significant part first, and `[...]` is a byte written as bits. `.` is sent as 0 and `+` as 1, and
both are ignored when read. Numbers in parentheses are hexadecimal, as they go on the wire.

Firmware update is left out on purpose: a mistake destroys the camera.
)";

constexpr const char* kDoubts = R"(
## Where the manuals leave doubt

| Models | Subject | What is done |
| --- | --- | --- |
| ev7520, ev9500l, eh3400 | The stabilizer's reply is printed as `y0 05` | It is read as `y0 50`. |
| ev7520, ev9500l | The extended exposure compensation step is about 0.2 dB | It is taken as exactly 0.2 dB. |
| ev7520, ev9500l | Extended commands are refused without their bit of `extended-mode`; nothing is said of their inquiries | Those are not sent either. |
| ev7520, ev9500l | `contrast` works only in some modes, but the table of refusals does not list them | They are treated as mode conditions. |
| ev7520 | Under `stable-zoom` the ratio is given only at the ends: 1x, about 36x, and 360x with digital zoom | The added factor is interpolated by zoom position, so the ratio between may be off by up to a fifth. |
| ev7520, ex980 | Only the other Sony manuals say that the near limit's low byte is 00 | It is sent as 00, since the lens block has no room for it. |
| ev9500l | Under `stable-zoom` the first 1.2x is digital, and has no zoom positions | Position 0 is 1x, and every other is 1.2 times the lens's ratio. |
| ev9500l | The steps of `color-gain` and `color-hue` have no units | The EV7520's are used, which has the same steps and the same 100 % and 0 degrees. |
| ev9500l | Only two of `wide-dynamic=on`, overlays (title, masks, `display`) and 3D noise reduction work at a time | The camera switches one off by itself, and the properties follow when they are next read. |
| ev9520l, ev7500 | The sources give the lens's 30 points only | The digital part of `zoom-ratio` is that of all the manuals. |
| eh3400, eh3300, skoopia-21z30s, ev9520l, ev7500 | What StableZoom does to the ratio is not described | `zoom-ratio` and `field-of-view` leave it out. |
| ex980 | The title's glyph DM has no character of its own | Type `ℳ`, the sign of the German mark. |
| eh3400, eh3300 | Temperature is described, but is not in the inquiry list | The EV7520's inquiry is used. |
| eh3400, eh3300 | Key lock is in the mode conditions, but has no command | It is not offered. |
| ex980 | The zoom of `set-mask-position` has three digits in the command and four in the reply | Four are sent, since it reaches 4000. |
| ex980 | There is no table of digital zoom ratios | The later cameras' table is used. |
| skoopia-21z30s | Infinity focus, the outdoor-auto and sodium white balances, AE response and low contrast are in italics, which seems to mean not implemented | They are offered, and the camera may refuse them. |
| skoopia-21z30s | Both report intervals have the command `04 6A` | Both properties use it. |
| skoopia-21z30s | The digital zoom position is printed in four digits | It is sent as on Sony's cameras, which is the same number. |
| skoopia-21z30s | Each shutter step has a second, unexplained time | The first is used. |
| skoopia | The manual has tables for the 30x model only | Its shutter, iris and gain steps are used. No zoom ratio is given. |
| all | `field-of-view` is given only for the ends of the zoom | It is interpolated, and does not allow for the stabilizer's crop. |
)";

std::vector<const Model*> listed_models() {
  std::vector<const Model*> all = models();
  all.push_back(&pelco_d_model());
  return all;
}

std::string model_list(const std::vector<const Model*>& listed) {
  Cells names;
  Cells others;
  for (const Model* model : listed_models()) {
    if (std::count(listed.begin(), listed.end(), model) != 0) {
      names.emplace_back(model->name());
    } else if (model != &pelco_d_model()) {
      others.emplace_back(model->name());
    }
  }
  if (listed.back() == &pelco_d_model() || 2 * others.size() >= names.size()) {
    return fmt::format("{}", fmt::join(names, ", "));
  }
  return others.empty() ? "all" : fmt::format("all but {}", fmt::join(others, ", "));
}

std::string table_of(const Cells& headings, const std::vector<Cells>& rows) {
  std::string text = fmt::format("\n| {} |\n| {} |\n", fmt::join(headings, " | "),
                                 fmt::join(Cells(headings.size(), "---"), " | "));
  for (const Cells& row : rows) {
    text += fmt::format("| {} |\n", fmt::join(row, " | "));
  }
  return text;
}

// Models that agree on a row share it.
std::string table_by_model(Cells headings, const RowsOfModel& rows_of) {
  std::vector<Cells> rows;
  std::vector<std::vector<const Model*>> owners;
  for (const Model* model : listed_models()) {
    for (const Cells& row : rows_of(*model)) {
      const size_t index = std::find(rows.begin(), rows.end(), row) - rows.begin();
      if (index == rows.size()) {
        rows.push_back(row);
        owners.emplace_back();
      }
      if (owners[index].empty() || owners[index].back() != model) {
        owners[index].push_back(model);
      }
    }
  }
  for (size_t i = 0; i < rows.size(); ++i) {
    rows[i].insert(rows[i].begin(), model_list(owners[i]));
  }
  headings.insert(headings.begin(), "Models");
  return rows.empty() ? "" : table_of(headings, rows);
}

std::string sent(const Model& model, const PacketPattern& pattern) {
  return &model == &pelco_d_model() ? fmt::format("`FF id {} sum`", pattern.text())
                                    : fmt::format("`8x {} FF`", pattern.text());
}

std::string received(const PacketPattern& pattern) {
  std::string text = pattern.text();
  return fmt::format("`y0 {} FF`", text.starts_with("5.") ? text.replace(1, 1, "0") : text);
}

// Which letter is which setting.
std::string legend(const PacketPattern& pattern, const std::vector<FieldSpec>& fields) {
  std::string letters;
  Cells entries;
  for (const char letter : pattern.text()) {
    if (letter >= 'a' && letter <= 'z' && letters.find(letter) == std::string::npos) {
      const FieldSpec& field = fields.at(letters.size());
      entries.push_back(fmt::format("{} {}{}", letter, setting(field.cell).name,
                                    field.recode == Recode::kTruncated ? " (not used)" : ""));
      letters += letter;
    }
  }
  return fmt::format("{}", fmt::join(entries, ", "));
}

std::string with_legend(const std::string& packet, const PacketPattern& pattern,
                        const std::vector<FieldSpec>& fields) {
  return fields.size() < 2 ? packet : fmt::format("{}: {}", packet, legend(pattern, fields));
}

std::string allowed(const Binding& binding) {
  const Scale& scale = binding.scale;
  if (scale.kind == Scale::Kind::kSwitch) {
    const std::string also =
        scale.also_on ? fmt::format("; {:X} reads as true", *scale.also_on) : "";
    return fmt::format("true ({:X}), false ({:X}){}", scale.last, scale.first, also);
  }
  Cells names;
  for (const ScaleName& entry : scale.names) {
    names.push_back(fmt::format("{} ({:X})", entry.name, entry.raw));
  }
  return names.empty() ? scale.describe(setting(binding.id))
                       : fmt::format("{}", fmt::join(names, ", "));
}

std::string condition_of(const Binding& binding) {
  if (binding.when.cell == Id::kSystemFrequency) {
    return binding.when.admits(0) ? " at 60 Hz" : " at 50 Hz";
  }
  if (binding.when.cell == Id::kExtendedMode) {
    return binding.when.admits(0) ? " in the normal form" : " under extended-mode";
  }
  if (binding.when.cell == Id::kStableZoom) {
    return binding.when.admits(0) ? "" : " under stable-zoom";
  }
  if (binding.when.cell == Id::kHighSensitivity) {
    return binding.when.admits(kRawOn) ? " under high-sensitivity" : "";
  }
  return "";
}

std::string values_of(const Binding& binding) {
  const std::string caveat =
      binding.caveat != nullptr ? fmt::format(" (**{}**)", binding.caveat) : "";
  return binding.id == Id::kFieldOfView ? "degrees"
                                        : allowed(binding) + condition_of(binding) + caveat;
}

bool is_title_part(Id id) {
  return id >= Id::kTitleStyle && id <= Id::kTitleClear;
}

bool carries(const CommandSpec& command, Id id) {
  switch (id) {
    case Id::kTitle:
      return is_title_part(command.id);
    case Id::kSetTitleLine:
      return is_title_part(command.id) && command.id != Id::kTitleClear;
    case Id::kMaskRectangles:
      return command.id == Id::kSetFixedMask;
    default:
      return command.effect == Effect::kSet ? tells(command.fields, id)
                                            : command.effect == Effect::kAction && command.id == id;
  }
}

std::string commands_of(const Model& model, Id id) {
  Cells packets;
  for (const CommandSpec& command : model.commands()) {
    if (carries(command, id)) {
      packets.push_back(with_legend(sent(model, command.pattern), command.pattern, command.fields));
    }
  }
  return fmt::format("{}", fmt::join(packets, "<br>"));
}

std::string inquiries_of(const Model& model, Id id) {
  const InquirySpec* usual = model.inquiry(id);
  if (usual != nullptr && usual->is_block()) {
    return "block " + sent(model, usual->request);
  }
  Cells packets;
  for (const InquirySpec& inquiry : model.inquiries()) {
    if (!inquiry.is_block() && (inquiry.id == id || tells(inquiry.fields, id))) {
      packets.push_back(sent(model, inquiry.request) + " → " + received(inquiry.reply));
    }
  }
  return fmt::format("{}", fmt::join(packets, "<br>"));
}

std::string traits_of(const Setting& row) {
  constexpr std::pair<SettingFlag, const char*> kTraits[] = {
      {kReadOnly, "read-only"},
      {kControllable, "controllable"},
      {kRegister, "needs a camera reset"},
      {kEeprom, "written only if it differs"},
      {kSaved, "saved"},
      {kFrameMeta, "in FcbCameraMeta"}};
  std::string traits = type_name(row.type);
  for (const auto& trait : kTraits) {
    traits += row.has(trait.first) ? fmt::format(", {}", trait.second) : "";
  }
  return traits;
}

std::string property_section(const Setting& row) {
  return fmt::format("\n### {}\n\n{} ({}).\n", row.name, row.help, traits_of(row)) +
         table_by_model({"Values", "Command", "Inquiry"}, [&](const Model& model) {
           std::vector<Cells> rows;
           for (const Binding& binding : model.bindings(row.id)) {
             const bool writable = model.can_write(row.id);
             const bool at_once = row.has(kRegister) && !model.needs_reset(row.id);
             rows.push_back({values_of(binding) + (at_once ? "; needs no reset" : ""),
                             writable ? commands_of(model, binding.cell) : "",
                             inquiries_of(model, binding.cell)});
           }
           return model.has(row.id) ? rows : std::vector<Cells>();
         });
}

std::vector<Cells> adjustment_rows(const Model& model, Id action) {
  std::vector<Cells> rows;
  for (const CommandSpec& command : model.commands()) {
    const Effect effect = command.effect;
    const bool stepping = effect == Effect::kUp || effect == Effect::kDown;
    if ((action == Id::kStep && stepping) || (action == Id::kToggle && effect == Effect::kToggle) ||
        (action == Id::kResetSetting && effect == Effect::kReset)) {
      const char* direction = !stepping ? "" : effect == Effect::kUp ? ", up" : ", down";
      rows.push_back(
          {setting(command.id).name + std::string(direction), sent(model, command.pattern)});
    }
  }
  return rows;
}

std::vector<Cells> action_rows(const Model& model, const Setting& row) {
  if (!model.has(row.id)) {
    return {};
  }
  if (!row.parameters.empty() && row.parameters.front() == Id::kArgSetting) {
    return adjustment_rows(model, row.id);
  }
  Cells values;
  for (const Id parameter : row.parameters) {
    if (const Binding* binding = model.cell_binding(parameter)) {
      values.push_back(fmt::format("{}: {}", setting(parameter).name, allowed(*binding)));
    }
  }
  return {{fmt::format("{}", fmt::join(values, "<br>")),
           row.id == Id::kSend ? "as given"
                               : commands_of(model, row.id) + inquiries_of(model, row.id)}};
}

std::string action_section(const Setting& row) {
  std::string text =
      fmt::format("\n### {}\n\n`{}`: {}.\n", row.name, action_synopsis(row), row.help);
  text += row.parameters.empty() ? "" : "\n";
  for (const Id parameter : row.parameters) {
    text += fmt::format("- `{}`: {}.\n", setting(parameter).name, setting(parameter).help);
  }
  return text + table_by_model({"Arguments", "Packet"},
                               [&](const Model& model) { return action_rows(model, row); });
}

Cells model_row(const std::string& name, const ModelSpec& spec) {
  Cells identities;
  for (const CameraIdentity& identity : spec.identities) {
    identities.push_back(fmt::format("{:04X} {:04X}", identity.vendor, identity.model));
  }
  return {name, spec.product,
          identities.empty() ? "any other" : fmt::format("{}", fmt::join(identities, ", ")),
          spec.evidence != nullptr ? spec.evidence : "its manual"};
}

std::string models_section() {
  std::vector<Cells> rows;
  for (const Model* model : models()) {
    rows.push_back(model_row(fmt::format("`{}`", model->name()), model->spec()));
  }
  for (const ModelSpec& spec : cameras::cameras_without_tables()) {
    rows.push_back(model_row("gets `generic`", spec));
  }
  return "\n## Models\n" + table_of({"Model", "Camera", "Vendor and model ID", "Rests on"}, rows) +
         "\nBelow, \"all\" means these; `pelco-d` is any camera under `protocol=pelco-d`. A value "
         "marked\n"
         "**one source** was found in one other project only: see [cameras.md](cameras.md).\n";
}

std::string events_section() {
  return "\n## Messages from the camera\n\nLens positions update their properties. The others also "
         "become `fcb-event` messages.\n" +
         table_by_model({"Packet", "Fields"}, [](const Model& model) {
           std::vector<Cells> rows;
           for (const EventSpec& event : model.events()) {
             rows.push_back({received(event.pattern), legend(event.pattern, event.fields)});
           }
           return rows;
         });
}

std::string blocks_section() {
  return "\n## Block inquiries\n\nThese are used wherever they save packets. A field is not used "
         "if it has too few bits\nfor its setting, or if the model lacks the setting.\n" +
         table_by_model({"Inquiry", "Reply"}, [](const Model& model) {
           std::vector<Cells> rows;
           for (const InquirySpec& inquiry : model.inquiries()) {
             if (inquiry.is_block()) {
               rows.push_back(
                   {sent(model, inquiry.request),
                    received(inquiry.reply) + ": " + legend(inquiry.reply, inquiry.fields)});
             }
           }
           return rows;
         });
}

// The subjects of a rule that the model has a command for.
std::string rule_subjects(const Model& model, const ModeRule& rule) {
  Cells names;
  for (const Id subject : rule.subjects) {
    const Binding* binding = model.cell_binding(subject);
    if (rule.only_for != 0 && binding->scale.kind == Scale::Kind::kSwitch) {
      names.push_back(fmt::format("{}={}", setting(subject).name,
                                  Condition{subject, rule.only_for}.admits(binding->scale.last)));
    } else if (rule.only_for != 0) {
      for (const ScaleName& entry : binding->scale.names) {
        if (Condition{subject, rule.only_for}.admits(entry.raw)) {
          names.push_back(fmt::format("{}={}", setting(subject).name, entry.name));
        }
      }
    } else if (model.command(subject, binding != nullptr ? Effect::kSet : Effect::kAction)) {
      names.emplace_back(setting(subject).name);
    }
  }
  return fmt::format("{}{}", rule.scope == ModeRule::Scope::kListed ? "" : "everything but ",
                     fmt::join(names, ", "));
}

std::string conditions_section() {
  return "\n## Mode conditions\n\nA condition also holds for the other properties that use the "
         "same "
         "packet: `shutter` as for `shutter-position`.\n" +
         table_by_model({"Commands", "Need"}, [](const Model& model) {
           std::vector<Cells> rows;
           for (const ModeRule& rule : model.rules()) {
             const std::string subjects = rule_subjects(model, rule);
             if (!subjects.empty()) {
               rows.push_back({subjects, rule.needs});
             }
           }
           return rows;
         });
}

std::string link_section() {
  const auto quoted = [](const Packet& packet) { return fmt::format("`{}`", to_hex(packet)); };
  return "\n## Packets that the link sends by itself\n\nThese are shown for address 1.\n" +
         table_of({"Purpose", "Packet"},
                  {{"Assign addresses", quoted(visca::address_set())},
                   {"Clear the interface", quoted(visca::interface_clear())},
                   {"Cancel the command in socket 1", quoted(visca::cancel(1, 1))},
                   {"Ask for the version", quoted(visca::version_inquiry(1))}});
}

}  // namespace reference

std::string reference_page() {
  std::string page = reference::kIntroduction + reference::models_section();
  std::string_view group;
  for (const Setting& row : properties()) {
    if (group != group_of(row.id)) {
      group = group_of(row.id);
      page += fmt::format("\n## {}\n", group);
    }
    page += reference::property_section(row);
  }
  page += "\n## Actions\n";
  for (const Setting& row : actions()) {
    page += reference::action_section(row);
  }
  return page + reference::events_section() + reference::blocks_section() +
         reference::conditions_section() + reference::link_section() + reference::kDoubts;
}

}  // namespace fcb
