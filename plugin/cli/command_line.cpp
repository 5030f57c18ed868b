// The only file that includes CLI11, which is slow to compile.
#include "plugin/cli/command_line.h"

#include <CLI/CLI.hpp>
#include <Standard_Version.hxx>

#include "occt_bridge/support/numbers.h"
#include "plugin/cli/run_options.h"

namespace scallop::cli {
namespace {

using plugin::Option;
using plugin::OptionKind;

const Option kJson{"json", OptionKind::flag, "",
                   "Print one JSON object on standard output; in a batch, a line for each"};

constexpr const char* kCommonGroup = "Common options";
constexpr const char* kConventions = R"(
IN is a STEP, IGES, BREP or XBF file, or STL for mill, profile, raster, pocket and verify;
it may be in gzip or zip.
Lengths are in mm, whatever the file's unit, unless they end in cm, m or in.
FACES is a list of: numbers and ranges (3,7-9), the face at a point (@10,0,5.5), the outermost flat
faces that look one way (+z, -x), or all.

Exit status: 0 done and verified; 1 this geometry could not be done; 2 wrong usage, or a file that
cannot be read or written. Unless it is 0, no file is created or changed.)";

std::string footerOf(const std::vector<std::string>& examples) {
  std::string footer = "Examples:\n";
  for (const std::string& example : examples) footer += "  " + example + "\n";
  return footer + kConventions;
}

CLI::Option* addOption(CLI::App& app, const Option& option) {
  const std::string names = (option.letter != 0 ? std::string{'-', option.letter, ','} : "") + "--" + option.name;
  if (option.kind == OptionKind::flag) return app.add_flag(names)->description(option.help)->disable_flag_override();
  return app.add_option(names)
      ->description(option.help)
      ->type_name((option.kind == OptionKind::faceLength ? "FACES=" : "") + option.placeholder)
      ->required(option.presence == plugin::Presence::required)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

void addCommand(CLI::App& app, const Command& command) {
  CLI::App& sub = *app.add_subcommand(command.name, command.summary);
  CLI::Option* files = sub.add_option("IN")->description("The part")->required();
  if (!command.programHelp.empty()) files = sub.add_option("PROGRAM")->description(command.programHelp)->required();
  files->description(files->get_description() + "; several make a batch")->expected(1, -1)->allow_extra_args();
  if (!command.outputHelp.empty()) {
    sub.add_option("-o,--output")
        ->description(command.outputHelp + "; or a folder, for a batch")
        ->type_name("OUT")
        ->required(command.outputPresence == plugin::Presence::required);
  }
  for (const Option& option : command.options) addOption(sub, option);
  addOption(sub, kJson)->group(kCommonGroup);
  for (const Option& option : runOptionsOf(command)) addOption(sub, option)->group(kCommonGroup);
  sub.footer(footerOf(command.examples));
}

void addArgument(plugin::Arguments& arguments, const Option& option, const std::string& text) {
  if (option.kind == OptionKind::flag) {
    arguments.setFlag(option);
  } else if (option.kind == OptionKind::faces) {
    arguments.addFaces(option, text);
  } else if (option.kind == OptionKind::faceLength) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) {
      plugin::refuseArgument(option.name + " must be FACES=" + option.placeholder + ", not '" + text + "'");
    }
    arguments.addFaceLength(option, text.substr(0, equals), text.substr(equals + 1));
  } else {
    arguments.setValue(option, text);
  }
}

plugin::Arguments argumentsOf(const CLI::App& sub, const std::vector<Option>& options) {
  plugin::Arguments arguments;
  for (const Option& option : options) {
    for (const std::string& text : sub.get_option("--" + option.name)->results()) addArgument(arguments, option, text);
  }
  return arguments;
}

std::vector<std::filesystem::path> filesOf(const CLI::App& sub, const std::string& name) {
  std::vector<std::filesystem::path> files;
  for (const std::string& word : sub.get_option(name)->results()) {
    // The rest of `-t 1 1/2in` or `-t 2 in` must not pass for one more file.
    std::error_code ignored;
    if ((parseLength(word) || parseLength("1" + word)) && !word.empty() &&
        !std::filesystem::is_regular_file(word, ignored)) {
      plugin::refuseArgument("'" + word + "' is no file; write a value without spaces, such as 1.5in");
    }
    files.emplace_back(word);
  }
  return files;
}

Plan planOf(const CLI::App& sub, const Command& command) {
  Invocation shared;
  shared.arguments = argumentsOf(sub, command.options);
  shared.reading.meshes = command.meshes;
  shared.reading.capsMemory = true;
  if (!command.outputHelp.empty() && sub.count("--output") > 0) {
    shared.output = sub.get_option("--output")->results().front();
  }
  const std::vector<std::filesystem::path> programs =
      command.programHelp.empty() ? std::vector<std::filesystem::path>(1) : filesOf(sub, "PROGRAM");
  Plan plan;
  plan.command = &command;
  for (const std::filesystem::path& input : filesOf(sub, "IN")) {
    for (const std::filesystem::path& program : programs) {
      shared.input = input;
      shared.program = program;
      plan.invocations.push_back(shared);
    }
  }
  applyRunOptions(argumentsOf(sub, runOptionsOf(command)), plan);
  return plan;
}

}  // namespace

CommandLine parseCommandLine(int argc, const char* const* argv) {
  CLI::App app("Scallop: " SCALLOP_DESCRIPTION, "scallop");
  app.get_formatter()->column_width(34);
  app.set_version_flag("--version", "scallop " SCALLOP_VERSION " (Open CASCADE " OCC_VERSION_COMPLETE ")",
                       "Print the version and exit");
  app.require_subcommand(1);
  std::vector<std::string> examples;
  const bool namesCommand = argc > 1 && commands().count(argv[1]) > 0;
  for (const auto& [name, command] : commands()) {
    if (!namesCommand || name == argv[1]) addCommand(app, command);
    examples.push_back(command.examples.front());
  }
  app.footer(footerOf(examples));

  if (argc > 1 && argv[1][0] != '-' && !namesCommand) {
    plugin::refuseArgument("there is no command '" + std::string(argv[1]) + "'; see scallop --help");
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForVersion& version) {
    return {{}, version.what() + std::string("\n")};
  } catch (const CLI::CallForHelp&) {
    return {{}, app.help()};
  } catch (const CLI::ParseError& error) {
    const std::string name = app.get_subcommands().empty() ? "" : app.get_subcommands().front()->get_name() + " ";
    plugin::refuseArgument(error.what() + ("; see scallop " + name + "--help"));
  }
  const CLI::App& sub = *app.get_subcommands().front();
  return {planOf(sub, commands().at(sub.get_name())), {}};
}

}  // namespace scallop::cli
