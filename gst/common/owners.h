// SPDX-License-Identifier: LGPL-2.1-or-later
// Scoped ownership of GLib and GStreamer resources.
#pragma once

#include <gst/gst.h>

#include <memory>

namespace gstfcb {

template <auto Release>
struct Releaser {
  template <typename T>
  void operator()(T* resource) const {
    Release(resource);
  }
};

struct MiniObjectReleaser {
  void operator()(void* object) const { gst_mini_object_unref(GST_MINI_OBJECT_CAST(object)); }
};

template <typename T>
using ObjectPtr = std::unique_ptr<T, Releaser<gst_object_unref>>;

using BufferPtr = std::unique_ptr<GstBuffer, MiniObjectReleaser>;
using CapsPtr = std::unique_ptr<GstCaps, MiniObjectReleaser>;
using EventPtr = std::unique_ptr<GstEvent, MiniObjectReleaser>;
using MessagePtr = std::unique_ptr<GstMessage, MiniObjectReleaser>;
using QueryPtr = std::unique_ptr<GstQuery, MiniObjectReleaser>;
using SamplePtr = std::unique_ptr<GstSample, MiniObjectReleaser>;
using StructurePtr = std::unique_ptr<GstStructure, Releaser<gst_structure_free>>;
using ErrorPtr = std::unique_ptr<GError, Releaser<g_error_free>>;
using StringPtr = std::unique_ptr<gchar, Releaser<g_free>>;

class ObjectLock {
 public:
  explicit ObjectLock(gpointer object) : object_(GST_OBJECT_CAST(object)) {
    GST_OBJECT_LOCK(object_);
  }
  ~ObjectLock() { GST_OBJECT_UNLOCK(object_); }
  ObjectLock(const ObjectLock&) = delete;
  ObjectLock& operator=(const ObjectLock&) = delete;

 private:
  GstObject* object_;
};

}  // namespace gstfcb
