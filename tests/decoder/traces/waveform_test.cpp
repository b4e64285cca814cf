// SPDX-License-Identifier: LGPL-2.1-or-later
// VCD, SignalTap's files and ModelSim's lists.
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

TEST(Vcd, JoinsLanesByTheirNamesAndGuessesAtNoOthers) {
  const Words words = two_lane_bus(2, 64, false);
  const auto lanes = [&](const char* luma, const char* chroma) {
    return clocked_vcd(fmt::format("$var reg 8 # {} $end\n$var reg 8 $ {} $end\n", luma, chroma),
                       words, "b{2:b} #\nb{3:b} $\n");
  };
  EXPECT_TRUE(gives(record(lanes("vid_y", "vid_c")), bytes_of(words, 2)));
  EXPECT_THAT(record(lanes("p", "q")).error, AllOf(HasSubstr("ambiguous"), HasSubstr("\"tb.q\"")));
  EXPECT_TRUE(gives(record(lanes("p", "q"), {.columns = {"q", "p"}}), bytes_of(words, 2)));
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
  std::string no_deltas = "       ps /tb/data\n";
  for (size_t index = 0; index < words.size(); ++index) {
    const size_t time = 20 * index + 20;
    staggered += fmt::format(
        "{0:9}  +0     St1 00000001\n{0:9}  +1     St1 {1:08b}\n{2:9}  +0     St0 {1:08b}\n", time,
        words[index], time + 10);
    if (index == 0 || words[index] != words[index - 1]) {
      pointed += fmt::format("{:9}  +1      8'h{:02X}\n", time, words[index]);
      no_deltas += fmt::format("{:9}       {:02X}\n", time, words[index]);
    }
  }
  for (const std::string& text : {staggered, pointed, no_deltas}) {
    expect_however_saved(text, bytes_of(words));
  }
  EXPECT_THAT(record(staggered).notes, HasSubstr("falling edge of \"/tb/clk\""));
  EXPECT_THAT(record(no_deltas + "# Break\n").error, HasSubstr("is not a time and 1 value"));
}

}  // namespace
}  // namespace bt656::input
