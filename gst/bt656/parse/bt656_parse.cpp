// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/bt656_parse.h"

#include "gst/bt656/parse/output_caps.h"
#include "gst/bt656/parse/parse.h"
#include "gst/common/guarded.h"

struct _GstBt656Parse {
  GstElement parent;
  gstfcb::Parse* parse;
};

G_DEFINE_TYPE(GstBt656Parse, gst_bt656_parse, GST_TYPE_ELEMENT)
GST_ELEMENT_REGISTER_DEFINE(bt656parse, "bt656parse", GST_RANK_MARGINAL, GST_TYPE_BT656_PARSE)

namespace gstfcb {
namespace {

Parse& parse_of(gpointer element) {
  return *static_cast<GstBt656Parse*>(element)->parse;
}

// Calls a member of Parse that says whether it succeeded.
template <typename Member, typename... Arguments>
gboolean ask_parse(gpointer element, Member member, Arguments... arguments) {
  return guarded(element, FALSE, [&] {
    return (parse_of(element).*member)(std::move(arguments)...) ? TRUE : FALSE;
  });
}

void install_parse_properties(GObjectClass* object_class) {
  add_parse_properties({object_class, [](gpointer element) -> ParseSettings& {
                          return parse_of(element).settings();
                        }});
  ElementProperties<Parse>(object_class, parse_of)
      .add(new_stats_spec("Counts of bytes, frames and faults since the start"), &Parse::stats);
}

void finalize_parse(GObject* object) {
  delete &parse_of(object);
  G_OBJECT_CLASS(gst_bt656_parse_parent_class)->finalize(object);
}

GstStateChangeReturn change_parse_state(GstElement* element, GstStateChange transition) {
  const bool starting = transition == GST_STATE_CHANGE_READY_TO_PAUSED;
  if (starting && ask_parse(element, &Parse::start) == FALSE) {
    return GST_STATE_CHANGE_FAILURE;
  }
  const GstStateChangeReturn result =
      GST_ELEMENT_CLASS(gst_bt656_parse_parent_class)->change_state(element, transition);
  if (transition == GST_STATE_CHANGE_PAUSED_TO_READY ||
      (starting && result == GST_STATE_CHANGE_FAILURE)) {
    guarded(element, [&] { parse_of(element).stop(); });
  }
  return result;
}

gboolean post_parse_message(GstElement* element, GstMessage* message) {
  if (GST_MESSAGE_TYPE(message) == GST_MESSAGE_ERROR) {
    parse_of(element).hold_early_error();
  }
  return GST_ELEMENT_CLASS(gst_bt656_parse_parent_class)->post_message(element, message);
}

GstPad* new_parse_sink_pad() {
  const CapsPtr caps(gst_caps_from_string(kParseSinkCaps));
  const ObjectPtr<GstPadTemplate> wider(GST_PAD_TEMPLATE(
      gst_object_ref_sink(gst_pad_template_new("sink", GST_PAD_SINK, GST_PAD_ALWAYS, caps.get()))));
  GstPad* pad = gst_pad_new_from_template(wider.get(), "sink");
  GST_PAD_SET_ACCEPT_TEMPLATE(pad);
  gst_pad_set_activate_function(
      pad, [](GstPad*, GstObject* parent) { return ask_parse(parent, &Parse::choose_mode); });
  gst_pad_set_activatemode_function(
      pad, [](GstPad*, GstObject* parent, GstPadMode mode, gboolean active) {
        return ask_parse(parent, &Parse::switch_mode, mode, active != FALSE);
      });
  gst_pad_set_chain_function(pad, [](GstPad*, GstObject* parent, GstBuffer* buffer) {
    return guarded(parent, GST_FLOW_ERROR,
                   [&] { return parse_of(parent).chain(BufferPtr(buffer)); });
  });
  gst_pad_set_event_function(pad, [](GstPad*, GstObject* parent, GstEvent* event) {
    return ask_parse(parent, &Parse::sink_event, EventPtr(event));
  });
  gst_pad_set_query_function(pad, [](GstPad*, GstObject* parent, GstQuery* query) {
    return ask_parse(parent, &Parse::sink_query, query);
  });
  return pad;
}

GstPad* new_parse_source_pad(GstElement* element) {
  GstPad* pad = gst_pad_new_from_template(gst_element_get_pad_template(element, "src"), "src");
  gst_pad_use_fixed_caps(pad);
  gst_pad_set_event_function(pad, [](GstPad*, GstObject* parent, GstEvent* event) {
    return ask_parse(parent, &Parse::source_event, EventPtr(event));
  });
  gst_pad_set_query_function(pad, [](GstPad*, GstObject* parent, GstQuery* query) {
    return ask_parse(parent, &Parse::source_query, query);
  });
  return pad;
}

}  // namespace
}  // namespace gstfcb

static void gst_bt656_parse_class_init(GstBt656ParseClass* parse_class) {
  GObjectClass* object_class = G_OBJECT_CLASS(parse_class);
  object_class->finalize = gstfcb::finalize_parse;
  gstfcb::install_parse_properties(object_class);

  GstElementClass* element_class = GST_ELEMENT_CLASS(parse_class);
  element_class->change_state = gstfcb::change_parse_state;
  element_class->post_message = gstfcb::post_parse_message;
  gst_element_class_set_static_metadata(
      element_class, "BT.656/BT.1120 parser", "Codec/Parser/Decoder/Video",
      "Finds the frames in a raw capture of a BT.656 or BT.1120 bus, in any wiring. It also links "
      "to a capture card's video/x-raw",
      "The gst-fcb authors");
  gstfcb::add_pad_template(element_class, GST_PAD_SINK, gstfcb::kAutopluggedSinkCaps);
  gstfcb::add_pad_template(element_class, GST_PAD_SRC, gstfcb::kParseSourceCaps);
}

static void gst_bt656_parse_init(GstBt656Parse* self) {
  GstElement* element = GST_ELEMENT(self);
  GstPad* sink_pad = gstfcb::new_parse_sink_pad();
  GstPad* source_pad = gstfcb::new_parse_source_pad(element);
  self->parse = new gstfcb::Parse(element, sink_pad, source_pad);
  gst_element_add_pad(element, sink_pad);
  gst_element_add_pad(element, source_pad);
}
