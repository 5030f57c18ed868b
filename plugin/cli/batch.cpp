#include "plugin/cli/batch.h"

#include <fmt/core.h>

#include <map>
#include <set>

#include "occt_bridge/exchange/file_format.h"
#include "occt_bridge/exchange/writing/pending_file.h"
#include "occt_bridge/exchange/writing/write_path.h"

namespace scallop::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* kLetters = "abcdefghijklmnopqrstuvwxyz";

std::vector<std::string> extensionsOf(const Command& command) {
  const std::string& help = command.outputHelp;
  std::vector<std::string> extensions;
  for (std::size_t dot = help.find('.'); dot != std::string::npos; dot = help.find('.', dot + 1)) {
    extensions.push_back(help.substr(dot, help.find_first_not_of(kLetters, dot + 1) - dot));
  }
  return extensions;
}

void requireFolder(const fs::path& output, const std::vector<std::string>& extensions) {
  if (namesFolder(output)) return;
  std::error_code ignored;
  if (fs::exists(output, ignored) || exchange::formatOfName(output) ||
      std::count(extensions.begin(), extensions.end(), exchange::extensionOf(output)) > 0) {
    plugin::refuseArgument(fmt::format("with several inputs, OUT must be a folder, not '{}'", output.string()));
  }
}

// "part" of "part.step" or "part.step.gz".
fs::path stemOf(const fs::path& file) {
  const std::string extension = exchange::extensionOf(file);
  const bool wrapsFormat = (extension == ".gz" || extension == ".zip") && exchange::formatOfName(file.stem());
  return wrapsFormat ? file.stem().stem() : file.stem();
}

fs::path identityOf(const fs::path& file) {
  std::error_code error;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(file, error), error);
  return error ? file : resolved;
}

void requireNothingLost(const std::vector<Invocation>& invocations) {
  std::set<fs::path> inputs;
  for (const Invocation& invocation : invocations) inputs.insert(identityOf(invocation.input));
  std::map<fs::path, fs::path> sources;
  for (const Invocation& invocation : invocations) {
    const fs::path output = identityOf(invocation.output);
    if (inputs.count(output) > 0) {
      plugin::refuseArgument(
          fmt::format("the input {} would be replaced by a result; choose another folder", invocation.output.string()));
    }
    if (const auto [earlier, isNew] = sources.emplace(output, subjectOf(invocation)); !isNew) {
      plugin::refuseArgument(fmt::format("{} and {} would both be written to {}; rename one, or run them apart",
                                         earlier->second.string(), subjectOf(invocation).string(),
                                         invocation.output.string()));
    }
  }
}

}  // namespace

bool namesFolder(const fs::path& output) {
  std::error_code ignored;
  return !output.empty() && (!output.has_filename() || fs::is_directory(output, ignored));
}

void placeOutputs(Plan& plan, const std::string& format) {
  const fs::path folder = plan.invocations.front().output;
  const std::vector<std::string> extensions = extensionsOf(*plan.command);
  requireFolder(folder, extensions);
  if (format.find('/') != std::string::npos) plugin::refuseArgument("format must be an extension, such as step");
  const std::string extension = format.empty() ? extensions.front() : (format[0] == '.' ? "" : ".") + format;
  for (Invocation& invocation : plan.invocations) {
    invocation.output = folder / (stemOf(subjectOf(invocation)).string() + extension);
  }
  requireNothingLost(plan.invocations);
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) exchange::refuseOutput(folder, error.message());
}

const fs::path& subjectOf(const Invocation& invocation) {
  return invocation.program.empty() ? invocation.input : invocation.program;
}

bool isFinished(const Invocation& invocation) {
  std::error_code error;
  if (!fs::is_regular_file(invocation.output, error)) return false;
  const auto written = fs::last_write_time(invocation.output, error);
  const auto isOlder = [&](const fs::path& source) { return fs::last_write_time(source, error) <= written && !error; };
  return !error && isOlder(invocation.input) && isOlder(subjectOf(invocation));
}

Outcome skipped(const Invocation& invocation) {
  return concluded({0, {{"skipped", true}}, "skipped: " + invocation.output.string() + " is finished\n", {}}, {}, {});
}

Outcome labelled(Outcome outcome, const Invocation& invocation) {
  nlohmann::ordered_json line = {{"input", invocation.input.string()}};
  if (!invocation.program.empty()) line["program"] = invocation.program.string();
  if (!invocation.output.empty()) line["output"] = invocation.output.string();
  line["status"] = outcome.status;
  line.update(outcome.json);
  outcome.json = std::move(line);
  if (outcome.text.empty()) return outcome;
  const bool isOneLine = outcome.text.find('\n') + 1 == outcome.text.size();
  outcome.text = subjectOf(invocation).string() + (isOneLine ? ": " : ":\n") + outcome.text;
  return outcome;
}

}  // namespace scallop::cli
