// SPDX-License-Identifier: LGPL-2.1-or-later
// A pipeline with a fcbcontrol named "control", and a simulated camera for it.
#pragma once

#include <gst/gst.h>

#include <mutex>
#include <string>
#include <vector>

#include "control/simulator/server.h"
#include "gst/common/owners.h"
#include "tests/support/scratch_directory.h"

namespace gstfcb::test {

inline constexpr char kLiveSource[] =
    "videotestsrc is-live=true ! video/x-raw,format=UYVY,width=32,height=24,framerate=30/1";

class Rig {
 public:
  explicit Rig(const char* model = "ev7520", fcb::sim::Options options = {});
  ~Rig();

  // DEVICE in the description stands for the camera's port.
  void build(std::string description);
  GstStateChangeReturn set_state(GstState state);
  // A live source and a fakesink named "sink" around fcbcontrol, playing and connected.
  void play(const std::string& properties = "");

  GstElement* pipeline() const { return pipeline_.get(); }
  GstElement* control() const { return control_.get(); }
  ObjectPtr<GstElement> element(const char* name) const;
  void set(const char* property, const char* value) const;
  std::string get(const char* property) const;
  std::uint64_t stat(const char* name) const;

  std::string held(const char* property);
  // The commands that the camera got, in hex.
  std::vector<std::string> commands() const;
  // Each bus message so far as text: "eos", "error: ...", "warning: ...", or its structure.
  std::vector<std::string> messages() const;
  std::size_t count_messages(std::string_view containing) const;
  bool await_message(std::string_view containing, std::size_t count = 1) const;

  support::ScratchDirectory scratch;

 private:
  static GstBusSyncReply record(GstBus* bus, GstMessage* message, gpointer rig);
  fcb::sim::Options recording(fcb::sim::Options options);

  mutable std::mutex mutex_;
  std::vector<std::string> commands_;
  std::vector<std::string> messages_;
  ObjectPtr<GstElement> pipeline_;
  ObjectPtr<GstElement> control_;

 public:
  fcb::sim::Server camera;
};

}  // namespace gstfcb::test
