// SPDX-License-Identifier: LGPL-2.1-or-later
// Files that are too large in some way, and long ones.
#include <malloc.h>
#include <zip.h>

#include <fstream>
#include <functional>
#include <map>
#include <sstream>

#include "decoder/check/input/input_error.h"
#include "decoder/check/input/input_limits.h"
#include "tests/decoder/traces/trace_bench.h"
#include "tests/support/scratch_directory.h"

namespace bt656::input {
namespace {

// A head, and then as many rows as are asked for.
class GrowingSource : public ByteSource {
 public:
  GrowingSource(std::string head, std::function<std::string(size_t)> row, size_t rows)
      : pending_(std::move(head)), row_(std::move(row)), rows_(rows) {}

  size_t given = 0;

 private:
  size_t read(std::span<char> into) override {
    while (pending_.size() < into.size() && made_ < rows_) {
      pending_ += row_(made_++);
    }
    const size_t count = pending_.copy(into.data(), into.size());
    pending_.erase(0, count);
    given += count;
    return count;
  }

  std::string pending_;
  std::function<std::string(size_t)> row_;
  size_t rows_;
  size_t made_ = 0;
};

std::string zipped(const std::map<std::string, std::string>& members) {
  const support::ScratchDirectory folder;
  zip_t* archive = zip_open((folder / "a.zip").c_str(), ZIP_CREATE, nullptr);
  for (const auto& member : members) {
    zip_file_add(archive, member.first.c_str(),
                 zip_source_buffer(archive, member.second.data(), member.second.size(), 0), 0);
  }
  zip_close(archive);
  std::ostringstream bytes;
  bytes << std::ifstream(folder / "a.zip", std::ios::binary).rdbuf();
  return bytes.str();
}

TEST(InputLimits, EndAnEndlessFileEarly) {
  struct Case {
    const char* head;
    std::string row;
    const char* refusal;
  };
  for (const Case& one : std::vector<Case>{
           {"a,b\n1,ff\n2,00\n3,00\n4,80\n5,", std::string(999, 'f'), "limit of 64 KiB"},
           {"$date\n", std::string(999, 'x'), "limit of 64 KiB"},
           {"", "$var wire 1 ! a $end\n", "limit of 100000 signals"},
           {"", "$scope module a $end\n", "limit of 1024 bytes"},
           {"<session a=\"", std::string(999, 'x'), "limit of 1 MiB"},
           {"<session>\n", "<a>\n", "limit of 64"},
           {"<session><data_input_vec>\n", "<wire name=\"a\"/>\n", "limit of 4096 signals"}}) {
    GrowingSource source(
        one.head, [&](size_t /*index*/) { return one.row; }, size_t{1} << 20);
    EXPECT_THAT(record(source).error, HasSubstr(one.refusal));
    EXPECT_LT(source.given, size_t{4} << 20) << one.refusal;
  }
}

TEST(InputLimits, RefuseWhatWouldSwellWithoutEnd) {
  for (const char* text :
       {"00000000  ff 00 00 9d  |....|\n00000004  80 10 80 10  |....|\n*\nffffffffff00\n",
        "WIDTH=8;\nCONTENT BEGIN [0..FFFFFFFFFF]:0; END;\n",
        "$1 = {0x1 <repeats 99999999999 times>}\n",
        "$var wire 8 ! d $end $enddefinitions $end\n#0 b1 !\n#1 b10 !\n#2 b1 !\n#999999999999\n"}) {
    const Recording recording = record(text);
    EXPECT_THAT(recording.error, HasSubstr("limit")) << text;
    EXPECT_LT(recording.bytes.size(), 100);
  }
  EXPECT_THAT(record("<!DOCTYPE a [<!ENTITY b \"c\">]>\n<session/>\n").error, HasSubstr("DOCTYPE"));
}

TEST(InputLimits, CountAllRepeatsTogether) {
  Recording recording;
  BusWriter bus(recording);
  bus.begin("text", 8, "words");
  const Logic unknown{.unknown = 1};  // Left out, so that nothing is written.
  bus.write(unknown, kMostRepeatedWords);
  bus.write(unknown, kMostRepeatedWords);
  EXPECT_THROW(bus.write(unknown, 2), InputError);
}

TEST(SigrokSession, IsCheckedBeforeItIsUnpacked) {
  std::string metadata = "[device 1]\ncapturefile=logic-1\nunitsize=1\n";
  for (int channel = 0; channel < 8; ++channel) {
    metadata += fmt::format("probe{}=D{}\n", channel + 1, channel);
  }
  std::map<std::string, std::string> members = {{"metadata", metadata}};
  Bytes expected;
  for (int chunk = 1; chunk <= 12; ++chunk) {
    members[fmt::format("logic-1-{}", chunk)] = static_cast<char>(17 * chunk);
    expected.push_back(17 * chunk);
  }
  std::string archive = zipped(members);
  EXPECT_TRUE(gives(record(archive), expected));
  EXPECT_THAT(record(archive.substr(0, archive.size() / 2)).error, HasSubstr("cut short"));

  constexpr size_t kTopByteOfTheSize = 27;  // In an entry of the index.
  archive[archive.find("PK\1\2") + kTopByteOfTheSize] = 0x7F;
  EXPECT_THAT(record(archive).error, HasSubstr("limit of 1 GiB"));

  members.erase("logic-1-5");
  EXPECT_THAT(record(zipped(members)).error, HasSubstr("lacks its chunk logic-1-5"));
  EXPECT_THAT(record(zipped({{"waveform.csv", "a"}})).error,
              HasSubstr("unzip -p FILE waveform.csv"));
}

// Checks each byte, and watches the heap once the start has been dealt with.
struct HeapWatch : CaptureSink {
  void write(std::span<const uint8_t> bytes) override {
    for (const uint8_t byte : bytes) {
      wrong += byte != words[count++ % words.size()] ? 1 : 0;
    }
    const struct mallinfo2 heap = mallinfo2();
    in_use.push_back(heap.uordblks + heap.hblkhd);
  }

  Words words = one_lane_bus(4, 223);
  size_t count = 0;
  size_t wrong = 0;
  std::vector<size_t> in_use;
};

TEST(LongTrace, StreamsInFlatMemory) {
  constexpr size_t kWords = 1'200'000;
  std::string wires;
  for (int bit = 7; bit >= 0; --bit) {
    wires += fmt::format("<wire name=\"d[{}]\"/>", bit);
  }
  // In a row, {0} is its number and {1} the word.
  const std::vector<std::pair<std::string, const char*>> formats = {
      {"n,d\n", "{0},{1:02x}\n"},
      {"", "0x{1:02x}, "},
      {"", "{1:02x}"},
      {"", "{0:08x}: {1:02x}  .\n"},
      {"$var wire 8 ! d $end $enddefinitions $end\n", "#{0}\nb{1:b} !\n"},
      {"ns /tb/d\n", "{0} {1:02x}\n"},
      {"WIDTH=8;\nCONTENT BEGIN\n", "{0:x}:{1:x};\n"},
      {"radix=16;\ncoefdata=", "{1:02x},\n"},
      {"char a[] = {\n", "{1},\n"},
      {"<session><data_input_vec>" + wires + "</data_input_vec>\n<log><data>", "{1:08b}"}};
  for (const auto& format : formats) {
    HeapWatch watch;
    GrowingSource source(
        format.first,
        [&](size_t index) {
          std::string row = fmt::format(fmt::runtime(format.second), index,
                                        watch.words[index % watch.words.size()]);
          return index + 1 == kWords && format.first.starts_with('<')
                     ? row + "</data></log></session>"
                     : row;
        },
        kWords);
    BusWriter bus(watch);
    read_capture(source, {}, bus);
    EXPECT_EQ(watch.count, kWords) << format.second;
    EXPECT_EQ(watch.wrong, 0) << format.second;
    const size_t calls = watch.in_use.size();
    ASSERT_GT(calls, 15);
    EXPECT_LE(watch.in_use[calls - 2], watch.in_use[calls / 2] + (size_t{400} << 10))
        << format.second;
  }
}

}  // namespace
}  // namespace bt656::input
