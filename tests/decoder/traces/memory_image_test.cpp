// SPDX-License-Identifier: LGPL-2.1-or-later
// Formats that give a memory's contents, and texts that are no bus at all.
#include "tests/decoder/traces/trace_bench.h"

namespace bt656::input {
namespace {

const Bytes kImage = {0xFF, 0, 0, 0x9D, 0x80, 0x10, 0x80, 0x10};

TEST(Coe, ReadsEachRadix) {
  for (const char* text :
       {"; made by a script\nmemory_initialization_radix=16; "
        "hex\nmemory_initialization_vector=\nFF,\n00,\n00,\n9D,\n80,\n10,\n80,\n10;\n",
        "memory_initialization_radix = 10; memory_initialization_vector = 255 0 0 157\n128 16 128 "
        "16 ;\n; the end\n",
        "radix=2;\ncoefdata=11111111,0,0,10011101,10000000,10000,10000000,10000,;\n"}) {
    expect_however_saved(text, kImage);
  }
  const std::string head = "memory_initialization_radix=16;\nmemory_initialization_vector=";
  EXPECT_TRUE(gives(record(head + "3ff,040;\n"), {0xFF, 3, 0x40, 0}));
  EXPECT_THAT(record(head + "ff,00\n").notes, HasSubstr("cut short"));
  EXPECT_THAT(record(head + "ff,,00;\n").error, HasSubstr("line 2"));
  EXPECT_THAT(record(head + "ff;\n00;\n").notes, HasSubstr("Passed over 1 line"));
}

TEST(Mif, ReadsListsAndRanges) {
  const std::string head = "-- a remark\nDEPTH = 8; % two\nlines %\nWIDTH=8;\nADDRESS_RADIX=UNS;\n";
  expect_however_saved(head +
                           "DATA_RADIX=HEX;\nCONTENT\nBEGIN\n0:FF;\n[1..2] : 0; -- zeros\n3 : "
                           "9D;\n[4..7]: 80 10;\nEND;\n",
                       kImage);
  expect_however_saved(
      head + "DATA_RADIX=DEC;\nCONTENT BEGIN\n0 : -1 0 0 -99 -128 16 128 16;\nEND;\n", kImage);
  EXPECT_TRUE(gives(record("WIDTH=10;DEPTH=1;\nCONTENT BEGIN 0:40; END;\n"), {0x40, 0}));

  const Recording gap = record(head + "CONTENT BEGIN\n0:FF;\n5:80;\nEND;\n");
  EXPECT_THAT(gap.seams, ElementsAre(1));
  EXPECT_THAT(gap.notes, HasSubstr("DEPTH is 8, but the file gives 2"));
  EXPECT_THAT(record(head + "CONTENT BEGIN\n5:80;\n0:FF;\nEND;\n").error,
              HasSubstr("line 8: the addresses go back"));
}

TEST(Mif, LetsEntriesOverrideARangeAndLeavesOutThePadding) {
  const std::string head = "DEPTH=64;WIDTH=8;\nCONTENT BEGIN\n";
  EXPECT_TRUE(gives(record(head + "[0..7]:80 10;\n0:FF;\n[1..2]:0;\n3:9D;\nEND;\n"), kImage));
  for (const char* content : {"[0..3F]:0;\n0:FF;\n3:9D;\n[4..7]:80 10;\nEND;\n",
                              "0:FF 0 0 9D 80 10 80 10;\n[8..3F]:0;\nEND;\n"}) {
    EXPECT_TRUE(gives(record(head + content), kImage));
    EXPECT_THAT(record(head + content).notes,
                AllOf(HasSubstr("the 56 zeros"), Not(HasSubstr("DEPTH"))));
  }
}

TEST(CArray, ReadsAsACompilerWould) {
  const char* const with_comments =
      "#include <stdint.h>\n/* {1} */\nstatic const uint8_t bus[8] = {\n"
      " 0xff, 0, 00, 157u, // EAV\n 0200, 0b10000, 0x80, 16,\n};\nint bus_len = 8;\n";
  for (const char* text :
       {with_comments, "const unsigned short bus[2][2] =\n{{0x00ff, 0x9d00}, {0x1080, 4224}};\n",
        "std::array<std::uint32_t, 2> bus = {0x9d0000ffUL, 0x10801080UL};\n",
        "int bus[] = {255, 0, 0, 157, 128, 16, 128, 16};\n",
        "{\n0xff, 0, 0, 0x9d, 0x80, 0x10, 0x80, 0x10\n};\n",
        "std::vector<uint8_t> bus{(byte)0xff, (byte) 0, 0, 0x9d, 0x80, 0x10, 0x80, 0x10};\n",
        "[255, 0, 0, 157, 128, 16, 128, 16]\n",
        "$1 = {0xff, 0x0 <repeats 2 times>, 0x9d, 0x80, 0x10, 0x80, 0x10}\n"}) {
    expect_however_saved(text, kImage);
  }
  std::string two = "int size[] = {720, 576};\nchar bus[] = {";
  for (int word = 0; word < 50; ++word) {
    two += "16, ";
  }
  EXPECT_TRUE(gives(record(two + "};\n"), Bytes(50, 16)));
  EXPECT_THAT(record(two + "};\n").notes, HasSubstr("being line 1"));
  EXPECT_THAT(record("$1 = {0xff, 0x0...}\n").notes, HasSubstr("set print elements"));
  EXPECT_THAT(record("char a[] = {1, 2};\nchar b[] = {3};\n").error,
              HasSubstr("line 2: a second array"));
  EXPECT_THAT(record("char a[] = {1,\nSAV};\n").error, HasSubstr("line 2"));
}

TEST(MemoryDump, ReadsUBootsWords) {
  const Bytes sixteen = {0xFF, 0,    0,    0x80, 'a',  'b',  'c',  'd',
                         0x80, 0x10, 0x80, 0x10, 0x80, 0x10, 0x80, 0x10};
  Bytes twice = sixteen;
  twice.insert(twice.end(), sixteen.begin(), sixteen.end());
  for (const char* groups :
       {"800000ff 64636261 10801080 10801080    ", "800000ff 64636261 10801080 10801080  ",
        "00ff 8000 6261 6463 1080 1080 1080 1080  ", "64636261800000ff 1080108010801080  ",
        "ff 00 00 80 61 62 63 64 80 10 80 10 80 10 80 10    "}) {
    expect_however_saved(
        fmt::format(
            "=> md 80000000\n80000000: {0}....abcd........\n80000010: {0}....abcd........\n=> \n",
            groups),
        twice);
  }
}

TEST(MemoryDump, ReadsWhatWasPastedOrTrimmed) {
  for (const char* text :
       {"00000000: \33[1;34mff\33[0m00 009d  ....\n00000004: 8010 8010  ....\n",
        "00000000:\xC2\xA0"
        "ff 00 00 9d\n00000004: 80 10 80\xC2\xA0"
        "10\n",
        "00000000: ff00 009d\n00000004: 8010 8010\n",
        "[10:11:12.001] 00000000: ff 00 00 9d\n[10:11:12.002] 00000004: 80 10 80 10\n",
        "[  1.500000] cap: 00000000: ff 00 00 9d  ....\n[  1.500100] cap: 00000004: 80 10 80 10  "
        "....\n",
        "0x20000000:\t0x9d0000ff\n--Type <RET> for more--0x20000004:\t0x10801080\n",
        "20000000 = FF 00 00 9D\n20000004 = 80 10 80 10\n",
        " 996: ff 00\n 998: 00 9d\n1000: 80 10\n1002: 80 10\n",
        "00000000: 00ff 9d00\n00000004: 1080 1080\n"}) {
    EXPECT_TRUE(gives(record(text), kImage)) << text;
  }
}

TEST(MemoryDump, TellsOfLinesThatAreLostOrSpoilt) {
  const std::string line = ": ff 00 00 9d  ....\n";
  const std::string start = "1000" + line + "1004" + line + "1008" + line + "100c" + line;
  const Recording lost = record(start + "[ 12.3] eth0: link up\n1014" + line);
  EXPECT_THAT(lost.seams, ElementsAre(16));
  EXPECT_THAT(lost.notes, AllOf(HasSubstr("before line 6"), HasSubstr("being line 5")));
  const Recording spoilt = record(start + "1010: ff 0? 00 9d  ....\n1014" + line);
  EXPECT_THAT(spoilt.error, HasSubstr("line 5: \"0?\""));
  EXPECT_EQ(spoilt.bytes.size(), 17);
  EXPECT_THAT(record(start + "*\n").notes, HasSubstr("ends in a *"));
  EXPECT_THAT(record(" ff 00 00 9d\n 80 10 80 10\n*\n ff 00 00 80\n").error, HasSubstr("with -v"));
}

TEST(ForeignText, IsNamedAndGivesNoBytes) {
  std::string log;
  for (int line = 0; line < 50; ++line) {
    log += fmt::format("frame took {} ms\n", 16 + line % 3 * 100);
  }
  const std::vector<std::pair<std::string, const char*>> cases = {
      {":10010000214601360121470136007EFE09D2190140\n:00000001FF\n", "Intel HEX"},
      {"S00F000068656C6C6F202020202000003C\n", "S-records"},
      {"{\"samples\":[255,0,0,157]}", "JSON"},
      {"<?xml version=\"1.0\"?>\n<a>\n1\n2\n</a>\n", "XML"},
      {"/wAAnYAQgBCAEIAQgBCAEIAQgBCAEIAQgBCAEIAQgBCAEIAQgBCAEIAQgBCAEIAQgBCAEIAQgBCA\n", "base64"},
      {"P2\n2 2\n255\n0 0\n0 255\n", "Netpbm"},
      {"Dear all,\nthe board works.\n", "not understood"},
      {"\xE4\xBD\xA0\xE5\xA5\xBD\n\xE4\xB8\x96\xE7\x95\x8C\n", "not understood"},
      {"1\nfirst step\n2\nsecond step\n3\nthird step\n4\n5\n", "not understood"},
      {"0.5\n0.25\n0.125\n1.5\n", "not understood"},
      {"\xDD\xF2\xEE \xED\xE5 \xF8\xE8\xED\xE0\n\xE0 \xF2\xE5\xEA\xF1\xF2\n", "not understood"},
      {"item,quantity\nnuts,255\nbolts,17\n", "not understood"},
      {"$var port [7:0] <0 d $end\n", "extended VCD"},
      {log, "not understood"}};
  for (const auto& one : cases) {
    const Recording recording = record(one.first);
    EXPECT_THAT(recording.error, HasSubstr(one.second)) << one.first;
    EXPECT_TRUE(recording.bytes.empty()) << one.first;
  }
}

}  // namespace
}  // namespace bt656::input
