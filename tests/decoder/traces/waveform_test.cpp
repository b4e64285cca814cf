// SPDX-License-Identifier: LGPL-2.1-or-later
// VCD, SignalTap's files and ModelSim's lists.
#include <algorithm>

#include "tests/decoder/traces/trace_bench.h"

namespace bt656::input {
namespace {

// Each word is launched by the clock's rising edge. In `change`, {0} is the word and {1} its
// number.
std::string clocked_vcd(const std::string& variables, const Words& words,
                        const std::string& change) {
  std::string text =
      "$date today $end\n$timescale\n 1 ns\n$end\n$scope module tb $end\n"
      "$var reg 1 ! clk $end\n" +
      variables + "$upscope $end\n$enddefinitions $end\n";
  for (size_t index = 0; index < words.size(); ++index) {
    text += fmt::format("#{}\n1!\n{}#{}\n0!\n", 10 * index,
                        fmt::format(fmt::runtime(change), words[index], index, words[index] >> 8,
                                    words[index] & 255),
                        10 * index + 5);
  }
  return text;
}

std::string signaltap_log(const Words& words) {
  std::string text = "<log>\n<data name=\"log: 1\">";
  for (const unsigned word : words) {
    for (const char clock : {'0', '0', '1', '1'}) {
      text += clock;
      for (int bit = 0; bit < 8; ++bit) {
        text += (word >> bit & 1) != 0 ? '1' : '0';
      }
    }
  }
  return text + "</data>\n<extradata>11T1</extradata>\n</log>\n";
}

std::string signaltap_file(const std::string& trigger, const std::string& logs) {
  std::string wires = "<wire name=\"top|pclk\"/>\n";
  for (int bit = 0; bit < 8; ++bit) {
    wires += fmt::format("<wire name=\"top|vid[{}]\"/>\n", bit);
  }
  return "<session>\n<instance><signal_set><signal_vec>\n<trigger_input_vec><wire name=\"other\"/>"
         "</trigger_input_vec>\n<data_input_vec>" +
         wires + "</data_input_vec></signal_vec>\n<trigger " + trigger + ">" + logs +
         "</trigger></signal_set></instance>\n</session>\n";
}

TEST(Vcd, FindsTheBusAmongADesignsSignals) {
  const Words words = one_lane_bus(2);
  const std::string text = clocked_vcd(
      "$var reg 8 # data [7:0] $end\n$var integer 32 $ i $end\n$var reg 16 % count [15:0] $end\n"
      "$var real 64 & gain $end\n$scope module dut $end\n$var wire 8 # din [7:0] $end\n$upscope "
      "$end\n",
      words, "b{0:b} #\nb{1:b} $\nb{1:b} %\nr1.5 &\n$comment b1 # $end\n");
  expect_however_saved(text, bytes_of(words));
  EXPECT_THAT(record(text).notes, AllOf(HasSubstr("\"tb.data[7:0]\""), HasSubstr("falling edge")));
  EXPECT_EQ(record(text).size.bits, 8);
  for (const char* name : {"din", "dut.din", "TB.DUT.DIN[7:0]"}) {
    EXPECT_TRUE(gives(record(text, {.columns = {name}}), bytes_of(words))) << name;
  }
  EXPECT_THAT(record(text, {.columns = {"gain"}}).error, HasSubstr("is a real"));
}

TEST(Vcd, JoinsLanesByTheirNamesOrTheirBlanking) {
  const Words words = two_lane_bus(2, 64, false);
  Words codes_on_luma = words;
  for (size_t index = 0; index < words.size(); ++index) {
    codes_on_luma[index] = (words[index] & 0xFF00) | (0x70 + index * 7 % 32);
  }
  const auto lanes = [&](const char* luma, const char* chroma, const Words& bus) {
    return clocked_vcd(fmt::format("$var reg 8 # {} $end\n$var reg 8 $ {} $end\n", luma, chroma),
                       bus, "b{2:b} #\nb{3:b} $\n");
  };
  for (const auto& names :
       {std::pair("vid_y", "vid_c"), {"dataY", "dataC"}, {"luma", "chroma"}, {"yin", "cin"}}) {
    EXPECT_TRUE(
        gives(record(lanes(names.first, names.second, codes_on_luma)), bytes_of(codes_on_luma, 2)))
        << names.first;
  }
  EXPECT_TRUE(gives(record(lanes("p", "q", words)), bytes_of(words, 2)));
  const std::string unsure = lanes("p", "q", codes_on_luma);
  EXPECT_THAT(record(unsure).error, AllOf(HasSubstr("ambiguous"), HasSubstr("\"tb.q\"")));
  EXPECT_TRUE(gives(record(unsure, {.columns = {"q", "p"}}), bytes_of(codes_on_luma, 2)));
}

TEST(Vcd, TellsTheBusFromWhatADesignMakesOfIt) {
  const Words words = one_lane_bus(3);
  const auto beside = [&](const auto& other) {
    Words both;
    for (size_t index = 0; index < words.size(); ++index) {
      both.push_back(words[index] | other(index) << 8);
    }
    return record(
        clocked_vcd("$var reg 8 # in $end\n$var reg 8 $ out $end\n", both, "b{3:b} #\nb{2:b} $\n"));
  };
  EXPECT_TRUE(gives(beside([&](size_t index) { return index < 2 ? 0 : words[index - 2]; }),
                    bytes_of(words)));
  const Recording decoded =
      beside([&](size_t index) { return std::clamp(words[index / 2 * 2], 16U, 235U); });
  EXPECT_TRUE(gives(decoded, bytes_of(words)));
  EXPECT_THAT(decoded.notes, HasSubstr("not checked: \"tb.out\""));
  // A faulty output must not hide behind its sound input.
  EXPECT_THAT(beside([&](size_t index) { return words[index] | 4; }).error, HasSubstr("ambiguous"));
  EXPECT_THAT(beside([&](size_t index) { return words[index - (index > 200 ? 1 : 0)]; }).error,
              HasSubstr("ambiguous"));
}

TEST(Vcd, FindsWiresByTheNumbersInTheirNames) {
  const Words words = one_lane_bus(2);
  for (const char* name : {"d [{}]", "d({})", "d<{}>", "d{}_i", "\\d[{}]~reg0"}) {
    std::string text = "$scope module u1 $end\n";
    for (int bit = 7; bit >= 0; --bit) {
      text += fmt::format("$var wire 1 w{} {} $end\n", bit, fmt::format(fmt::runtime(name), bit));
    }
    text += "$enddefinitions $end\n";
    for (size_t wire = 0; wire < 8 * words.size(); ++wire) {
      text += fmt::format("#{} {}w{}\n", wire / 8, words[wire / 8] >> wire % 8 & 1, wire % 8);
    }
    EXPECT_TRUE(gives(record(text), bytes_of(words))) << name;
  }
}

TEST(Vcd, KeepsVivadosTriggerWindowsApart) {
  const Words words = one_lane_bus(4);
  std::string text = "$var reg 8 ! d [7:0] $end $var reg 1 # _WINDOW $end $enddefinitions $end\n";
  for (size_t index = 0; index < words.size(); ++index) {
    text += fmt::format("#{}\nb{:b} !\n{}#\n", index, words[index], index / 200 % 2);
  }
  EXPECT_EQ(record(text).bytes, bytes_of(words));
  EXPECT_THAT(record(text).seams, ElementsAre(200, 400));
}

TEST(Vcd, WaitsForTheEndOfALongReset) {
  constexpr size_t kResetClocks = 55'000;
  const Words words = one_lane_bus(2);
  std::string text =
      "$var reg 8 ! d $end $var reg 1 a clk $end $var reg 1 b sys_clk $end $enddefinitions $end\n";
  for (size_t clock = 0; clock < kResetClocks + words.size(); ++clock) {
    const size_t word = clock - kResetClocks;
    text += fmt::format("#{} 1a 1b {} #{} 0b #{} 0a 1b #{} 0b\n", 4 * clock,
                        word < words.size() ? fmt::format("b{:b} !", words[word]) : "",
                        4 * clock + 1, 4 * clock + 2, 4 * clock + 3);
  }
  const Recording recording = record(text);
  EXPECT_TRUE(gives(recording, bytes_of(words)));
  EXPECT_THAT(recording.notes, HasSubstr("in which the bus is idle"));
}

TEST(Vcd, SaysWhatBecomesOfXAndZ) {
  const std::string head = "$var wire 8 ! d $end $enddefinitions $end\n";
  const Recording recording =
      record(head +
             "#0 bx !\n#2 b11111111 !\n#3 b0 !\n#5 b10000000 !\n#6 b1z01 !\n#7 bz1 !\n#8 bx !\n"
             "#9 b10000 !\n#10 bz !\n#13\n");
  EXPECT_TRUE(gives(recording, {0xFF, 0, 0, 0x80, 9, 1, 0, 0x10}));
  EXPECT_THAT(recording.notes, AllOf(HasSubstr("Left out 5 unknown"),
                                     HasSubstr("3 words as 0, the first at byte 4")));

  const Words words = one_lane_bus(1);
  const Recording floating =
      record(clocked_vcd("$var wire 10 # d $end\n", words, "bzz{0:08b} #\n"));
  EXPECT_TRUE(gives(floating, bytes_of(words, 2)));
  EXPECT_THAT(floating.notes, HasSubstr("bits 0x300 are X or Z"));
  EXPECT_THAT(record(clocked_vcd("$var wire 8 # d $end\n", words, "bx #\n")).error,
              HasSubstr("every word has unknown"));
}

TEST(Vcd, KeepsWhatCameBeforeAMistake) {
  const Words words = one_lane_bus(1);
  const std::string text = clocked_vcd("$var wire 8 # d $end\n", words, "b{0:b} #\n");
  for (const char* mistake : {"#9000\nb12 #\n#9005\n", "#9000\nb111111111 #\n#9005\n",
                              "#9000\n1! 1?\n", "#9000\n#soon\n"}) {
    const Recording recording = record(text + mistake);
    EXPECT_THAT(recording.error, HasSubstr(fmt::format("line {}:", 5 * words.size() + 11)));
    EXPECT_EQ(recording.bytes, bytes_of(words));
  }
  const Recording cut = record(text + "#9000\nb10");
  EXPECT_TRUE(gives(cut, bytes_of(words)));
  EXPECT_THAT(cut.notes, HasSubstr("cut short"));
  EXPECT_THAT(record(text.substr(0, text.find("$upscope"))).error,
              HasSubstr("before $enddefinitions"));
}

TEST(SignalTap, ReadsItsLog) {
  const Words words = one_lane_bus(2);
  const std::string text =
      signaltap_file("trigger_type=\"circular\" segment_size=\"64\"", signaltap_log(words));
  expect_however_saved(text, bytes_of(words));
  EXPECT_TRUE(gives(record(text, {.columns = {"vid"}, .clock = "pclk"}), bytes_of(words)));

  const Recording cut = record(text.substr(0, text.find("</data>") - 36));
  EXPECT_THAT(cut.error, HasSubstr("cut short"));
  EXPECT_EQ(cut.bytes.size(), words.size() - 1);
  EXPECT_THAT(record(signaltap_file("", "")).error, HasSubstr("no logged samples"));
}

TEST(SignalTap, KeepsLogsAndSegmentsApart) {
  const Words words = one_lane_bus(2);
  const std::string log = signaltap_log(words);
  EXPECT_THAT(record(signaltap_file("", log + log)).seams, ElementsAre(words.size()));
  EXPECT_THAT(record(signaltap_file("trigger_type=\"segmented\" segment_size=\"512\"", log)).seams,
              ElementsAre(128, 256));
  EXPECT_THAT(record(signaltap_file("storage_mode=\"conditional\"", log)).notes,
              HasSubstr("storage qualifier"));
}

TEST(ModelSimList, ReadsItsUsualForms) {
  const Words words = one_lane_bus(2);
  std::string staggered =
      "       ns           /tb/data\n        delta /tb/clk\n        0  +0     StX xxxxxxxx\n";
  std::string pointed =
      "       ns-.    /tb/data-.\n     delta-.            |\n          v             v\n";
  std::string events;
  std::string no_deltas = "       ps /tb/data\n";
  for (size_t index = 0; index < words.size(); ++index) {
    const size_t time = 20 * index + 20;
    staggered += fmt::format(
        "{0:9}  +0     St1 00000001\n{0:9}  +1     St1 {1:08b}\n{2:9}  +0     St0 {1:08b}\n", time,
        words[index], time + 10);
    events +=
        fmt::format("@{0} +0\n/tb/clk St1\n@{0} +1\n/tb/data 8'h{1:02X}\n@{2} +0\n/tb/clk St0\n",
                    time, words[index], time + 10);
    if (index == 0 || words[index] != words[index - 1]) {
      pointed += fmt::format("{:9}  +1      8'h{:02X}\n", time, words[index]);
      no_deltas += fmt::format("{:9}       {:02X}\n", time, words[index]);
    }
  }
  for (const std::string& text : {staggered, pointed, no_deltas, events}) {
    expect_however_saved(text, bytes_of(words));
  }
  EXPECT_THAT(record(staggered).notes, HasSubstr("falling edge of \"/tb/clk\""));
  EXPECT_THAT(record(no_deltas + "# Break\n").error, HasSubstr("is not a time and 1 value"));
}

}  // namespace
}  // namespace bt656::input
