// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/control/control.h"

#include <fmt/core.h>

#include <memory>

#include "control/models/file/model_file.h"
#include "gst/common/guarded.h"
#include "gst/common/owners.h"
#include "gst/fcb/control/camera_meta.h"
#include "gst/fcb/control/fcb_control.h"
#include "gst/fcb/control/messages.h"

namespace gstfcb {
namespace {

// Enough on a fast link. A state change cannot be interrupted, so the gate does any longer wait.
constexpr fcb::Duration kFirstReading = std::chrono::milliseconds(300);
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
      guarded(alive.get(), [&] { control_of(alive.get()).hear(notice); });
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

fcb::Checked<fcb::LinkOptions> link_options_of(const LinkProperties& wanted) {
  fcb::LinkOptions link = {.device = wanted.device,
                           .baud_rate = wanted.baud_rate,
                           .address = wanted.address,
                           .protocol = wanted.protocol,
                           .model = wanted.model > 0 ? fcb::models().at(wanted.model - 1) : nullptr,
                           .poll_interval = std::chrono::milliseconds(wanted.poll_interval_ms),
                           .reply_timeout = std::chrono::milliseconds(wanted.reply_timeout_ms),
                           .pad_replies = wanted.pad_replies,
                           .read_everything = true,
                           .stays = true};
  if (!wanted.model_file.empty()) {
    if (link.model != nullptr) {
      return fcb::Rejection{"Set either model or model-file: the file names its own base model."};
    }
    const fcb::Checked<const fcb::Model*> described = fcb::load_model_file(wanted.model_file);
    if (!described) {
      return described.rejection();
    }
    link.model = *described;
  }
  std::optional<std::string> mistake = fcb::find_mistake(link);
  if (!mistake && !wanted.share.empty()) {
    mistake = fcb::find_mistake({.where = wanted.share}, link);
  }
  if (mistake) {
    return fcb::Rejection{*mistake};
  }
  return link;
}

}  // namespace

Control::Control(GstElement* element)
    : element_(element), camera_(notice_listener(element), [element](bool sent, auto packet) {
        log_packet(element, sent, packet);
      }) {}

LinkProperties Control::link_properties() const {
  const ObjectLock lock(element_);
  return static_cast<const LinkProperties&>(*this);
}

int Control::poll_interval() const {
  return link_properties().poll_interval_ms;
}

void Control::set_poll_interval(int milliseconds) {
  const ObjectLock lock(element_);
  poll_interval_ms = milliseconds;
  camera_.set_poll_interval(std::chrono::milliseconds(milliseconds));
}

bool Control::start() {
  const LinkProperties wanted = link_properties();
  const fcb::Checked<fcb::LinkOptions> link = link_options_of(wanted);
  if (!link) {
    return give_up_or_go_on(true, GST_RESOURCE_ERROR_SETTINGS, link.error());
  }
  if (wanted.device.empty()) {
    return give_up_or_go_on(wanted.required, GST_RESOURCE_ERROR_NOT_FOUND,
                            "No serial port is named. Set the device property, such as "
                            "device=/dev/ttyUSB0.");
  }
  owes_absence_warning_ = !wanted.required;
  raster_check_.restart();
  camera_.interrupt(false);
  camera_.start(*link);
  if (wanted.required) {
    if (const std::optional<fcb::Unreachable> unreachable = camera_.wait_for_camera()) {
      return give_up_or_go_on(true, error_code_of(*unreachable), unreachable->message);
    }
    camera_.wait_for_first_reading(kFirstReading);
    gate_.close();
  }
  return wanted.share.empty() || start_sharing(wanted);
}

bool Control::start_sharing(const LinkProperties& wanted) {
  try {
    share_.emplace(camera_, fcb::ShareOptions{.where = wanted.share,
                                              .eeprom = wanted.share_eeprom,
                                              .on_warning = [this](const std::string& text) {
                                                camera_.warn(text);
                                              }});
    return true;
  } catch (const std::exception& error) {
    return give_up_or_go_on(wanted.required, GST_RESOURCE_ERROR_OPEN_READ_WRITE, error.what());
  }
}

bool Control::give_up_or_go_on(bool is_error, GstResourceError code, const std::string& message) {
  if (!is_error) {
    post_problem(element_, GST_MESSAGE_WARNING, code, message + " Video passes meanwhile.");
    return true;
  }
  post_problem(element_, GST_MESSAGE_ERROR, code, message);
  stop();
  return false;
}

void Control::stop() {
  share_.reset();
  camera_.stop();
  gate_.open();
  owes_absence_warning_ = false;
}

bool Control::answer_frame_rate(GstQuery* query) {
  gate_.wait();
  return raster_check_.answer(query);
}

void Control::annotate(GstBuffer* frame) {
  add_camera_meta(frame, camera_);
  raster_check_.warn_of_mismatch();
}

void Control::end_stream() {
  if (owes_absence_warning_) {
    camera_.wait_for_first_reading(kFirstReading);
  }
  raster_check_.warn_of_mismatch(true);
  camera_.settle(kDeliveryAtEos);
  if (!camera_.connection() && owes_absence_warning_.exchange(false)) {
    post_problem(element_, GST_MESSAGE_WARNING, GST_RESOURCE_ERROR_READ,
                 fmt::format("No camera answers on {} so far, and the stream has ended.",
                             link_properties().device));
  }
}

void Control::hear(const fcb::Notice& notice) {
  const auto* unreachable = std::get_if<fcb::Unreachable>(&notice);
  if (unreachable != nullptr && owes_absence_warning_.exchange(false)) {
    give_up_or_go_on(false, error_code_of(*unreachable), unreachable->message);
  } else if (std::holds_alternative<fcb::Connected>(notice)) {
    owes_absence_warning_ = false;
  }
  announce(element_, notice);
}

}  // namespace gstfcb
