// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/control/link/serial_disguise.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdarg>
#include <string_view>

namespace {

std::atomic<bool> disguise_on = false;
std::atomic<int> modem_calls = 0;
std::atomic<bool> has_modem_lines = true;
std::atomic<int> settings_refusals = 0;

bool is_disguised_entry(std::string_view path) {
  return disguise_on && path.starts_with("/sys/class/tty/pts/");
}

}  // namespace

// These replace the C library's functions for the whole program.
#pragma GCC visibility push(default)
extern "C" {
int disguised_lstat(const char* path, struct stat* status) __asm__("lstat");
int disguised_lstat64(const char* path, struct stat* status) __asm__("lstat64");
int disguised_lxstat(int version, const char* path, struct stat* status) __asm__("__lxstat");
ssize_t disguised_readlink(const char* path, char* target, size_t size) __asm__("readlink");
int disguised_ioctl(int descriptor, unsigned long request, ...) __asm__("ioctl");
int disguised_tcgetattr(int descriptor, void* settings) __asm__("tcgetattr");
}
#pragma GCC visibility pop

int disguised_lstat(const char* path, struct stat* status) {
  if (!is_disguised_entry(path)) {
    return fstatat(AT_FDCWD, path, status, AT_SYMLINK_NOFOLLOW);
  }
  *status = {};
  status->st_mode = S_IFLNK;
  return 0;
}

int disguised_lstat64(const char* path, struct stat* status) {
  return disguised_lstat(path, status);
}

int disguised_lxstat(int /*version*/, const char* path, struct stat* status) {
  return disguised_lstat(path, status);
}

ssize_t disguised_readlink(const char* path, char* target, size_t size) {
  if (!is_disguised_entry(path)) {
    return readlinkat(AT_FDCWD, path, target, size);
  }
  return static_cast<ssize_t>(std::string_view("../../devices/platform/uart").copy(target, size));
}

int disguised_ioctl(int descriptor, unsigned long request, ...) {
  va_list arguments;
  va_start(arguments, request);
  void* argument = va_arg(arguments, void*);
  va_end(arguments);
  if (!disguise_on || !has_modem_lines ||
      (request != TIOCMGET && request != TIOCMBIS && request != TIOCMBIC)) {
    return static_cast<int>(syscall(SYS_ioctl, descriptor, request, argument));
  }
  if (request == TIOCMGET) {
    *static_cast<int*>(argument) = 0;
  }
  ++modem_calls;
  return 0;
}

int disguised_tcgetattr(int descriptor, void* settings) {
  if (settings_refusals > 0) {
    --settings_refusals;
    errno = EIO;
    return -1;
  }
  return reinterpret_cast<int (*)(int, void*)>(dlsym(RTLD_NEXT, "tcgetattr"))(descriptor, settings);
}

namespace fcb::test {

SerialDisguise::SerialDisguise() {
  modem_calls = 0;
  has_modem_lines = true;
  disguise_on = true;
}

SerialDisguise::~SerialDisguise() {
  disguise_on = false;
}

void SerialDisguise::remove_modem_lines() {
  has_modem_lines = false;
}

void SerialDisguise::refuse_settings(int count) {
  settings_refusals = count;
}

int SerialDisguise::modem_line_calls() {
  return modem_calls;
}

}  // namespace fcb::test
