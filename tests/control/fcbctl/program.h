// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <vector>

namespace fcb::test {

std::string file_content(const std::filesystem::path& path);

// A directory that goes with its owner.
class ScratchDirectory {
 public:
  ScratchDirectory();
  ~ScratchDirectory();
  ScratchDirectory(const ScratchDirectory&) = delete;
  ScratchDirectory& operator=(const ScratchDirectory&) = delete;

  std::string operator/(const std::string& name) const { return path_ / name; }
  // Returns the new file's path.
  std::string write(const std::string& name, const std::string& content) const;

 private:
  std::filesystem::path path_;
};

struct Outcome {
  int status = -1;
  std::string out;
  std::string err;
};

// A running program, killed if the test does not wait for it.
class Program {
 public:
  explicit Program(std::vector<std::string> command, const std::string& input = "");
  ~Program();
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  // False if the text has not appeared on standard output within a generous time.
  bool wait_for_output(const std::string& text) const;
  Outcome wait();
  Outcome interrupt();

 private:
  ScratchDirectory files_;
  pid_t pid_ = 0;
};

}  // namespace fcb::test
