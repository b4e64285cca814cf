// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <vector>

#include "tests/support/scratch_directory.h"

namespace fcb::test {

std::string file_content(const std::filesystem::path& path);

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
  support::ScratchDirectory files_;
  pid_t pid_ = 0;
};

}  // namespace fcb::test
