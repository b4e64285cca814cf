// SPDX-License-Identifier: LGPL-2.1-or-later
// fcbcontrol against a simulated camera on a pseudo-terminal.
#include <benchmark/benchmark.h>
#include <gst/gst.h>

#include <algorithm>
#include <condition_variable>

#include "control/models/catalog.h"
#include "control/simulator/server.h"
#include "gst/common/owners.h"

namespace {

using namespace std::chrono_literals;
using gstfcb::BufferPtr;
using gstfcb::ObjectPtr;

// An element, playing, between two bare pads.
class Stage {
 public:
  Stage(const char* factory, const std::string& device, int poll_interval)
      : element_(GST_ELEMENT(gst_object_ref_sink(gst_element_factory_make(factory, nullptr)))),
        feed_(GST_PAD(gst_object_ref_sink(gst_pad_new("feed", GST_PAD_SRC)))),
        drain_(GST_PAD(gst_object_ref_sink(gst_pad_new("drain", GST_PAD_SINK)))) {
    if (!device.empty()) {
      g_object_set(element(), "device", device.c_str(), "poll-interval", poll_interval, nullptr);
    }
    gst_pad_set_chain_function(drain_.get(), [](GstPad*, GstObject*, GstBuffer* buffer) {
      gst_buffer_unref(buffer);
      return GST_FLOW_OK;
    });
    gst_pad_link(feed_.get(),
                 ObjectPtr<GstPad>(gst_element_get_static_pad(element(), "sink")).get());
    gst_pad_link(ObjectPtr<GstPad>(gst_element_get_static_pad(element(), "src")).get(),
                 drain_.get());
    gst_pad_set_active(feed_.get(), TRUE);
    gst_pad_set_active(drain_.get(), TRUE);
    if (gst_element_set_state(element(), GST_STATE_PLAYING) == GST_STATE_CHANGE_FAILURE) {
      throw std::runtime_error("fcbcontrol did not start");
    }
    GstSegment segment;
    gst_segment_init(&segment, GST_FORMAT_TIME);
    gst_pad_push_event(feed_.get(), gst_event_new_stream_start("benchmark"));
    gst_pad_push_event(feed_.get(), gst_event_new_segment(&segment));
  }
  ~Stage() { gst_element_set_state(element(), GST_STATE_NULL); }

  GstElement* element() const { return element_.get(); }
  bool push(GstBuffer* buffer) const { return gst_pad_push(feed_.get(), buffer) == GST_FLOW_OK; }

 private:
  ObjectPtr<GstElement> element_;
  ObjectPtr<GstPad> feed_;
  ObjectPtr<GstPad> drain_;
};

const fcb::Model& benchmark_model() {
  return *fcb::find_model("ev7520");
}

// A shared frame is what the element gets behind a tee.
void frame_cost(benchmark::State& state, const char* factory, bool shared) {
  fcb::sim::Server camera(benchmark_model(), {});
  const Stage stage(factory, factory == std::string("identity") ? "" : camera.device(), 100);
  std::this_thread::sleep_for(1s);  // Until the meta has all its fields.
  const BufferPtr frame(gst_buffer_new_allocate(nullptr, 1920 * 1080 * 2, nullptr));
  GST_BUFFER_PTS(frame.get()) = 0;
  for ([[maybe_unused]] auto iteration : state) {
    if (!stage.push(shared ? gst_buffer_ref(frame.get()) : gst_buffer_copy(frame.get()))) {
      state.SkipWithError("the frame was refused");
    }
  }
}
BENCHMARK_CAPTURE(frame_cost, identity, "identity", false)->Unit(benchmark::kMicrosecond);
BENCHMARK_CAPTURE(frame_cost, fcbcontrol, "fcbcontrol", false)->Unit(benchmark::kMicrosecond);
BENCHMARK_CAPTURE(frame_cost, fcbcontrol_behind_tee, "fcbcontrol", true)
    ->Unit(benchmark::kMicrosecond);

// From g_object_set() until the other end of the pseudo-terminal has read the command.
void property_to_wire(benchmark::State& state) {
  std::mutex mutex;
  std::condition_variable arrived;
  fcb::Time last_packet_at;
  fcb::Time command_at;
  const auto on_packet = [&](const fcb::Packet& packet, fcb::Time) {
    const std::lock_guard lock(mutex);
    last_packet_at = fcb::Clock::now();
    command_at = packet[1] == 0x01 ? last_packet_at : command_at;
    arrived.notify_all();
  };
  fcb::sim::Server camera(benchmark_model(), {}, {.on_packet = on_packet});
  const Stage stage("fcbcontrol", camera.device(), 0);
  std::vector<double> times;
  for ([[maybe_unused]] auto iteration : state) {
    std::unique_lock lock(mutex);
    // The link is idle between two heartbeats.
    arrived.wait(lock);
    while (arrived.wait_for(lock, 100ms) == std::cv_status::no_timeout) {
    }
    lock.unlock();
    const fcb::Time start = fcb::Clock::now();
    g_object_set(stage.element(), "mirror", static_cast<gboolean>(times.size() % 2), nullptr);
    lock.lock();
    arrived.wait(lock, [&] { return command_at > start; });
    times.push_back(std::chrono::duration<double>(command_at - start).count());
    state.SetIterationTime(times.back());
  }
  std::sort(times.begin(), times.end());
  state.counters["median_us"] = times[times.size() / 2] * 1e6;
  state.counters["worst_us"] = times.back() * 1e6;
}
BENCHMARK(property_to_wire)->UseManualTime()->Iterations(25)->Unit(benchmark::kMicrosecond);

// With a running lens to stop and a setting to deliver.
void going_to_null(benchmark::State& state, const char* mishap) {
  for ([[maybe_unused]] auto iteration : state) {
    fcb::sim::Server camera(benchmark_model(), {});
    const Stage stage("fcbcontrol", camera.device(), 100);
    g_object_set(stage.element(), "zoom-speed", 1, nullptr);
    std::this_thread::sleep_for(200ms);
    camera.perform(mishap);
    g_object_set(stage.element(), "mirror", TRUE, nullptr);
    const fcb::Time start = fcb::Clock::now();
    gst_element_set_state(stage.element(), GST_STATE_NULL);
    state.SetIterationTime(std::chrono::duration<double>(fcb::Clock::now() - start).count());
  }
}

void time_three_endings(benchmark::internal::Benchmark* ending) {
  ending->UseManualTime()->Iterations(3)->Unit(benchmark::kMillisecond);
}
BENCHMARK_CAPTURE(going_to_null, healthy, "stats")->Apply(time_three_endings);
BENCHMARK_CAPTURE(going_to_null, silent, "silence 60")->Apply(time_three_endings);
BENCHMARK_CAPTURE(going_to_null, unplugged, "unplug 60")->Apply(time_three_endings);

}  // namespace

int main(int argc, char** argv) {
  gst_init(nullptr, nullptr);
  const ObjectPtr<GstPlugin> plugin(gst_plugin_load_file(GST_FCB_PLUGIN_FILE, nullptr));
  if (!plugin) {
    g_printerr("Cannot load %s.\n", GST_FCB_PLUGIN_FILE);
    return 1;
  }
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}
