#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "occt_bridge/support/failure_error.h"
#include "plugin/cli/command_line.h"
#include "plugin/cli/outcome.h"
#include "plugin/cli/server.h"
#include "plugin/cli/supervisor.h"

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): only a lack of memory while printing
  using namespace scallop::cli;
  if (argc == 2 && argv[1] == std::string_view("--serve")) std::_Exit(serve());
  // Looked for by hand, since a command line that does not parse must be answered in JSON too.
  const bool asJson = std::find(argv, argv + argc, std::string_view("--json")) != argv + argc;
  CommandLine line;
  if (const auto failure = scallop::failureOf([&] { line = parseCommandLine(argc, argv); })) {
    const Outcome outcome = failed(*failure);
    print(outcome, asJson);
    return outcome.status;
  }
  // All is printed by then, and taking OCCT's globals apart would only take time.
  if (line.plan.command != nullptr) std::_Exit(supervise(line.plan, asJson));
  std::fputs(line.help.c_str(), stdout);
  return 0;
}
