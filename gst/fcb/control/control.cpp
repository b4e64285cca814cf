// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/control/control.h"

#include <memory>

#include "gst/common/guarded.h"
#include "gst/common/owners.h"
#include "gst/fcb/control/messages.h"

namespace gstfcb {
namespace {

constexpr fcb::Duration kVideoModeWait = std::chrono::seconds(25);
constexpr fcb::Duration kDeliveryAtEos = std::chrono::seconds(10);

// Notices come from a thread that may outlive the element.
class WeakElement {
 public:
  explicit WeakElement(GstElement* element) { g_weak_ref_init(&reference_, element); }
  ~WeakElement() { g_weak_ref_clear(&reference_); }
  WeakElement(const WeakElement&) = delete;
  WeakElement& operator=(const WeakElement&) = delete;

  ObjectPtr<GstElement> lock() {
    return ObjectPtr<GstElement>(static_cast<GstElement*>(g_weak_ref_get(&reference_)));
  }

 private:
  GWeakRef reference_ = {};
};

fcb::Notifier::Listener notice_listener(GstElement* element) {
  return [weak = std::make_shared<WeakElement>(element)](const fcb::Notice& notice) {
    if (const ObjectPtr<GstElement> alive = weak->lock()) {
      guarded(alive.get(), [&] { announce(alive.get(), notice); });
    }
  };
}

GstResourceError error_code_of(const fcb::Unreachable& unreachable) {
  if (!unreachable.port_problem) {
    return GST_RESOURCE_ERROR_READ;
  }
  switch (*unreachable.port_problem) {
    case fcb::PortProblem::kMissing:
      return GST_RESOURCE_ERROR_NOT_FOUND;
    case fcb::PortProblem::kNoPermission:
      return GST_RESOURCE_ERROR_NOT_AUTHORIZED;
    case fcb::PortProblem::kBusy:
      return GST_RESOURCE_ERROR_BUSY;
    default:
      return GST_RESOURCE_ERROR_OPEN_READ_WRITE;
  }
}

}  // namespace

Control::Control(GstElement* element)
    : element_(element), camera_(notice_listener(element), [element](bool sent, auto packet) {
        log_packet(element, sent, packet);
      }) {}

Control::Configuration Control::configuration() const {
  const std::lock_guard lock(mutex_);
  return configuration_;
}

bool Control::start() {
  const Configuration wanted = configuration();
  if (const std::optional<std::string> mistake = fcb::find_mistake(wanted.link)) {
    return give_up_or_go_on(true, GST_RESOURCE_ERROR_SETTINGS, *mistake);
  }
  if (wanted.link.device.empty()) {
    return give_up_or_go_on(wanted.required, GST_RESOURCE_ERROR_NOT_FOUND,
                            "No serial port is named. Set the device property, such as "
                            "device=/dev/ttyUSB0.");
  }
  camera_.interrupt(false);
  camera_.start(wanted.link);
  if (const std::optional<fcb::Unreachable> unreachable = camera_.wait_for_camera()) {
    return give_up_or_go_on(wanted.required, error_code_of(*unreachable), unreachable->message);
  }
  camera_.wait_for_video_mode(kVideoModeWait);
  return true;
}

bool Control::give_up_or_go_on(bool required, GstResourceError code, const std::string& message) {
  if (!required) {
    post_problem(element_, GST_MESSAGE_WARNING, code, message + " Video passes meanwhile.");
    return true;
  }
  post_problem(element_, GST_MESSAGE_ERROR, code, message);
  camera_.stop();
  return false;
}

void Control::deliver_pending() {
  camera_.settle(kDeliveryAtEos);
}

}  // namespace gstfcb
