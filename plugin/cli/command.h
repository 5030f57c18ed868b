// A subcommand of `scallop`. Each is one file in commands/ that holds a Registration.
#pragma once

#include <scallop/failure.h>
#include <nlohmann/json_fwd.hpp>

#include <Message_ProgressRange.hxx>

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "occt_bridge/exchange/reading/read_options.h"
#include "plugin/options/arguments.h"

namespace scallop::cli {

struct Invocation {
  std::filesystem::path input;
  std::filesystem::path program;
  std::filesystem::path output;  // empty if it is optional and not given
  plugin::Arguments arguments;
  exchange::ReadOptions reading;
  // Why the command failed on the part as it was, when it is run again on the repaired part.
  std::optional<Failure> failureUnrepaired;
  // Set by a client that knows IN's faces by their order: where to put the healed part, if healing changes that order.
  std::filesystem::path healedCopy;
  Message_ProgressRange readingProgress;
  Message_ProgressRange progress;  // of the operation
};

// What a command that succeeded has to say. Commands print nothing.
struct Report {
  nlohmann::ordered_json& json;
  std::string text;
  std::vector<std::string> warnings;
};

struct Command {
  std::string name;
  std::string summary;
  // Empty for a command without -o. It names the extensions of OUT, and a batch writes the first by default.
  std::string outputHelp;
  std::vector<plugin::Option> options;
  std::vector<std::string> examples;
  // Fails by throwing a FailureError, with no file changed.
  std::function<void(const Invocation&, Report&)> run;
  plugin::Presence outputPresence = plugin::Presence::required;
  std::string programHelp = {};  // empty for a command without PROGRAM after IN
  exchange::Meshes meshes = exchange::Meshes::refused;
};

const std::map<std::string, Command>& commands();

struct Registration {
  explicit Registration(const Command& command);
};

}  // namespace scallop::cli
