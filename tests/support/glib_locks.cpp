// SPDX-License-Identifier: LGPL-2.1-or-later
// GLib builds its locks from futexes, which ThreadSanitizer cannot see. These stand in front of
// GLib's functions and tell it what each one orders.
#include <dlfcn.h>
#pragma GCC visibility push(default)
#include <glib.h>
#pragma GCC visibility pop
#include <sanitizer/tsan_interface.h>

#define CALL_GLIB(function, ...) \
  reinterpret_cast<decltype(&(function))>(in_glib<&(function)>(#function))(__VA_ARGS__)

namespace {

// Looked up by each thread, since sharing the address would itself order the threads.
template <auto Function>
void* in_glib(const char* name) {
  static thread_local void* address = nullptr;
  if (address == nullptr) {
    address = dlsym(RTLD_NEXT, name);
  }
  return address;
}

}  // namespace

void g_mutex_lock(GMutex* mutex) {
  CALL_GLIB(g_mutex_lock, mutex);
  __tsan_acquire(mutex);
}

gboolean g_mutex_trylock(GMutex* mutex) {
  const gboolean locked = CALL_GLIB(g_mutex_trylock, mutex);
  if (locked) {
    __tsan_acquire(mutex);
  }
  return locked;
}

void g_mutex_unlock(GMutex* mutex) {
  __tsan_release(mutex);
  CALL_GLIB(g_mutex_unlock, mutex);
}

void g_rec_mutex_lock(GRecMutex* mutex) {
  CALL_GLIB(g_rec_mutex_lock, mutex);
  __tsan_acquire(mutex);
}

gboolean g_rec_mutex_trylock(GRecMutex* mutex) {
  const gboolean locked = CALL_GLIB(g_rec_mutex_trylock, mutex);
  if (locked) {
    __tsan_acquire(mutex);
  }
  return locked;
}

void g_rec_mutex_unlock(GRecMutex* mutex) {
  __tsan_release(mutex);
  CALL_GLIB(g_rec_mutex_unlock, mutex);
}

void g_cond_wait(GCond* cond, GMutex* mutex) {
  __tsan_release(mutex);
  CALL_GLIB(g_cond_wait, cond, mutex);
  __tsan_acquire(mutex);
}

gboolean g_cond_wait_until(GCond* cond, GMutex* mutex, gint64 end_time) {
  __tsan_release(mutex);
  const gboolean signalled = CALL_GLIB(g_cond_wait_until, cond, mutex, end_time);
  __tsan_acquire(mutex);
  return signalled;
}

// GstHarness hands buffers and events over in these queues, whose lock is internal to GLib.
void g_async_queue_push(GAsyncQueue* queue, gpointer item) {
  __tsan_release(queue);
  CALL_GLIB(g_async_queue_push, queue, item);
}

gpointer g_async_queue_timeout_pop(GAsyncQueue* queue, guint64 timeout) {
  gpointer item = CALL_GLIB(g_async_queue_timeout_pop, queue, timeout);
  __tsan_acquire(queue);
  return item;
}

gpointer g_async_queue_try_pop(GAsyncQueue* queue) {
  gpointer item = CALL_GLIB(g_async_queue_try_pop, queue);
  __tsan_acquire(queue);
  return item;
}
