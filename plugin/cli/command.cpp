#include "plugin/cli/command.h"

namespace scallop::cli {
namespace {

std::map<std::string, Command>& registry() {
  static std::map<std::string, Command> commands;
  return commands;
}

}  // namespace

const std::map<std::string, Command>& commands() { return registry(); }

Registration::Registration(const Command& command) { registry().emplace(command.name, command); }

}  // namespace scallop::cli
