// SPDX-License-Identifier: LGPL-2.1-or-later

#include "tests/control/fcbctl/program.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <fstream>
#include <iterator>
#include <thread>
#include <utility>

namespace fcb::test {
namespace {

template <typename Predicate>
bool comes_true(Predicate holds) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(120);
  while (!holds()) {
    if (std::chrono::steady_clock::now() > deadline) {
      return false;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  return true;
}

}  // namespace

std::string file_content(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

ScratchDirectory::ScratchDirectory() {
  std::string pattern = std::filesystem::temp_directory_path() / "fcbctl-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) {
    throw std::runtime_error("cannot make " + pattern);
  }
  path_ = pattern;
}

ScratchDirectory::~ScratchDirectory() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string ScratchDirectory::write(const std::string& name, const std::string& content) const {
  std::ofstream(path_ / name, std::ios::binary) << content;
  return path_ / name;
}

Program::Program(std::vector<std::string> command, const std::string& input) {
  std::vector<char*> arguments(command.size() + 1);
  for (size_t i = 0; i < command.size(); ++i) {
    arguments[i] = command[i].data();
  }
  const std::string paths[] = {files_.write("in", input), files_.write("out", ""),
                               files_.write("err", "")};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; ++stream) {
    posix_spawn_file_actions_addopen(&actions, stream, paths[stream].c_str(), O_RDWR, 0);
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
  return comes_true([&] { return file_content(files_ / "out").find(text) != std::string::npos; });
}

Outcome Program::wait() {
  int status = 0;
  const bool ended = comes_true([&] { return waitpid(pid_, &status, WNOHANG) == pid_; });
  pid_ = ended ? 0 : pid_;
  return {ended && WIFEXITED(status) ? WEXITSTATUS(status) : -1, file_content(files_ / "out"),
          file_content(files_ / "err")};
}

Outcome Program::interrupt() {
  kill(pid_, SIGINT);
  return wait();
}

}  // namespace fcb::test
