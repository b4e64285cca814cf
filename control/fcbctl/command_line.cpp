// SPDX-License-Identifier: LGPL-2.1-or-later

#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "control/fcbctl/setting_arguments.h"
#include "control/fcbctl/subcommands.h"
#include "control/models/catalog.h"
#include "control/models/file/model_file.h"
#include "control/settings/name_folding.h"
#include "control/simulator/orders.h"

namespace fcb::ctl {
namespace {

constexpr const char* kExamples = R"(Examples:
  fcbctl -d /dev/ttyUSB0 set exposure-mode=manual shutter=1/1000 iris=F2.8 zoom-ratio=5x
  fcbctl -d /dev/ttyUSB0 get zoom-ratio focus-position
  fcbctl -d /dev/ttyUSB0 do recall-preset 3
  fcbctl -d /dev/ttyUSB0 dump > camera.json
  fcbctl -d visca-ip://192.168.0.100 info
  fcbctl simulate --model ev7520 --link /tmp/camera

Exit status: 0 done, 1 the camera refused or did not answer, 2 wrong usage.
"fcbctl COMMAND --help" tells more about a command.)";

constexpr double kLongestDuration = 1e7;

struct CommandText {
  const char* name;
  ExitStatus (*run)(const Invocation&);
  const char* summary;
  const char* argument = nullptr;
  const char* argument_help = "";
  bool argument_required = false;
  const char* details = "";
};

constexpr CommandText kCommandTexts[] = {
    {"info", run_info, "Identify the camera"},
    {"list", run_list, "List properties and actions; with -d or --model, those of one camera",
     "NAME", "Show only names that contain this"},
    {"get", run_get, "Read properties", "NAME", "Properties to read; all of them if none is named",
     false, "One name gives the bare value, and several give NAME=VALUE lines."},
    {"set", run_set, "Change properties, and print the values that the camera took", "NAME=VALUE",
     "Such as shutter=1/1000, iris=F2.8, zoom-ratio=5x, flip=on or focus-position=0x4000", true,
     "All values are checked before any is sent, and modes are sent before their values.\n"
     "A lens speed stays in force after fcbctl has ended, unless --for is given."},
    {"do", run_do, "Perform an action", "ACTION", "The action's name, then its arguments", true,
     "\"fcbctl list\" shows the actions and their arguments."},
    {"dump", run_dump, "Print the camera's settings as JSON that restore reads"},
    {"restore", run_restore, "Apply a file that dump wrote", "FILE",
     "The file, or - for standard input", true,
     "The whole file is checked before anything is sent, and only what differs is sent."},
    {"watch", run_watch, "Print changes and events until Ctrl-C", "NAME",
     "Properties to follow; the lens, exposure and white balance if none is named"},
    {"send", run_send, "Send a raw VISCA packet and print the reply", "HEX",
     "Such as 81 09 04 00 FF; the header and the final FF may be left out", true},
    {"share", run_share, "Let several programs control the camera at once, until Ctrl-C", "WHERE",
     "A path, which becomes a link to a pseudo-terminal, or an address to listen on", true,
     "VISCA has no authentication: whoever can reach an address can steer the camera."},
    {"ports", run_ports, "List the serial ports, without opening any"},
    {"model-file", run_model_file, "Print a model file to edit, for a camera that differs", "MODEL",
     "The model to start from; with -d instead, that of the camera", false,
     "Give the edited file to --model-file, or to the model-file property of fcbcontrol."},
    {"simulate", run_simulate, "Be a camera, on a pseudo-terminal or an address, until Ctrl-C"},
    {"complete", run_complete, "", "WORD"},
};

// The options that are checked and converted before they become LinkOptions.
struct LinkArguments {
  std::string model = "auto";
  std::optional<std::string> model_file;
  std::string protocol = "visca";
  int reply_timeout = 0;
};

void add_link_options(CLI::App& app, Invocation& invocation, LinkArguments& arguments) {
  LinkOptions& link = invocation.link;
  app.add_option(
         "-d,--device", link.device,
         "The camera's serial port, or tcp://HOST:PORT, udp://HOST:PORT or visca-ip://HOST[:PORT]")
      ->type_name("DEVICE");
  app.add_option("-b,--baud-rate", link.baud_rate, "Serial speed; the default, 0, probes")
      ->type_name("RATE");
  app.add_option("-a,--address", link.address, "1 (default) to 7; for Pelco-D, to 255")
      ->type_name("N");
  app.add_option("-p,--protocol", arguments.protocol, "visca (default) or pelco-d")
      ->type_name("NAME");
  app.add_option("-m,--model", arguments.model, "auto (default), " + built_in_model_names())
      ->type_name("NAME");
  app.add_option_function<std::string>(
         "--model-file", [&arguments](const std::string& path) { arguments.model_file = path; },
         "A camera described in JSON, in place of --model")
      ->type_name("FILE");
  app.add_option("--reply-timeout", arguments.reply_timeout,
                 "The wait for a reply; the default, 0, adapts to the camera and the link")
      ->type_name("MILLISECONDS");
  app.add_flag("--pad-replies", link.pad_replies,
               "For a board that passes replies on only in lots of 32 bytes");
  app.add_flag("-j,--json", invocation.json, "Print JSON");
  app.add_flag("-v,--verbose", invocation.verbose, "Show every packet on standard error");
}

void add_duration_option(CLI::App& command, Invocation& invocation, const char* help) {
  command
      .add_option_function<double>(
          "--for", [&invocation](double seconds) { invocation.duration = seconds; }, help)
      ->type_name("SECONDS");
}

void add_simulation_options(CLI::App& command, Invocation::Simulation& simulation) {
  command
      .add_option("--link", simulation.link_path,
                  "A symbolic link to make to the terminal, or an address to listen on")
      ->type_name("WHERE");
  command.add_option("--settings", simulation.settings,
                     "Settings at power-on, such as \"video-mode=720p60 flip=on\"");
  command.add_option("--faults", simulation.faults,
                     "Chances of faults, such as \"lost-reply=0.05,junk=0.1\"");
  command.add_option("--seed", simulation.seed, "Makes the faults repeatable")->type_name("N");
  command.footer(fmt::format(
      "--model (default: ev7520) or --model-file, and --address, choose the camera. The path or\n"
      "address is printed once it is ready.\n\nFaults:\n  {}\n\nLines on standard input:\n{}",
      fmt::join(sim::kFaultNames, "\n  "), sim::describe_orders()));
}

void add_commands(CLI::App& app, Invocation& invocation) {
  for (const CommandText& text : kCommandTexts) {
    CLI::App* command = app.add_subcommand(text.name, text.summary);
    command->footer(text.details)->callback([&invocation, &text] {
      invocation.command = text.run;
    });
    if (text.argument != nullptr) {
      command->add_option(text.argument, invocation.words, text.argument_help)
          ->required(text.argument_required)
          ->type_name("");
    }
  }
  app.get_subcommand("complete")->group("");
  for (const char* name : {"set", "do"}) {
    add_duration_option(*app.get_subcommand(name), invocation,
                        "Stop a moving lens after this time");
  }
  CLI::App& watch = *app.get_subcommand("watch");
  add_duration_option(watch, invocation, "End after this time");
  watch.add_option("--interval", invocation.interval, "Time between readings; the default is 0.2")
      ->type_name("SECONDS");
  app.get_subcommand("share")->add_flag("--share-eeprom", invocation.share_eeprom,
                                        "Let guests write registers and other EEPROM");
  add_simulation_options(*app.get_subcommand("simulate"), invocation.simulation);
}

const Model* chosen_model(const LinkArguments& arguments) {
  const std::string name = folded_name(arguments.model);
  if (!arguments.model_file) {
    const Model* model = find_model(name);
    if (model == nullptr && name != "auto") {
      throw FatalError(kWrongUsage, fmt::format("--model is one of auto, {}, not \"{}\"",
                                                built_in_model_names(), name));
    }
    return model;
  }
  if (name != "auto") {
    throw FatalError(kWrongUsage,
                     "give --model or --model-file, not both: the file names its own base");
  }
  const Checked<const Model*> model = load_model_file(*arguments.model_file);
  if (!model) {
    throw FatalError(kWrongUsage, model.error());
  }
  return *model;
}

void choose_link(const LinkArguments& arguments, LinkOptions& link) {
  const std::string protocol = folded_name(arguments.protocol);
  if (protocol != "visca" && protocol != "pelco-d") {
    throw FatalError(kWrongUsage,
                     fmt::format("--protocol is visca or pelco-d, not \"{}\"", protocol));
  }
  link.protocol = protocol == "visca" ? Protocol::kVisca : Protocol::kPelcoD;
  link.model = chosen_model(arguments);
  link.reply_timeout = std::chrono::milliseconds(arguments.reply_timeout);
}

void check_seconds(const char* option, double seconds, double least) {
  if (!(seconds >= least && seconds <= kLongestDuration)) {
    throw FatalError(kWrongUsage,
                     fmt::format("{} takes {} to {} seconds", option, least, kLongestDuration));
  }
}

}  // namespace

void parse_command_line(int argc, char** argv, Invocation& invocation) {
  CLI::App app("Controls a Sony FCB block camera, or a clone, over a serial port or a network.",
               "fcbctl");
  LinkArguments link;
  app.set_version_flag("--version", "fcbctl " GST_FCB_VERSION, "Print the version");
  app.fallthrough()->require_subcommand(0, 1)->footer(kExamples);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.group("Commands");
  add_link_options(app, invocation, link);
  add_commands(app, invocation);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    invocation.command = nullptr;
    return;
  } catch (const CLI::ParseError& error) {
    throw FatalError(kWrongUsage, fmt::format("{}; see fcbctl --help", error.what()));
  }
  if (invocation.command == nullptr) {
    throw FatalError(kWrongUsage,
                     "name a command, such as info, list, get or set; see fcbctl --help");
  }
  choose_link(link, invocation.link);
  check_seconds("--for", invocation.duration.value_or(0), 0);
  check_seconds("--interval", invocation.interval, 0.01);
}

}  // namespace fcb::ctl
