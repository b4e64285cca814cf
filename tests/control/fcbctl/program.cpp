// SPDX-License-Identifier: LGPL-2.1-or-later

#include "tests/control/fcbctl/program.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <iterator>

#include "tests/support/waiting.h"

namespace fcb::test {

std::string file_content(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

Program::Program(std::vector<std::string> command, const std::string& input) {
  std::vector<char*> arguments(command.size() + 1);
  for (size_t i = 0; i < command.size(); ++i) {
    arguments[i] = command[i].data();
  }
  const std::string paths[] = {files_ / "in", files_ / "out", files_ / "err"};
  std::ofstream(paths[0], std::ios::binary) << input;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; ++stream) {
    posix_spawn_file_actions_addopen(&actions, stream, paths[stream].c_str(), O_RDWR | O_CREAT,
                                     0600);
  }
  const int error = posix_spawnp(&pid_, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw std::runtime_error("cannot run " + command.front());
  }
}

Program::~Program() {
  if (pid_ != 0) {
    kill(pid_, SIGKILL);
    waitpid(pid_, nullptr, 0);
  }
}

bool Program::wait_for_output(const std::string& text) const {
  return support::eventually(
      [&] { return file_content(files_ / "out").find(text) != std::string::npos; });
}

Outcome Program::wait() {
  int status = 0;
  const bool ended = support::eventually([&] { return waitpid(pid_, &status, WNOHANG) == pid_; });
  pid_ = ended ? 0 : pid_;
  return {ended && WIFEXITED(status) ? WEXITSTATUS(status) : -1, file_content(files_ / "out"),
          file_content(files_ / "err")};
}

Outcome Program::interrupt() {
  kill(pid_, SIGINT);
  return wait();
}

}  // namespace fcb::test
