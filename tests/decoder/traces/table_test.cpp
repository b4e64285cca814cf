// SPDX-License-Identifier: LGPL-2.1-or-later
// CSV, and lists of words.
#include "tests/decoder/traces/trace_bench.h"

namespace bt656::input {
namespace {

const std::vector<uint8_t> kDumped = {0x80, 0x10, 0xFF, 0x00, 0x00, 0x9D, 0x80, 0x10, 0x80, 0x10};

Bytes read_dump(std::string_view text, const ReadOptions& options = {}) {
  const Recording recording = record(text, options);
  EXPECT_EQ(recording.error, "") << text;
  return recording.bytes;
}

std::string refusal_of(std::string_view text, const ReadOptions& options = {}) {
  return record(text, options).error;
}

// In `row`, {0} is the row's number, {1} the value, and {2} a bit that alternates.
std::string dump_of(const std::string& head, const std::string& row) {
  std::string text = head;
  for (size_t index = 0; index < kDumped.size(); ++index) {
    text += fmt::format(fmt::runtime(row), index, kDumped[index], index % 2);
  }
  return text;
}

TEST(TextDump, ReadsTheUsualExports) {
  const std::string ila = "Sample in Buffer,Sample in Window,TRIGGER,top/vid[7:0]\n";
  for (const std::string& text : {
           dump_of("", "{1:02x}\n"),
           dump_of("", "{1:X} "),
           dump_of("", "0x{1:02X}, "),
           dump_of("", "8'h{1:02x}\r"),
           dump_of("", "{1:08b}\n"),
           dump_of("name,start_time,data\n", "Parallel,0.{0},0x{1:016X}\n"),
           dump_of("Time,data,de\n(s),-,-\n", "{0}e-8,{1}.0,{2}.0\n"),
           dump_of("#Device Name: D\nTime (s),Bus\n", "{0}e-8,h{1:02X}\n"),
           dump_of("", "{1}\n"),
           dump_of("n,data\n", "{0}.0,{1}.0\n"),
           dump_of("n,data\n", "{0},{1:02x}\n").insert(12, "n,data\n"),
           dump_of("", "@{0:x} {1:02x}\n"),
           dump_of("", "{0:04x}: {1:02x}\n"),
           dump_of("", "{0} {1:02x}\n"),
           dump_of("", "{0},{1:02x}\n"),
           dump_of("// memory\n/* two\nlines */ @100\n", "{1:02x} // word {0}\n\n"),
           dump_of("\xEF\xBB\xBF# exported\r\ndata\r\n", "{1:02x}\r\n"),
           dump_of("Capture of board 3\n", "{1:02x}\n"),
           dump_of(ila, "{0},{0},0,{1:02x}\n"),
           dump_of(ila + "Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX\n", "{0},{0},0,{1:02x}\n"),
           dump_of(ila + "Radix - UNSIGNED,UNSIGNED,UNSIGNED,UNSIGNED\n", "{0},{0},0,{1}\n"),
           dump_of(ila + "Radix - UNSIGNED,UNSIGNED,UNSIGNED,OCTAL\n", "{0},{0},0,{1:o}\n"),
           dump_of("sep=;\nTime [s];clk;Value\n", "0,00{0};{2};0x{1:02X}\r\n"),
           dump_of("\"Time\"\t\"Bus\"\n", "{0}.5e-9\t\"{1}\"\n"),
           dump_of("; by a logic analyser\nname,start,data\n", "\"Parallel\",0.{0},0x{1:x}\n"),
           dump_of("Signal Legend:\nKey, Name\n0, bus\n\nData:\ntime unit: ns, bus[7..0],\n",
                   "{0}, {1:02X}h,\n"),
       }) {
    EXPECT_EQ(read_dump(text), kDumped) << text;
  }
}

TEST(TextDump, ReadsUtf16WithAndWithoutAMark) {
  const std::string text = dump_of("n;data\r\n", "{0};{1:02x}\r\n");
  for (const std::string& wide : {"\xFF\xFE" + as_utf16(text, false), as_utf16(text, false),
                                  "\xFE\xFF" + as_utf16(text, true), as_utf16(text, true)}) {
    EXPECT_EQ(read_dump(wide), kDumped);
  }
}

TEST(TextDump, TakesNoRawCaptureForText) {
  for (const std::string& word : {std::string("\x80\x10"), std::string("5A"), std::string("\x80 "),
                                  std::string(2, '\0'), std::string("\n"), std::string("\x80\n")}) {
    std::string raw;
    while (raw.size() < 4000) {
      raw += word;
    }
    EXPECT_TRUE(gives(record(raw), {raw.begin(), raw.end()})) << word;
  }
}

TEST(TextDump, StoresWideWordsLittleEndian) {
  EXPECT_EQ(read_dump("3ff\n000\n274\n"), (Bytes{0xFF, 3, 0, 0, 0x74, 2}));
  EXPECT_EQ(read_dump("0010\n00ff\n"), (Bytes{0x10, 0, 0xFF, 0}));
  EXPECT_EQ(read_dump("f_ffff\n1_0200\n"), (Bytes{0xFF, 0xFF, 0x0F, 0, 0, 2, 1, 0}));
  EXPECT_EQ(read_dump("ff\n10\n", {.word_bytes = 3}), (Bytes{0xFF, 0, 0, 0x10, 0, 0}));
  EXPECT_EQ(read_dump("d[9:0]\nSIGNED\n-1\n-512\n64\n"), (Bytes{0xFF, 3, 0, 2, 0x40, 0}));
}

TEST(TextDump, JoinsColumnsFromTheLeastSignificant) {
  const std::string text = "u/y[7:0],u/c[7:0]\n10,80\nff,ff\n9d,b6\n";
  const std::vector<uint8_t> chroma_first = {0x80, 0x10, 0xFF, 0xFF, 0xB6, 0x9D};
  EXPECT_EQ(read_dump(text, {.columns = {"C", "Y"}}), chroma_first);
  EXPECT_EQ(read_dump(text, {.columns = {"2..1"}}), chroma_first);
  EXPECT_THAT(refusal_of(text),
              AllOf(HasSubstr("ambiguous"), HasSubstr("\"u/y[7:0]\", \"u/c[7:0]\""),
                    HasSubstr("--column"), HasSubstr("trigger on FF")));
  EXPECT_THAT(refusal_of(text, {.columns = {"data"}}), HasSubstr("The columns are \"u/y[7:0]\""));
}

TEST(TextDump, JoinsTheSlicesOfABusWithoutGaps) {
  EXPECT_EQ(read_dump("d[7:4],d[3:0]\nHEX,HEX\n9,d\n1,0\n", {.columns = {"d[3:0]", "d[7:4]"}}),
            (Bytes{0x9D, 0x10}));
}

TEST(TextDump, JoinsOneColumnForEachBitAtTheClocksEdge) {
  std::string clocked = "CLK,D7,D6,D5,D4,D3,D2,D1,D0\n";
  std::string plain = "D7,D6,D5,D4,D3,D2,D1,D0\n";
  for (const uint8_t value : kDumped) {
    std::string bits;
    for (int bit = 7; bit >= 0; --bit) {
      bits += fmt::format(",{}", value >> bit & 1);
    }
    clocked += fmt::format("0,1,0,1,0,1,0,1,0\n1{0}\n1{0}\n", bits);
    plain += bits.substr(1) + "\n";
  }
  EXPECT_EQ(read_dump(plain), kDumped);
  EXPECT_EQ(read_dump(clocked, {.clock = "clk"}), kDumped);
  EXPECT_EQ(read_dump(clocked, {.columns = {"D0..D7"}, .clock = "1"}), kDumped);
}

TEST(TextDump, SaysWhenTheRadixIsAmbiguous) {
  const std::string text = "data\n80\n10\n80\n10\n";
  EXPECT_THAT(refusal_of(text), AllOf(HasSubstr("radix is ambiguous"), HasSubstr("--radix")));
  EXPECT_EQ(read_dump(text, {.radix = 16})[0], 0x80);
  EXPECT_EQ(read_dump(text, {.radix = 10})[0], 80);
}

TEST(TextDump, NamesTheLineOfAMistakeAndKeepsWhatCameBefore) {
  const Recording recording = record(dump_of("", "{1:02x}\n") + "oops\nff\n");
  EXPECT_THAT(recording.error, HasSubstr("line 11: \"oops\""));
  EXPECT_EQ(recording.bytes, kDumped);

  EXPECT_THAT(refusal_of("ff\n3ff\n", {.word_bytes = 1}),
              HasSubstr("line 2: \"3ff\" does not fit"));
  EXPECT_THAT(refusal_of("@0 ff\n@1 00\n@8 00\n"), HasSubstr("line 3: the address @8"));
  EXPECT_THAT(refusal_of(dump_of("n,data\n-1,NaN\n", "{0},{1}\n")), HasSubstr("line 2: \"NaN\""));
  EXPECT_THAT(refusal_of(dump_of("n,data\n", "{0},\n")), HasSubstr("no column looks like"));
  EXPECT_THAT(refusal_of("no numbers\nin here\n"), HasSubstr("no rows of numbers"));
}

TEST(TextDump, NotesUnknownWordsAndACutRow) {
  const Recording recording =
      record("n,data\n0,xx\n1,zz\n2,ff\n3,9x\n4,10\n5", {.columns = {"data"}});
  EXPECT_TRUE(gives(recording, {0xFF, 0x90, 0x10}));
  EXPECT_THAT(recording.notes,
              AllOf(HasSubstr("2 unknown"), HasSubstr("as 0"), HasSubstr("cut short")));
}

TEST(TextDump, TakesNoSpreadsheetErrorForAComment) {
  const std::string rows = dump_of("", "{0},{1:02x}\n");
  for (const std::string error : {"#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#####"}) {
    const Recording in_index = record(fmt::format("n,data\n{}{},ab\n", rows, error));
    EXPECT_EQ(in_index.bytes.size(), kDumped.size() + 1) << in_index.error;
    const Recording in_data = record(dump_of("data,n\n", "{1:02x},{0}\n") + error + ",10\nff,11\n");
    EXPECT_THAT(in_data.error, HasSubstr("line 12: \"" + error));
    EXPECT_EQ(in_data.bytes, kDumped);
  }
  EXPECT_THAT(refusal_of(dump_of("#N/A\n", "{1:02x}\n")), HasSubstr("line 1: \"#N/A\""));
  EXPECT_THAT(record("n,data\n" + rows + "# 10,ff\n,\n").notes,
              HasSubstr("Passed over 2 lines without data, the first being line 12"));
}

TEST(TextDump, KeepsTriggerWindowsApart) {
  const std::string head =
      "Sample in Buffer,Sample in Window,TRIGGER,vid[9:0]\nRadix - "
      "UNSIGNED,UNSIGNED,UNSIGNED,HEX\n";
  const std::string window = dump_of("", "{0},{0},0,{1:03x}\n");
  const Recording recording = record(head + window + window + head + window);
  EXPECT_THAT(recording.seams, ElementsAre(20, 40));
  EXPECT_THAT(recording.notes, HasSubstr("3 separate windows"));
  EXPECT_EQ(recording.size.bytes, 2);
  EXPECT_EQ(recording.size.bits, 10);

  const std::string timed = dump_of("", "{0}e-8,{1:02x}\n");
  EXPECT_THAT(record("Time,data\n" + timed + timed).seams, ElementsAre(10));
}

TEST(TextDump, ReadsTheSameHoweverItWasSaved) {
  expect_however_saved(dump_of("Time [s],vid[7:0]\n", "{0}e-8,0x{1:02x}\n"), kDumped);
  expect_however_saved(dump_of("// words\n", "8'h{1:02x}\n"), kDumped);
  const std::string broken = "\xFF\xFE" + as_utf16(dump_of("", "{1:02x}\n"), false) + "\x01\xD8" +
                             as_utf16("\nff\n", false);
  EXPECT_THAT(refusal_of(broken), HasSubstr("line 11"));
}

}  // namespace
}  // namespace bt656::input
