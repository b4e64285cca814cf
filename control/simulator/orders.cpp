// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/orders.h"

#include <fmt/format.h>

#include <stdexcept>

#include "control/settings/value_text.h"
#include "control/simulator/order_syntax.h"

namespace fcb::sim {
namespace {

struct Order {
  const char* name;
  const char* argument;
  const char* help;
  std::string (*run)(Simulator&, std::string_view argument);
};

Duration parse_outage(std::string_view text) {
  const double seconds = text.empty() ? 1 : parse_number(text, 0, 86400, "SECONDS");
  return std::chrono::duration_cast<Duration>(std::chrono::duration<double>(seconds));
}

bool parse_on_off(std::string_view text) {
  if (!text.empty() && text != "on" && text != "off") {
    throw std::invalid_argument(fmt::format("expected on or off, not '{}'", text));
  }
  return text != "off";
}

std::string unless_sent(bool sent, const char* needs) {
  return sent ? "" : fmt::format("no event was sent: it needs {}", needs);
}

template <void (Simulator::*Mishap)(Duration)>
std::string order_outage(Simulator& simulator, std::string_view seconds) {
  (simulator.*Mishap)(parse_outage(seconds));
  return "";
}

std::string order_motion(Simulator& simulator, std::string_view windows) {
  const double bits = windows.empty() ? 1 : parse_number(windows, 1, 15, "WINDOWS");
  return unless_sent(simulator.see_motion(static_cast<int>(bits)), "motion-detection=true");
}

std::string order_icr(Simulator& simulator, std::string_view on) {
  return unless_sent(simulator.see_darkness(parse_on_off(on)),
                     "auto-icr=true, icr-events=true and a change");
}

std::string order_wide_dynamic(Simulator& simulator, std::string_view on) {
  return unless_sent(simulator.see_high_contrast(parse_on_off(on)), "wide-dynamic-events=true");
}

std::string order_alarm(Simulator& simulator, std::string_view on) {
  return unless_sent(simulator.see_alarm(parse_on_off(on)), "alarm=true");
}

std::string order_re_enumerate(Simulator& simulator, std::string_view /*unused*/) {
  simulator.unplug(Duration::zero());
  return "";
}

std::string order_network_change(Simulator& simulator, std::string_view /*unused*/) {
  simulator.change_network();
  return "";
}

std::string order_standby(Simulator& simulator, std::string_view /*unused*/) {
  simulator.set(Id::kPower, false);
  return "";
}

std::string order_faults(Simulator& simulator, std::string_view rates) {
  simulator.set_faults(FaultRates::parse(rates));
  return "";
}

std::string order_set(Simulator& simulator, std::string_view text) {
  const PropertyValue assignment = parse_assignment(text);
  simulator.set(assignment.id, assignment.value);
  return "";
}

std::string order_get(Simulator& simulator, std::string_view name) {
  const Setting& property = parse_property(name);
  const std::optional<Value> value = simulator.get(property.id);
  if (!value) {
    throw std::invalid_argument(
        fmt::format("the {} cannot tell {}", simulator.model().name(), property.name));
  }
  return format_value(property, *value);
}

std::string order_stats(Simulator& simulator, std::string_view /*unused*/) {
  const Counters counters = simulator.counters();
  return fmt::format("packets={} commands={} refusals={} faults={} eeprom-writes={}",
                     counters.packets, counters.commands, counters.refusals, counters.faults,
                     counters.eeprom_writes);
}

constexpr Order kOrders[] = {
    {"motion", "[WINDOWS]", "Motion in these windows, a bit for each", order_motion},
    {"icr", "[on|off]", "Night falls, or day breaks", order_icr},
    {"wide-dynamic", "[on|off]", "The contrast switches wide dynamic range", order_wide_dynamic},
    {"alarm", "[on|off]", "The alarm starts or ends", order_alarm},
    {"unplug", "[SECONDS]", "The port and its link vanish", order_outage<&Simulator::unplug>},
    {"re-enumerate", "", "The link leads to a new port", order_re_enumerate},
    {"silence", "[SECONDS]", "Nothing gets through", order_outage<&Simulator::silence>},
    {"power-cycle", "[SECONDS]", "The camera loses power", order_outage<&Simulator::power_cycle>},
    {"network-change", "", "The camera asks to be addressed again", order_network_change},
    {"standby", "", "The camera goes to standby", order_standby},
    {"faults", "[NAME=RATE,...]", "Replace the random faults", order_faults},
    {"set", "NAME=VALUE", "Change a setting behind the controller's back", order_set},
    {"get", "NAME", "Show a setting as the camera has it", order_get},
    {"stats", "", "Show the counters", order_stats},
};

}  // namespace

std::string perform(Simulator& simulator, std::string_view line) {
  const std::vector<std::string_view> words = split_words(line, " \t\r\n");
  if (words.empty()) {
    return "";
  }
  const std::string_view argument =
      words.size() > 1 ? std::string_view(words[1].begin(), words.back().end()) : "";
  for (const Order& order : kOrders) {
    if (words.front() != order.name) {
      continue;
    }
    if (*order.argument == '\0' && !argument.empty()) {
      throw std::invalid_argument(fmt::format("{} takes no argument", order.name));
    }
    return order.run(simulator, argument);
  }
  throw std::invalid_argument(
      fmt::format("there is no order '{}'; choose from:\n{}", words.front(), describe_orders()));
}

std::string describe_orders() {
  std::string text;
  for (const Order& order : kOrders) {
    text += fmt::format("{}  {:<24}{}", text.empty() ? "" : "\n",
                        fmt::format("{} {}", order.name, order.argument), order.help);
  }
  return text;
}

}  // namespace fcb::sim
