// SPDX-License-Identifier: LGPL-2.1-or-later
// What the real programs write, read back to the byte.
#include <cstdlib>
#include <fstream>

#include "decoder/check/input/file_source.h"
#include "tests/decoder/traces/trace_bench.h"
#include "tests/support/scratch_directory.h"

namespace bt656::input {
namespace {

class RealTools : public testing::Test {
 protected:
  static bool have(const char* tool) {
    return std::system(fmt::format("command -v {} >/dev/null", tool).c_str()) == 0;
  }

  void save(const std::string& name, const std::string& text) const {
    std::ofstream(folder_ / name, std::ios::binary) << text;
  }
  void save(const std::string& name, const Bytes& bytes) const {
    save(name, std::string(bytes.begin(), bytes.end()));
  }

  [[nodiscard]] Recording output_of(const std::string& command,
                                    const ReadOptions& options = {}) const {
    const std::string script =
        fmt::format("cd '{}' && ({}) >out </dev/null", folder_.path().string(), command);
    EXPECT_EQ(std::system(script.c_str()), 0) << command;
    FileSource file(folder_ / "out", [] { return true; });
    return record(file, options);
  }

  // With lines that repeat, lines of zeros, text that looks like numbers, and an odd length.
  static Bytes awkward_bytes() {
    Bytes bytes = bytes_of(one_lane_bus(3));
    const Bytes flat = bytes_of(two_lane_bus(2, 280, true), 2);
    bytes.insert(bytes.end(), flat.begin(), flat.end());
    bytes.insert(bytes.end(), 100, 0);
    for (const char character :
         std::string_view("12 34 ab cd  *  |/* 0123456789abcdef0123456789abcdef // # \"1 2")) {
      bytes.push_back(character);
    }
    bytes.resize(bytes.size() / 16 * 16 + 23, '1');
    return bytes;
  }

  void expect_dumps(const char* tool, std::initializer_list<const char*> forms) const {
    Bytes flat_end = awkward_bytes();
    flat_end.resize(flat_end.size() / 48 * 48 + 192, 0x10);
    for (const Bytes& bytes : {awkward_bytes(), flat_end}) {
      save("bus", bytes);
      for (const char* form : forms) {
        EXPECT_TRUE(gives(output_of(fmt::format("{} {} bus", tool, form)), bytes))
            << tool << " " << form;
      }
    }
  }

  support::ScratchDirectory folder_;
};

TEST_F(RealTools, Xxd) {
  if (!have("xxd")) {
    GTEST_SKIP() << "xxd is not installed";
  }
  expect_dumps(
      "xxd", {"",      "-a",       "-u",     "-g1",    "-g4",    "-g8",    "-g0", "-c1",     "-c2",
              "-c32",  "-c12 -g3", "-e",     "-e -g2", "-e -g8", "-b",     "-d",  "-o 4096", "-p",
              "-p -u", "-p -c16",  "-p -c0", "-p -c1", "-i",     "-i -c4", "-i <"});
}

TEST_F(RealTools, Hexdump) {
  if (!have("hexdump")) {
    GTEST_SKIP() << "hexdump is not installed";
  }
  expect_dumps("hexdump", {"", "-v", "-C", "-Cv", "-x", "-d", "-o", "-b", "-v -e '1/1 \"%02x\\n\"'",
                           "-v -e '16/1 \"%02X \" \"\\n\"'"});
  EXPECT_TRUE(output_of("hexdump -c bus").bytes.empty());
}

TEST_F(RealTools, Od) {
  if (!have("od")) {
    GTEST_SKIP() << "od is not installed";
  }
  expect_dumps(
      "od", {"",          "-v",       "-x",          "-b",          "-d",          "-tx1",
             "-tx1z -Ax", "-tx2 -Ad", "-tx4",        "-tx8 -Ax",    "-tu1",        "-tu1 -Ad",
             "-td1",      "-td2",     "-tu4",        "-to4",        "-tx1 -w1",    "-tx2 -w2",
             "-tx1 -w32", "-tx1 -tc", "-An -v -tx1", "-An -v -tu1", "-An -v -to1", "-An -v -td1"});
  EXPECT_THAT(output_of("od -An -tx1 bus").error, HasSubstr("with -v"));
  EXPECT_TRUE(output_of("od -c bus").bytes.empty());
}

TEST_F(RealTools, Gdb) {
  if (!have("gdb") || !have("cc")) {
    GTEST_SKIP() << "gdb or cc is not installed";
  }
  Bytes bytes = awkward_bytes();
  bytes.resize(bytes.size() / 8 * 8);
  std::string source = "unsigned char bus[] = {";
  for (const uint8_t byte : bytes) {
    source += fmt::format("{},", byte);
  }
  save("bus.c", source + "};\n");
  std::string script = "set print elements unlimited\n";
  std::vector<std::string> commands = {"p/x bus", "p/u bus"};
  for (const char* form : {"xb", "xh", "xw", "xg", "ub", "db", "dw", "ob", "tb"}) {
    const size_t size = size_t{1} << std::string_view("bhwg").find(form[1]);
    commands.push_back(fmt::format("x/{}{} bus", bytes.size() / size, form));
  }
  for (size_t index = 0; index < commands.size(); ++index) {
    script += fmt::format("pipe {} | cat >{}.txt\n", commands[index], index);
  }
  save("script", script);
  EXPECT_TRUE(
      gives(output_of("cc -g -c bus.c && gdb -nx -batch -x script bus.o && cat bus.c"), bytes));
  for (size_t index = 0; index < commands.size(); ++index) {
    EXPECT_TRUE(gives(output_of(fmt::format("cat {}.txt", index)), bytes)) << commands[index];
  }
}

TEST_F(RealTools, IcarusVerilog) {
  if (!have("iverilog")) {
    GTEST_SKIP() << "Icarus Verilog is not installed";
  }
  const Words words = one_lane_bus(4);
  std::string hex;
  for (const unsigned word : words) {
    hex += fmt::format("{:02x}\n", word);
  }
  save("bus.hex", hex);
  save("tb.v", fmt::format(R"(`timescale 1ns/1ps
    module sink(input clk, input [7:0] din);
      reg [23:0] history;
      reg [7:0] late;
      always @(posedge clk) {{history, late}} <= {{history[15:0], din, history[7:0]}};
    endmodule
    module tb;
      parameter N = {};
      reg [7:0] memory [0:N-1];
      reg pclk = 0, fast = 0;
      reg [7:0] data;
      reg [11:0] count = 0;
      integer i;
      wire d0 = data[0], d1 = data[1], d2 = data[2], d3 = data[3];
      wire d4 = data[4], d5 = data[5], d6 = data[6], d7 = data[7];
      sink dut(pclk, data);
      always #18.518 pclk = !pclk;
      always #5 fast = !fast;
      initial begin
        $readmemh("bus.hex", memory);
        $writememh("memory.hex", memory);
        $writememb("memory.bin", memory);
        $dumpfile("tb.vcd");
        `DUMP;
        repeat (3) @(posedge pclk);
        for (i = 0; i < N; i = i + 1) begin
          @(posedge pclk) data <= #`DELAY memory[i];
          count <= count + 1;
          if (`PAUSE && i == 200) $dumpoff;
          if (`PAUSE && i == 300) $dumpon;
        end
        @(posedge pclk) #`DELAY $finish;
      end
    endmodule)",
                           words.size()));
  const auto simulate = [&](const char* dump, int delay, int pause = 0) {
    return output_of(fmt::format(
        "iverilog '-DDUMP={}' -DDELAY={} -DPAUSE={} tb.v && vvp a.out >log && cat tb.vcd", dump,
        delay, pause));
  };
  for (const char* dump : {"$dumpvars", "$dumpvars(0, dut)", "$dumpvars(0, data)",
                           "$dumpvars(0, pclk, d7, d6, d5, d4, d3, d2, d1, d0)",
                           "$dumpvars(0, d0, d1, d2, d3, d4, d5, d6, d7)"}) {
    for (const int delay : {0, 3}) {
      EXPECT_TRUE(gives(simulate(dump, delay), bytes_of(words))) << dump << " " << delay;
    }
  }
  EXPECT_THAT(simulate("$dumpvars", 0, 1).seams, ElementsAre(200));
  EXPECT_TRUE(gives(output_of("cat memory.hex"), bytes_of(words)));
  EXPECT_TRUE(gives(output_of("cat memory.bin"), bytes_of(words)));
}

TEST_F(RealTools, Sigrok) {
  if (!have("sigrok-cli")) {
    GTEST_SKIP() << "sigrok-cli is not installed";
  }
  // 27 MHz at 100 MHz: the data on channels 0 to 7, the clock on 8, and a slow strobe on 9.
  const Words words = one_lane_bus(6);
  Words samples;
  for (size_t sample = 0; sample * 27 / 100 < words.size(); ++sample) {
    const size_t word = sample * 27 / 100;
    samples.push_back(words[word] | (sample * 27 % 100 >= 50 ? 0x100 : 0) | (word / 64 % 2) << 9);
  }
  save("clocked", bytes_of(samples, 2));
  save("bare", bytes_of(samples));
  save("synchronous", bytes_of(words));
  for (const char* input :
       {"16 -i clocked", "10 -i clocked", "9 -i clocked", "8 -i bare", "8 -i synchronous"}) {
    const std::string session = fmt::format(
        "rm -f a.sr; sigrok-cli -I binary:samplerate=100000000:numchannels={} -o a.sr && cat a.sr",
        input);
    EXPECT_TRUE(gives(output_of(session), bytes_of(words))) << input;
    for (const char* form :
         {"vcd", "csv:time=true", "csv:time=true:label=channel", "csv:time=true:dedup=true"}) {
      EXPECT_TRUE(gives(output_of(fmt::format("sigrok-cli -i a.sr -O {}", form)), bytes_of(words)))
          << input << " " << form;
    }
  }
  for (const char* form : {"csv", "csv:header=false:label=channel"}) {
    EXPECT_TRUE(
        gives(output_of(fmt::format("sigrok-cli -I binary:numchannels=9 -i clocked -O {}", form)),
              bytes_of(words)))
        << form;
  }
  for (const char* form : {"bits", "hex", "ascii", "ols"}) {
    EXPECT_THAT(output_of(fmt::format("sigrok-cli -i a.sr -O {}", form)).error,
                HasSubstr("sigrok's displays"));
  }
}

}  // namespace
}  // namespace bt656::input
