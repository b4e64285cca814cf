// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <algorithm>
#include <array>
#include <initializer_list>
#include <span>

#include "control/models/raw_state.h"
#include "control/models/scale.h"

// The plain data in which a camera is described. Model turns it into something to look things up
// in.
namespace fcb {

// Lets a constant table hold short lists in place.
template <typename T, size_t Capacity>
class ShortList {
 public:
  constexpr ShortList() = default;
  constexpr ShortList(std::initializer_list<T> items) {
    for (const T& item : items) {
      push_back(item);
    }
  }

  static constexpr size_t capacity() { return Capacity; }
  constexpr void push_back(const T& item) { items_.at(size_++) = item; }
  constexpr bool contains(const T& item) const { return std::find(begin(), end(), item) != end(); }

  constexpr const T* begin() const { return items_.data(); }
  constexpr const T* end() const { return items_.data() + size_; }
  constexpr bool empty() const { return size_ == 0; }

 private:
  std::array<T, Capacity> items_{};
  size_t size_ = 0;
};

// Where a reply codes a cell otherwise than its command does.
enum class Recode : uint8_t {
  kNone,
  kBit,            // 1 is kRawOn, 0 is kRawOff
  kDoubled,        // 1 is 2
  kHighByte,       // the low byte is left out
  kTwoOrThree,     // 2 is 0, 3 is 1
  kStabilizer,     // a bit for on, a bit for hold
  kDefog,          // a bit for on, two for the level
  kNoiseLevel,     // the low three bits
  kWideDynamicEv,  // off, on, visibility enhancer
  kWideDynamicEh,  // off, on, auto, fixed ratio, histogram
  kAutoIcr,        // off, unused, on, on in color
  kSpotWindow,     // top, left, bottom and right, in three, four, three and four bits
  kNotOff,         // 0 is kRawOff, and 1 does not tell what else
  kNotZero,        // 0 is 0, and 1 does not tell what else
  kTruncated,      // too few bits to tell the value; Model sets this where the range is too wide
};

struct FieldSpec {
  constexpr FieldSpec(Id cell = Id::kNone, Recode recode = Recode::kNone)
      : cell(cell), recode(recode) {}

  Id cell;
  Recode recode;
};

// What a command does to the cell or action that it is listed under.
enum class Effect : uint8_t {
  kSet,     // writes its fields
  kAction,  // its fields are the action's parameters
  kReset,   // back to the initial value
  kUp,      // by one step, or by the field Id::kArgSteps
  kDown,
  kToggle,
};

// Holds while the cell's number is one of `allowed`, a bit for each number below 64.
struct Condition {
  Id cell = Id::kNone;
  uint64_t allowed = 0;

  constexpr bool admits(Raw raw) const { return raw >= 0 && raw < 64 && (allowed >> raw & 1) != 0; }
};

constexpr uint64_t any_of(std::initializer_list<Raw> numbers) {
  uint64_t bits = 0;
  for (const Raw number : numbers) {
    bits |= uint64_t{1} << number;
  }
  return bits;
}

// Gives a property or parameter its scale. Of several for one property, the first whose `when`
// holds is used.
struct Binding {
  Id id;
  Scale scale;
  Raw initial = 0;
  Id cell = Id::kNone;  // where the number is kept, if not under `id`
  Condition when = {};
  const char* caveat = nullptr;  // on the evidence, for the reference page
};

// One function of a camera. VISCA is regular: the command is 01 CODE DATA, the inquiry 09 CODE, its
// reply 50 DATA, and a message from the camera 07 CODE DATA.
struct TableRow {
  enum class Form : uint8_t { kCommandAndInquiry, kCommand, kInquiry, kBlock, kEvent, kPelcoD };

  Id id;
  const char* code;
  const char* data;
  Form form = Form::kCommandAndInquiry;
  ShortList<FieldSpec, 17> fields = {};  // if empty, the one field is `id`
  Effect effect = Effect::kSet;
  // Saves a Binding for the usual row, which carries one property.
  Scale scale = {};
  Raw initial = 0;
};

// One line of a manual's mode conditions.
struct ModeRule {
  enum class Scope : uint8_t { kListed, kAllButListed };

  ShortList<Id, 24> subjects;  // cells and actions
  Condition condition;
  const char* needs;      // completes "shutter needs ..."
  uint64_t only_for = 0;  // if not 0, the rule bars only these numbers from being set
  Scope scope = Scope::kListed;
};

// Tables that belong together. A later part's bindings and blocks replace an earlier part's.
struct TablePart {
  std::span<const TableRow> rows = {};
  std::span<const Binding> bindings = {};
  std::span<const ModeRule> rules = {};
  std::span<const Id> lacks = {};  // properties and actions of earlier parts
};

struct CameraIdentity {
  uint16_t vendor;
  uint16_t model;

  bool operator==(const CameraIdentity&) const = default;
};

// How the digital 1.2x of StableZoom comes in.
enum class StableZoom : uint8_t {
  kUndescribed,
  kGradual,    // from none at the wide end; the greatest digital zoom includes it
  kAtWideEnd,  // whole before the lens moves; digital zoom multiplies it
};

struct Optics {
  double zoom = 0;        // optical; 0 if unknown
  double wide_angle = 0;  // horizontal, in degrees; 0 if unknown
  double tele_angle = 0;
  double zoom_seconds = 4;  // from end to end
  double focus_seconds = 1;
  StableZoom stable_zoom = StableZoom::kUndescribed;
  Raw tele_position = 0x4000;  // where the lens ends and digital zoom begins
};

// Each set includes those before it.
enum class TitleCharacters : uint8_t { kPlain, kAccented, kOldCurrencies };

struct ModelSpec {
  const char* name;     // the value of the `model` property
  const char* product;  // as its maker writes it
  ShortList<CameraIdentity, 8> identities;
  ShortList<const TablePart*, 10> parts;
  Optics optics = {};
  // What the tables rest on, if not on the camera's own manual. They may then lack much of it.
  const char* evidence = nullptr;
  // The model that the first release took this camera for, and that its dumps therefore name.
  const char* formerly = nullptr;
  const char* base = nullptr;  // of a model from a file: the built-in one that it starts from
  const char* fixed_video_mode = nullptr;
  TitleCharacters title_characters = TitleCharacters::kAccented;
  double mask_tilt_limit = 180;   // in degrees either way, for placing a mask
  bool volatile_presets = false;  // the manual keeps the numbered presets apart from its EEPROM
  bool nominal_rates = false;     // its video modes do not tell 60 from 59.94, or 30 from 29.97
  int sockets = 2;
  ShortList<Id, 12> immediate_registers = {};  // those that need no camera reset
  // How long commands may be refused after wide dynamic range is switched on or off.
  double wide_dynamic_seconds = 0;
  // Only two of wide dynamic range, overlays and 3D noise reduction work at a time.
  bool shares_frame_memory = false;
};

}  // namespace fcb
