// A program's variables, with LinuxCNC's scopes. A name is "12" for #12, and "<DEPTH>" for #<depth>.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace scallop::gcode {

class Parameters {
 public:
  // Gives those that describe the machine, such as "<_X>", or nothing for any other name.
  using MachineState = std::function<std::optional<double>(const std::string& name)>;

  explicit Parameters(MachineState machine) : machine_(std::move(machine)) {}

  bool exists(const std::string& name) const { return find(name).has_value(); }
  // An unset number is 0. Throws a ProgramError for an unset name, and for a number that only the machine knows.
  double valueOf(const std::string& name) const;
  void set(const std::string& name, double value);

  // A subroutine has its own #1 to #30, which start as its arguments and then the caller's, and its own names.
  // Names that start with an underscore are shared.
  void enterSubroutine(const std::vector<double>& arguments);
  void leaveSubroutine() { scopes_.pop_back(); }

 private:
  using Scope = std::map<std::string, double>;

  std::optional<double> find(const std::string& name) const;

  MachineState machine_;
  Scope shared_{{"<_VALUE>", 0}, {"<_VALUE_RETURNED>", 0}};
  std::vector<Scope> scopes_{1};
};

}  // namespace scallop::gcode
