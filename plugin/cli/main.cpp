#include <nlohmann/json.hpp>

#include <OSD.hxx>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <iostream>
#include <string_view>

#include "occt_bridge/support/failure_error.h"
#include "plugin/cli/command_line.h"
#include "plugin/operations/failure_text.h"

namespace scallop::cli {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kExitGeometry = 1;
constexpr int kExitUsage = 2;

// A crash inside OCCT becomes an exception. OCCT also takes the signals that ask a program to stop, and ignores
// Ctrl-C, so those get their handlers back.
void convertCrashes() {
  std::map<int, struct sigaction> stopSignals = {{SIGINT, {}}, {SIGHUP, {}}, {SIGQUIT, {}}};
  for (auto& [number, action] : stopSignals) sigaction(number, nullptr, &action);
  OSD::SetSignal(/*theFloatingSignal=*/false);
  for (const auto& [number, action] : stopSignals) sigaction(number, &action, nullptr);
  // A file size limit is then a failed write like any other.
  std::signal(SIGXFSZ, SIG_IGN);
}

int exitStatusOf(FailureCode code) {
  const bool usage = code == FailureCode::invalidArgument || code == FailureCode::unreadableInput ||
                     code == FailureCode::unwritableOutput;
  return usage ? kExitUsage : kExitGeometry;
}

Json jsonOf(const Failure& failure) {
  Json error = {{"code", nameOf(failure.code)}, {"message", failure.message}};
  if (!failure.faces.empty()) error["faces"] = failure.faces;
  if (failure.point) error["point"] = *failure.point;
  return {{"error", error}};
}

int run(int argc, const char* const* argv) {
  // Looked for by hand, since a command line that does not parse must be answered in JSON too.
  const bool wantsJson = std::find(argv, argv + argc, std::string_view("--json")) != argv + argc;
  Json json = Json::object();
  Report report{json, {}, {}};
  CommandLine line;
  const auto failure = failureOf([&] {
    line = parseCommandLine(argc, argv);
    if (line.command != nullptr) line.command->run(line.invocation, report);
  });
  if (!failure && line.command == nullptr) {
    std::fputs(line.help.c_str(), stdout);
    return 0;
  }

  for (const std::string& warning : report.warnings) std::cerr << "scallop: warning: " << warning << '\n';
  if (failure) {
    std::cerr << "scallop: " << plugin::describe(*failure) << '\n';
    // A check that failed keeps its figures.
    json.update(jsonOf(*failure));
  }
  json["warnings"] = report.warnings;
  if (wantsJson) {
    // File names need not be UTF-8.
    std::puts(json.dump(-1, ' ', false, Json::error_handler_t::replace).c_str());
  } else if (!failure) {
    std::fputs(report.text.c_str(), stdout);
  }
  return failure ? exitStatusOf(failure->code) : 0;
}

}  // namespace
}  // namespace scallop::cli

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): only a lack of memory while printing
  scallop::cli::convertCrashes();
  // OCCT prints to std::cout here and there, and standard output is for the answer alone.
  std::cout.rdbuf(std::cerr.rdbuf());
  return scallop::cli::run(argc, argv);
}
