// SPDX-License-Identifier: LGPL-2.1-or-later
// What xxd, hexdump, od, gdb's x and U-Boot's md print.
#include <optional>
#include <string>

#include "decoder/check/input/formats/dump_layout.h"
#include "decoder/check/input/formats/text_formats.h"
#include "decoder/check/input/input_error.h"
#include "decoder/check/input/input_limits.h"
#include "decoder/check/input/text/numeral.h"

namespace bt656::input {
namespace {

// Each line waits for the next address, which shows how often it repeats, or that its last group
// was padded.
class DumpReader {
 public:
  DumpReader(const DumpLayout& layout, BusWriter& bus) : layout_(layout), bus_(bus) {}

  void take(const TextLine& text) {
    require_whole(text);
    const std::string_view content = trim_field(text.text);
    const std::optional<uint64_t> address =
        split_dump_line(text.text, line_) ? layout_.address_of(line_) : std::nullopt;
    if (content == "*") {
      repeats_ = true;
    } else if (address && !(line_.prefixed && line_.rest.find("annot access") != line_.rest.npos)) {
      take_line(text, *address);
    } else if (!content.empty()) {
      bus_.skip_line(text.number);
    }
  }

  void finish() {
    write_held();
    if (repeats_) {
      bus_.warn("The dump ends in a *, so its last lines are missing.");
    }
  }

 private:
  void take_line(const TextLine& text, uint64_t address) {
    if (!held_.empty()) {
      reach(address, text);
    }
    repeats_ = false;
    held_.clear();
    held_at_ = address;
    const std::string_view bad = layout_.append_bytes(line_, held_);
    if (!bad.empty() && !text.terminated) {
      bus_.warn("Left out the last group, which is cut short.");
    } else if (!bad.empty()) {
      write_held();
      refuse("line {}: {} is no group of {} bytes in {}: mend it", text.number, quote(bad),
             layout_.group_bytes, radix_word(layout_.radix));
    }
  }

  void reach(uint64_t address, const TextLine& text) {
    const uint64_t span = address - held_at_;
    const bool closing = line_.words.empty();
    if (address > held_at_ && repeats_ && (closing || span % held_.size() == 0)) {
      if (span > kMostRepeatedWords) {
        write_held();
        refuse("line {}: the * before it stands for more than the limit of {} MiB: dump less",
               text.number, kMostRepeatedWords >> 20);
      }
      bus_.account_for_repeats(span);
      return write(span);
    }
    if (closing && span <= held_.size() && span + layout_.group_bytes > held_.size()) {
      return write(span);
    }
    write_held();
    if (span != held_.size()) {
      bus_.start_window(fmt::format("before line {}, where the address jumps", text.number));
    }
  }

  void write_held() { write(held_.size()); }

  void write(uint64_t count) {
    for (uint64_t index = 0; index < count; ++index) {
      bus_.write({static_cast<uint8_t>(held_[index % held_.size()])});
    }
  }

  const DumpLayout& layout_;
  BusWriter& bus_;
  DumpLine line_;
  std::string held_;
  uint64_t held_at_ = 0;
  bool repeats_ = false;
};

bool is_memory_dump(const TextInput& text, const ReadOptions& options) {
  return find_dump_layout(text, options).has_value();
}

void read_memory_dump(TextInput& text, const ReadOptions& options, BusWriter& bus) {
  const DumpLayout layout = find_dump_layout(text, options).value_or(DumpLayout{});
  std::string groups = radix_word(layout.radix);
  if (layout.group_bytes > 1) {
    groups += fmt::format(" groups of {} bytes, {}", layout.group_bytes,
                          layout.in_memory_order ? "in their order" : "each a little-endian word");
  }
  bus.begin("a memory dump", 1, "words, from " + groups);
  if (layout.order_assumed) {
    bus.warn(
        "The dump's text column does not confirm that byte order. A dump of single bytes "
        "(xxd -g1, md.b) leaves no doubt.");
  }
  DumpReader reader(layout, bus);
  for (TextLine line; text.next_line(line);) {
    reader.take(line);
  }
  reader.finish();
}

}  // namespace

const TextFormat kMemoryDump = {is_memory_dump, read_memory_dump};

}  // namespace bt656::input
